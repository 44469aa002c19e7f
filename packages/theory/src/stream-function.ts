import { InputError, shortNumber } from '@wave/fields';
import { linearWavenumber } from './airy.js';
import { breakingHeight, pastBreaking } from './breaking.js';
import { planeSettings } from './plane-wave.js';
import { checkRegularWave, regularWave, type RegularWave, type RegularWaveOptions } from './regular-wave.js';
import {
  currentOf,
  pack,
  solveSteadyWave,
  unpack,
  type SteadyTarget,
  type SteadyWave,
} from './stream-function-system.js';

const MOST_TERMS = 160;
/** The surface pressure that may remain between the collocation points, as a head over the wave height. */
const LARGEST_HEAD_ERROR = 0.003;

/**
 * Long waves have narrow crests, whose width goes as h/√(H/h) and sets the terms needed. Term N is e^{NkH} times
 * larger at the crest than in the trough, which sets the most that double precision can carry.
 */
function termCount({ height, depth }: SteadyTarget): number {
  const reached = Math.min(height, breakingHeight({ length: 2 * Math.PI, depth }));
  const needed = 12 + 40 * reached + (12 * Math.sqrt(reached / depth)) / depth;
  return Math.ceil(Math.min(needed, 22 / reached));
}

function stillWater(count: number, depth: number): SteadyWave {
  const [meanSpeed, zeros] = [Math.sqrt(Math.tanh(depth)), new Array<number>(count).fill(0)];
  return { surface: [0, ...zeros], terms: zeros, meanSpeed, flux: 0, head: meanSpeed ** 2 / 2, wavenumber: 1 };
}

/** Raises the wave in steps, each started by extrapolation. Returns the highest one reached. */
function climb(target: SteadyTarget, count: number): { wave: SteadyWave; height: number } {
  let [wave, height] = [stillWater(count, target.depth), 0];
  const linearSurface = wave.surface.map((_, m) => Math.cos((m * Math.PI) / count) / 2);
  const linearTerms = wave.terms.map((_, j) => (j === 0 ? 0.5 / wave.meanSpeed : 0));
  let trend = [...linearSurface, ...linearTerms, 0, 0, 0, 0];
  // The first step keeps the Ursell number small, where the linear wave is a good guess.
  let step = Math.min(0.1, 0.2 * target.depth ** 3);
  for (let failures = 0; height < target.height && failures < 8;) {
    const [next, known] = [Math.min(target.height, height + step), pack(wave)];
    const guess = unpack(known.map((value, i) => value + (next - height) * trend[i]));
    const solved = solveSteadyWave(guess, { ...target, height: next });
    if (solved) {
      trend = pack(solved).map((value, i) => (value - known[i]) / (next - height));
      [wave, height, step] = [solved, next, Math.min(1.5 * step, 0.1 * Math.min(1, target.depth))];
    } else [step, failures] = [(next - height) / 2, failures + 1];
  }
  return { wave, height };
}

/** The cosine series through equally spaced values from crest to trough, without its mean. */
function cosineSeries(values: number[]): number[] {
  const n = values.length - 1;
  const end = (index: number): number => (index === 0 || index === n ? 0.5 : 1);
  const amplitude = (j: number): number =>
    values.reduce((sum, value, m) => sum + end(m) * value * Math.cos((j * m * Math.PI) / n), 0) * (2 / n) * end(j);
  return values.slice(1).map((_, index) => amplitude(index + 1));
}

/** The largest pressure head on the surface, midway between the collocation points. */
function surfaceHead(wave: RegularWave, options: RegularWaveOptions): number {
  const { heading, gravity, density } = planeSettings(options);
  const [elevation, pressure] = [new Float64Array(1), new Float64Array(1)];
  const heads = wave.harmonics.map((_, m) => {
    const distance = (wave.length * (m + 0.5)) / (2 * wave.harmonics.length);
    const [x, y] = [Math.cos, Math.sin].map((part) => distance * part((heading * Math.PI) / 180));
    wave.sampleSurface(0, Float64Array.of(x, y), { elevation });
    wave.sample(0, Float64Array.of(x, y, elevation[0]), { pressure });
    return Math.abs(pressure[0]) / (density * gravity);
  });
  return Math.max(...heads);
}

/** The steady wave of the full equations, as a Fourier series (Rienecker and Fenton 1981). */
export function streamFunctionWave(options: RegularWaveOptions): RegularWave {
  checkRegularWave(options);
  // Lengths are solved for in units of 1/k and speeds in √(g/k), with k the linear wavenumber.
  const k = linearWavenumber(options);
  const unit = Math.sqrt(planeSettings(options).gravity / k);
  const target: SteadyTarget = {
    height: k * options.height,
    depth: k * options.depth,
    frequency: options.period && (2 * Math.PI) / (options.period * k * unit),
    current: options.current && options.current / unit,
  };
  const count = termCount(target);
  if (count > MOST_TERMS) {
    const ratio = shortNumber((2 * Math.PI) / target.depth, 3);
    throw new InputError(
      `This wave is ${ratio} depths long, too long for its height to form a series. Use a solitary wave.`,
    );
  }
  const { wave, height } = climb(target, count);
  const limit = breakingHeight({ length: (2 * Math.PI) / (k * wave.wavenumber), depth: options.depth });
  if (options.height > limit) throw pastBreaking(options.height, limit);
  const current = unit * currentOf(wave, target);
  const series = {
    wavenumber: k * wave.wavenumber,
    speed: unit * wave.meanSpeed + current,
    current,
    elevations: cosineSeries(wave.surface).map((value) => value / k),
    potentials: wave.terms.map((value) => (value * unit) / k),
    bernoulli: unit ** 2 * (wave.head - wave.meanSpeed ** 2 / 2) + current ** 2 / 2,
  };
  const result = regularWave(series, options);
  if (height < target.height || surfaceHead(result, options) > LARGEST_HEAD_ERROR * options.height) {
    const value = `height is ${options.height} m, on the verge of breaking at about ${shortNumber(limit, 3)} m`;
    throw new InputError(`${value}, where the series does not converge. Keep under 0.85 of that.`, ['height']);
  }
  return result;
}
