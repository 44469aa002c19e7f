/** Meshes in any state: their edges, parts and rims. */
import type { TriangleMesh, Vector } from '@wave/fields';
import { add, scale, vectorAt } from '@wave/fields/vector';
import { compactMesh, cornersOf, nextCorner, oppositeSides, triangleCount } from '../triangles/geometry.js';

export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count).map((_, member) => member);
  }

  find(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

export const edgeKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 24 + Math.max(a, b);

export const triangleOf = (side: number): number => Math.floor(side / 3);

/** The sides along each edge, whichever way they run. */
export function edgeSides({ triangles }: TriangleMesh): Map<number, number[]> {
  const edges = new Map<number, number[]>();
  triangles.forEach((from, side) => append(edges, edgeKey(from, triangles[nextCorner(side)]), side));
  return edges;
}

export const middleOf = (places: readonly Vector[]): Vector => scale(places.reduce(add), 1 / places.length);

export const centreOf = (mesh: TriangleMesh, triangle: number): Vector => middleOf(cornersOf(mesh, triangle));

export const placesOf = ({ points }: TriangleMesh, loop: readonly number[]): Vector[] =>
  loop.map((point) => vectorAt(points, point));

/** Without the triangles that `keep` rejects. The points stay as they are. */
export const keepTriangles = (mesh: TriangleMesh, keep: (triangle: number) => boolean): TriangleMesh => ({
  points: mesh.points,
  triangles: mesh.triangles.filter((_, corner) => keep(triangleOf(corner))),
});

export const addTriangles = ({ points, triangles }: TriangleMesh, more: readonly number[]): TriangleMesh => ({
  points,
  triangles: Uint32Array.from([...triangles, ...more]),
});

export function joinMeshes(meshes: readonly TriangleMesh[]): TriangleMesh {
  const [points, triangles]: number[][] = [[], []];
  for (const mesh of meshes) {
    for (const point of mesh.triangles) triangles.push(point + points.length / 3);
    for (const value of mesh.points) points.push(value);
  }
  return { points: Float64Array.from(points), triangles: Uint32Array.from(triangles) };
}

/** The pieces that hang together by their edges, or at least by their points. */
export function partsOf(mesh: TriangleMesh, by: 'edges' | 'points' = 'edges'): TriangleMesh[] {
  const [sets, lists] = [new DisjointSets(triangleCount(mesh)), new Map<number, number[]>()];
  const firsts = new Map<number, number>();
  mesh.triangles.forEach((point, side) => {
    const key = by === 'points' ? point : edgeKey(point, mesh.triangles[nextCorner(side)]);
    if (!firsts.has(key)) firsts.set(key, side);
    sets.join(triangleOf(firsts.get(key) ?? side), triangleOf(side));
  });
  mesh.triangles.forEach((point, corner) => append(lists, sets.find(triangleOf(corner)), point));
  return [...lists.values()].map((list) => {
    const used = [...new Set(list)];
    const places = new Map(used.map((point, place) => [point, place]));
    return compactMesh(
      placesOf(mesh, used).flat(),
      list.map((point) => places.get(point) ?? 0),
    );
  });
}

/**
 * The closed lines along which an oriented mesh is open, in the sense of its sides. Where pieces touch at a point, a
 * rim passes from one to the other, so that each runs round one gap.
 */
export function rimsOf(mesh: TriangleMesh): number[][] {
  const [{ triangles }, opposite, leaving] = [mesh, oppositeSides(mesh), new Map<number, number[]>()];
  opposite.forEach((other, side) => other < 0 && append(leaving, triangles[side], side));
  const inSameFan = (side: number): number => {
    let next = nextCorner(side);
    while (opposite[next] >= 0) next = nextCorner(opposite[next]);
    return next;
  };
  const rims: number[][] = [];
  for (const [start, sides] of leaving) {
    const [path, reached] = [[start], new Map([[start, 0]])];
    for (let side = sides.pop(); side !== undefined;) {
      const point = triangles[nextCorner(side)];
      const earlier = reached.get(point);
      if (earlier === undefined) reached.set(point, path.push(point) - 1);
      else {
        rims.push(path.slice(earlier));
        for (const passed of path.splice(earlier + 1)) reached.delete(passed);
      }
      const [choices, own] = [leaving.get(point) ?? [], inSameFan(side)];
      side = choices
        .splice(
          choices.findIndex((choice) => choice !== own),
          1,
        )
        .at(0);
    }
  }
  return rims;
}
