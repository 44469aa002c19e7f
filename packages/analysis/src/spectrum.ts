import { InputError } from '@wave/fields';
import { fourierTransform } from '@wave/numerics';
import { meanOf, samplesIn, type Span, type TimeSeries } from './series.js';

export interface SpectralFigures {
  /** Hm0: four standard deviations of the record. */
  readonly significantHeight: number;
  /** Tp, from the mean frequency under the fourth power of the spectrum (Young 1995), which scatters less than its top. */
  readonly peakPeriod: number;
  /** Tm01 */
  readonly meanPeriod: number;
}

export interface EstimatedSpectrum extends SpectralFigures {
  /** In Hz. */
  readonly frequencies: readonly number[];
  /** In the square of the record's unit for each Hz. */
  readonly densities: readonly number[];
}

export interface SpectrumOptions extends Span {
  /** The seconds in each segment. By default 24 mean periods, or a quarter of the record if that is less but at least 8. */
  readonly segment?: number;
}

function defaultSize(values: readonly number[]): number {
  const period = values.length / Math.max(1, values.filter((value, i) => value > 0 && values[i - 1] <= 0).length);
  return Math.min(24 * period, Math.max(8 * period, values.length / 4));
}

/** By Welch's (1967) method: the mean over segments under a Hann window, which overlap by a half or more. */
export function estimateSpectrum(series: TimeSeries, options: SpectrumOptions = {}): EstimatedSpectrum {
  const { time, values: given } = samplesIn(series, options);
  if (time.length < 8) throw new InputError(`The series has ${time.length} samples, and a spectrum needs 8 or more.`);
  const [step, mean] = [(time[time.length - 1] - time[0]) / (time.length - 1), meanOf(given)];
  const uneven = time.find((at, i) => Math.abs(at - time[0] - i * step) > 0.25 * step);
  if (uneven !== undefined) throw new InputError(`The series is not evenly spaced at t = ${uneven} s. Resample it.`);
  const values = given.map((value) => value - mean);
  const size = Math.max(
    8,
    Math.min(values.length, Math.round(options.segment ? options.segment / step : defaultSize(values))),
  );
  const [count, padded] = [Math.ceil((2 * (values.length - size)) / size) + 1, 2 ** Math.ceil(Math.log2(2 * size))];
  const densities = Array.from({ length: padded / 2 + 1 }, () => 0);
  for (let segment = 0; segment < count; segment++) {
    const [first, line] = [
      Math.round((segment * (values.length - size)) / Math.max(1, count - 1)),
      new Float64Array(2 * padded),
    ];
    for (let i = 0; i < size; i++) line[2 * i] = values[first + i] * Math.sin((Math.PI * (i + 0.5)) / size) ** 2;
    const parts = fourierTransform(line);
    // The window's mean square is 3/8.
    densities.forEach(
      (_, k) => (densities[k] += (16 * step * (parts[2 * k] ** 2 + parts[2 * k + 1] ** 2)) / (3 * size * count)),
    );
  }
  const [frequencies, top] = [densities.map((_, k) => k / (padded * step)), densities.reduce((a, b) => Math.max(a, b))];
  const periodUnder = (power: number): number => {
    const weights = densities.map((density) => (density / top) ** power);
    return meanOf(weights) / meanOf(weights.map((weight, k) => weight * frequencies[k])) || 0;
  };
  const significantHeight = 4 * Math.sqrt(meanOf(values.map((value) => value * value)));
  return { frequencies, densities, significantHeight, peakPeriod: periodUnder(4), meanPeriod: periodUnder(1) };
}

/** Peaks from the highest down, each with the chance that a peak reaches it, by Weibull's rank/(count + 1). */
export const exceedance = (peaks: readonly number[]): { value: number; probability: number }[] =>
  peaks.toSorted((a, b) => b - a).map((value, rank) => ({ value, probability: (rank + 1) / (peaks.length + 1) }));
