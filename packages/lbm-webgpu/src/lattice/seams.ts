import { InputError } from '@wave/fields';
import type { Grid } from './grid.js';
import { SEAM } from './layout.js';
import { depthIn, OVERLAP, type CellBox } from './nesting.js';
import { sidesOf, type LatticeOptions } from './options.js';
import type { Tables } from './tables.js';

/** A grid as its seams see it. */
export interface SeamGrid {
  readonly grid: Grid;
  readonly options: LatticeOptions;
  readonly owners: Uint16Array;
}

/** The places in the tables by which cells of one grid take their state from another. */
export interface Seam {
  readonly offersAt: number;
  readonly offerCount: number;
  /** Room for the offers of two times. */
  readonly slots: readonly [number, number];
  readonly seamsAt: number;
  readonly seamCount: number;
  /** Of the stress beyond equilibrium. */
  readonly seamScale: number;
}

/** Indices along one axis, with their weights. */
type Line = (readonly [index: number, weight: number])[];
type Members = (readonly [cell: number, weight: number])[];

function combine({ grid }: SeamGrid, [along, across, up]: Line[]): Members {
  return up.flatMap(([k, c]) =>
    across.flatMap(([j, b]) => along.map(([i, a]) => [grid.cell(i, j, k), a * b * c] as const)),
  );
}

/** A parabola through three cells about a place; beside a side, through the nearest three. */
function parabola({ grid, options }: SeamGrid, axis: number, place: number): Line {
  const [count, periodic] = [grid.counts[axis], sidesOf(options)[2 * axis] === 'periodic'];
  if (count < 3 && !periodic) return [[Math.round(place), 1]];
  const middle = periodic ? Math.round(place) : Math.max(1, Math.min(count - 2, Math.round(place)));
  const t = place - middle;
  return [(t * (t - 1)) / 2, 1 - t * t, (t * (t + 1)) / 2].map((weight, k) => [
    (middle + k - 1 + count) % count,
    weight,
  ]);
}

/** Where a solid takes some of the members, those that are left share its weight by their sizes. */
function amongOpen({ owners }: SeamGrid, members: Members): Members {
  const open = members.filter(([cell, weight]) => !owners[cell] && weight !== 0);
  if (members.every(([cell]) => !owners[cell])) return open;
  const total = open.reduce((sum, [, weight]) => sum + Math.abs(weight), 0);
  return open.map(([cell, weight]) => [cell, Math.abs(weight) / total]);
}

/** τΔt, in seconds. */
const relaxationTime = ({ step, spacing, viscosity }: LatticeOptions): number =>
  step * (0.5 + (3 * viscosity * step) / spacing ** 2);

function writeSeam(tables: Tables, from: SeamGrid, to: SeamGrid, takers: Map<number, Members>): Seam {
  const [offers, pairs, records] = [new Map<number, number>(), [] as number[], [] as number[]];
  for (const [cell, all] of takers) {
    const members = amongOpen(from, all);
    if (members.length === 0)
      throw new InputError(
        `The edge of a nested grid meets a gap too narrow for the coarser grid at [${to.grid.centre(cell).join(', ')}]. Move its box.`,
        ['nested'],
      );
    records.push(cell, pairs.length, pairs.length + 2 * members.length);
    for (const [donor, weight] of members) {
      if (!offers.has(donor)) offers.set(donor, offers.size);
      pairs.push((offers.get(donor) ?? 0) * SEAM.OFFER_WORDS, weight);
    }
  }
  const pairsAt = tables.add(pairs.length, (floats, integers) =>
    pairs.forEach((value, k) => ((k % 2 ? floats : integers)[k] = value)),
  );
  const room = (): number => tables.add(offers.size * SEAM.OFFER_WORDS);
  return {
    offersAt: tables.addIntegers([...offers.keys()]),
    offerCount: offers.size,
    slots: [room(), room()],
    seamsAt: tables.addIntegers(records.map((value, k) => value + (k % SEAM.WORDS === SEAM.CELL ? 0 : pairsAt))),
    seamCount: takers.size,
    seamScale: relaxationTime(to.options) / relaxationTime(from.options),
  };
}

/** The outermost cells of the fine grid follow the coarse one by quadratic interpolation. */
export function inwardSeam(tables: Tables, coarse: SeamGrid, fine: SeamGrid, box: CellBox & { ratio: number }): Seam {
  const [takers, whole] = [new Map<number, Members>(), { ...box, low: [0, 0, 0], high: fine.grid.counts }];
  fine.grid.forEach((cell, ...indices) => {
    if (fine.owners[cell] || depthIn(whole, indices) > 1) return;
    const lines = indices.map((index, axis): Line => {
      const place = box.low[axis] + (index + 0.5) / box.ratio - 0.5;
      return coarse.grid.counts[axis] === 1 ? [[0, 1]] : parabola(coarse, axis, place);
    });
    takers.set(cell, combine(coarse, lines));
  });
  return writeSeam(tables, coarse, fine, takers);
}

/** The innermost cells of the coarse grid take the mean of the fine cells in them, which filters what it cannot hold. */
export function outwardSeam(tables: Tables, coarse: SeamGrid, fine: SeamGrid, box: CellBox & { ratio: number }): Seam {
  const takers = new Map<number, Members>();
  coarse.grid.forEach((cell, ...indices) => {
    if (coarse.owners[cell] || depthIn(box, indices) !== OVERLAP) return;
    const lines = indices.map((index, axis): Line => {
      const count = Math.min(box.ratio, fine.grid.counts[axis]);
      return Array.from({ length: count }, (_, k) => [(index - box.low[axis]) * count + k, 1 / count]);
    });
    takers.set(cell, combine(fine, lines));
  });
  return writeSeam(tables, fine, coarse, takers);
}
