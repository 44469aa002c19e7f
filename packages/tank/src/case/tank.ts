import { depthAt, depthRange, InputError, type Basin, type Bed, type OpenSea, type TankProblem } from '@wave/fields';
import { checkMotion } from './bodies.js';
import { under } from './explain.js';
import type { Context } from './files.js';
import { refuseKeys } from './keys.js';
import type { Case } from './schema.js';
import { surveyedBed } from './surveyed-bed.js';

export const isFlume = ({ tank }: Pick<TankProblem, 'tank'>): boolean => tank.kind === 'basin' && !tank.width;

export function buildBed(definition: Case, context: Context): Bed {
  const { depth, bed: corners, ridgeWidth } = definition.tank;
  if (corners && !Array.isArray(corners)) {
    under(['tank'], () => refuseKeys(definition.tank, ['depth', 'ridgeWidth'], "comes from the bed's file"));
    const extent = buildTank(definition, { kind: 'level', depth: 1 });
    return under(['tank', 'bed'], () => surveyedBed(corners, extent, context));
  }
  if (!corners) {
    if (ridgeWidth)
      throw new InputError('tank.ridgeWidth needs the profile of its crest. Give a tank.bed.', ['tank', 'ridgeWidth']);
    if (depth === undefined) throw new InputError('tank.depth is missing. Give a number, or infinite.', ['tank']);
    return { kind: 'level', depth: depth === 'infinite' ? Infinity : depth };
  }
  const fault = corners.findIndex(([x], i) => i > 0 && x <= corners[i - 1][0]);
  if (fault >= 0) {
    const values = `x = ${corners[fault][0]} m after ${corners[fault - 1][0]} m`;
    throw new InputError(`tank.bed has ${values}, but x must rise. Give a step as a short slope.`, [
      'tank',
      'bed',
      fault,
    ]);
  }
  const depths = corners.map((corner) => corner[1]);
  const agreeing = [...new Set([depths[0], depths[depths.length - 1], Math.max(...depths)])];
  if (depth !== undefined && !agreeing.some((value) => value === depth)) {
    const rule = `it must be that of tank.bed at an end or at its deepest (${agreeing.join(' or ')} m)`;
    throw new InputError(`tank.depth is ${depth}, but ${rule}. Correct it or leave it out.`, ['tank', 'depth']);
  }
  return { kind: 'profile', corners, ...(ridgeWidth && { ridgeWidth }) };
}

function buildEnds({ tank, waves }: Case, bed: Bed): Basin['ends'] {
  const backwards = Math.cos(((waves?.heading ?? 0) * Math.PI) / 180) < 0;
  const still: Basin['ends'] = tank.inflow ? ['inflow', 'outflow'] : tank.speed ? ['beach', 'beach'] : ['wall', 'wall'];
  const ashore = depthAt(bed, [(tank.start ?? 0) + (backwards ? 0 : (tank.length ?? 0)), 0]) <= 0;
  const far = ashore ? 'wall' : 'beach';
  const ends = tank.ends ?? (!waves ? still : backwards ? [far, 'waves'] : ['waves', far]);
  const count = (kind: string): number => ends.filter((end) => end === kind).length;
  const fail = (rule: string): never => {
    throw new InputError(`tank.ends is [${ends.join(', ')}], but ${rule}.`, ['tank', 'ends']);
  };
  if (count('periodic') === 1) fail('periodic must be both or neither');
  if (!waves && count('waves') > 0) fail('the case has no waves. Add them, or use beach or wall');
  if (waves && count('waves') !== 1 && count('periodic') === 0) fail('the waves need exactly one end to enter by');
  if (waves?.type === 'paddle' && count('waves') === 0)
    fail('a paddle needs an end to stand at. Make one of them waves');
  if (waves?.heading !== undefined && ends[backwards ? 0 : 1] === 'waves')
    fail(`waves of heading ${waves.heading} enter by the other end`);
  if (count('inflow') !== Number(tank.inflow !== undefined))
    fail(tank.inflow ? 'tank.inflow needs exactly one end to enter by' : 'tank.inflow is missing. Give its discharge');
  if (tank.motion && count('wall') < 2) fail('a moving tank needs a wall at both ends');
  return ends;
}

function checkTilt({ hinge, rise }: NonNullable<Basin['tilt']>, [start, end]: number[], bed: Bed): void {
  if (hinge <= start || hinge > end)
    throw new InputError(`tank.tilt.hinge is ${hinge} m, outside the tank (${start} to ${end} m). Move it.`, [
      'tank',
      'tilt',
      'hinge',
    ]);
  const [least] = depthRange(bed);
  if (least > 0 && rise <= -0.9 * least)
    throw new InputError(
      `tank.tilt.rise is ${rise} m, so the flap starts nearly dry in a depth of ${least} m. Let it fall by less than 0.9 of that.`,
      ['tank', 'tilt', 'rise'],
    );
}

export function buildTank(definition: Case, bed: Bed): Basin | OpenSea {
  const { length, width, start = 0, radius, freeboard, inflow, motion, speed, sides, slide, tilt } = definition.tank;
  const radiates = ['sigma', 'ale'].includes(definition.solver.method);
  if (sides === 'open' && !radiates && !(speed && width && definition.bodies.length > 0))
    throw new InputError(
      'tank.sides is open, which is for bodies in a basin with a speed, or for the solvers sigma and ale. For waves in unbounded water, give the tank a radius.',
      ['tank', 'sides'],
    );
  checkMotion(motion, ['tank', 'motion']);
  if (radius === undefined) {
    if (length === undefined) throw new InputError('tank needs length (a basin) or radius (open sea).', ['tank']);
    if (tilt) checkTilt(tilt, [start, start + length], bed);
    return {
      kind: 'basin',
      start,
      length,
      width,
      freeboard,
      inflow,
      motion,
      speed,
      sides,
      slide,
      tilt,
      ends: buildEnds(definition, bed),
    };
  }
  const stray = (
    ['length', 'width', 'start', 'freeboard', 'ends', 'inflow', 'motion', 'speed', 'sides', 'slide', 'tilt'] as const
  ).find((key) => definition.tank[key] !== undefined);
  if (stray)
    throw new InputError(`tank.${stray} belongs to a basin, but radius makes this open sea. Remove one of them.`, [
      'tank',
      stray,
    ]);
  return { kind: 'openSea', radius };
}
