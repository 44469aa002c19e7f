import { InputError, partOfState, type SavedState } from '@wave/fields';
import { isEmpty, overlap, type Columns } from './slab.js';

/** A saved state of some columns. Besides their cells it has all that belongs to none, so that it can be read alone. */
export interface Part {
  readonly columns: Columns;
  readonly state: SavedState;
}

/** The names in a rank's part start with this. A run on one rank has none. */
export const partPrefix = ([from, to]: Columns): string => `columns${from}-${to}.`;

/** The first column of each part of a state, and then the grid's `count` of them. It reads no array. */
export function savedCuts(state: SavedState, count: number): number[] {
  const parts = Object.keys(state)
    .flatMap((name) => /^columns(\d+)-(\d+)\.clock$/.exec(name)?.slice(1).join() ?? [])
    .map((pair) => pair.split(',').map(Number))
    .sort((one, other) => one[0] - other[0]);
  if (parts.length === 0) return [0, count];
  const cuts = [0, ...parts.map(([, to]) => to)];
  if (parts.some(([from], k) => from !== cuts[k]) || cuts.at(-1) !== count)
    throw new InputError(`The saved state is not of this lattice: its parts do not make up ${count} columns.`);
  return cuts;
}

/** Reads those that have any of the `wanted` columns. */
export function readParts(state: SavedState, count: number, wanted: Columns): Part[] {
  const cuts = savedCuts(state, count);
  if (cuts.length === 2) return [{ columns: [0, count], state }];
  return cuts
    .slice(1)
    .map((to, k): Columns => [cuts[k], to])
    .filter((columns) => !isEmpty(overlap(columns, wanted)))
    .map((columns) => ({ columns, state: partOfState(state, partPrefix(columns)) }));
}
