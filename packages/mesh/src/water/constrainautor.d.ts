/** The package gives its sources as its types, and they do not compile as part of an ES module. */
import type Delaunator from 'delaunator';

declare const Constrainautor: new (
  delaunay: Delaunator<ArrayLike<number>>,
  edges: readonly (readonly [number, number])[],
) => object;
export default Constrainautor;
