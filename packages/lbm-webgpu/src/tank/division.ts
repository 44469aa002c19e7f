import { depthAt, inflowDepth, InputError, shortNumber, type Communicator } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { throughCurrent } from '@wave/theory';
import { MOST_WASM_BYTES } from '../backends/wasm.js';
import { countPlanes } from '../lattice/background.js';
import type { Grid } from '../lattice/grid.js';
import { balancedCuts, widestSlab } from '../ranks/cuts.js';
import type { Division } from '../ranks/divided-lattice.js';
import { GHOSTS, LEAST_COLUMNS } from '../ranks/slab.js';
import { columnWork } from '../ranks/work.js';
import { gridOf, movingWork } from './cost.js';
import type { Domain } from './domain.js';
import { moves } from './moving.js';
import type { LbmSettings } from './options.js';
import type { BasinProblem } from './scales.js';

/** Places across the tank at which its depth is taken. */
const SOUNDINGS = 5;

/** A division, with the nanoseconds of a step for each column at the start. */
export interface TankDivision extends Division {
  readonly work: Float64Array;
}

/** The mean depth of the water across the tank at the start. */
function startDepth(problem: BasinProblem, { scales }: Domain, x: number): number {
  const { tank, bed, blocks = [] } = problem;
  const within = Math.max(tank.start, Math.min(tank.start + tank.length, x));
  let depth = 0;
  for (let k = 0; k < SOUNDINGS; k++) {
    const y = (tank.width ?? 0) * ((k + 0.5) / SOUNDINGS - 0.5);
    depth += Math.max(0, Math.min(-scales.floor, depthAt(bed, [within, y]))) / SOUNDINGS;
  }
  for (const { x: along, y, z } of blocks)
    if (x >= along[0] && x < along[1]) depth += (z[1] - z[0]) * (y ? (y[1] - y[0]) / (tank.width ?? 1) : 1);
  return Math.max(depth, inflowDepth(problem));
}

function startWork(problem: BasinProblem, domain: Domain): Float64Array {
  const [{ tank, bodies }, { counts, spacing, origin }] = [problem, domain];
  const movers = bodies.filter(moves).map((body) => {
    const [low, high] = bodyBounds(body).map(([x], side) => x + (2 * side - 1) * spacing);
    return { low, high, work: (movingWork(body, domain) * spacing) / (high - low) };
  });
  return new Float64Array(counts[0]).map((_, i) => {
    const x = origin[0] + (i + 0.5) * spacing;
    const [wet, zoned] = [
      (counts[1] * startDepth(problem, domain, x)) / spacing,
      x < tank.start || x > tank.start + tank.length,
    ];
    const water = columnWork(counts, { wet, surface: wet > 0 ? counts[1] : 0, zoned });
    return movers.reduce((total, { low, high, work }) => total + (x > low && x < high ? work : 0), water);
  });
}

/** The most columns of a slab whose planes fit in WebAssembly. */
function fittingColumns(grid: Grid, planes: number): number {
  const fits = (columns: number): boolean =>
    4 * planes * grid.window([0, columns + 2 * GHOSTS]).stride <= MOST_WASM_BYTES;
  let columns = 0;
  for (let step = 2 ** 26; step >= 1; step /= 2) if (fits(columns + step)) columns += step;
  return columns;
}

function checkRanks(grid: Grid, ranks: number, fitting: number): void {
  const [columns, size] = [grid.counts[0], `The grid of ${grid.counts.join(' × ')} cells`];
  const [least, most] = [Math.ceil(columns / fitting), Math.max(1, Math.floor(columns / LEAST_COLUMNS))];
  const limit = `${shortNumber(MOST_WASM_BYTES / 2 ** 30, 3)} GiB`;
  if (least > most)
    throw new InputError(
      `${size} is too wide and high for any number of ranks: a slab of ${LEAST_COLUMNS} columns needs over the ${limit} that one can hold. Choose a coarser resolution or a narrower tank.`,
      ['resolution'],
    );
  if (ranks > most)
    throw new InputError(
      `${size} is too short for ${ranks} ranks, as each needs ${LEAST_COLUMNS} columns along x. Start ${most} at most, or choose a finer resolution.`,
      ['resolution'],
    );
  if (ranks < least)
    throw new InputError(
      `${size} is too large for ${ranks} ranks, as each holds ${limit} at most. Start ${least} or more, or choose a coarser resolution.`,
      ['resolution'],
    );
}

/** Cuts the grid across x into slabs of equal work. Throws an `InputError` if it does not suit the ranks. */
export function divide(
  problem: BasinProblem,
  settings: LbmSettings,
  domain: Domain,
  communicator: Communicator,
): TankDivision {
  const [grid, ranks] = [gridOf(domain), communicator.size];
  const fitting = fittingColumns(grid, countPlanes(grid, { surface: settings.options }));
  checkRanks(grid, ranks, fitting);
  const ring = problem.tank.ends[0] === 'periodic' || throughCurrent(problem) !== 0;
  const sharing = { ranks, ring, widest: widestSlab(grid.counts[0], ranks, fitting) };
  const work = startWork(problem, domain);
  return { ...sharing, communicator, work, cuts: balancedCuts(work, sharing) };
}
