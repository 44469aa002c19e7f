import Constrainautor from '@kninnug/constrainautor';
import { InputError, type TriangleMesh, type Vector } from '@wave/fields';
import { distance, vectorAt } from '@wave/fields/vector';
import Delaunator from 'delaunator';
import type { Segment } from '../remesh/reference.js';
import { compactMesh, nextCorner, oppositeSides } from '../triangles/geometry.js';

/** The sides of a mesh's rim that lie on z = 0, each in its triangle's sense. */
export function waterlineOf(mesh: TriangleMesh): Segment[] {
  return [...oppositeSides(mesh)].flatMap((opposite, side): Segment[] => {
    const [from, to] = [side, nextCorner(side)].map((corner) => vectorAt(mesh.points, mesh.triangles[corner]));
    return opposite < 0 && from[2] === 0 && to[2] === 0 ? [[from, to]] : [];
  });
}

/** Numbers places by their exact coordinates. */
export class Places {
  readonly points: number[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(place: Vector): number {
    const key = place.join();
    if (!this.indices.has(key)) this.indices.set(key, this.points.push(...place) / 3 - 1);
    return this.indices.get(key) ?? 0;
  }
}

/** The stretches of y = 0 between the ends of some lines in y ≥ 0, towards +x. */
export function closingSides(sides: readonly Segment[]): Segment[] {
  const ends = sides
    .flat()
    .filter(([, y]) => y === 0)
    .sort((a, b) => a[0] - b[0]);
  return ends.flatMap((end, k): Segment[] =>
    k % 2 === 1 && distance(end, ends[k - 1]) > 0 ? [[ends[k - 1], end]] : [],
  );
}

/** The constrained Delaunay triangles of the region of z = 0 to the left of some sides, facing up. */
export function fillPlane(sides: readonly Segment[]): TriangleMesh {
  const places = new Places();
  const ends = sides.map(([from, to]): [number, number] => [places.indexOf(from), places.indexOf(to)]);
  // Delaunator's triangles run clockwise, so it is given the mirror image.
  const delaunay = new Delaunator(places.points.flatMap((value, i) => [[value], [-value], []][i % 3]));
  try {
    new Constrainautor(delaunay, ends);
  } catch {
    throw new InputError(
      'Waterlines touch or cross one another, or a wall. Widen the gaps between them, or choose a finer resolution.',
      ['bodies'],
    );
  }
  const [{ triangles, halfedges }, bounds] = [delaunay, new Set(ends.map((pair) => pair.join()))];
  const bounded = (side: number): boolean => bounds.has(`${triangles[side]},${triangles[nextCorner(side)]}`);
  const inside = new Set([...triangles.keys()].filter(bounded).map((side) => Math.floor(side / 3)));
  for (const triangle of inside)
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++)
      if (!bounded(side) && halfedges[side] >= 0) inside.add(Math.floor(halfedges[side] / 3));
  return compactMesh(
    places.points,
    [...inside].flatMap((triangle) => vectorAt(triangles, triangle)),
  );
}
