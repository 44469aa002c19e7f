import { InputError, requirePositive } from '@wave/fields';
import { groupSpeed, wavenumber } from '../dispersion.js';

export interface Spectrum {
  /** In m²/Hz, of a frequency in Hz. */
  density(frequency: number): number;
  /** The frequencies between which it is worth making waves. */
  readonly band: readonly [low: number, high: number];
  /** Hm0 of all of it, which waves within the band are given too. */
  readonly significantHeight: number;
  readonly peakPeriod: number;
}

export interface SpectrumOptions {
  readonly significantHeight: number;
  readonly peakPeriod: number;
}

/** In peak frequencies. Of a JONSWAP sea's energy, 1% lies above and next to none below. */
const BAND = [0.55, 3];
/** Of a measured spectrum, the shares of the energy that are left out below and above the band. */
const LEFT_OUT = [0.001, 0.01];

/** `shape` is of the frequency over the peak's. */
function normalised({ significantHeight, peakPeriod }: SpectrumOptions, shape: (ratio: number) => number): Spectrum {
  requirePositive('significantHeight', significantHeight);
  requirePositive('peakPeriod', peakPeriod);
  let area = 0;
  for (let ratio = 0.2; ratio < 200; ratio *= 1.002) area += shape(ratio) * ratio * Math.log(1.002);
  const scale = ((significantHeight / 4) ** 2 * peakPeriod) / area;
  return {
    ...{ significantHeight, peakPeriod, band: [BAND[0] / peakPeriod, BAND[1] / peakPeriod] },
    density: (frequency) => (frequency > 0 ? scale * shape(frequency * peakPeriod) || 0 : 0),
  };
}

function jonswapShape(gamma = 3.3): (ratio: number) => number {
  if (!(gamma >= 1 && gamma <= 20)) throw new InputError(`gamma is ${gamma}, but must be from 1 to 20.`, ['gamma']);
  return (ratio) =>
    ratio ** -5 *
    Math.exp(-1.25 / ratio ** 4) *
    gamma ** Math.exp(-(((ratio - 1) / (ratio < 1 ? 0.07 : 0.09)) ** 2) / 2);
}

/** Hasselmann et al. (1973). `gamma` defaults to 3.3. */
export const jonswap = (options: SpectrumOptions & { readonly gamma?: number }): Spectrum =>
  normalised(options, jonswapShape(options.gamma));

/** A fully developed sea: JONSWAP with γ = 1. */
export const piersonMoskowitz = (options: SpectrumOptions): Spectrum => normalised(options, jonswapShape(1));

/** JONSWAP in finite depth (Bouws et al. 1985): times k⁻³ ∂k/∂ω over its value in deep water. */
export function tma(options: SpectrumOptions & { gamma?: number; depth: number; gravity?: number }): Spectrum {
  const [{ depth, gravity = 9.81, peakPeriod }, deep] = [options, jonswapShape(options.gamma)];
  return normalised(options, (ratio) => {
    const omega = (2 * Math.PI * ratio) / peakPeriod;
    const k = wavenumber(omega, depth, gravity);
    return (deep(ratio) * omega ** 5) / (2 * gravity ** 2 * k ** 3 * groupSpeed(k, depth, gravity));
  });
}

/** Straight between its points, and nought beyond them. */
export function interpolated(places: ArrayLike<number>, values: ArrayLike<number>, at: number): number {
  let [low, high] = [0, places.length - 1];
  if (!(at >= places[low] && at <= places[high])) return 0;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (places[middle] <= at) low = middle;
    else high = middle;
  }
  return values[low] + ((values[high] - values[low]) * (at - places[low])) / (places[high] - places[low]);
}

/** From densities in m²/Hz at rising frequencies in Hz. */
export function tabulatedSpectrum({
  frequencies,
  densities,
}: Record<'frequencies' | 'densities', ArrayLike<number>>): Spectrum {
  const sums = [0];
  for (let n = 1; n < frequencies.length; n++)
    sums.push(sums[n - 1] + ((densities[n] + densities[n - 1]) * (frequencies[n] - frequencies[n - 1])) / 2);
  const total = sums[sums.length - 1];
  const peak = sums.reduce((best, _, n) => (densities[n] > densities[best] ? n : best), 0);
  if (!(total > 0 && frequencies[peak] > 0))
    throw new InputError('The spectrum has no energy, or has its peak at a frequency of nought. Choose another.');
  const [low, high] = [
    sums.findLastIndex((sum) => sum <= LEFT_OUT[0] * total),
    sums.findIndex((sum) => sum >= (1 - LEFT_OUT[1]) * total),
  ];
  return {
    density: (frequency) => interpolated(frequencies, densities, frequency),
    band: [frequencies[low], frequencies[high]],
    significantHeight: 4 * Math.sqrt(total),
    peakPeriod: 1 / frequencies[peak],
  };
}
