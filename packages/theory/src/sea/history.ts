/** Periodic seas as the histories of their Fourier modes. */
import { InputError, requirePositive, shortNumber, type ModeHistory, type PotentialFlow } from '@wave/fields';
import { fourierTransform } from '@wave/numerics';
import { angularFrequency } from '../dispersion.js';
import { planeSettings, type PlaneWaveOptions } from '../plane-wave.js';
import { modeFlow, Modes } from './modes.js';
import { seaScales } from './scales.js';
import type { Sea } from './sea.js';
import { radians } from './terms.js';

export interface ModalOptions extends PlaneWaveOptions {
  readonly modes: ModeHistory;
  readonly depth: number;
}

/** Modes that never reach this share of the largest are left out. */
const NEGLIGIBLE = 1e-7;
/** Solvers look this many steps before the start and past the end. */
const OVERRUN = 1;

/** Of the values and the rates at both ends of a step, for Hermite's cubic at a share `t` of it; then for its slope. */
const hermite = (t: number, step: number): number[][] => [
  [(1 + 2 * t) * (1 - t) ** 2, step * t * (1 - t) ** 2, t * t * (3 - 2 * t), step * t * t * (t - 1)],
  [(6 * t * (t - 1)) / step, (1 - t) * (1 - 3 * t), (6 * t * (1 - t)) / step, t * (3 * t - 2)],
];

/** The modes that matter, each with its number, its wavenumber and its RMS amplitude. */
function liveModes({ highest, spacing, amplitudes }: ModeHistory) {
  const across = 2 * highest[1] + 1;
  const size = (highest[0] + 1) * across;
  const squares = new Float64Array(size);
  for (let first = 0; first < amplitudes.length; first += 8 * size)
    for (let k = 0; k < 2 * size; k++) squares[k >> 1] += (amplitudes[first + k] ** 2 * 8 * size) / amplitudes.length;
  const least = NEGLIGIBLE ** 2 * squares.reduce((a, b) => Math.max(a, b));
  const last = squares.findLastIndex((own) => own > least);
  return [...squares.keys()]
    .filter((n) => (across === 1 ? n <= last : squares[n] > least || n === highest[1]))
    .map((n) => ({
      n,
      kx: Math.floor(n / across) * spacing[0],
      ky: ((n % across) - highest[1]) * spacing[1],
      amplitude: Math.sqrt(squares[n]),
    }));
}

/** The sea of a history, with its x axis along the heading. It lasts as long as that history. */
export function modalWaves(options: ModalOptions): Sea & { readonly duration: number } {
  const [{ modes: history, depth }, { heading, ...water }] = [options, planeSettings(options)];
  const [{ highest, step, amplitudes }, live] = [history, liveModes(history)];
  const [block, cos, sin] = [
    2 * (highest[0] + 1) * (2 * highest[1] + 1),
    Math.cos(radians(heading)),
    Math.sin(radians(heading)),
  ];
  const [steps, turned] = [
    amplitudes.length / (4 * block) - 1,
    live.map(({ kx, ky }) => [kx * cos - ky * sin, kx * sin + ky * cos]),
  ];
  const [kx, ky] = [0, 1].map((axis) => Float64Array.from(turned, (own) => own[axis]));
  const modes = new Modes(kx, ky, depth, history.order);
  let present = NaN;
  function modesAt(time: number): Modes {
    if (time === present) return modes;
    if (!(time / step >= -OVERRUN && time / step <= steps + OVERRUN))
      throw new InputError(
        `These waves are known from 0 to ${shortNumber(steps * step)} s, not at ${shortNumber(time)} s.`,
      );
    const index = Math.max(0, Math.min(steps - 1, Math.floor(time / step)));
    const [values, slopes] = hermite(time / step - index, step);
    const blend = ([a, b, c, d]: number[], at: number): number =>
      a * amplitudes[at] + b * amplitudes[at + block] + c * amplitudes[at + 4 * block] + d * amplitudes[at + 5 * block];
    for (let k = 0; k < 2 * live.length; k++) {
      const at = 4 * block * index + 2 * live[k >> 1].n + (k & 1);
      [modes.h[k], modes.c[k], modes.rate[k]] = [
        blend(values, at),
        blend(values, at + 2 * block),
        blend(slopes, at + 2 * block),
      ];
    }
    present = time;
    return modes;
  }
  const parts = live
    .map((own) => ({ amplitude: own.amplitude, wavenumber: Math.hypot(own.kx, own.ky) }))
    .filter(({ wavenumber, amplitude }) => wavenumber * amplitude > 0)
    .map((own) => ({ ...own, period: (2 * Math.PI) / angularFrequency(own.wavenumber, depth, water.gravity) }));
  if (parts.length === 0) throw new InputError('There are no waves: the amplitudes are all nought.');
  return {
    ...{ ...modeFlow(modesAt, water), ...seaScales(parts), kind: 'irregular', heading, components: [] },
    ...{ order: history.order, duration: steps * step, shortCrested: live.some((own) => own.ky !== 0) },
  };
}

export interface HistoryOptions {
  /** After which the flow repeats along x. It must not vary along y. */
  readonly length: number;
  /** The highest to keep. */
  readonly modes: number;
  readonly step: number;
  readonly duration: number;
}

/** Of a theory's waves. A current is no part of a history, and is left out. */
export function modeHistory(flow: PotentialFlow, { length, modes, step, duration }: HistoryOptions): ModeHistory {
  Object.entries({ length, modes, step, duration }).forEach(([name, value]) => requirePositive(name, value));
  const [count, times] = [4 * modes, Math.floor(duration / step + 1e-9) + 1];
  const line = (width: number): Float64Array =>
    Float64Array.from({ length: width * (count + 1) }, (_, k) => (k % width ? 0 : (length * k) / width / count));
  const [plan, points, amplitudes] = [line(2), line(3), new Float32Array(8 * (modes + 1) * times)];
  for (let index = 0; index < times; index++) {
    const [elevation, potential, potentialRate, slope, velocity] = [1, 1, 1, 2, 3].map(
      (n) => new Float64Array(n * (count + 1)),
    );
    flow.sampleSurface(index * step, plan, { elevation, slope });
    flow.sample(index * step, points, { potential, potentialRate });
    flow.sample(
      index * step,
      points.map((part, k) => (k % 3 === 2 ? elevation[(k - 2) / 3] : part)),
      { velocity },
    );
    const rise = elevation.map((_, i) => velocity[3 * i + 2] - velocity[3 * i] * slope[2 * i]);
    const periodic = potential.map((value, i) => value - ((potential[count] - potential[0]) * i) / count);
    [elevation, rise, periodic, potentialRate].forEach((values, part) => {
      const spectrum = fourierTransform(
        Float64Array.from({ length: 2 * count }, (_, k) => (k % 2 ? 0 : values[k / 2])),
      );
      const own = spectrum
        .subarray(0, 2 * modes + 2)
        .map((value, k) => (value * (k < 2 ? 1 : 2) * (k % 2 ? -1 : 1)) / count);
      amplitudes.set(part > 1 ? own.fill(0, 0, 2) : own, (4 * index + part) * own.length);
    });
  }
  return { highest: [modes, 0], spacing: [(2 * Math.PI) / length, 0], step, order: -1, amplitudes };
}
