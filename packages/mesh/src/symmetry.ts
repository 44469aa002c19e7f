import type { PlanMesh, Point } from './plan-mesh.js';
import { PointIndex } from './point-index.js';

export interface MirrorLine {
  readonly through: Point;
  /** A unit vector. */
  readonly normal: Point;
}

/** The mirror image of each point, if the mesh is symmetric about the line and none of its cells crosses it. */
export function findMirrorPoints(
  { points, patches }: PlanMesh,
  { through, normal }: MirrorLine,
): Int32Array | undefined {
  const count = points.length / 2;
  const offsets = Float64Array.from(
    { length: count },
    (_, i) => (points[2 * i] - through[0]) * normal[0] + (points[2 * i + 1] - through[1]) * normal[1],
  );
  const tolerance = 1e-11 * points.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const index = new PointIndex(tolerance);
  for (let i = 0; i < count; i++) index.weld(points[2 * i], points[2 * i + 1]);
  const mirrors = Int32Array.from(
    offsets,
    (offset, i) => index.find(points[2 * i] - 2 * offset * normal[0], points[2 * i + 1] - 2 * offset * normal[1]) ?? -1,
  );
  const crossed = patches.some(({ counts: [width], periodic, nodes }) =>
    nodes.some((_, node) => {
      const next = node % width === width - 1 ? (periodic ? node + 1 - width : node) : node + 1;
      const cell = [node, next, node + width, next + width]
        .filter((corner) => corner < nodes.length)
        .map((corner) => offsets[nodes[corner]]);
      return Math.min(...cell) < -tolerance && Math.max(...cell) > tolerance;
    }),
  );
  return crossed || mirrors.includes(-1) ? undefined : mirrors;
}
