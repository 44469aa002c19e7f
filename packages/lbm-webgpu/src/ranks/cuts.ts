import { GHOSTS, LEAST_COLUMNS } from './slab.js';

/** No rank takes more than this many times its even share of the columns, however dry, which bounds its memory. */
const MOST_SHARE = 1.75;

/** What does not change about the division of a grid. */
export interface Sharing {
  readonly ranks: number;
  /** The most columns that a rank may own. */
  readonly widest: number;
  readonly ring: boolean;
}

/** `fitting` is the most that memory allows. */
export const widestSlab = (columns: number, ranks: number, fitting: number): number =>
  Math.min(fitting, Math.floor((MOST_SHARE * columns) / ranks), columns - (ranks - 1) * LEAST_COLUMNS);

/** The work of any slab with its ghosts, from that of each column. */
function slabWork(work: Float64Array, ring: boolean): (from: number, to: number) => number {
  const [count, totals] = [work.length, new Float64Array(work.length + 2 * GHOSTS + 1)];
  for (let at = 0; at < count + 2 * GHOSTS; at++) {
    const column = at - GHOSTS;
    totals[at + 1] = totals[at] + (ring || (column >= 0 && column < count) ? work[(column + count) % count] : 0);
  }
  return (from, to) => totals[to + 2 * GHOSTS] - totals[from];
}

/** That of the busiest rank. */
export function mostWork(work: Float64Array, cuts: readonly number[], ring: boolean): number {
  const of = slabWork(work, ring);
  return Math.max(...cuts.slice(1).map((to, rank) => of(cuts[rank], to)));
}

/** The cuts that leave the busiest rank the least work, by bisection on that. */
export function balancedCuts(work: Float64Array, { ranks, widest, ring }: Sharing): number[] {
  const [count, of] = [work.length, slabWork(work, ring)];
  const fill = (limit: number): number[] | undefined => {
    const cuts = [0];
    for (let left = ranks - 1, to = 0; left >= 0; left--) {
      const [from, last] = [to, Math.min(to + widest, count - left * LEAST_COLUMNS)];
      to = Math.max(from + LEAST_COLUMNS, count - left * widest);
      if (of(from, to) > limit) return undefined;
      while (to < last && of(from, to + 1) <= limit) to++;
      cuts.push(to);
    }
    return cuts;
  };
  let [low, high] = [0, of(0, count)];
  for (let turn = 0; turn < 30; turn++) {
    if (fill((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return fill(high) ?? [];
}
