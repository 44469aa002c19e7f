import { COST } from '../lattice/cost.js';
import type { Grid } from '../lattice/grid.js';
import type { LatticeOptions } from '../lattice/options.js';

/** Cells of one column. The kernels take four at once, so all of a group count as wet or as surface if any is. */
export interface Census {
  readonly wet: number;
  readonly surface: number;
  /** Whether it lies in a zone that makes or absorbs waves. */
  readonly zoned: boolean;
}

/**
 * The nanoseconds of one step of a column. Updates of the surface do not count, whatever the tracker: ranks meet before
 * and after each, so time lost there cannot be made up in the steps between.
 */
export function columnWork(counts: Grid['counts'], { wet, surface, zoned }: Census): number {
  const kind = Number(counts[1] > 1);
  const water = wet * (COST.wet[kind] + (zoned ? COST.zone[kind] : 0));
  return water + surface * COST.massExchange[kind] + counts[1] * counts[2] * COST.dry[kind];
}

/** Wet and surface cells for each column in memory. */
function takeCensus({ sizes, axes, first, row, layer }: Grid, fill: Float32Array): Float64Array[] {
  const [wet, surface] = [0, 1].map(() => new Float64Array(sizes[0] + 4));
  const [length, rows] = [sizes[axes[0]], sizes[axes[1]]];
  for (let index = 0; index < rows * sizes[2]; index++) {
    const across = index % rows;
    const start = first + across * row + Math.floor(index / rows) * layer;
    for (let along = 0; along < length; along += 4) {
      let kinds = 0;
      for (let cell = start + along; cell < start + along + 4; cell++)
        if (fill[cell] >= 0) kinds |= fill[cell] > 1 ? 1 : 3;
      for (let lane = 0; kinds > 0 && lane < 4; lane++) {
        const place = axes[0] === 0 ? along + lane : across;
        wet[place]++;
        surface[place] += kinds >> 1;
      }
    }
  }
  return [wet, surface];
}

/** Of each column of the whole grid, as its water lies now. It is counted and not timed, so that runs repeat. */
export function countWork(grid: Grid, options: LatticeOptions, fill: Float32Array): Float64Array {
  const [census, work] = [takeCensus(grid, fill), new Float64Array(grid.counts[0])];
  for (let i = grid.own[0]; i < grid.own[1]; i++) {
    const [wet, surface] = census.map((counts) => counts[grid.placeOf(i)]);
    work[i] = columnWork(grid.counts, { wet, surface, zoned: (options.zones?.rate(grid.coordinate(0, i)) ?? 0) > 0 });
  }
  grid.slab?.ranks.sum(work);
  return work;
}
