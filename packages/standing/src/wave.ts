import type { ModeAmplitude } from './problem.js';
import type { Dynamics } from './shooting/dynamics.js';

/** A wave that is at rest at t = 0 and at half its period. */
export interface StandingWave {
  /** Of the mode that was held. */
  readonly amplitude: number;
  readonly period: number;
  /** The highest and the lowest elevation at t = 0. */
  readonly crest: number;
  readonly trough: number;
  /** Half the height from trough to crest, times the wavenumber of the mode that was held. */
  readonly steepness: number;
  /** Downward, at that crest, over gravity. It would be 1 in the highest wave. */
  readonly crestAcceleration: number;
  /** The RMS potential that is left at half the period, over that of the linear wave at its fastest. */
  readonly residual: number;
  /** Of the grid on which it was found. */
  readonly points: number;
  /** The surface at t = 0, in the shapes of the family's symmetry. */
  readonly modes: readonly ModeAmplitude[];
  /** Above still water. Between its time steps it is interpolated. */
  elevation(x: number, y: number, time?: number): number;
}

const SEARCH = { samples: 16, rounds: 12 };

/** The place where a function of the box is highest: the best of an even sample, and then of ever finer ones about it. */
function summit(
  value: (x: number, y: number) => number,
  { lengths, counts }: Dynamics['modes']['box'],
): [number, number] {
  let [best, highest]: [[number, number], number] = [[0, 0], value(0, 0)];
  for (let round = 0, reach = SEARCH.samples; round < SEARCH.rounds; round++, reach = 2) {
    const [[x, y], across] = [best, counts[1] > 1 ? reach : 0];
    const [dx, dy] = lengths.map((length) => length / (2 * SEARCH.samples) / 2 ** round);
    for (let i = -reach; i <= reach; i++) {
      for (let j = -across; j <= across; j++) {
        const own = value(x + i * dx, y + j * dy);
        if (own > highest) [best, highest] = [[x + i * dx, y + j * dy], own];
      }
    }
  }
  return best;
}

export function crestFigures(dynamics: Dynamics, surface: Float64Array, wavenumber: number) {
  const { modes, gravity } = dynamics;
  const [top, bottom] = [1, -1].map((sign) => summit((x, y) => sign * modes.valueAt(surface, x, y), modes.box));
  const [crest, trough] = [top, bottom].map((place) => modes.valueAt(surface, ...place));
  const crestAcceleration = -modes.valueAt(dynamics.accelerationAtRest(surface), ...top) / gravity;
  return { crest, trough, steepness: (wavenumber * (crest - trough)) / 2, crestAcceleration };
}

/** The motion is even in time, so surfaces at even times over half a period are interpolated by a cosine series. */
export function surfaceAt(surfaces: readonly Float64Array[], phase: number): Float64Array {
  const steps = surfaces.length - 1;
  const ends = (k: number): number => (k % steps === 0 ? 0.5 : 1);
  const term = (k: number, m: number): number => ends(m) * Math.cos((Math.PI * k * m) / steps) * Math.cos(m * phase);
  const weights = surfaces.map((_, k) => ((2 * ends(k)) / steps) * surfaces.reduce((sum, _, m) => sum + term(k, m), 0));
  return surfaces[0].map((_, n) => surfaces.reduce((total, surface, k) => total + weights[k] * surface[n], 0));
}
