import type { Vector } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import { meshBounds } from '@wave/mesh/water';

/** A point may lie this share of a triangle outside the mesh, as a gauge on a round wall does. */
const SLACK = 0.3;

/** Finds the triangle of the free surface over a point of the plane, through even buckets. */
export class SurfaceLocator {
  private readonly buckets = new Map<number, number[]>();
  private readonly size: number;

  constructor(
    private readonly points: Float64Array,
    private readonly triangles: Uint32Array,
  ) {
    const [low, high] = meshBounds({ points });
    this.size = 2 * Math.sqrt((3 * (high[0] - low[0]) * (high[1] - low[1])) / triangles.length);
    for (let triangle = 0; 3 * triangle < triangles.length; triangle++) {
      const [a, b, c] = vectorAt(triangles, triangle);
      const [[left, right], [front, back]] = [0, 1].map((axis) => {
        const [p, q, r] = [points[3 * a + axis], points[3 * b + axis], points[3 * c + axis]];
        const [least, most] = [Math.min(p, q, r), Math.max(p, q, r)];
        return [
          Math.floor((least - SLACK * (most - least)) / this.size),
          Math.floor((most + SLACK * (most - least)) / this.size),
        ];
      });
      for (let i = left; i <= right; i++)
        for (let j = front; j <= back; j++)
          if (!this.buckets.get(65536 * i + j)?.push(triangle)) this.buckets.set(65536 * i + j, [triangle]);
    }
  }

  /** Its corners, with their weights at the point. */
  locate(x: number, y: number): { corners: Vector; weights: Vector } | undefined {
    const { points, triangles, size } = this;
    const twiceArea = (a: number, b: number): number =>
      (points[3 * a] - x) * (points[3 * b + 1] - y) - (points[3 * b] - x) * (points[3 * a + 1] - y);
    let [best, inside]: [{ corners: Vector; weights: Vector } | undefined, number] = [undefined, -SLACK];
    for (const triangle of this.buckets.get(65536 * Math.floor(x / size) + Math.floor(y / size)) ?? []) {
      const corners = vectorAt(triangles, triangle);
      const [u, v, w] = [
        twiceArea(corners[1], corners[2]),
        twiceArea(corners[2], corners[0]),
        twiceArea(corners[0], corners[1]),
      ];
      const [total, least] = [u + v + w, Math.min(u, v, w)];
      if (least / total > inside)
        [best, inside] = [{ corners, weights: [u / total, v / total, w / total] }, least / total];
      if (inside >= 0) break;
    }
    return best;
  }
}
