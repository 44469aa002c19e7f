import { depthAt, InputError, shortNumber, type Paddle, type TankProblem, type Wave } from '@wave/fields';
import { airyWave, solitaryWave, standingWave, stokesWave, streamFunctionWave } from '@wave/theory';
import { planRadius } from './bodies.js';
import { under } from './explain.js';
import type { Context } from './files.js';
import { buildPaddle, paddleWave } from './paddle.js';
import { entrance } from './placement.js';
import type { Case } from './schema.js';
import { buildSea } from './seas.js';

type Setting = Pick<TankProblem, 'water' | 'tank' | 'bed' | 'bodies' | 'sensors' | 'duration'>;

const cosine = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);

/** A solitary wave starts this share of its length upwave, where it stands a thousandth of its height. */
const SOLITARY_LEAD = 0.65;

/** The distance along the heading of the first thing that an arriving wave must find at rest. */
function firstReached(setting: Setting, heading: number): number {
  if (setting.tank.kind === 'basin' || setting.bed.kind !== 'level')
    return entrance(setting, heading) * cosine(heading);
  const along = ([x, y]: readonly number[]): number => x * cosine(heading) + y * cosine(heading - 90);
  return Math.min(
    0,
    ...setting.sensors.map(along),
    ...setting.bodies.map((body) => along(body.reference) - planRadius(body)),
  );
}

export function buildWaves(
  entry: NonNullable<Case['waves']>,
  setting: Setting,
  context: Context,
): { waves: Wave; paddle?: Paddle } {
  const { tank, bed, water } = setting;
  const { heading = tank.kind === 'basin' && tank.ends[1] === 'waves' ? 180 : 0 } = entry;
  const depth = depthAt(bed, [entrance(setting, heading), 0]);
  return under(['waves'], () => {
    if (entry.type === 'paddle' && entry.file === undefined) {
      const paddle = buildPaddle(entry, depth);
      return { waves: paddleWave(paddle, { water, depth, heading }), paddle };
    }
    if (entry.type !== 'regular' && entry.type !== 'solitary')
      return { waves: buildSea(entry, { ...water, ...entry, heading, depth }, setting, context) };
    const options = { ...water, ...entry, heading, depth };
    if (entry.type === 'solitary') {
      const crest = firstReached(setting, heading) - SOLITARY_LEAD * solitaryWave(options).length;
      return { waves: solitaryWave({ ...options, crest }) };
    }
    // Whichever theory is asked for, the full equations tell whether the wave can exist.
    const exact = streamFunctionWave(options);
    if (entry.theory === 'streamFunction') return { waves: exact };
    if (entry.theory === 'airy') return { waves: airyWave(options) };
    return { waves: stokesWave({ ...options, order: entry.theory === 'stokes2' ? 2 : 5 }) };
  });
}

/** The highest standing wave has ka of about 0.63 tanh kh. */
const STEEPEST_STANDING = 0.63;

export function buildInitial(
  entry: Exclude<Case['initial'][0], { type: 'block' }>,
  index: number,
  setting: Setting,
  { waves, paddle }: Pick<TankProblem, 'waves' | 'paddle'>,
): Wave {
  const { tank, bed, water } = setting;
  return under(['initial', index], () => {
    if (entry.type === 'waves') {
      if (paddle) throw new InputError('The waves of a paddle start from rest. Remove this, or use regular waves.');
      if (!waves || waves.kind === 'solitary')
        throw new InputError('This starts from the regular or irregular waves of the case, but it has none.');
      return waves;
    }
    if (tank.kind !== 'basin')
      throw new InputError(`A ${entry.type} wave needs a basin to start in. Give the tank a length.`);
    if (entry.type === 'solitary') {
      const [{ crest, heading }, end] = [entry, tank.start + tank.length];
      if (crest < tank.start || crest > end)
        throw new InputError(`crest is ${crest} m, outside the tank (${tank.start} to ${end} m).`, ['crest']);
      return solitaryWave({
        ...water,
        ...entry,
        crest: crest * cosine(heading),
        depth: entry.depth ?? depthAt(bed, [crest, 0]),
      });
    }
    const [k, depth] = [(Math.PI * entry.mode) / tank.length, depthAt(bed, [tank.start, 0])];
    const limit = (STEEPEST_STANDING * Math.tanh(k * depth)) / k;
    if (depth > 0 && entry.amplitude > limit) {
      throw new InputError(
        `amplitude is ${entry.amplitude} m, past the breaking limit of ${shortNumber(limit, 3)} m. Lower it.`,
        ['amplitude'],
      );
    }
    return standingWave({ ...water, height: 2 * entry.amplitude, length: (2 * Math.PI) / k, depth, crest: tank.start });
  });
}
