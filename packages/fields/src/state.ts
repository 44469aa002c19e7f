import type { SavedState } from './solver.js';

/** Arrays that load as they are read stay unread. */
const renamed = (state: SavedState, names: readonly (readonly [old: string, given: string])[]): SavedState =>
  Object.defineProperties(
    {},
    Object.fromEntries(names.map(([old, given]) => [given, { enumerable: true, get: () => state[old] }])),
  );

/** The arrays whose names start with a prefix, without it. */
export const partOfState = (state: SavedState, prefix: string): SavedState =>
  renamed(
    state,
    Object.keys(state).flatMap((name) => (name.startsWith(prefix) ? [[name, name.slice(prefix.length)] as const] : [])),
  );

/** With a prefix before each name, so that the states of several parts can be saved as one. */
export const prefixedState = (state: SavedState, prefix: string): SavedState =>
  Object.fromEntries(Object.entries(state).map(([name, values]) => [prefix + name, values]));
