import type { TriangleMesh, Vector } from '@wave/fields';
import { cross, norm, scale, subtract, vectorAt } from '@wave/fields/vector';

export type Corners = readonly [Vector, Vector, Vector];

export const triangleCount = ({ triangles }: TriangleMesh): number => triangles.length / 3;

export const cornersOf = ({ points, triangles }: TriangleMesh, triangle: number): Corners => [
  vectorAt(points, triangles[3 * triangle]),
  vectorAt(points, triangles[3 * triangle + 1]),
  vectorAt(points, triangles[3 * triangle + 2]),
];

/** The area times the normal. */
export const areaVector = ([a, b, c]: Corners): Vector => scale(cross(subtract(b, a), subtract(c, a)), 0.5);

export function meshArea(mesh: TriangleMesh): number {
  let total = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++)
    total += norm(areaVector(cornersOf(mesh, triangle)));
  return total;
}

/** The corners of the box around its points. */
export function meshBounds({ points }: Pick<TriangleMesh, 'points'>): [low: Vector, high: Vector] {
  const [low, high] = [Infinity, -Infinity].map((start): [number, number, number] => [start, start, start]);
  points.forEach((value, i) => {
    low[i % 3] = Math.min(low[i % 3], value);
    high[i % 3] = Math.max(high[i % 3], value);
  });
  return [low, high];
}

/** The same triangles on moved points. */
export function mapPoints({ points, triangles }: TriangleMesh, move: (point: Vector) => Vector): TriangleMesh {
  const moved = new Float64Array(points.length);
  for (let point = 0; 3 * point < points.length; point++) moved.set(move(vectorAt(points, point)), 3 * point);
  return { points: moved, triangles };
}

/** With only the points that its triangles use. */
export function compactMesh(points: ArrayLike<number>, triangles: ArrayLike<number>): TriangleMesh {
  const [places, kept] = [new Int32Array(points.length / 3).fill(-1), [] as number[]];
  const renumbered = Uint32Array.from(triangles, (point) => {
    if (places[point] < 0) places[point] = kept.push(...vectorAt(points, point)) / 3 - 1;
    return places[point];
  });
  return { points: Float64Array.from(kept), triangles: renumbered };
}

/** The position in `triangles` of the next corner of the same triangle. A side goes by the corner that it leaves. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** For each side, the one that runs against it in the neighbouring triangle; −1 on a rim. */
export function oppositeSides({ points, triangles }: TriangleMesh): Int32Array {
  const [count, sides] = [points.length / 3, new Map<number, number>()];
  triangles.forEach((from, side) => sides.set(from * count + triangles[nextCorner(side)], side));
  return Int32Array.from(triangles, (from, side) => sides.get(triangles[nextCorner(side)] * count + from) ?? -1);
}
