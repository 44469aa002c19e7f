import type { SavedState } from './solver.js';

/** The arrays whose names start with a prefix, without it. */
export const partOfState = (state: SavedState, prefix: string): SavedState =>
  Object.fromEntries(
    Object.entries(state).flatMap(([name, values]) =>
      name.startsWith(prefix) ? [[name.slice(prefix.length), values]] : [],
    ),
  );

/** With a prefix before each name, so that the states of several parts can be saved as one. */
export const prefixedState = (state: SavedState, prefix: string): SavedState =>
  Object.fromEntries(Object.entries(state).map(([name, values]) => [prefix + name, values]));
