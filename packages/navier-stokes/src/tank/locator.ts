import type { Plan } from './plan.js';

/** A point of the plan: its cell, and the bilinear weights of that cell's corners. */
export interface Place {
  readonly x: number;
  readonly y: number;
  readonly cell: number;
  readonly weights: readonly number[];
}

/** A point on a cylinder may lie this share of a cell within the polygon that stands for it. */
const SLACK = 0.25;

const weightsAt = (s: number, t: number): number[] => [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t];
const clamp = (share: number): number => Math.max(0, Math.min(1, share));

/** Finds cells through even buckets. */
export class Locator {
  private readonly buckets: number[][] = [];
  private readonly low: number[];
  private readonly sizes: number[];
  private readonly counts: number[];

  constructor(private readonly plan: Plan) {
    const coordinates = [0, 1].map((axis) => plan.points.filter((_, n) => n % 2 === axis));
    this.low = coordinates.map((all) => all.reduce((a, b) => Math.min(a, b)));
    const spans = coordinates.map((all, axis) => all.reduce((a, b) => Math.max(a, b)) - this.low[axis]);
    this.counts = [2, 0].map((side) => Math.max(1, plan.edges.filter((edge) => edge.side === side).length));
    this.sizes = spans.map((span, axis) => span / this.counts[axis]);
    plan.cells.forEach((corners, cell) => {
      const [x, y] = [0, 1].map((axis) => {
        const own = corners.map((vertex) => plan.points[2 * vertex + axis]);
        const [low, high] = [Math.min(...own), Math.max(...own)];
        return [low - SLACK * (high - low), high + SLACK * (high - low)].map((at) => this.bucket(at, axis));
      });
      for (let i = x[0]; i <= x[1]; i++)
        for (let j = y[0]; j <= y[1]; j++) (this.buckets[i * this.counts[1] + j] ??= []).push(cell);
    });
  }

  private bucket = (at: number, axis: number): number =>
    Math.max(0, Math.min(this.counts[axis] - 1, Math.floor((at - this.low[axis]) / this.sizes[axis])));

  /** The bilinear coordinates of a point, by Newton's method. */
  private within(cell: number, x: number, y: number): [s: number, t: number] {
    const [{ points }, [a, b, c, d]] = [this.plan, this.plan.cells[cell]];
    const [sx, sy] = [points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]];
    const [tx, ty] = [points[2 * d] - points[2 * a], points[2 * d + 1] - points[2 * a + 1]];
    const [twistX, twistY] = [points[2 * c] - points[2 * d] - sx, points[2 * c + 1] - points[2 * d + 1] - sy];
    let [s, t] = [0.5, 0.5];
    for (let left = twistX || twistY ? 5 : 1; left > 0; left--) {
      const missX = x - points[2 * a] - s * sx - t * tx - s * t * twistX;
      const missY = y - points[2 * a + 1] - s * sy - t * ty - s * t * twistY;
      const [p, q, r, u] = [sx + t * twistX, tx + s * twistX, sy + t * twistY, ty + s * twistY];
      s += (u * missX - q * missY) / (p * u - q * r);
      t += (p * missY - r * missX) / (p * u - q * r);
    }
    return [s, t];
  }

  /** Undefined outside the water. */
  find(x: number, y: number): Place | undefined {
    let [best, least]: [Place | undefined, number] = [undefined, SLACK];
    for (const cell of this.buckets[this.bucket(x, 0) * this.counts[1] + this.bucket(y, 1)] ?? []) {
      const [s, t] = this.within(cell, x, y);
      const outside = Math.max(-s, s - 1, -t, t - 1);
      if (outside < least) [best, least] = [{ x, y, cell, weights: weightsAt(clamp(s), clamp(t)) }, outside];
      if (outside <= 0) break;
    }
    return best;
  }

  /** Of values that `nodeOf` finds for each vertex. */
  interpolate({ cell, weights }: Place, values: Float64Array, nodeOf: (vertex: number) => number): number {
    return this.plan.cells[cell].reduce((total, vertex, n) => total + weights[n] * values[nodeOf(vertex)], 0);
  }
}
