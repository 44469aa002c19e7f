import { InputError, requirePositive, shortNumber } from '@wave/fields';
import { fourierTransform } from '@wave/numerics';
import { wavenumber } from '@wave/theory';
import { fitHarmonics, toHarmonic, type Harmonic } from './harmonics.js';
import { fitDirections, gaugeWeights, toComplex, type Complex } from './reflection.js';
import { samplesIn, type Span, type TimeSeries } from './series.js';

/** Elevations at common times, along the path of the waves and over a level bed. */
export interface GaugeRecords {
  readonly time: ArrayLike<number>;
  readonly gauges: readonly { readonly x: number; readonly values: ArrayLike<number> }[];
}

export interface SeparationOptions extends Span {
  /** May be `Infinity`. */
  readonly depth: number;
  /** Default 9.81. */
  readonly gravity?: number;
  /** Of regular waves, whose first harmonic is then separated. Without it, each frequency of the record is. */
  readonly period?: number;
  /** With `period`: the wavelength, in place of that of linear theory. Steep waves are longer. */
  readonly length?: number;
  /** Without `period`: the lowest and the highest frequency to use, in Hz. */
  readonly band?: readonly [low: number, high: number];
  /** Of the incident waves: 0 (default) towards +x, or 180. */
  readonly heading?: 0 | 180;
}

/** The two waves of one frequency, in Hz, with their phases at the first gauge. */
export interface SeparatedComponent {
  readonly frequency: number;
  readonly incident: Harmonic;
  readonly reflected: Harmonic;
}

export interface Separation {
  /** With `period`, twice the first harmonic. Otherwise Hm0, four standard deviations. */
  readonly incidentHeight: number;
  readonly reflectedHeight: number;
  /** The ratio of those heights. */
  readonly reflection: number;
  /** The root mean square of what the two wave trains leave unexplained, over that of the gauges. */
  readonly misfit: number;
  readonly components: readonly SeparatedComponent[];
  /** The two wave trains at the first gauge. */
  readonly incident: TimeSeries;
  readonly reflected: TimeSeries;
  /** Ranges of frequency that are left out since the spacings are near multiples of half their wavelength. */
  readonly singular: readonly (readonly [low: number, high: number])[];
  /** The share of the gauges' variance that lies in those ranges. */
  readonly singularShare: number;
}

/** One frequency at each gauge, as the complex B of Re B e^{iωt}. */
interface Line {
  readonly frequency: number;
  readonly measured: readonly Complex[];
  /** Its place in the Fourier series of the record. */
  readonly bin: number;
}

const LEAST_SAMPLES = 8;
/** Times that were written with few digits may be off an even grid by this share of its interval. */
const JITTER = 0.05;
/** With more than this share of the variance left out, the heights would mislead. */
const MOST_SINGULAR_SHARE = 0.25;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const power = ({ measured }: Line): number => sum(measured.map(([a, b]) => a * a + b * b));

function checkOptions({ gauges }: GaugeRecords, options: SeparationOptions): void {
  const { depth, gravity = 9.81, period, length, band, heading = 0 } = options;
  if (gauges.length < 2)
    throw new InputError(`Separation needs two gauges, and better three; there are ${gauges.length}.`);
  const lost = gauges.findIndex(({ x }) => !Number.isFinite(x));
  if (lost >= 0) throw new InputError(`gauges[${lost}].x is ${gauges[lost].x}, but must be finite.`);
  if (depth !== Infinity) requirePositive('depth', depth);
  requirePositive('gravity', gravity);
  if (length !== undefined) requirePositive('length', length);
  if (period === undefined ? length !== undefined : band !== undefined)
    throw new InputError('length goes with period, for regular waves, and band without it. Remove one.');
  if (![0, 180].includes(heading)) throw new InputError(`heading is ${heading}, but must be 0 or 180.`);
}

/** With phases counted from the first sample. */
function spectrum(
  time: readonly number[],
  records: readonly number[][],
  band = [0, Infinity] as readonly number[],
): Line[] {
  const count = time.length;
  if (count < LEAST_SAMPLES) throw new InputError(`There are ${count} samples, and a spectrum needs ${LEAST_SAMPLES}.`);
  const interval = (time[count - 1] - time[0]) / (count - 1);
  const uneven = time.findIndex((t, i) => Math.abs(t - time[0] - i * interval) > JITTER * interval);
  if (uneven >= 0)
    throw new InputError(
      `The sample at t = ${time[uneven]} s is off an even interval of ${shortNumber(interval)} s. Resample the record.`,
    );
  const transforms = records.map((values) =>
    fourierTransform(Float64Array.from(values.flatMap((value) => [value, 0]))),
  );
  const lines = Array.from({ length: Math.ceil(count / 2) - 1 }, (_, k): Line => {
    const bin = k + 1;
    const measured = transforms.map((all): Complex => [(2 * all[2 * bin]) / count, (2 * all[2 * bin + 1]) / count]);
    return { frequency: bin / (count * interval), measured, bin };
  });
  const within = lines.filter(({ frequency }) => frequency >= band[0] && frequency <= band[1]);
  if (within.length > 0) return within;
  const range = `${shortNumber(lines[0].frequency)} to ${shortNumber(lines[lines.length - 1].frequency)} Hz`;
  throw new InputError(`band is [${band.join(', ')}], but the record has frequencies from ${range}. Widen it.`);
}

