/**
 * A lattice's state in a form that is free of its layout in memory, so that either back end opens it. Arrays hold pairs
 * of single-precision numbers: `fill` and `mass` for every cell, and `wet0`, `wet1`, … for the wet ones in order. Those
 * are density and the three velocities, then what each cell has sent in each direction, then any other planes.
 */
import { InputError, type SavedState } from '@wave/fields';
import type { GridStore } from '../backends/backend.js';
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

export function listCells(grid: Grid, chosen: (cell: number, n: number) => boolean): Int32Array {
  const cells = new Int32Array(grid.cells);
  let [n, count] = [0, 0];
  grid.forEach((cell) => chosen(cell, n++) && (cells[count++] = cell));
  return cells.subarray(0, count);
}

type Part = readonly [name: string, plane: number, offset: number, cells: Int32Array];

function parts(grid: Grid, steps: number, others: number[], isWet: (cell: number, n: number) => boolean): Part[] {
  const [all, wet] = [listCells(grid, () => true), listCells(grid, isWet)];
  const moments = [0, 1, 2, 3].map((k) => [PLANE.DENSITY + k, 0]);
  const populations = Array.from({ length: grid.directions }, (_, direction) => grid.sent(direction, steps));
  return [
    ['fill', PLANE.FILL, 0, all],
    ['mass', PLANE.MASS, 0, all],
    ...[...moments, ...populations, ...others.map((plane) => [plane, 0])].map(([plane, offset], k): Part => [
      `wet${k}`,
      plane,
      offset,
      wet,
    ]),
  ];
}

export async function savePlanes(grid: Grid, steps: number, store: GridStore, others: number[]): Promise<SavedState> {
  const [fill, state] = [await store.readPlane(PLANE.FILL), {} as Record<string, Float64Array>];
  for (const [name, plane, offset, cells] of parts(grid, steps, others, (cell) => fill[cell] >= 0)) {
    const [words, [doubles, singles]] = [await store.readPlane(plane), room(cells.length)];
    for (let n = 0; n < cells.length; n++) singles[n] = words[cells[n] + offset];
    state[name] = doubles;
  }
  return state;
}

export function restorePlanes(grid: Grid, steps: number, store: GridStore, state: SavedState, others: number[]): void {
  const fill = unpackSingles(state, 'fill', grid.cells);
  const all = parts(grid, steps, others, (_, n) => fill[n] >= 0);
  // Every part is checked before any is written.
  const values = all.map(([name, , , cells]) => unpackSingles(state, name, cells.length));
  all.forEach(([, plane, offset, cells], k) =>
    store.writePlanes(plane, 1, (words) => {
      words.fill(plane === PLANE.FILL ? FILL.SOLID : 0);
      cells.forEach((cell, n) => (words[cell + offset] = values[k][n]));
    }),
  );
}
