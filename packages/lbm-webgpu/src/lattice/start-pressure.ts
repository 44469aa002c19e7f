import { Relay } from '../ranks/relay.js';
import { overRanks, type Slab } from '../ranks/slab.js';
import type { Boundaries } from './boundaries.js';
import type { Grid } from './grid.js';
import { FILL } from './layout.js';
import { findStages, RUN_WORDS, type Stage } from './runs.js';

/** Of the largest change in a sweep, in cells of head. */
const TOLERANCE = 1e-3;

const orElse = (value: number, other: number): number => (Number.isNaN(value) ? other : value);

/** From the last level that a rank meets in each stretch, or NaN: the last that the ranks after it meet, and that all do. */
function shareLevels(slab: Slab, own: Float64Array): [later: Float64Array, all: Float64Array] {
  const later = own.map(() => NaN);
  slab.receive(1, later);
  const met = own.map((level, stretch) => orElse(level, later[stretch]));
  slab.send(-1, met);
  return [later, overRanks(slab, slab.ranks.rank === 0 ? met : met.fill(0))];
}

/**
 * Hydrostatic under the top of each column of water; and no pressure on a surface that does not face up. Water under a
 * solid takes the level last met on the way down, in stretches of memory that each cross all cuts once.
 */
function startHydrostatic(grid: Grid, fill: Float32Array, heads: Float32Array): void {
  const length = grid.axes[0] === 0 ? grid.row : grid.layer;
  const descend = (stretch: number, top: number): number => {
    const [first, z] = [grid.first + stretch * length, grid.coordinate(2, Math.floor((stretch * length) / grid.layer))];
    for (let cell = first + length - 1; cell >= first; cell--) {
      if (fill[cell] < 0 || !grid.ownsCell(cell)) continue;
      const above = fill[cell + grid.layer];
      if (fill[cell] === FILL.FLUID) heads[cell] = above >= 0 ? heads[cell + grid.layer] : top;
      else top = heads[cell] = above >= 0 ? z : z + (fill[cell] - 0.5) * grid.spacing;
    }
    return top;
  };
  const count = (grid.counts[2] * grid.layer) / length;
  const [later, all] = grid.slab
    ? shareLevels(
        grid.slab,
        new Float64Array(count).map((_, stretch) => descend(stretch, NaN)),
      )
    : [];
  for (let stretch = count - 1, top = 0; stretch >= 0; stretch--) {
    const last = descend(stretch, orElse(later?.[stretch] ?? NaN, top));
    top = orElse(all?.[stretch] ?? last, top);
  }
}

/** Returns the largest change. A cell that is its own neighbour adds nothing. */
function relax(runs: Int32Array, factor: number, heads: Float32Array): number {
  let largest = 0;
  for (let at = 0; at < runs.length; at += RUN_WORDS) {
    const [east, west, north, south, up, down] = [
      runs[at + 3],
      runs[at + 4],
      runs[at + 5],
      runs[at + 6],
      runs[at + 7],
      runs[at + 8],
    ];
    for (let half = 0, end = runs[at + 2]; half < 2; half++) {
      for (let cell = runs[at + half]; cell < end; cell += 2) {
        const level = heads[cell + east] + heads[cell + west] + (heads[cell + north] + heads[cell + south]);
        const change = factor * (level + (heads[cell + up] + heads[cell + down] - 6 * heads[cell]));
        heads[cell] += change;
        if (Math.abs(change) > largest) largest = Math.abs(change);
      }
    }
  }
  return largest;
}

/**
 * The pressure with which water at rest starts to move: ∇²(p + gz) = 0 under a surface without pressure. Any other start
 * rings with sound. Janßen et al. (2013, §2.3) reach it by lattice steps at a fixed velocity, which takes N² of them;
 * over-relaxation takes N sweeps.
 */
export function solvePressure(
  grid: Grid,
  boundaries: Boundaries,
  densityPerHead: number,
  fill: Float32Array,
  density: Float32Array,
): void {
  startHydrostatic(grid, fill, density);
  const [{ stages, height }, neighbours] = [findStages(grid, boundaries, fill), grid.directions === 9 ? 4 : 6];
  const relay = grid.slab && new Relay(grid, grid.slab, density, stages);
  // The slowest mode is a quarter of a wave from the floor to the surface.
  const depth = 2 + height;
  const factor = 2 / (1 + Math.PI / (depth * Math.sqrt(2 * neighbours)));
  const relaxStage = ({ runs }: Stage): number => relax(runs, factor / neighbours, density);
  for (let sweep = 0, largest = Infinity; sweep < 12 * depth && largest > TOLERANCE * grid.spacing; sweep++) {
    largest = relay?.sweep(relaxStage) ?? Math.max(...stages.map(relaxStage));
  }
  grid.forEach((cell) => (density[cell] *= densityPerHead));
}
