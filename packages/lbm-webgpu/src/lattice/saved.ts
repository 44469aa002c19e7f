/**
 * A lattice's state in a form that is free of its layout in memory, so that either back end opens it. Arrays hold pairs
 * of single-precision numbers: `fill` and `mass` for every cell, and `wet0`, `wet1`, … for the wet ones in order. Those
 * are density and the three velocities, then what each cell has sent in each direction, then any other planes.
 */
import { InputError, type SavedState } from '@wave/fields';
import type { GridStore } from '../backends/backend.js';
import type { Part } from '../ranks/parts.js';
import type { Columns } from '../ranks/slab.js';
import type { Grid } from './grid.js';
import { FILL, PLANE } from './layout.js';

/** An array of doubles with room for some singles, and a view of those. */
function room(count: number): [Float64Array, Float32Array] {
  const doubles = new Float64Array(Math.ceil(count / 2));
  return [doubles, new Float32Array(doubles.buffer, 0, count)];
}

export function packSingles(values: Float32Array): Float64Array {
  const [doubles, singles] = room(values.length);
  singles.set(values);
  return doubles;
}

export function unpackSingles(state: SavedState, name: string, count: number): Float32Array {
  const doubles: Float64Array | undefined = state[name];
  if (doubles?.length !== Math.ceil(count / 2))
    throw new InputError(`The saved state is not of this lattice: ${name} does not fit.`);
  return new Float32Array(doubles.buffer, doubles.byteOffset, count);
}

/** Of a table whose records have an even number of `words`. */
export const unpackRecords = (state: SavedState, name: string, words: number): Float32Array =>
  unpackSingles(
    state,
    name,
    words * Math.floor((2 * ((state[name] as Float64Array | undefined)?.length ?? 0)) / words),
  );

export function listCells(grid: Grid, chosen: (cell: number) => boolean): Int32Array {
  const cells = new Int32Array(grid.cells);
  let count = 0;
  grid.forEach((cell) => chosen(cell) && (cells[count++] = cell));
  return cells.subarray(0, count);
}

/** The cells of some columns in their saved order, with −1 for any that is not the grid's own. */
function cellsOf(grid: Grid, columns: Columns): Int32Array {
  const cells = new Int32Array((columns[1] - columns[0]) * grid.counts[1] * grid.counts[2]);
  let n = 0;
  grid.forColumns(columns, (cell, i) => (cells[n++] = grid.owns(i) ? cell : -1));
  return cells;
}

interface SavedPlane {
  readonly name: string;
  readonly plane: number;
  readonly offset: number;
  readonly wetOnly: boolean;
}

function savedPlanes(grid: Grid, steps: number, others: number[]): SavedPlane[] {
  const moments = [0, 1, 2, 3].map((k) => [PLANE.DENSITY + k, 0]);
  const populations = Array.from({ length: grid.directions }, (_, direction) => grid.sent(direction, steps));
  return [
    { name: 'fill', plane: PLANE.FILL, offset: 0, wetOnly: false },
    { name: 'mass', plane: PLANE.MASS, offset: 0, wetOnly: false },
    ...[...moments, ...populations, ...others.map((plane) => [plane, 0])].map(([plane, offset], k) => ({
      ...{ name: `wet${k}`, plane, offset, wetOnly: true },
    })),
  ];
}

/** Those of `cells` that have a fill from 0 up. */
function wetOf(cells: Int32Array, fills: Float32Array): Int32Array {
  let count = 0;
  for (const fill of fills) count += Number(fill >= 0);
  const wet = new Int32Array(count);
  for (let n = 0, k = 0; k < count; n++) if (fills[n] >= 0) wet[k++] = cells[n];
  return wet;
}

export async function savePlanes(
  grid: Grid,
  steps: number,
  store: GridStore,
  others: number[],
  columns: Columns,
): Promise<SavedState> {
  const [all, state] = [cellsOf(grid, columns), {} as Record<string, Float64Array>];
  let wet = all;
  for (const { name, plane, offset, wetOnly } of savedPlanes(grid, steps, others)) {
    const cells = wetOnly ? wet : all;
    const [words, [doubles, singles]] = [await store.readPlane(plane), room(cells.length)];
    for (let n = 0; n < cells.length; n++) singles[n] = words[cells[n] + offset];
    if (plane === PLANE.FILL) wet = wetOf(all, singles);
    state[name] = doubles;
  }
  return state;
}

/** Of the grid's own columns. Ghosts are left solid. */
export function restorePlanes(
  grid: Grid,
  steps: number,
  store: GridStore,
  parts: readonly Part[],
  others: number[],
): void {
  const planes = savedPlanes(grid, steps, others);
  // Every array is checked before any is written.
  const sources = parts.map(({ columns, state }) => {
    const all = cellsOf(grid, columns);
    const wet = wetOf(all, unpackSingles(state, 'fill', all.length));
    return planes.map(({ name, wetOnly }) => {
      const cells = wetOnly ? wet : all;
      return { cells, values: unpackSingles(state, name, cells.length) };
    });
  });
  planes.forEach(({ plane, offset }, k) =>
    store.writePlanes(plane, 1, (words) => {
      words.fill(plane === PLANE.FILL ? FILL.SOLID : 0);
      for (const { cells, values } of sources.map((source) => source[k]))
        for (let n = 0; n < cells.length; n++) if (cells[n] >= 0) words[cells[n] + offset] = values[n];
    }),
  );
}
