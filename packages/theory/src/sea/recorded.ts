/** Waves from a measured signal. */
import { InputError, requirePositive, type WaveComponent } from '@wave/fields';
import { fourierTransform } from '@wave/numerics';
import { angularFrequency } from '../dispersion.js';
import { paddleTransfer } from '../paddle.js';
import { planeSettings } from '../plane-wave.js';
import { ramp } from '../ramp.js';
import { aimed, type Aim } from './aim.js';
import { beyondShare } from './scales.js';
import { checkCount, checkSeaOptions, seaOf, wavenumberOf, type Sea, type SeaOptions } from './sea.js';
import { interpolated } from './spectra.js';

export interface SignalOptions extends SeaOptions, Aim {
  /** `time` rises from 0. Before it and after it, the water is calm. */
  readonly signal: Readonly<Record<'time' | 'values', ArrayLike<number>>>;
  /** The seconds within which the waves do not repeat. */
  readonly duration: number;
}

/** The shortest waves, which hold this share of the energy, are left out as noise. */
const NOISE = 5e-4;
/** So are those beyond this multiple of the frequency under which nine tenths of the energy lie. */
const WIDEST_BAND = 2.5;
/** The band ends gently, over this ratio of frequencies, or the signal would ring. */
const TAPER = 1.3;
/** A signal is faded out beyond its ends over this many of its mean periods, and calm for so many more. */
const [FADE, CALM] = [1, 12];

const meanOf = (values: Float64Array): number => values.reduce((a, b) => a + b) / values.length;

/** At even steps, less its mean. Beyond each end it goes on with its value and its slope, as a sine wave would. */
function padded({ signal: { time, values }, duration }: SignalOptions): { line: Float64Array; step: number } {
  const [count, end] = [time.length, time[time.length - 1]];
  if (!(count >= 4 && end > 0 && values.length === count))
    throw new InputError('A signal needs four times or more, each with a value.');
  const step = end / (count - 1);
  const even = Float64Array.from(time, (_, i) =>
    interpolated(time, values, Math.max(time[0], Math.min(end, i * step))),
  );
  const mean = meanOf(even);
  const own = even.map((value) => value - mean);
  const crossings = own.filter((value, i) => value > 0 && own[i - 1] <= 0).length;
  const period = Math.floor((count - 1) / Math.max(1, crossings));
  const size = 2 ** Math.ceil(Math.log2(Math.max(count, duration / step) + (2 * FADE + CALM) * period));
  if (size > 2 ** 24)
    throw new InputError('The run is too long for the step of the signal. Thin the signal, or shorten the run.');
  const line = new Float64Array(2 * size);
  own.forEach((value, i) => (line[2 * i] = value));
  for (let n = 1; n < FADE * period; n++) {
    const [share, twice] = [1 - ramp(n, FADE * period).value, 2 * Math.cos((2 * Math.PI * n) / period)];
    line[2 * (size - n)] = share * (twice * own[0] - own[n]);
    line[2 * (count - 1 + n)] = share * (twice * own[count - 1] - own[count - 1 - n]);
  }
  return { line, step };
}

/** `respond` turns a sine wave of the signal into one of the water. */
function signalWaves(options: SignalOptions, respond: (part: Required<WaveComponent>) => WaveComponent): Sea {
  checkSeaOptions(options);
  requirePositive('duration', options.duration);
  const [{ line, step }, { heading, gravity }] = [padded(options), planeSettings(options)];
  const [spectrum, size] = [fourierTransform(line), line.length / 2];
  const all = Array.from({ length: size / 2 - 1 }, (_, n) => {
    const [bin, real, imaginary] = [size / 2 - 1 - n, spectrum[size - 2 - 2 * n], spectrum[size - 1 - 2 * n]];
    const phase = (180 * Math.atan2(imaginary, real)) / Math.PI;
    return respond({
      period: (size * step) / bin,
      amplitude: (2 * Math.hypot(real, imaginary)) / size,
      phase,
      heading,
    });
  });
  const height = rangeOf(all, size);
  // As for a spectrum, waves beyond k = 4/height ride on the others.
  const riding = (2 * Math.PI) / angularFrequency(4 / height, options.depth, gravity);
  const usual = beyondShare(all, 0.1).period;
  const least = Math.max(beyondShare(all, NOISE).period, usual / WIDEST_BAND, Math.min(usual, riding) || 0);
  const kept = all
    .filter(({ period }) => period > least / TAPER)
    .map((own) => ({ ...own, amplitude: own.amplitude * (1 - ramp(least / own.period - 1, TAPER - 1).value) }));
  checkCount(kept.length, 'Use a shorter part of the signal.');
  const sea = seaOf(
    kept.map((own) => aimed(own, options)),
    options,
    { repeat: size * step, height },
  );
  // The calm that follows the signal is no part of its sea state.
  return { ...sea, significantHeight: sea.significantHeight * Math.sqrt(size / options.signal.time.length) };
}

/** From the lowest trough to the highest crest, of components that run from the bin `size`/2 − 1 down to 1. */
function rangeOf(components: readonly WaveComponent[], size: number): number {
  const line = new Float64Array(2 * size);
  components.forEach(({ amplitude, phase = 0 }, n) => {
    const angle = (-phase * Math.PI) / 180;
    line.set([amplitude * Math.cos(angle), amplitude * Math.sin(angle)], size - 2 - 2 * n);
  });
  const elevation = fourierTransform(line).filter((_, k) => k % 2 === 0);
  return elevation.reduce((a, b) => Math.max(a, b)) - elevation.reduce((a, b) => Math.min(a, b));
}

/** Linear waves whose elevation `at` a place is the signal, less its mean. */
export const recordedWaves = (options: Omit<SignalOptions, 'order'>): Sea =>
  signalWaves({ ...options, order: 1 }, (part) => part);

export interface PaddleSignalOptions extends SignalOptions {
  /** At still water level, and along the heading. */
  readonly quantity: 'displacement' | 'velocity';
  /** Of a flap. A piston has none. */
  readonly hingeDepth?: number;
}

/** The waves that a paddle `at` a place sends out by linear theory, whose crests leave it at its greatest speed. */
export const paddleWaves = (options: PaddleSignalOptions): Sea =>
  signalWaves(options, (part) => {
    const gain = paddleTransfer(wavenumberOf(part, { ...options, current: 0 }), options.depth, options.hingeDepth);
    return options.quantity === 'velocity'
      ? { ...part, amplitude: (gain * part.amplitude * part.period) / (2 * Math.PI) }
      : { ...part, amplitude: gain * part.amplitude, phase: part.phase + 90 };
  });
