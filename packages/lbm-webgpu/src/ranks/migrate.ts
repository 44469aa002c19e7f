import type { SavedState } from '@wave/fields';
import type { Level } from '../lattice/level.js';
import type { Part } from './parts.js';
import { isEmpty, overlap, type Columns, type Slab } from './slab.js';

type Messages = (Float64Array | undefined)[];

/** Saves a rank's columns, and trades them for the parts that it needs once the cuts have moved. */
export async function migrate(level: Level, before: Slab, after: Slab): Promise<Part[]> {
  const [{ rank, size }, leaving] = [before.ranks, [] as (SavedState | undefined)[]];
  const arriving = Array.from({ length: size }, (_, other): Columns => overlap(before.ownOf(other), after.own));
  for (let other = 0; other < size; other++) {
    const columns = overlap(before.own, after.ownOf(other));
    leaving.push(isEmpty(columns) ? undefined : await level.save(columns));
  }
  // All parts have the same names.
  const [names, [kept]] = [Object.keys(leaving.find(Boolean) ?? {}), leaving.splice(rank, 1, undefined)];
  const lengths: Messages = arriving.map((columns, other) =>
    other === rank || isEmpty(columns) ? undefined : new Float64Array(names.length),
  );
  before.ranks.exchange(
    leaving.map((state) => state && Float64Array.from(names, (name) => state[name].length)),
    lengths,
  );
  const states = lengths.map(
    (own) => own && Object.fromEntries(names.map((name, k) => [name, new Float64Array(own[k])])),
  );
  for (const name of names)
    before.ranks.exchange(
      leaving.map((state) => state?.[name]),
      states.map((state) => state?.[name]),
    );
  return arriving.flatMap((columns, other) => {
    const state = other === rank ? kept : states[other];
    return state ? [{ columns, state }] : [];
  });
}
