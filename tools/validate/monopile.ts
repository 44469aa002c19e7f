import { amplitudes, run, type Run } from './case.js';

const [RADIUS, K] = [0.03, 0.245 / 0.03];

/** The cylinder of Huseby and Grue (2000) at kR = 0.245. */
export function runMonopile(steepness: number, periods: number, changes: object = {}): Promise<Run> {
  const waves = { type: 'regular', height: (2 * steepness) / K, length: (2 * Math.PI) / K };
  return run(
    {
      tank: { radius: 1.5, depth: 0.6 },
      waves,
      bodies: [{ name: 'pile', shape: 'cylinder', radius: RADIUS }],
      ...changes,
    },
    periods,
  );
}

/** Fₙ / (ρg Aⁿ R³⁻ⁿ) */
export function scaledHarmonics(result: Run, steepness: number, periods?: readonly [number, number]): number[] {
  return amplitudes(result.fit('pile.fx', periods)).map(
    (force, n) => force / (9810 * (steepness / K) ** (n + 1) * RADIUS ** (2 - n)),
  );
}
