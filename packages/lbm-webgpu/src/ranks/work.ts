import { COST } from '../lattice/cost.js';
import type { Grid } from '../lattice/grid.js';
import { FILL } from '../lattice/layout.js';
import type { LatticeOptions } from '../lattice/options.js';

/** Cells of one column. The kernels take four at once, so all of a group count as wet or as surface if any is. */
export interface Census {
  readonly wet: number;
  readonly surface: number;
  /** Surface cells that do not lie between a full cell and an empty one. */
  readonly stirred?: number;
  /** Whether it lies in a zone that makes or absorbs waves. */
  readonly zoned: boolean;
}

/** The nanoseconds of one step of a column. */
export function columnWork(
  counts: Grid['counts'],
  tracker: 'massExchange' | 'plic',
  { wet, surface, stirred = 0, zoned }: Census,
): number {
  const kind = Number(counts[1] > 1);
  const water = wet * (COST.wet[kind] + (zoned ? COST.zone[kind] : 0));
  return water + surface * COST[tracker][kind] + stirred * COST.stirred[kind] + counts[1] * counts[2] * COST.dry[kind];
}

/** Wet, surface and stirred cells for each column in memory. */
function takeCensus({ sizes, axes, first, row, layer }: Grid, fill: Float32Array): Float64Array[] {
  const [wet, surface, stirred] = [0, 1, 2].map(() => new Float64Array(sizes[0] + 4));
  const [length, rows] = [sizes[axes[0]], sizes[axes[1]]];
  for (let index = 0; index < rows * sizes[2]; index++) {
    const across = index % rows;
    const start = first + across * row + Math.floor(index / rows) * layer;
    for (let along = 0; along < length; along += 4) {
      let kinds = 0;
      for (let cell = start + along; cell < start + along + 4; cell++) {
        if (fill[cell] < 0) continue;
        kinds |= fill[cell] > 1 ? 1 : 3;
        if (fill[cell] <= 1 && (fill[cell - layer] !== FILL.FLUID || fill[cell + layer] !== FILL.GAS))
          stirred[axes[0] === 0 ? cell - start : across]++;
      }
      for (let lane = 0; kinds > 0 && lane < 4; lane++) {
        const place = axes[0] === 0 ? along + lane : across;
        wet[place]++;
        surface[place] += kinds >> 1;
      }
    }
  }
  return [wet, surface, stirred];
}

/** Of each column of the whole grid, as its water lies now. It is counted and not timed, so that runs repeat. */
export function countWork(grid: Grid, options: LatticeOptions, fill: Float32Array): Float64Array {
  const [census, work] = [takeCensus(grid, fill), new Float64Array(grid.counts[0])];
  for (let i = grid.own[0]; i < grid.own[1]; i++) {
    const [wet, surface, stirred] = census.map((counts) => counts[grid.placeOf(i)]);
    const zoned = (options.zones?.rate(grid.coordinate(0, i)) ?? 0) > 0;
    work[i] = columnWork(grid.counts, options.surface?.tracker ?? 'massExchange', { wet, surface, stirred, zoned });
  }
  grid.slab?.ranks.sum(work);
  return work;
}
