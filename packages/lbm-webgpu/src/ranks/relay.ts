import type { Grid } from '../lattice/grid.js';
import { overRanks, type Slab } from './slab.js';

/**
 * Lets ranks sweep a plane in the order of one rank, and so to its very result. Each stage of lines passes from rank to
 * rank along x with the new values at the cuts. It carries those of the first column too, for the far end of a ring.
 */
export class Relay {
  /** The lines that the next rank has yet to send back. */
  private awaited: readonly number[] = [];
  private carried: Float32Array = new Float32Array();
  private readonly lines: number[];

  constructor(
    private readonly grid: Grid,
    private readonly slab: Slab,
    private readonly plane: Float32Array,
    stages: readonly { lines: readonly number[] }[],
  ) {
    this.lines = stages.flatMap(({ lines }) => lines);
    // Every other rank first, so that none waits for all the others.
    for (const turn of [0, 1]) {
      if (slab.ranks.rank % 2 === turn) slab.send(-1, this.read(this.lines, grid.own[0], 2));
      else this.collect(this.lines);
    }
    this.closeRing();
  }

  private get isLast(): boolean {
    return this.slab.ranks.rank === this.slab.ranks.size - 1;
  }

  /** Some columns in a row, with `spare` room after them. */
  private read(lines: readonly number[], column: number, count: number, spare = 0): Float32Array {
    const values = new Float32Array((count + spare) * lines.length);
    for (let k = 0; k < count; k++) {
      const first = this.grid.cell(column + k, 0, 0);
      lines.forEach((line, n) => (values[k * lines.length + n] = this.plane[first + line]));
    }
    return values;
  }

  private write(lines: readonly number[], column: number, count: number, values: ArrayLike<number>): void {
    for (let k = 0; k < count; k++) {
      const first = this.grid.cell(column + k, 0, 0);
      lines.forEach((line, n) => (this.plane[first + line] = values[k * lines.length + n]));
    }
  }

  private collect(lines: readonly number[], incoming: ArrayBufferView[] = []): void {
    const values = new Float32Array(2 * lines.length);
    this.slab.ranks.exchange([], this.slab.addressed(1, values, incoming));
    if (!this.isLast) this.write(lines, this.grid.own[1], 2, values);
  }

  /** Gives the first rank the last column. */
  private closeRing(): void {
    const [{ slab, lines }, last] = [this, this.grid.counts[0] - 1];
    if (!slab.ring) return;
    const values = overRanks(slab, this.isLast ? this.read(lines, last, 1) : new Float32Array(lines.length));
    if (slab.ranks.rank === 0) this.write(lines, last, 1, values);
  }

  before(lines: readonly number[]): void {
    const [{ slab, grid }, values] = [this, new Float32Array(3 * lines.length)];
    this.collect(this.awaited, slab.addressed(-1, values));
    this.carried = values.subarray(2 * lines.length);
    if (slab.ranks.rank > 0) this.write(lines, grid.own[0] - 1, 2, values);
    if (slab.ring && this.isLast) this.write(lines, 0, 1, this.carried);
  }

  after(lines: readonly number[]): void {
    const { slab, grid } = this;
    const outgoing = slab.addressed(-1, this.read(lines, grid.own[0], 2));
    if (!this.isLast) {
      const values = this.read(lines, grid.own[1] - 1, 2, 1);
      values.set(slab.ranks.rank === 0 ? this.read(lines, 0, 1) : this.carried, 2 * lines.length);
      slab.addressed(1, values, outgoing);
    }
    slab.ranks.exchange(outgoing, []);
    this.awaited = lines;
  }

  endSweep(): void {
    this.collect(this.awaited);
    this.awaited = [];
    this.closeRing();
  }
}
