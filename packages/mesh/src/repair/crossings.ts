/** Where triangles pass through one another. */
import type { TriangleMesh, Vector } from '@wave/fields';
import { addScaled, cross, dot, subtract, unit } from '@wave/fields/vector';
import { areaVector, triangleCount, type Corners } from '../triangles/geometry.js';

interface Node {
  /** The lowest corner, then the highest. */
  readonly box: Float64Array;
  readonly count: number;
  readonly triangle: number;
  readonly halves?: readonly [Node, Node];
}

function gather(nodes: Node[]): Node {
  if (nodes.length === 1) return nodes[0];
  const box = nodes[0].box.slice();
  for (const node of nodes)
    for (let k = 0; k < 6; k++) box[k] = k < 3 ? Math.min(box[k], node.box[k]) : Math.max(box[k], node.box[k]);
  const spans = [box[3] - box[0], box[4] - box[1], box[5] - box[2]];
  const [axis, half] = [spans.indexOf(Math.max(...spans)), nodes.length >> 1];
  nodes.sort((a, b) => a.box[axis] + a.box[axis + 3] - b.box[axis] - b.box[axis + 3]);
  return { box, count: nodes.length, triangle: -1, halves: [gather(nodes.slice(0, half)), gather(nodes.slice(half))] };
}

/** Visits each pair of triangles whose boxes overlap and that share no point. */
export function nearPairs(mesh: TriangleMesh, visit: (first: number, second: number) => void): void {
  const { points, triangles } = mesh;
  const leaves = Array.from({ length: triangleCount(mesh) }, (_, triangle): Node => {
    const box = new Float64Array(6);
    for (let axis = 0; axis < 3; axis++) {
      const [a, b, c] = [0, 1, 2].map((k) => points[3 * triangles[3 * triangle + k] + axis]);
      [box[axis], box[axis + 3]] = [Math.min(a, b, c), Math.max(a, b, c)];
    }
    return { box, count: 1, triangle };
  });
  const between = (a: Node, b: Node): void => {
    for (let k = 0; k < 3; k++) if (a.box[k] > b.box[k + 3] || b.box[k] > a.box[k + 3]) return;
    if (b.count > a.count) return between(b, a);
    if (a.halves) return a.halves.forEach((half) => between(half, b));
    for (let k = 0; k < 9; k++)
      if (triangles[3 * a.triangle + (k % 3)] === triangles[3 * b.triangle + Math.floor(k / 3)]) return;
    visit(Math.min(a.triangle, b.triangle), Math.max(a.triangle, b.triangle));
  };
  const within = ({ halves }: Node): void => {
    halves?.forEach(within);
    if (halves) between(...halves);
  };
  if (leaves.length > 0) within(gather(leaves));
}

/** The share of the way along an edge at which it pierces a triangle, with both ends more than `margin` off its plane. */
export function piercing(from: Vector, to: Vector, corners: Corners, margin = 0): number | undefined {
  const normal = unit(areaVector(corners));
  const [start, end] = [dot(subtract(from, corners[0]), normal), dot(subtract(to, corners[0]), normal)];
  if (Math.min(start, end) >= -margin || Math.max(start, end) <= margin) return undefined;
  const share = start / (start - end);
  const place = addScaled(from, subtract(to, from), share);
  const inside = corners.every(
    (corner, k) => dot(cross(unit(subtract(corners[(k + 1) % 3], corner)), subtract(place, corner)), normal) > margin,
  );
  return inside ? share : undefined;
}
