/** The swing of a body that was let go. */
export interface Decay {
  readonly period: number;
  /** Of critical damping, from the logarithmic decrement. */
  readonly dampingRatio: number;
  /** From which they are taken. */
  readonly halfCycles: number;
}

/** Swings count while they have this share of the first, and up to so many. */
const SWINGS = { least: 0.05, most: 8 };

/** The start, and then each crest and trough, by a parabola through three records. Ripples on a swing are passed over. */
function turningPoints(time: readonly number[], values: readonly number[]): { time: number; value: number }[] {
  const range = values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);
  const turns = [{ time: time[0], value: values[0] }];
  let [best, sense] = [0, Math.sign((values.find((own) => Math.abs(own - values[0]) > range / 4) ?? 0) - values[0])];
  for (let i = 1; i < values.length && turns.length <= SWINGS.most; i++) {
    if (sense * (values[i] - values[best]) > 0) best = i;
    if (best === 0 || sense * (values[best] - values[i]) < SWINGS.least * range) continue;
    const [before, at, after] = values.slice(best - 1, best + 2);
    const shift = (before - after) / (2 * (before - 2 * at + after));
    turns.push({ time: time[best] + shift * (time[1] - time[0]), value: at - (shift * (before - after)) / 4 });
    [best, sense] = [i, -sense];
  }
  return turns;
}

/**
 * From the heights of successive swings, which do not depend on where it comes to rest. The first is left out if there
 * are enough, as the water then has no waves yet.
 */
export function findDecay(time: readonly number[], values: readonly number[]): Decay | undefined {
  const all = turningPoints(time, values);
  const turns = all.slice(Number(all.length > 3));
  const halfCycles = turns.length - 1;
  if (halfCycles < 2) return undefined;
  const swing = (k: number): number => Math.abs(turns[k + 1].value - turns[k].value);
  const decrement = Math.log(swing(0) / swing(halfCycles - 1)) / (halfCycles - 1);
  return {
    period: (2 * (turns[halfCycles].time - turns[0].time)) / halfCycles,
    dampingRatio: decrement / Math.hypot(Math.PI, decrement),
    halfCycles,
  };
}
