import { within, type Outcome, type Row } from '../case.js';
import { hemisphere, runFloater, sourceOf } from '../hulls.js';

/** The frequency, and heave's added mass, damping and force over ρ or ρga, by WAMIT. The third is at resonance. */
const PUBLISHED = [
  [1, 152.2, 88.35, 41.64],
  [1.3, 119, 94.29, 29.01],
  [1.44, 110, 89.34, 24.22],
  [1.6, 103.9, 80.14, 19.59],
];
const [VOLUME, WATERPLANE] = [261.36, 78.49];

export async function validate(): Promise<Outcome> {
  const [floater, rows] = [hemisphere(), [] as Row[]];
  for (const [frequency, added, damping, force] of PUBLISHED) {
    const linear =
      (9.81 * force) / Math.hypot(9.81 * WATERPLANE - frequency ** 2 * (VOLUME + added), frequency * damping);
    const { summary } = await runFloater(floater, frequency, 'free', 11);
    const value = summary.bodies.hull.response?.heave?.amplitude ?? NaN;
    rows.push({ quantity: `Heave / a, ω = ${frequency}, from ${sourceOf(floater)}`, value, ...within(linear, 0.05) });
  }
  return { rows };
}
