import type { Mode } from '../problem.js';
import type { Configuration } from './level.js';

/** A cubic at most. */
const MOST_KNOWN = 4;

/** Lagrange's polynomial through the latest waves of a family (Rycroft and Wilkening 2013, eq. 24). */
export function extrapolate(family: readonly Configuration[], amplitude: number): Configuration {
  const known = family.slice(-MOST_KNOWN);
  const modes = new Map<string, { mode: Mode; amplitude: number }>();
  let period = 0;
  for (const own of known) {
    const weight = known.reduce(
      (all, other) => (other === own ? all : (all * (amplitude - other.amplitude)) / (own.amplitude - other.amplitude)),
      1,
    );
    period += weight * own.period;
    for (const { mode, amplitude: part } of own.modes)
      modes.set(String(mode), { mode, amplitude: (modes.get(String(mode))?.amplitude ?? 0) + weight * part });
  }
  return { amplitude, period, modes: [...modes.values()] };
}
