import { basinOnlyRefusals, depthAt, InputError, shortNumber, type KeyPath, type TankProblem } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { currentRefusals, periodicRefusals, throughCurrent } from '@wave/theory';
import { depthProfile, shoreRefusals } from './layout/shores.js';
import { adapts, type FlumeMethod } from './method.js';
import { DEFAULT_GROWTH, isFlume, type FlumeProblem, type FlumeSettings } from './options.js';

type Refusal = [message: string, path: KeyPath];
type Options = FlumeSettings['options'];

const MOST_BODIES = 64;
/** Of a level set, along the flume. */
const MOST_CELLS = 20_000;
/** Of a regridded surface: how much longer an element may be than the one before, and the markers in all. */
const [MOST_GROWTH, MOST_REGRIDDED] = [0.25, 2500];

function* tankRefusals(
  problem: FlumeProblem,
  solver: string,
  method: FlumeMethod,
  options: Options,
): Generator<Refusal> {
  const { tank, bed, blocks, waves, initial, bodies } = problem;
  if (blocks?.length) yield [`${solver} cannot start from a block of water. Use the solver lbm.`, ['initial']];
  if (tank.ends.some((end) => end === 'inflow' || end === 'outflow'))
    yield [`${solver} has no inflow or outflow. Use the solver lbm.`, ['tank', 'ends']];
  const depths = depthProfile(problem).map(([, depth]) => depth);
  const [least, wet] = [depths.reduce((a, b) => Math.min(a, b)), depths.some((depth) => depth > 0)];
  if (least <= 0 && wet && adapts(method, options)) yield* shoreRefusals(problem);
  else if (!(least > 0))
    yield [
      `The depth falls to ${shortNumber(least)} m, and ${solver.toLowerCase()} has no dry bed or shoreline${wet && method.overturns ? ' without lagrangian markers and Runge–Kutta steps. Choose those, or keep' : '. Keep'} it above 0.`,
      ['tank', bed.kind === 'level' ? 'depth' : 'bed'],
    ];
  if (tank.ends[0] === 'periodic' && !method.periodic)
    yield [`${solver} has no periodic ends. Use the solver bem.`, ['tank', 'ends']];
  else if (tank.ends[0] === 'periodic' && (new Set(depths).size > 1 || bodies.length > 0))
    yield [
      `${solver} takes periodic ends only over a level bed without bodies. Use other ends, or the solver lbm.`,
      ['tank', 'ends'],
    ];
  if (tank.motion?.pitch && depths[0] === Infinity)
    yield ['A tank that pitches needs a depth. Give it one.', ['tank', 'depth']];
  if ([waves, ...initial].some((wave) => wave && wave.heading % 180 !== 0))
    yield [
      'A wave in a flume has the heading 0 or 180. Give the tank a width.',
      waves && waves.heading % 180 !== 0 ? ['waves', 'heading'] : ['initial'],
    ];
  if (waves?.shortCrested)
    yield ['Waves in a flume have one direction. Give the tank a width, or remove their spreading.', ['waves']];
  if (throughCurrent(problem) && options.markers !== 'vertical')
    yield ['A current would carry the markers out of the flume. Use vertical markers.', ['solver', 'markers']];
  if (throughCurrent(problem) && bodies.some((body) => body.motion ?? body.free ?? bodyBounds(body)[1][2] >= 0))
    yield [
      `In a current, ${solver.toLowerCase()} takes only fixed bodies under the surface. Use the solver lbm.`,
      ['bodies'],
    ];
}

function* motionRefusals({ tank, bed, bodies, paddle }: FlumeProblem, options: Options): Generator<Refusal> {
  for (const mode of ['sway', 'roll', 'yaw'] as const) {
    const rule = `Nothing in a flume can ${mode}. Use surge, heave or pitch.`;
    if (tank.motion?.[mode]) yield [rule, ['tank', 'motion', mode]];
    for (const [index, { motion, free }] of bodies.entries())
      if (motion?.[mode] ?? free?.modes.includes(mode)) yield [rule, ['bodies', index, 'motion', mode]];
  }
  const moving = bodies.findIndex(({ motion, free }) => motion ?? free);
  if (moving >= 0 && tank.motion)
    yield ['A body in a moving tank must be fixed. Remove one of the motions.', ['bodies', moving, 'motion']];
  const piston = options.beach?.piston && tank.ends.includes('beach');
  if (options.integrator.startsWith('taylor') && (moving >= 0 || paddle || piston))
    yield [
      'Taylor steps need walls and bodies that stay where they are. Use the integrator rk4.',
      ['solver', 'integrator'],
    ];
  const strokes = tank.ends.map((end) => (end === 'waves' ? (paddle?.amplitude ?? 0) : 0));
  for (const [end, stroke] of strokes.entries()) {
    const [x, inward] = [tank.start + end * tank.length, 1 - 2 * end];
    const sloping = [0.25, 0.5, 1, 1.5].some(
      (share) => depthAt(bed, [x + inward * share * stroke, 0]) !== depthAt(bed, [x, 0]),
    );
    if (sloping && paddle?.hingeDepth === undefined)
      yield [
        `The bed slopes within ${shortNumber(1.5 * stroke)} m of the piston, which needs it level. Start the slope farther in.`,
        ['tank', 'bed'],
      ];
    if (stroke > tank.length / 4)
      yield [`amplitude is ${stroke} m, over a quarter of the tank's length. Lower it.`, ['waves', 'amplitude']];
  }
}

