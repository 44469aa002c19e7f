import type { HarmonicFit } from '@wave/analysis';
import type { Run } from './case.js';

export const METHODS = ['bem', 'hpc'] as const;

/** In the order of `METHODS`, one after the other. */
export async function byEachMethod<Result>(measure: (solver: string) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (const solver of METHODS) results.push(await measure(solver));
  return results;
}

/** Gauges that are named by their place in the list. */
export const gaugesAt = (places: readonly number[], prefix = 'g'): Record<string, number> =>
  Object.fromEntries(places.map((x, i) => [`${prefix}${i}`, x]));

/** Three gauges that tell the directions of a wave apart. */
export const threeGauges = (from: number, wavelength: number, prefix = 'g'): Record<string, number> =>
  gaugesAt(
    [0, 0.1, 0.3].map((share) => from + share * wavelength),
    prefix,
  );

export function separation({ summary }: Run, group = 0): Record<'incidentHeight' | 'reflectedHeight', number> {
  const found = summary.separations[group];
  if ('reason' in found) throw new Error(found.reason);
  return found;
}

/** a and b of the first harmonic a cos ωt + b sin ωt. */
export function inPhase({ harmonics: [{ amplitude, phase }] }: HarmonicFit): [cosine: number, sine: number] {
  return [amplitude * Math.cos((phase * Math.PI) / 180), -amplitude * Math.sin((phase * Math.PI) / 180)];
}

export const rootMeanSquare = (values: readonly number[]): number => Math.hypot(...values) / Math.sqrt(values.length);
export const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

/** The submerged bar of Beji and Battjes (1993), case A. */
export const BAR = {
  tank: {
    length: 22,
    bed: [
      [6, 0.4],
      [12, 0.1],
      [14, 0.1],
      [17, 0.4],
    ],
  },
  waves: { type: 'regular', height: 0.02, period: 2.02 },
  time: { duration: 40.4 },
};

/** Luth, Klopman and Kitou (1994): x in metres, and three harmonics in millimetres. */
export const BAR_HARMONICS = [
  [2, 10.7, 0.5, 0.1],
  [4, 10.9, 0.6, 0],
  [5.2, 9.5, 0.5, 0.1],
  [10.5, 12.4, 2, 0.4],
  [12.5, 11.2, 5.6, 3.3],
  [13.5, 9.2, 6.5, 5.8],
  [14.5, 6.9, 8.2, 5.9],
  [15.7, 6.1, 9.6, 4.2],
  [17.3, 5.5, 8.9, 5.1],
  [19, 6.1, 7.5, 5.1],
  [21, 5.6, 8.6, 5.1],
];
