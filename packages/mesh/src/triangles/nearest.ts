import type { TriangleMesh, Vector } from '@wave/fields';
import { addScaled, cross, dot, norm, subtract, unit } from '@wave/fields/vector';
import { areaVector, cornersOf, triangleCount, type Corners } from './geometry.js';

export interface Foot {
  readonly triangle: number;
  readonly point: Vector;
  readonly distance: number;
  /** Of the triangle's corners in `point`. */
  readonly weights: Vector;
}

const LEAF_SIZE = 4;

/** The share of the way from `from` to `to` that is nearest to a point. */
export function shareAlong(point: Vector, from: Vector, to: Vector): number {
  const along = subtract(to, from);
  return Math.max(0, Math.min(1, dot(subtract(point, from), along) / (dot(along, along) || 1)));
}

function footOn(corners: Corners, point: Vector, triangle: number): Foot {
  const [a, b, c] = corners;
  const [ab, ac, ap] = [subtract(b, a), subtract(c, a), subtract(point, a)];
  const at = (v: number, w: number): Foot => {
    const place = addScaled(addScaled(a, ab, v), ac, w);
    return { triangle, point: place, distance: norm(subtract(point, place)), weights: [1 - v - w, v, w] };
  };
  const normal = cross(ab, ac);
  const [v, w] = [dot(cross(ap, ac), normal) / dot(normal, normal), dot(cross(ab, ap), normal) / dot(normal, normal)];
  if (v >= 0 && w >= 0 && v + w <= 1) return at(v, w);
  const across = shareAlong(point, b, c);
  return [at(shareAlong(point, a, b), 0), at(0, shareAlong(point, a, c)), at(1 - across, across)].reduce(
    (best, foot) => (foot.distance < best.distance ? foot : best),
  );
}

interface Box {
  /** The lowest corner, then the highest. */
  readonly bounds: number[];
  readonly halves?: readonly [Box, Box];
  readonly members?: readonly number[];
}

function squaredGap({ bounds }: Box, point: Vector): number {
  let total = 0;
  for (let axis = 0; axis < 3; axis++)
    total += Math.max(0, bounds[axis] - point[axis], point[axis] - bounds[axis + 3]) ** 2;
  return total;
}

/** Finds the nearest point of a mesh, through a hierarchy of bounding boxes. */
export class NearestPoints {
  /** Of each triangle. */
  readonly normals: readonly Vector[];
  private readonly corners: readonly Corners[];
  private readonly root: Box;

  constructor(readonly mesh: TriangleMesh) {
    this.corners = Array.from({ length: triangleCount(mesh) }, (_, triangle) => cornersOf(mesh, triangle));
    this.normals = this.corners.map((corners) => unit(areaVector(corners)));
    const middles = [0, 1, 2].map((axis) =>
      Float64Array.from(this.corners, ([a, b, c]) => a[axis] + b[axis] + c[axis]),
    );
    this.root = this.box([...this.corners.keys()], middles);
  }

  private box(members: number[], middles: readonly Float64Array[]): Box {
    if (members.length <= LEAF_SIZE) {
      const points = members.flatMap((member) => this.corners[member]);
      const extremes = (most: typeof Math.min): number[] =>
        [0, 1, 2].map((axis) => most(...points.map((p) => p[axis])));
      return { bounds: [...extremes(Math.min), ...extremes(Math.max)], members };
    }
    const spans = middles.map((values) => {
      let [low, high] = [Infinity, -Infinity];
      for (const member of members) [low, high] = [Math.min(low, values[member]), Math.max(high, values[member])];
      return high - low;
    });
    const [along, half] = [middles[spans.indexOf(Math.max(...spans))], members.length >> 1];
    members.sort((a, b) => along[a] - along[b]);
    const halves = [this.box(members.slice(0, half), middles), this.box(members.slice(half), middles)] as const;
    return {
      bounds: halves[0].bounds.map((own, k) => (k < 3 ? Math.min : Math.max)(own, halves[1].bounds[k])),
      halves,
    };
  }

  /** Among the triangles that `accept` takes, and no further off than `reach`. */
  find(point: Vector, accept?: (triangle: number) => boolean, reach = Infinity): Foot | undefined {
    let best: Foot | undefined;
    const visit = (box: Box, gap: number): void => {
      if (gap > (best?.distance ?? reach) ** 2) return;
      for (const triangle of box.members ?? []) {
        if (accept && !accept(triangle)) continue;
        const foot = footOn(this.corners[triangle], point, triangle);
        if (foot.distance < (best?.distance ?? reach)) best = foot;
      }
      if (!box.halves) return;
      const [first, second] = box.halves;
      const [a, b] = [squaredGap(first, point), squaredGap(second, point)];
      visit(a <= b ? first : second, Math.min(a, b));
      visit(a <= b ? second : first, Math.max(a, b));
    };
    visit(this.root, squaredGap(this.root, point));
    return best;
  }
}
