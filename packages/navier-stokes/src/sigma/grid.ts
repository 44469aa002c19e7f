import { Surface } from '../common/surface.js';
import type { Layout } from '../tank/layout.js';
import { Axis } from './axis.js';

/** Two neighbouring columns, and the width of the face between them. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly axis: number;
  readonly gap: number;
  width: number;
}

/** The part of a side or of a body that bounds one column. */
export interface Rim {
  readonly column: number;
  readonly side: number;
  readonly axis: number;
  readonly outward: number;
  /** The next column into the water, and the distance to it. */
  readonly inner: number;
  readonly gap: number;
  width: number;
}

/**
 * Nodes at z = σD − h, with D = h + η (Lin and Li 2002, eq. 11). Each owns the box halfway to its neighbours. A node is
 * numbered column · levels + level, and so is a face above it or beside it.
 */
export class SigmaGrid {
  readonly surface: Surface;
  readonly columns: number;
  readonly levels: number;
  readonly nodes: number;
  readonly sigma: Float64Array;
  /** The share of the depth that each level owns. */
  readonly shares: Float64Array;
  readonly links: readonly Link[];
  readonly rims: readonly Rim[];
  /** Along x; along y, unless nothing varies that way. */
  readonly plane: readonly Axis[];
  readonly vertical: Axis;
  /** x, y of each column, and x, y, z of each node. */
  readonly places: Float64Array;
  readonly points: Float64Array;
  /** h and D of each column; and ∂h/∂x, ∂h/∂y, ∂D/∂x, ∂D/∂y. */
  readonly depths: Float64Array;
  readonly totals: Float64Array;
  readonly slopes: Float64Array;

  constructor(layout: Layout) {
    const { points, cells, twins } = layout.plan;
    this.surface = new Surface(cells, twins, (vertex, axis) => points[2 * vertex + axis]);
    [this.columns, this.levels, this.sigma] = [this.surface.vertices.length, layout.levels.length, layout.levels];
    this.nodes = this.columns * this.levels;
    this.shares = this.sigma.map((own, k) => ((this.sigma[k + 1] ?? own) - (this.sigma[k - 1] ?? own)) / 2);
    this.links = this.findLinks(layout);
    this.plane = [0, 1]
      .map((axis) => this.links.filter((link) => link.axis === axis))
      .flatMap((own) => (own.length > 0 ? [new Axis(this.columns, own)] : []));
    this.vertical = new Axis(
      this.levels,
      Array.from(this.sigma.subarray(1), (top, k) => ({ from: k, to: k + 1, gap: top - this.sigma[k] })),
    );
    this.rims = this.findRims(layout);
    this.places = Float64Array.from(
      this.surface.vertices.flatMap((vertex) => [points[2 * vertex], points[2 * vertex + 1]]),
    );
    this.depths = Float64Array.from(this.surface.vertices, (_, column) =>
      layout.depthAt(this.places[2 * column], this.places[2 * column + 1]),
    );
    [this.totals, this.slopes] = [1, 4].map((width) => new Float64Array(width * this.columns));
    this.points = Float64Array.from(
      { length: 3 * this.nodes },
      (_, n) => this.places[2 * Math.floor(n / 3 / this.levels) + ((n % 3) & 1)],
    );
    this.place(this.surface.heights);
  }

  private findLinks({ plan: { points, cells } }: Layout): Link[] {
    const links = new Map<number, Link>();
    for (const [a, b, c, d] of cells) {
      const sizes = [0, 1].map((axis) => points[2 * c + axis] - points[2 * a + axis]);
      for (const [start, end, axis] of [
        [a, b, 0],
        [d, c, 0],
        [a, d, 1],
        [b, c, 1],
      ]) {
        const [from, to] = [this.surface.nodeOf[start], this.surface.nodeOf[end]];
        const link = links.get(2 * from + axis) ?? { from, to, axis, gap: sizes[axis], width: 0 };
        link.width += sizes[1 - axis] / 2;
        if (from !== to) links.set(2 * from + axis, link);
      }
    }
    return [...links.values()];
  }

  private findRims({ plan: { points, edges }, sides }: Layout): Rim[] {
    const rims = new Map<string, Rim>();
    for (const { from, to, side } of edges) {
      const [alongX, alongY] = [0, 1].map((axis) => points[2 * to + axis] - points[2 * from + axis]);
      const [axis, outward] = alongX === 0 ? [0, Math.sign(alongY)] : [1, -Math.sign(alongX)];
      if (sides[side] === 'periodic' || axis >= this.plane.length) continue;
      const { before, after, gapBefore, gapAfter } = this.plane[axis];
      for (const column of [this.surface.nodeOf[from], this.surface.nodeOf[to]]) {
        const [inner, gap] = outward > 0 ? [before[column], gapBefore[column]] : [after[column], gapAfter[column]];
        const key = [column, side, axis, outward].join();
        const rim = rims.get(key) ?? { column, side, axis, outward, inner, gap, width: 0 };
        rim.width += Math.abs(alongX + alongY) / 2;
        rims.set(key, rim);
      }
    }
    return [...rims.values()];
  }

  /** Fits the nodes under a surface. */
  place(heights: Float64Array): void {
    const { columns, levels, sigma, depths, totals, slopes, points, plane } = this;
    for (let column = 0; column < columns; column++) {
      totals[column] = depths[column] + heights[column];
      for (let k = 0; k < levels; k++)
        points[3 * (column * levels + k) + 2] = sigma[k] * totals[column] - depths[column];
    }
    plane.forEach((own, axis) => {
      for (let column = 0; column < columns; column++) {
        slopes[4 * column + axis] = own.derivative(depths, column);
        slopes[4 * column + 2 + axis] = own.derivative(totals, column);
      }
    });
  }

  /** ∂z/∂x or ∂z/∂y along a σ, which is −D ∂σ/∂x* of eq. 18. */
  slope(column: number, axis: number, level: number): number {
    return level * this.slopes[4 * column + 2 + axis] - this.slopes[4 * column + axis];
  }

  /** The physical gradient (eq. 12) of each of `width` values at each node. */
  gradient(values: Float64Array, width: number, out: Float64Array): Float64Array {
    const { columns, levels, sigma, totals, plane } = this;
    const { others, weights } = this.vertical;
    for (let column = 0; column < columns; column++) {
      const first = column * levels;
      for (let k = 0; k < levels; k++) {
        const at = width * (first + k);
        const below = width * (others[2 * k] - k);
        const above = width * (others[2 * k + 1] - k);
        for (let n = at; n < at + width; n++)
          out[3 * n + 2] =
            (weights[2 * k] * (values[n + below] - values[n]) + weights[2 * k + 1] * (values[n + above] - values[n])) /
            totals[column];
      }
      for (let axis = 0; axis < plane.length; axis++) {
        const own = plane[axis];
        const back = width * levels * (own.others[2 * column] - column);
        const ahead = width * levels * (own.others[2 * column + 1] - column);
        const backWeight = own.weights[2 * column];
        const aheadWeight = own.weights[2 * column + 1];
        for (let k = 0; k < levels; k++) {
          const slope = this.slope(column, axis, sigma[k]);
          for (let n = width * (first + k); n < width * (first + k + 1); n++)
            out[3 * n + axis] =
              backWeight * (values[n + back] - values[n]) +
              aheadWeight * (values[n + ahead] - values[n]) -
              slope * out[3 * n + 2];
        }
      }
    }
    return out;
  }
}
