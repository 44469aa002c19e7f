import {
  InputError,
  requirePositive,
  shortNumber,
  type LinearComponent,
  type Wave,
  type WaveComponent,
} from '@wave/fields';
import { linearWavenumber } from '../airy.js';
import { breakingHeight } from '../breaking.js';
import { wavenumber } from '../dispersion.js';
import { planeSettings, type PlaneWaveOptions } from '../plane-wave.js';
import { modeFlow, Modes } from './modes.js';
import { seaScales, type SeaScales } from './scales.js';
import { eachTerm, radians, setDownRate, type Term } from './terms.js';
import { tiledModes } from './tiles.js';

export interface SeaOptions extends PlaneWaveOptions {
  /** May be `Infinity`. */
  readonly depth: number;
  /** Uniform, along the heading, in m/s. Periods are those at a fixed point. */
  readonly current?: number;
  /** 2 adds the sum and difference waves. That is the default wherever they are small and can be afforded. */
  readonly order?: 1 | 2;
}

export interface Sea extends Wave {
  readonly kind: 'irregular';
  readonly significantHeight: number;
  readonly order: number;
  /** Its waves of first order, where it is made of such. */
  readonly components: readonly LinearComponent[];
}

/** What the maker of some components knows about them. */
export interface Knowledge {
  /** Each period goes into this a whole number of times. */
  readonly repeat?: number;
  /** Of the highest wave. */
  readonly height?: number;
}

/** Components whose pairs are summed one by one; and that are taken at all. */
const MOST = { paired: 40, components: 40_000 };
/** Second-order theory holds while it adds no more than this share to the significant wave. */
const LARGEST_BOUND_SHARE = 0.35;
/** Bound waves are kept up to this multiple of the largest free wavenumber, unless they are few. */
const BOUND_REACH = 1.5;

export function checkSeaOptions({ depth, current = 0 }: SeaOptions): void {
  if (!(depth > 0)) throw new InputError(`The waves enter in a depth of ${depth} m. Give them water.`, ['depth']);
  if (!Number.isFinite(current)) throw new InputError(`current is ${current}, but must be finite.`, ['current']);
}

export function checkCount(count: number, remedy: string): void {
  if (count > MOST.components)
    throw new InputError(
      `These waves need ${Math.round(count)} components, and ${MOST.components} is the most. ${remedy}`,
    );
}

/** Of a component, on the share of the current that lies along it. */
export function wavenumberOf({ period, heading }: WaveComponent, options: SeaOptions): number {
  const [{ depth, current = 0 }, own] = [options, planeSettings(options)];
  const along = current * Math.cos(radians((heading ?? own.heading) - own.heading));
  return along
    ? linearWavenumber({ height: 1, period, depth, gravity: own.gravity, current: along })
    : wavenumber((2 * Math.PI) / period, depth, own.gravity);
}

/** Two components of one wave would bind a difference wave without end. */
function merged(given: readonly WaveComponent[], options: SeaOptions): LinearComponent[] {
  const waves = new Map<string, WaveComponent & { real: number; imaginary: number; heading: number }>();
  for (const { amplitude, period, phase = 0, heading = options.heading ?? 0 } of given) {
    requirePositive('period', period);
    const key = `${period.toPrecision(9)} ${(((heading % 360) + 360) % 360).toFixed(6)}`;
    const own = waves.get(key) ?? { amplitude, period, heading, real: 0, imaginary: 0 };
    own.real += amplitude * Math.cos(radians(phase));
    own.imaginary += amplitude * Math.sin(radians(phase));
    waves.set(key, own);
  }
  return [...waves.values()]
    .map(({ real, imaginary, period, heading }) => ({
      ...{ period, heading, wavenumber: wavenumberOf({ amplitude: 0, period, heading }, options) },
      amplitude: Math.hypot(real, imaginary),
      phase: (180 * Math.atan2(imaginary, real)) / Math.PI,
    }))
    .filter(({ amplitude }) => amplitude !== 0);
}

