/** Waves of many periods. */
import { depthAt, InputError, shortNumber, type TankProblem, type Wave } from '@wave/fields';
import { readComponents, readSeries, readSwd } from '@wave/io';
import {
  componentWaves,
  focusedGroup,
  groupSpeed,
  irregularWaves,
  modalWaves,
  paddleWaves,
  recordedWaves,
} from '@wave/theory';
import type { Sea, SeaOptions } from '@wave/theory';
import { readNamed, type Context } from './files.js';
import { refuseKeys, requireKey } from './keys.js';
import { hingeOf } from './paddle.js';
import { entrance, gaugePlace } from './placement.js';
import type { Case } from './schema.js';
import { buildSpectrum, namedSpectrum } from './spectra.js';

type Entry<Type> = Extract<NonNullable<Case['waves']>, { type: Type }>;
type Setting = Pick<TankProblem, 'tank' | 'bed' | 'duration'>;
type Options = SeaOptions & Required<Pick<SeaOptions, 'heading' | 'gravity'>>;

const APPROACH_STEPS = 64;
/** A file's depth and gravity may differ from the tank's by this share. */
const MISMATCH = 0.01;

/** The time in which most of the energy of some waves goes a distance. */
export function travelTime({ detailLength, length }: Wave, distance: number, depth: number, gravity: number): number {
  return distance / groupSpeed((2 * Math.PI) / Math.max(detailLength, length / 3), depth, gravity);
}

function aimAt(place: number | [number, number], setting: Setting, { heading, depth }: Options) {
  const [at, from] = [gaugePlace(place), entrance(setting, heading)];
  const depths = Array.from({ length: APPROACH_STEPS + 1 }, (_, n) =>
    depthAt(setting.bed, [from + ((at[0] - from) * n) / APPROACH_STEPS, at[1]]),
  );
  return { at, approach: depths.some((own) => own !== depth) ? { length: Math.abs(at[0] - from), depths } : undefined };
}

function fromSwd({ file }: Entry<'swd'>, options: Options, { duration }: Setting, context: Context): Sea {
  return readNamed(context, file, (bytes) => {
    const { modes, components = [], depth, gravity } = readSwd(bytes);
    const headed = components.map((own) => ({ ...own, heading: (own.heading ?? 0) + options.heading }));
    const sea = modes
      ? modalWaves({ ...options, modes, depth })
      : { ...componentWaves({ ...options, components: headed, order: 1 }), duration };
    const [own, tanks] = [depth, options.depth].map((value) => Math.tanh((2 * Math.PI * value) / sea.length));
    if (Math.abs(own / tanks - 1) > MISMATCH)
      throw new InputError(
        `Its waves are for a depth of ${shortNumber(depth)} m, but enter in ${shortNumber(options.depth)} m. Give the tank that depth.`,
      );
    if (Math.abs(gravity / options.gravity - 1) > MISMATCH)
      throw new InputError(`Its waves are for a gravity of ${shortNumber(gravity)} m/s². Set water.gravity to that.`);
    if (duration > sea.duration * (1 + 1e-6))
      throw new InputError(
        `It holds ${shortNumber(sea.duration)} s of waves, and the run lasts ${duration} s. Shorten time.duration.`,
      );
    return sea;
  });
}

function fromTable(entry: Entry<'components'>, options: Options, context: Context): Sea {
  if (entry.file !== undefined) refuseKeys(entry, ['components'], 'come from the file');
  const components =
    entry.file === undefined ? requireKey(entry, 'components') : readNamed(context, entry.file, readComponents);
  return componentWaves({ ...options, components });
}

function fromSignal(entry: Entry<'record' | 'paddle'>, options: Options, setting: Setting, context: Context): Sea {
  const [file, from] = [requireKey(entry, 'file'), entrance(setting, options.heading)];
  const signal = readNamed(context, file, (bytes) => readSeries(bytes, entry));
  const [lasts, common] = [signal.time[signal.time.length - 1], { ...options, signal, duration: setting.duration }];
  if (lasts < 0.9 * setting.duration)
    context.choices.signal = `${file} ends at ${shortNumber(lasts)} s, and calm follows`;
  if (entry.type === 'record') {
    if (signal.quantity === 'speed')
      throw new InputError(`${file} holds a speed, not an elevation. Choose another column.`, ['file']);
    return recordedWaves({
      ...common,
      ...aimAt(entry.at ?? (setting.tank.kind === 'basin' ? from : 0), setting, options),
    });
  }
  refuseKeys(entry, ['amplitude', 'period', 'phase', 'headings', 'focus'], 'is for a paddle without a file');
  const told = signal.quantity && ({ length: 'displacement', speed: 'velocity' } as const)[signal.quantity];
  const quantity = entry.quantity ?? told;
  if (!quantity || (told && told !== quantity)) {
    const fault = told ? `By its unit, ${file} holds the paddle's ${told}` : `${file} does not say what it holds`;
    throw new InputError(`${fault}. Set quantity to ${told ?? 'displacement (in m) or velocity (in m/s)'}.`, [
      'quantity',
    ]);
  }
  return paddleWaves({ ...common, quantity, at: [from, 0], hingeDepth: hingeOf(entry, options.depth) });
}

export type SeaEntry = Entry<'irregular' | 'focused' | 'components' | 'record' | 'paddle' | 'swd'>;

function chooseSea(entry: SeaEntry, options: Options, setting: Setting, context: Context): Sea {
  const { tank, duration } = setting;
  switch (entry.type) {
    case 'irregular': {
      const box =
        tank.kind === 'basin' && tank.ends[0] === 'periodic' ? ([tank.length, tank.width] as const) : undefined;
      return irregularWaves({ ...options, ...buildSpectrum(entry, options, context), seed: entry.seed, duration, box });
    }
    case 'focused': {
      if (entry.time > duration)
        throw new InputError(`time is ${entry.time} s, after the end of the run. Lengthen that.`, ['time']);
      const spectrum = namedSpectrum({ ...entry, significantHeight: entry.amplitude }, options);
      return focusedGroup({ ...entry, ...options, ...aimAt(entry.at, setting, options), spectrum, duration });
    }
    case 'components':
      return fromTable(entry, options, context);
    case 'swd':
      return fromSwd(entry, options, setting, context);
    default:
      return fromSignal(entry, options, setting, context);
  }
}

export function buildSea(entry: SeaEntry, options: Options, setting: Setting, context: Context): Sea {
  const sea = chooseSea(entry, options, setting, context);
  const [height, period, length] = [sea.significantHeight, sea.period, sea.length].map((value) =>
    shortNumber(value, 3),
  );
  const made =
    sea.components.length > 0
      ? `; ${sea.components.length} components, to ${sea.order > 1 ? 'second' : 'first'} order`
      : '';
  context.choices.sea = `${entry.type === 'focused' ? '' : `Hm0 ${height} m, `}peak period ${period} s, length ${length} m${made}`;
  return sea;
}
