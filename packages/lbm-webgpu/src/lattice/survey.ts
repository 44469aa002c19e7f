import { shortNumber, SimulationStopped, type Vector } from '@wave/fields';
import { byRank, overRanks } from '../ranks/slab.js';
import type { Grid } from './grid.js';
import { PLANE, SURVEY } from './layout.js';
import { hasEddyViscosity, type LatticeOptions } from './options.js';

/** Sums over all the water. A flume is as wide as its spacing. */
export interface Totals {
  /** In m³. It changes a little with the pressure, as the lattice is compressible. */
  readonly volume: number;
  /** In m³, over that of water at rest up to z = 0. */
  readonly addedVolume: number;
  /** In kg. Only open sides and zones change it. */
  readonly mass: number;
  /** In J. */
  readonly kineticEnergy: number;
  /** In J, over that of water at rest up to z = 0. */
  readonly potentialEnergy: number;
  /** In J: that of the free bodies and their springs and moorings, over that of the undisplaced bodies at rest. */
  readonly bodyEnergy: number;
  /** In m/s. */
  readonly fastest: number;
  /** In m³: spray that is held to a quarter of `spacing / step`. */
  readonly cappedVolume: number;
  /** In m³: the water in the top layer of cells. */
  readonly topVolume: number;
}

/** In cells a step: close to the speed of sound, 0.577. */
const DIVERGED = 0.5;

/** For each layer. */
export function countOpenCells(grid: Grid, owners: Uint16Array): number[] {
  const counts = new Array<number>(grid.counts[2]).fill(0);
  grid.forColumns(grid.own, (cell, _, __, k) => (counts[k] += Number(owners[cell] === 0)));
  return counts;
}

/** The share of a layer that lies below z = 0. */
export const stillShare = (grid: Grid, k: number): number =>
  Math.max(0, Math.min(1, 0.5 - grid.coordinate(2, k) / grid.spacing));

export function addRows(
  grid: Grid,
  { spacing, step, density = 1000, surface }: LatticeOptions,
  openCells: readonly number[],
  rows: Float32Array,
): Totals {
  const sums = new Float64Array(SURVEY.WORDS);
  let [height, still, top, fastest] = [0, 0, 0, 0];
  openCells.forEach((count, k) => {
    const share = stillShare(grid, k);
    still += count * share;
    height -= count * share * (grid.coordinate(2, k) + ((share - 1) * spacing) / 2);
  });
  for (let at = 0; at < rows.length; at += SURVEY.WORDS) {
    const [k, water] = [
      Math.floor(at / SURVEY.WORDS / grid.sizes[grid.axes[1]]),
      rows[at + SURVEY.FULL] + rows[at + SURVEY.PARTIAL],
    ];
    for (let word = 0; word < SURVEY.WORDS; word++) sums[word] += rows[at + word];
    height += water * grid.coordinate(2, k) + rows[at + SURVEY.LIFT] * spacing;
    top += k === grid.counts[2] - 1 ? water : 0;
    fastest = Math.max(fastest, rows[at + SURVEY.FASTEST]);
  }
  const [cell, cells, speed] = [spacing ** 3, sums[SURVEY.FULL] + sums[SURVEY.PARTIAL], spacing / step];
  return {
    volume: cells * cell,
    addedVolume: (cells - still) * cell,
    mass: (cells + sums[SURVEY.EXTRA]) * cell * density,
    kineticEnergy: sums[SURVEY.KINETIC] * cell * density * speed ** 2,
    potentialEnergy: height * cell * density * (surface?.gravity ?? 0),
    bodyEnergy: 0,
    fastest: Math.sqrt(fastest) * speed,
    cappedVolume: sums[SURVEY.CAPPED] * cell,
    topVolume: top * cell,
  };
}

/** Of nested grids, each with the share of its width that counts. */
export function addTotals(parts: readonly Totals[], widths: readonly number[]): Totals {
  const sum = (key: keyof Totals): number => parts.reduce((total, part, k) => total + widths[k] * part[key], 0);
  const sums = Object.fromEntries(Object.keys(parts[0]).map((key) => [key, sum(key as keyof Totals)]));
  return { ...parts[0], ...sums, fastest: Math.max(...parts.map(({ fastest }) => fastest)) };
}

/** Of all the ranks that share a grid. */
export function addSlabs({ slab }: Grid, own: Totals): Totals {
  if (!slab) return own;
  const keys = Object.keys(own) as (keyof Totals)[];
  const parts = byRank(slab, Object.values(own) as number[]).map((values) => ({
    ...own,
    ...Object.fromEntries(keys.map((key, k) => [key, values[k]])),
  }));
  return addTotals(
    parts,
    parts.map(() => 1),
  );
}

export const hasDiverged = ({ spacing, step }: LatticeOptions, { fastest, kineticEnergy, mass }: Totals): boolean =>
  !((fastest * step) / spacing < DIVERGED && Number.isFinite(kineticEnergy + mass));

/** The fastest cell; or, since overflow spreads evenly, the middle of the cells that have overflowed. */
function worstPlace(grid: Grid, planes: readonly Float32Array[]): Vector {
  const [middle, [u, v, w]] = [[0, 0, 0], planes.slice(PLANE.VELOCITY)];
  let [fastest, where, lost] = [0, grid.first, 0];
  grid.forColumns(grid.own, (cell) => {
    const speed = planes[PLANE.FILL][cell] < 0 ? 0 : Math.hypot(u[cell], v[cell], w[cell]);
    if (speed > fastest) [fastest, where] = [speed, cell];
    if (Number.isFinite(speed)) return;
    grid.centre(cell).forEach((part, axis) => (middle[axis] += part));
    lost++;
  });
  const totals = overRanks(grid.slab, [...middle, lost]);
  if (totals[3] > 0) return [totals[0] / totals[3], totals[1] / totals[3], totals[2] / totals[3]];
  const found = byRank(grid.slab, [...grid.centre(where), fastest]);
  const [[x, y, z]] = found.sort((one, other) => other[3] - one[3] || one[2] - other[2] || one[1] - other[1]);
  return [x, y, z];
}

export function divergence(
  grid: Grid,
  options: LatticeOptions,
  time: number,
  planes: readonly Float32Array[],
): SimulationStopped {
  const place = worstPlace(grid, planes);
  const limit = shortNumber((DIVERGED * options.spacing) / options.step, 3);
  const cause = `the lattice diverged at z = ${shortNumber(Number(place[2].toFixed(9)))} m, where the speed passed the ${limit} m/s that it can carry.`;
  const remedy =
    hasEddyViscosity(options.collision) && options.smagorinsky !== 0
      ? ''
      : ', or use the collision mrt with its eddy viscosity';
  return new SimulationStopped(`${cause} Shorten the step of ${shortNumber(options.step, 3)} s${remedy}.`, time, place);
}