function* bodyRefusals({ bodies, water, waves, paddle, initial }: FlumeProblem): Generator<Refusal> {
  if (bodies.length > MOST_BODIES)
    yield [`There are ${bodies.length} bodies; a flume takes ${MOST_BODIES} at most.`, ['bodies']];
  for (const [index, { name, shape }] of bodies.entries()) {
    if (shape.kind !== 'box' && shape.kind !== 'section')
      yield [
        `${name} is a ${shape.kind}, which a flume cannot hold. Give the tank a width, or use a circle or a box.`,
        ['bodies', index, shape.kind === 'mesh' ? 'mesh' : 'shape'],
      ];
  }
  if (
    water.surfaceTension &&
    (bodies.length > 0 ||
      (waves && !paddle) ||
      paddle?.hingeDepth !== undefined ||
      initial.some(({ kind }) => kind !== 'standing'))
  )
    yield [
      'Surface tension needs a flume without bodies, and waves from a piston, a moving tank or a standing start. Leave it out.',
      ['water', 'surfaceTension'],
    ];
}

function* levelSetRefusals(
  { tank }: FlumeProblem,
  solver: string,
  method: FlumeMethod,
  options: Options,
): Generator<Refusal> {
  const [{ markers, cell }, least] = [options, tank.length / MOST_CELLS];
  if (markers === 'levelSet' && !method.overturns)
    yield [
      `${solver} has no level set with these options. Use bem, with its default formulation.`,
      ['solver', 'markers'],
    ];
  else if (markers === 'levelSet' && !adapts(method, options))
    yield ['A level set takes Runge–Kutta steps. Use the integrator rk4.', ['solver', 'integrator']];
  if (cell !== undefined && markers !== 'levelSet')
    yield ['cell is for a level set. Leave it out, or set markers to levelSet.', ['solver', 'cell']];
  else if (cell !== undefined && !(cell >= least && cell <= tank.length / 20))
    yield [
      `cell is ${cell} m, but must be from ${shortNumber(least)} to ${shortNumber(tank.length / 20)} m in this flume. Or leave it out.`,
      ['solver', 'cell'],
    ];
}

function* regridRefusals({ tank }: FlumeProblem, { markers, regrid }: Options): Generator<Refusal> {
  if (!regrid) return;
  const [{ spacing, growth = DEFAULT_GROWTH }, path] = [regrid, ['solver', 'regrid']];
  if (markers !== 'levelSet') yield ['regrid is for a level set. Leave it out, or set markers to levelSet.', path];
  if (tank.ends[0] === 'periodic')
    yield ['regrid needs a surface with two ends. Leave it out, or use other ends.', path];
  // ∫ ds / d₀(1 + s(f₀ − 1)) to both sides of the middle.
  const markersNeeded = (2 * Math.log1p(((growth - 1) * tank.length) / 2)) / (growth - 1) / spacing;
  if (!(growth > 1 && spacing * (growth - 1) <= MOST_GROWTH))
    yield [
      `growth is ${growth}, but must be above 1 and at most ${shortNumber(1 + MOST_GROWTH / spacing)} with this spacing, so that neighbours differ little.`,
      [...path, 'growth'],
    ];
  else if (!(spacing >= (2 * tank.length) / MOST_CELLS && markersNeeded <= MOST_REGRIDDED))
    yield [
      `spacing is ${spacing} m, which makes about ${Math.round(markersNeeded)} markers. It must be ${shortNumber((2 * tank.length) / MOST_CELLS)} m or more, and make ${MOST_REGRIDDED} at most. Raise it, or the growth.`,
      [...path, 'spacing'],
    ];
}

export function findRefusals(problem: TankProblem, name: string, method: FlumeMethod, options: Options): InputError[] {
  const solver = `The solver ${name}`;
  if (!isFlume(problem)) {
    const key = problem.tank.kind === 'basin' ? 'width' : 'radius';
    return [
      new InputError(
        `${solver} runs flumes only, not ${key === 'width' ? 'a basin' : 'open sea'}. Give the tank a length and no ${key}.`,
        ['tank', key],
      ),
    ];
  }
  const order: Refusal[] =
    Number.isInteger(options.order) && options.order >= 3 && options.order <= 12
      ? []
      : [[`order is ${options.order}, but must be a whole number from 3 to 12.`, ['solver', 'order']]];
  const own = [
    ...order,
    ...tankRefusals(problem, solver, method, options),
    ...levelSetRefusals(problem, solver, method, options),
    ...regridRefusals(problem, options),
    ...motionRefusals(problem, options),
    ...bodyRefusals(problem),
  ];
  return [
    ...own.map(([message, path]) => new InputError(message, path)),
    ...periodicRefusals(problem),
    ...currentRefusals(problem),
    ...basinOnlyRefusals(problem, name),
    ...(method.refusals?.(problem) ?? []),
  ];
}
