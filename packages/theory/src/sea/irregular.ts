import { InputError, requirePositive, shortNumber, type WaveComponent } from '@wave/fields';
import { angularFrequency, groupSpeed } from '../dispersion.js';
import { planeSettings } from '../plane-wave.js';
import { checkCount, checkSeaOptions, seaOf, type Sea, type SeaOptions } from './sea.js';
import { interpolated, type Spectrum } from './spectra.js';
import { directionOf, directionsAt, type Spreading } from './spreading.js';
import { radians } from './terms.js';

export interface SpectralSeaOptions extends SeaOptions {
  readonly spectrum: Spectrum;
  /** Long-crested if absent. */
  readonly spreading?: Spreading;
  /** The seconds within which the waves do not repeat. */
  readonly duration: number;
}

export interface IrregularOptions extends SpectralSeaOptions {
  /** A whole number. Default 1. */
  readonly seed?: number;
  /** The length, and any width, of a periodic tank. Each wave that fits it is then a component, and `duration` is unused. */
  readonly box?: readonly [length: number, width?: number];
}

const LEAST_PERIODS = 64;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Evenly from 0 to 1, for a seed and a count, by the finaliser of MurmurHash3. Seas that users keep depend on it. */
function draw(seed: number, count: number): number {
  const mix = (given: number): number => {
    const first = Math.imul(given ^ (given >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  return mix(mix(seed) + Math.imul(count + 1, 0x9e3779b9)) / 2 ** 32;
}

/**
 * Shorter waves than k = 2/Hm0 ride on the long ones, and no sum over still water describes them (Stansberg 1998).
 * Against a current, they must also outrun it.
 */
export function usefulBand({ spectrum, ...options }: Omit<SpectralSeaOptions, 'duration'>): [number, number] {
  const [{ gravity }, { depth, current = 0 }] = [planeSettings(options), options];
  let k = 2 / spectrum.significantHeight;
  for (let tries = 0; tries < 400 && groupSpeed(k, depth, gravity) < -1.5 * current; tries++) k *= 0.95;
  const highest = Math.min(spectrum.band[1], (angularFrequency(k, depth, gravity) + k * current) / (2 * Math.PI));
  if (!(highest * spectrum.peakPeriod > 1))
    throw new InputError(
      current < 0
        ? `current is ${current} m/s, which blocks the waves of this spectrum. Weaken it.`
        : `A significant height of ${shortNumber(spectrum.significantHeight)} m is far past breaking at a peak period of ${shortNumber(spectrum.peakPeriod)} s. Lower it, or check its unit.`,
      current < 0 ? ['current'] : [],
    );
  return [spectrum.band[0], highest];
}

/** The multiples of 1/`repeat` within a band. */
export function binsOf([low, high]: readonly number[], repeat: number): number[] {
  checkCount((high - low) * repeat, 'Shorten the run.');
  const first = Math.max(1, Math.ceil(low * repeat));
  return Array.from({ length: Math.floor(high * repeat) - first + 1 }, (_, n) => first + n);
}

/** Each frequency has one direction, so the sea is the same everywhere on average. `amplitude` is the energy for now. */
function openComponents(options: IrregularOptions, repeat: number): WaveComponent[] {
  const { spectrum, spreading, seed = 1, heading = 0 } = options;
  return binsOf(usefulBand(options), repeat).map((bin) => ({
    period: repeat / bin,
    amplitude: spectrum.density(bin / repeat),
    phase: 360 * draw(seed, bin),
    heading:
      heading +
      (spreading === undefined ? 0 : directionOf(spreading, bin / repeat, (draw(seed, 0) + bin * GOLDEN) % 1)),
  }));
}

/** S(k) = S(f) D(θ) (∂f/∂k)/k */
function boxedComponents(options: IrregularOptions, [length, width = Infinity]: NonNullable<IrregularOptions['box']>) {
  const [{ spectrum, spreading, seed = 1, depth, current = 0 }, { heading, gravity }] = [
    options,
    planeSettings(options),
  ];
  const [[low, high], found] = [usefulBand({ ...options, current: 0 }), [] as WaveComponent[]];
  const reach =
    ((2 * Math.PI * high) ** 2 / gravity + (2 * Math.PI * high) / Math.sqrt(gravity * depth)) / (2 * Math.PI);
  const [along, across] = [length, width].map((side) => (side < Infinity ? Math.floor(reach * side) : 0));
  checkCount(spreading === undefined ? along + across : along * across, 'Make the tank smaller.');
  for (let i = -along; i <= along; i++) {
    for (let j = -across; j <= across; j++) {
      const [k, direction] = [
        2 * Math.PI * Math.hypot(i / length, j / width),
        (180 * Math.atan2(j / width, i / length)) / Math.PI,
      ];
      const [frequency, off] = [
        angularFrequency(k, depth, gravity) / (2 * Math.PI),
        ((direction - heading + 900) % 360) - 180,
      ];
      if (!(frequency >= low && frequency <= high && Math.abs(off) < (spreading === undefined ? 1e-6 : 89))) continue;
      const { angles, shares } = directionsAt(spreading ?? 0, frequency);
      const share =
        spreading === undefined
          ? 1
          : (interpolated(angles, shares, off + 0.5) - interpolated(angles, shares, off - 0.5)) / k;
      found.push({
        period: 1 / (frequency + (k * current * Math.cos(radians(off))) / (2 * Math.PI)),
        amplitude: share * spectrum.density(frequency) * groupSpeed(k, depth, gravity),
        phase: 360 * draw(seed, i * 65_536 + j),
        heading: heading + (spreading === undefined ? 0 : off),
      });
    }
  }
  if (found.length < 3)
    throw new InputError(
      'Under three waves of this spectrum and heading fit the periodic tank. Lengthen it, or head the waves along a side.',
    );
  return found;
}

/** Amplitudes follow the spectrum exactly, and phases are drawn from the seed. */
export function irregularWaves(options: IrregularOptions): Sea {
  const { spectrum, duration, box, seed = 1 } = options;
  checkSeaOptions(options);
  requirePositive('duration', duration);
  if (!Number.isInteger(seed)) throw new InputError(`seed is ${seed}, but must be a whole number.`, ['seed']);
  // In doublings, so that a seed gives the same sea to runs of about the same length.
  const repeat =
    spectrum.peakPeriod * 2 ** Math.ceil(Math.log2(Math.max(LEAST_PERIODS, duration / spectrum.peakPeriod)));
  const energies = box ? boxedComponents(options, box) : openComponents(options, repeat);
  const scale = spectrum.significantHeight ** 2 / (8 * energies.reduce((total, { amplitude }) => total + amplitude, 0));
  const components = energies.map((own) => ({ ...own, amplitude: Math.sqrt(scale * own.amplitude) }));
  return seaOf(components, options, box ? {} : { repeat });
}
