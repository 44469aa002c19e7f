import type { TriangleMesh } from '@wave/fields';
import { addScaled, distance, subtract, vectorAt } from '@wave/fields/vector';
import { compactMesh, meshBounds } from './geometry.js';

/** Points within this share of a mesh's size from a plane lie in it. */
const ON_PLANE = 1e-6;

/** The part of a mesh on one side of a plane across an axis, left open. Triangles in the plane are dropped. */
export function clipMesh(mesh: TriangleMesh, axis: 0 | 1 | 2, level: number, keep: 'below' | 'above'): TriangleMesh {
  const [tolerance, count] = [ON_PLANE * distance(...meshBounds(mesh)), mesh.points.length / 3];
  const points = Array.from(mesh.points, (value, i) =>
    i % 3 === axis && Math.abs(value - level) < tolerance ? level : value,
  );
  const depth = (point: number): number => (keep === 'below' ? 1 : -1) * (level - points[3 * point + axis]);
  const cuts = new Map<number, number>();
  const cut = (a: number, b: number): number => {
    const key = Math.min(a, b) * count + Math.max(a, b);
    const known = cuts.get(key);
    if (known !== undefined) return known;
    const [from, to] = [vectorAt(points, a), vectorAt(points, b)];
    const place = addScaled(from, subtract(to, from), depth(a) / (depth(a) - depth(b)));
    cuts.set(key, points.length / 3);
    return points.push(...place.with(axis, level)) / 3 - 1;
  };
  const triangles: number[] = [];
  for (let triangle = 0; 3 * triangle < mesh.triangles.length; triangle++) {
    const corners = vectorAt(mesh.triangles, triangle);
    if (!corners.some((corner) => depth(corner) > 0)) continue;
    const polygon = corners.flatMap((a, k) => [
      ...(depth(a) >= 0 ? [a] : []),
      ...(depth(a) * depth(corners[(k + 1) % 3]) < 0 ? [cut(a, corners[(k + 1) % 3])] : []),
    ]);
    for (let k = 2; k < polygon.length; k++) triangles.push(polygon[0], polygon[k - 1], polygon[k]);
  }
  return compactMesh(points, triangles);
}
