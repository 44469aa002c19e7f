import type { TriangleMesh, Vector } from '@wave/fields';
import { add, addScaled, cross, dot, norm, subtract, vectorAt } from '@wave/fields/vector';
import { nextCorner, oppositeSides } from './geometry.js';
import { NearestPoints, type Foot } from './nearest.js';

/** A foot with a smaller weight than this lies on the side opposite that corner. */
const ON_SIDE = 1e-9;

/** The normals around each point, weighted by their angles there. */
export function pointNormals({ points, triangles }: TriangleMesh, normals: readonly Vector[]): Vector[] {
  const sums = Array.from({ length: points.length / 3 }, (): Vector => [0, 0, 0]);
  triangles.forEach((point, corner) => {
    const [a, b] = [nextCorner(corner), nextCorner(nextCorner(corner))].map((other) =>
      subtract(vectorAt(points, triangles[other]), vectorAt(points, point)),
    );
    sums[point] = addScaled(sums[point], normals[Math.floor(corner / 3)], Math.atan2(norm(cross(a, b)), dot(a, b)));
  });
  return sums;
}

/** The distance from a closed mesh, negative inside; with the sign from pseudonormals (Bærentzen and Aanæs 2005). */
export function meshDistance(mesh: TriangleMesh): (point: Vector) => number {
  const [nearest, opposite] = [new NearestPoints(mesh), oppositeSides(mesh)];
  const atPoints = pointNormals(mesh, nearest.normals);
  const outward = ({ triangle, weights }: Foot): Vector => {
    const [corner, side] = [weights.findIndex((own) => own > 1 - ON_SIDE), weights.findIndex((own) => own < ON_SIDE)];
    if (corner >= 0) return atPoints[mesh.triangles[3 * triangle + corner]];
    const neighbour = side < 0 ? -1 : opposite[nextCorner(3 * triangle + side)];
    return add(nearest.normals[triangle], neighbour < 0 ? [0, 0, 0] : nearest.normals[Math.floor(neighbour / 3)]);
  };
  return (point) => {
    const foot = nearest.find(point);
    if (!foot) return Infinity;
    return dot(subtract(point, foot.point), outward(foot)) < 0 ? -foot.distance : foot.distance;
  };
}
