import type { Front } from '../geometry/front.js';

/** The band reaches this many cells from the front: for its motion in a step, its stencils and their rim. */
const REACH = 6;
/** Nodes are accepted in the order of their distance, to this share of a cell. */
const BUCKETS_TO_CELL = 2;

/** The nodes of a square grid, with one at x = z = 0, that lie near a front. */
export class Band {
  count = 0;
  /** For each node: its place among all those of the bounding box, the parameter of its foot, and its signed distance. */
  readonly places: number[] = [];
  readonly feet: number[] = [];
  readonly distances: number[] = [];
  /** For each place, the number of its node plus one, or 0. One step in x adds `rows` to a place. */
  readonly numbers: Int32Array;
  readonly rows: number;
  private readonly corner: readonly [column: number, row: number];

  /** `front` has its markers at `x` and `z`, with the last at the parameter `x.length - 1`. */
  constructor(
    readonly cell: number,
    front: Front,
    x: readonly number[],
    z: readonly number[],
  ) {
    // A spline may bulge past its markers by a share of their distance.
    const bulge = z.reduce((most, own, i) => Math.max(most, Math.abs(own - (z[i + 1] ?? own))), 0) / cell;
    const margin = 2 * REACH + Math.ceil(bulge);
    const [columns, rows] = [x, z].map((values) => [
      Math.floor(values.reduce((a, b) => Math.min(a, b)) / cell) - margin,
      Math.ceil(values.reduce((a, b) => Math.max(a, b)) / cell) + margin,
    ]);
    [this.corner, this.rows] = [[columns[0], rows[0]], rows[1] - rows[0] + 1];
    this.numbers = new Int32Array((columns[1] - columns[0] + 1) * this.rows);
    this.march(front, x, z);
  }

  xOf = (place: number): number => (Math.floor(place / this.rows) + this.corner[0]) * this.cell;
  zOf = (place: number): number => ((place % this.rows) + this.corner[1]) * this.cell;

  /** The place of the node next below and to the left of a point. */
  placeOf(x: number, z: number): number {
    return (Math.floor(x / this.cell) - this.corner[0]) * this.rows + Math.floor(z / this.cell) - this.corner[1];
  }

  /**
   * Fast marching (Adalsteinsson and Sethian 1999) that hands on the nearest point of the front (Tsai 2002). That gives
   * the exact distance, and ∇q·∇Ψ = 0 for whatever is taken from that point.
   */
  private march(front: Front, x: readonly number[], z: readonly number[]): void {
    const { cell, rows, numbers, places, feet, distances } = this;
    const queue = Array.from({ length: REACH * BUCKETS_TO_CELL }, (): number[] => []);
    const [left, right] = [Math.min(...x) - REACH * cell, Math.max(...x) + REACH * cell];
    const offer = (place: number, guess: number, lowest: number): void => {
      const known = numbers[place] - 1;
      // Fronts that meet, in a jet or under it, offer feet that are far apart.
      if (known >= 0 && Math.abs(feet[known] - guess) < 2) return;
      const own = this.xOf(place);
      if (own < left || own > right) return;
      front.project(own, this.zOf(place), guess);
      const distance = Math.abs(front.distance);
      const bucket = Math.floor((BUCKETS_TO_CELL * distance) / cell);
      if (!(bucket < queue.length) || (known >= 0 && distance > Math.abs(distances[known]) - 1e-6 * cell)) return;
      const node = known >= 0 ? known : this.count++;
      numbers[place] = node + 1;
      [places[node], feet[node], distances[node]] = [place, front.foot, front.distance];
      queue[Math.max(lowest, bucket)].push(node);
    };
    for (let i = 0; i < x.length - 1; i++) {
      const seeds = Math.ceil(Math.hypot(x[i + 1] - x[i], z[i + 1] - z[i]) / cell);
      for (let k = 0, at = i; k < seeds; at = i + ++k / seeds)
        offer(this.placeOf(front.at(0, at), front.at(1, at)), at, 0);
    }
    queue.forEach((nodes, bucket) => {
      for (const node of nodes) for (const way of [1, -1, rows, -rows]) offer(places[node] + way, feet[node], bucket);
    });
  }
}
