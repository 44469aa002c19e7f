import type { Vector } from '@wave/fields';
import type { Face, Polyhedra } from './mesh.js';

export interface PrismOptions {
  /** Their corners, anticlockwise seen from the last level. */
  readonly polygons: readonly (readonly number[])[];
  readonly layers: number;
  /** Of a corner at a level, from 0 to `layers`. */
  place(corner: number, level: number): Vector;
  /** The boundary over an edge that has one polygon. */
  boundary(from: number, to: number): string;
}

/**
 * Layers of prisms over any polygons. The first and last levels are the boundaries `bottom` and `top`. The cell of a
 * polygon is `polygon · layers + layer`, and the vertex of a corner `corner · (layers + 1) + level`. A corner whose levels
 * coincide lies on the axis of a wedge, where there is no face.
 */
export function prismMesh(options: PrismOptions): Polyhedra {
  const { polygons, layers } = options;
  const [levels, corners] = [layers + 1, 1 + polygons.reduce((most, own) => Math.max(most, ...own), -1)];
  const points = new Float64Array(3 * corners * levels);
  for (let n = 0; n < corners * levels; n++) points.set(options.place(Math.floor(n / levels), n % levels), 3 * n);
  const onAxis = (corner: number): boolean =>
    [0, 1, 2].every((axis) => points[3 * corner * levels + axis] === points[3 * (corner * levels + layers) + axis]);
  const owners = new Map(
    polygons.flatMap((own, polygon) => own.map((from, n) => [from * corners + own[(n + 1) % own.length], polygon])),
  );
  const faces: Face[] = [];
  polygons.forEach((own, polygon) => {
    const [first, at] = [polygon * layers, (level: number) => own.map((corner) => corner * levels + level)];
    faces.push({ corners: at(0).reverse(), owner: first, beyond: 'bottom' });
    for (let layer = 0; layer < layers; layer++)
      faces.push({
        corners: at(layer + 1),
        owner: first + layer,
        beyond: layer + 1 < layers ? first + layer + 1 : 'top',
      });
    own.forEach((from, n) => {
      const to = own[(n + 1) % own.length];
      const other = owners.get(to * corners + from);
      if ((other ?? Infinity) < polygon || (onAxis(from) && onAxis(to))) return;
      for (let layer = 0, a = from * levels, b = to * levels; layer < layers; layer++, a++, b++)
        faces.push({
          corners: [a, b, b + 1, a + 1],
          owner: first + layer,
          beyond: other === undefined ? options.boundary(from, to) : other * layers + layer,
        });
    });
  });
  const twins = Int32Array.from({ length: corners * levels }, (_, n) =>
    onAxis(Math.floor(n / levels)) ? n - (n % levels) : n,
  );
  return { points, faces, twins };
}
