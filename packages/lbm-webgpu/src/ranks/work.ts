import { COST } from '../lattice/cost.js';
import type { Grid } from '../lattice/grid.js';
import type { LatticeOptions } from '../lattice/options.js';

/** Cells of one column. */
export interface Census {
  readonly wet: number;
  readonly surface: number;
  /** Whether it lies in a zone that makes or absorbs waves. */
  readonly zoned: boolean;
}

/** The nanoseconds of one step of a column. */
export function columnWork(counts: Grid['counts'], tracker: 'massExchange' | 'plic', { wet, surface, zoned }: Census): number {
  const kind = Number(counts[1] > 1);
  const water = wet * (COST.wet[kind] + (zoned ? COST.zone[kind] : 0));
  return water + surface * COST[tracker][kind] + counts[1] * counts[2] * COST.dry[kind];
}

/** Of each column of the whole grid, as its water lies now. It is counted and not timed, so that runs repeat. */
export function countWork(grid: Grid, { surface: tracked, zones }: LatticeOptions, fill: Float32Array): Float64Array {
  const { counts, own, steps, layer } = grid;
  const [wet, surface, work] = [0, 1, 2].map(() => new Float64Array(counts[0]));
  for (let k = 0, first = grid.cell(own[0], 0, 0); k < counts[2]; k++, first += layer) {
    for (let j = 0; j < counts[1]; j++) {
      for (let i = own[0], cell = first + j * steps[1]; i < own[1]; i++, cell += steps[0]) {
        if (!(fill[cell] >= 0)) continue;
        wet[i]++;
        if (fill[cell] <= 1) surface[i]++;
      }
    }
  }
  for (let i = own[0]; i < own[1]; i++) {
    const zoned = (zones?.rate(grid.coordinate(0, i)) ?? 0) > 0;
    work[i] = columnWork(counts, tracked?.tracker ?? 'massExchange', { wet: wet[i], surface: surface[i], zoned });
  }
  grid.slab?.ranks.sum(work);
  return work;
}