function chooseOrder({ order, depth }: SeaOptions, { length, height }: SeaScales, affordable: boolean): number {
  const [k, tanh] = [(2 * Math.PI) / length, Math.tanh((2 * Math.PI * depth) / length)];
  const small = (k * height * (3 - tanh ** 2)) / (16 * tanh ** 3) <= LARGEST_BOUND_SHARE;
  if (order === 2 && !small)
    throw new InputError('order is 2, but the water is too shallow for second-order theory of these waves. Use 1.', [
      'order',
    ]);
  if (order === 2 && !affordable)
    throw new InputError(
      `order is 2, which takes ${MOST.paired} components at most, or a long-crested sea of evenly spaced frequencies. Use 1.`,
      ['order'],
    );
  return order ?? (small && affordable ? 2 : 1);
}

function summedModes(terms: (visit: (term: Term) => void) => void, depth: number): (time: number) => Modes {
  const all: Term[] = [];
  terms((term) => all.push({ ...term }));
  const modes = new Modes(
    Float64Array.from(all, ({ kx }) => kx),
    Float64Array.from(all, ({ ky }) => ky),
    depth,
  );
  let present = NaN;
  return (time) => {
    for (let n = 0; n < all.length && time !== present; n++) {
      const { omega, real, imaginary, rise, push } = all[n];
      const [cos, sin] = [Math.cos(omega * time), Math.sin(omega * time)];
      const [a, b] = [real * cos - imaginary * sin, imaginary * cos + real * sin];
      [modes.h[2 * n], modes.h[2 * n + 1], modes.c[2 * n], modes.c[2 * n + 1]] = [
        rise * a,
        rise * b,
        -push * b,
        push * a,
      ];
      [modes.rate[2 * n], modes.rate[2 * n + 1]] = [-omega * push * a, -omega * push * b];
    }
    present = time;
    return modes;
  };
}

/** A sea whose every second wave would break is a mistake of units. */
function checkHeight({ height, length }: SeaScales, depth: number): void {
  const limit = 1.25 * breakingHeight({ length, depth });
  if (height > limit)
    throw new InputError(
      `The highest waves would be about ${shortNumber(height, 3)} m high and ${shortNumber(length, 3)} m long, far past breaking; ${shortNumber(limit, 3)} m is the limit. Lower or lengthen them, or check their units.`,
    );
}

export function seaOf(given: readonly WaveComponent[], options: SeaOptions, known: Knowledge = {}): Sea {
  checkSeaOptions(options);
  checkCount(given.length, 'Give fewer.');
  const [components, { heading, ...water }, { depth, current = 0 }] = [
    merged(given, options),
    planeSettings(options),
    options,
  ];
  if (!(components.length > 0 && components.every(({ amplitude }) => amplitude < Infinity)))
    throw new InputError('There are no waves: the amplitudes are all nought, or not finite.');
  const scales = { ...seaScales(components), ...(known.height && { height: known.height }) };
  checkHeight(scales, depth);
  const shortCrested = components.some((own) => Math.abs(Math.sin(radians(own.heading - heading))) > 1e-9);
  const few = components.length <= MOST.paired;
  const repeat = few || components.some((own) => own.heading !== heading) ? undefined : known.repeat;
  const order = chooseOrder(options, scales, few || repeat !== undefined);
  const largest = (part: (own: LinearComponent) => number): number =>
    components.reduce((most, own) => Math.max(most, part(own)), 0);
  const shortest = few ? Infinity : largest((own) => own.wavenumber) * (order > 1 ? BOUND_REACH : 1.001);
  const terms = (visit: (term: Term) => void): void =>
    eachTerm(components, { ...water, depth, order, shortest }, visit);
  const fastest = order * largest((own) => (2 * Math.PI) / own.period);
  const halfLength = Math.min(scales.length, 4 * scales.detailLength);
  const flow = modeFlow(
    repeat ? tiledModes({ terms, depth, heading, repeat, shortest, fastest, halfLength }) : summedModes(terms, depth),
    {
      ...water,
      current: [current * Math.cos(radians(heading)), current * Math.sin(radians(heading))],
      steadyRate: (order > 1 ? setDownRate(components, { ...water, depth }) : 0) - current ** 2 / 2,
    },
  );
  return {
    ...{ ...flow, ...scales, kind: 'irregular', heading, order, components, shortCrested },
    ...(order === 1 && { linearComponents: components }),
    ...(current && { imposedCurrent: current }),
  };
}

/** A sum of sine waves. Those without a heading take that of the options. */
export const componentWaves = (options: SeaOptions & { readonly components: readonly WaveComponent[] }): Sea =>
  seaOf(options.components, options);
