import type { Grid } from '../lattice/grid.js';
import type { Stage } from '../lattice/runs.js';
import { mostOverRanks, overRanks, type Slab } from './slab.js';

/**
 * Lets ranks sweep a plane in the order of one rank, and so to its very result. Each stage of lines passes from rank to
 * rank along x with the new values at the cuts. It carries those of the first column too, for the far end of a ring.
 * Values go back only once they are needed, so that ranks seldom wait for the next.
 */
export class Relay {
  /** Those in which any rank has work. */
  private readonly stages: readonly Stage[];
  /** The lines that this rank has yet to send back, and those that the next one has. */
  private readonly owed: number[] = [];
  private readonly awaited: number[] = [];
  private carried: Float32Array = new Float32Array();
  private readonly lines: number[];

  constructor(
    private readonly grid: Grid,
    private readonly slab: Slab,
    private readonly plane: Float32Array,
    stages: readonly Stage[],
  ) {
    this.lines = stages.flatMap(({ lines }) => lines);
    const runs = overRanks(
      slab,
      stages.map((stage) => stage.runs.length),
    );
    this.stages = stages.filter((_, k) => runs[k] > 0);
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

  private before({ lines, borrows }: Stage): void {
    const [{ slab, grid }, values] = [this, new Float32Array(3 * lines.length)];
    this.collect(borrows ? this.awaited.splice(0) : [], slab.addressed(-1, values));
    this.carried = values.subarray(2 * lines.length);
    if (slab.ranks.rank > 0) this.write(lines, grid.own[0] - 1, 2, values);
    if (slab.ring && this.isLast) this.write(lines, 0, 1, this.carried);
  }

  private after({ lines }: Stage, sendsBack: boolean): void {
    const { slab, grid } = this;
    [this.owed, this.awaited].forEach((list) => list.push(...lines));
    const outgoing = sendsBack ? slab.addressed(-1, this.read(this.owed.splice(0), grid.own[0], 2)) : [];
    if (!this.isLast) {
      const values = this.read(lines, grid.own[1] - 1, 2, 1);
      values.set(slab.ranks.rank === 0 ? this.read(lines, 0, 1) : this.carried, 2 * lines.length);
      slab.addressed(1, values, outgoing);
    }
    slab.ranks.exchange(outgoing, []);
  }

  /** `relax` returns its largest change, and this the largest of all ranks. */
  sweep(relax: (stage: Stage) => number): number {
    let largest = 0;
    this.stages.forEach((stage, k) => {
      this.before(stage);
      largest = Math.max(largest, relax(stage));
      this.after(stage, this.stages.at(k + 1)?.lends ?? true);
    });
    this.collect(this.awaited.splice(0));
    this.closeRing();
    return mostOverRanks(this.slab, largest);
  }
}