/** Σ Re B e^{2πi·bin·j/count}, which is the real part of the transform of the conjugates. */
function synthesise(count: number, terms: readonly (readonly [bin: number, amplitude: Complex])[]): Float64Array {
  const conjugates = new Float64Array(2 * count);
  for (const [bin, [real, imaginary]] of terms) conjugates.set([real, -imaginary], 2 * bin);
  return fourierTransform(conjugates).filter((_, k) => k % 2 === 0);
}

function rangesOf(lines: readonly Line[]): [number, number][] {
  const ranges: [number, number][] = [];
  lines.forEach(({ frequency, bin }, i) => {
    if (lines[i - 1]?.bin === bin - 1) ranges[ranges.length - 1][1] = frequency;
    else ranges.push([frequency, frequency]);
  });
  return ranges;
}

function singularSpacing({ gauges }: GaugeRecords, frequency: number, k: number): InputError {
  const [length, places] = [(2 * Math.PI) / k, gauges.map(({ x }) => x).sort((a, b) => a - b)];
  const spacings = places.slice(1).map((x, i) => ((x - places[i]) / length).toFixed(2));
  const fault = `they are ${spacings.join(' and ')} wavelengths apart, too near to multiples of a half`;
  return new InputError(
    `The gauges cannot tell the two directions apart at ${shortNumber(frequency, 3)} Hz: ${fault}. Put two of them about ${shortNumber(length / 4, 2)} m apart.`,
  );
}

/**
 * Incident and reflected waves by weighted least squares (Mansard and Funke 1980; Zelt and Skjelbreia 1992). Each
 * frequency is taken for a free linear wave. An irregular record is taken to repeat, so it should last many times as
 * long as its waves take to cross the gauges.
 */
export function separateWaves(records: GaugeRecords, options: SeparationOptions): Separation {
  checkOptions(records, options);
  const [{ gauges }, { depth, gravity, period, length, heading }] = [records, options];
  const samples = gauges.map(({ values }, i) => samplesIn({ time: records.time, values }, options, `gauges[${i}]`));
  const { time } = samples[0];
  const firstHarmonics = (period: number): Complex[] =>
    samples.map((series) => toComplex(fitHarmonics(series, { ...options, period }).harmonics[0]));
  const lines =
    period === undefined
      ? spectrum(
          time,
          samples.map(({ values }) => values),
          options.band,
        )
      : [{ frequency: 1 / period, measured: firstHarmonics(period), bin: 1 }];
  const wavenumberOf = ({ frequency }: Line): number =>
    length ? (2 * Math.PI) / length : wavenumber(2 * Math.PI * frequency, depth, gravity);
  const fits = lines.map((line) => {
    const k = (heading ? -1 : 1) * wavenumberOf(line);
    const phases = gauges.map(({ x }) => k * (x - gauges[0].x));
    return fitDirections(line.measured, phases, gaugeWeights(phases));
  });
  const solved = fits.flatMap((fit, i) => (fit ? [{ ...lines[i], ...fit }] : []));
  const lost = lines.filter((_, i) => !fits[i]);
  const singularShare = sum(lost.map(power)) / sum(lines.map(power)) || 0;
  if (solved.length === 0 || singularShare > MOST_SINGULAR_SHARE) {
    const worst = lost.reduce((a, b) => (power(b) > power(a) ? b : a));
    throw singularSpacing(records, worst.frequency, wavenumberOf(worst));
  }
  const [incident, reflected] = (['incident', 'reflected'] as const).map((part) => {
    const size = Math.sqrt(sum(solved.map((line) => Math.hypot(...line[part]) ** 2)));
    if (period === undefined)
      return {
        height: Math.sqrt(8) * size,
        values: synthesise(
          time.length,
          solved.map((line) => [line.bin, line[part]]),
        ),
      };
    const [[real, imaginary], omega] = [solved[0][part], (2 * Math.PI) / period];
    return { height: 2 * size, values: time.map((t) => real * Math.cos(omega * t) - imaginary * Math.sin(omega * t)) };
  });
  const origin = period === undefined ? time[0] : 0;
  return {
    incidentHeight: incident.height,
    reflectedHeight: reflected.height,
    reflection: reflected.height / incident.height || 0,
    misfit: Math.sqrt(sum(solved.map(({ residual }) => residual)) / sum(solved.map(power))) || 0,
    components: solved.map(({ frequency, ...line }) => ({
      frequency,
      incident: toHarmonic(...line.incident, frequency * origin),
      reflected: toHarmonic(...line.reflected, frequency * origin),
    })),
    incident: { time, values: incident.values },
    reflected: { time, values: reflected.values },
    singular: rangesOf(lost),
    singularShare,
  };
}
