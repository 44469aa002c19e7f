import { InputError, type Communicator, type KeyPath } from '@wave/fields';

/** Cells from one index along x up to, but not including, another. */
export type Columns = readonly [from: number, to: number];

/** Columns of each neighbour that a rank computes too. An update of the surface reaches this far. */
export const GHOSTS = 4;
/** A rank then trades with its two neighbours only, and holds no column twice. */
export const LEAST_COLUMNS = 2 * GHOSTS;

export const overlap = (one: Columns, other: Columns): Columns => [
  Math.max(one[0], other[0]),
  Math.min(one[1], other[1]),
];

export const isEmpty = ([from, to]: Columns): boolean => from >= to;

/** One rank's share of a grid that is cut across x. */
export class Slab {
  readonly own: Columns;
  /** With its ghosts. In a ring those may lie beyond the grid's ends. */
  readonly held: Columns;
  /** The ranks before and after it. */
  readonly neighbours: readonly (number | undefined)[];

  /** `cuts` has the first column of each rank, and then the number of columns. A `ring` has periodic ends. */
  constructor(
    readonly ranks: Communicator,
    readonly cuts: readonly number[],
    readonly ring: boolean,
  ) {
    const { rank, size } = ranks;
    this.own = this.ownOf(rank);
    this.neighbours = [rank - 1, rank + 1].map((other) =>
      ring || (other >= 0 && other < size) ? (other + size) % size : undefined,
    );
    const [before, after] = this.neighbours.map((other) => (other === undefined ? 0 : GHOSTS));
    this.held = [this.own[0] - before, this.own[1] + after];
  }

  ownOf(rank: number): Columns {
    return [this.cuts[rank], this.cuts[rank + 1]];
  }

  /** To the rank that lies `by` further along x, unless the grid ends first. A ring ends too. */
  send(by: number, values: ArrayBufferView): void {
    this.ranks.exchange(this.addressed(by, values), []);
  }

  /** Leaves the values as they are where the grid ends. */
  receive(by: number, values: ArrayBufferView): void {
    this.ranks.exchange([], this.addressed(by, values));
  }

  /** As one side of an `exchange`. */
  addressed(by: number, values: ArrayBufferView, messages: ArrayBufferView[] = []): ArrayBufferView[] {
    const other = this.ranks.rank + by;
    if (other >= 0 && other < this.ranks.size) messages[other] = values;
    return messages;
  }
}

/** Totals over the ranks. Without a slab they are the values themselves. */
export function overRanks(slab: Slab | undefined, values: ArrayLike<number>): Float64Array {
  const totals = Float64Array.from(values);
  slab?.ranks.sum(totals);
  return totals;
}

/** The values of each rank, which all give as many. */
export function byRank(slab: Slab | undefined, values: readonly number[]): Float64Array[] {
  const { rank = 0, size = 1 } = slab?.ranks ?? {};
  const all = new Float64Array(size * values.length);
  all.set(values, rank * values.length);
  slab?.ranks.sum(all);
  return Array.from({ length: size }, (_, other) => all.subarray(other * values.length, (other + 1) * values.length));
}

export const mostOverRanks = (slab: Slab | undefined, value: number): number =>
  Math.max(...byRank(slab, [value]).map(([own]) => own));

/** Does work that needs no other rank. If any rank finds a fault in the input, all throw it. */
export function together<Result>(slab: Slab | undefined, work: () => Result): Result {
  if (!slab) return work();
  let [result, fault]: [Result | undefined, string] = [undefined, ''];
  try {
    result = work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fault = JSON.stringify([error.message, error.path]);
  }
  const faults = slab.ranks.gather(Float64Array.from({ length: fault.length }, (_, at) => fault.charCodeAt(at)));
  const first = faults.find(({ length }) => length > 0);
  if (first) throw new InputError(...(JSON.parse(String.fromCharCode(...first)) as [string, KeyPath]));
  return result as Result;
}
