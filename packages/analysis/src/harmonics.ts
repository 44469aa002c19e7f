import { InputError, requirePositive, shortNumber } from '@wave/fields';
import { solveLeastSquares } from '@wave/numerics';
import type { TimeSeries } from './series.js';

/** amplitude·cos(nωt + phase), with the phase in degrees. */
export interface Harmonic {
  readonly amplitude: number;
  readonly phase: number;
}

/** From the complex B of Re B e^{iω(t − t₀)}, with t₀ given in periods. */
export function toHarmonic(real: number, imaginary: number, delay = 0): Harmonic {
  const phase = (Math.atan2(imaginary, real) * 180) / Math.PI - 360 * (delay % 1);
  return {
    amplitude: Math.hypot(real, imaginary),
    phase: Math.abs(phase) > 180 ? phase - 360 * Math.sign(phase) : phase,
  };
}

export interface HarmonicFit {
  readonly mean: number;
  /** The first harmonic first. */
  readonly harmonics: readonly Harmonic[];
}

interface FitOptions {
  readonly period: number;
  /** Default 3. */
  readonly count?: number;
}

/**
 * The least-squares mean and harmonics of the samples after `from` and up to `to`. Over whole periods of even samples
 * this is the Fourier series, (2/T) ∫ f e^{−inωt} dt.
 */
export function fitHarmonics(
  { time, values }: TimeSeries,
  options: FitOptions & { from?: number; to?: number },
): HarmonicFit {
  const { period, count = 3, from = -Infinity, to = Infinity } = options;
  requirePositive('period', period);
  const slack = 1e-9 * period;
  const chosen = Array.from(time, (_, i) => i).filter((i) => time[i] > from + slack && time[i] <= to + slack);
  const span =
    chosen.length < 2 ? 0 : ((time[chosen[chosen.length - 1]] - time[chosen[0]]) * chosen.length) / (chosen.length - 1);
  const perPeriod = (chosen.length * period) / span;
  if (span < 0.9 * period || perPeriod < 2 * count + 1 - 1e-6) {
    const found = `${chosen.length} samples over ${shortNumber(span / period, 3)} periods`;
    throw new InputError(
      `${count} harmonics need a whole period with ${2 * count + 1} samples in each; there are ${found}.`,
    );
  }
  const orders = Array.from({ length: count }, (_, n) => (2 * Math.PI * (n + 1)) / period);
  const rows = chosen.map((i) => [
    1,
    ...orders.flatMap((omega) => [Math.cos(omega * time[i]), -Math.sin(omega * time[i])]),
  ]);
  const fit = solveLeastSquares(
    rows,
    chosen.map((i) => values[i]),
  );
  if (!fit?.every(Number.isFinite))
    throw new InputError('The series has values that are not finite, or repeated times.');
  return { mean: fit[0], harmonics: orders.map((_, n) => toHarmonic(fit[2 * n + 1], fit[2 * n + 2])) };
}

/** Fits over a window of one period that ends at `end`, moved along the series by `stride` (default a quarter period). */
export function runningHarmonics(
  series: TimeSeries,
  options: FitOptions & { stride?: number },
): (HarmonicFit & { end: number })[] {
  const { period, stride = period / 4 } = options;
  requirePositive('stride', stride);
  const [first, last] = [series.time[0] + period, series.time[series.time.length - 1]];
  return Array.from({ length: Math.max(0, Math.floor((last - first) / stride + 1e-9) + 1) }, (_, k) => {
    const end = first + k * stride;
    return { end, ...fitHarmonics(series, { ...options, from: end - period, to: end }) };
  });
}
