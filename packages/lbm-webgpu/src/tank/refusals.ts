import {
  basinOnlyRefusals,
  depthAt,
  depthRange,
  flumeOnlyRefusals,
  InputError,
  shortNumber,
  type Basin,
  type KeyPath,
  type SolverSettings,
  type TankProblem,
} from '@wave/fields';
import { currentRefusals, periodicRefusals } from '@wave/theory';
import { hasEddyViscosity } from '../lattice/options.js';
import { moves } from './moving.js';
import type { LbmOptions } from './options.js';

type Refusal = [message: string, path: KeyPath];

const ACROSS = ['sway', 'roll', 'yaw'] as const;

function* waveRefusals(
  { waves, initial, bed, blocks = [] }: TankProblem,
  tank: Basin,
  solver: string,
): Generator<Refusal> {
  if (waves?.shortCrested && tank.ends[0] === 'periodic')
    yield [
      `The solver ${solver} has walls at the sides, where a periodic spread sea has none. Use the solver spectral.`,
      ['waves'],
    ];
  if (waves && waves.heading % 180 !== 0)
    yield [
      `heading is ${waves.heading}, but the solver ${solver} makes waves along the tank only. Use 0 or 180.`,
      ['waves', 'heading'],
    ];
  for (const [index, end] of tank.ends.entries()) {
    const depth = depthAt(bed, [tank.start + index * tank.length, 0]);
    if (end === 'beach' && !(depth > 0) && (waves || initial.length > 0 || blocks.length > 0))
      yield [
        `A beach absorbs waves in water, but the depth at this end is ${shortNumber(depth)} m. Make the end a wall or an outflow.`,
        ['tank', 'ends'],
      ];
  }
}

function* flumeRefusals({ bodies, initial, blocks = [] }: TankProblem, tank: Basin): Generator<Refusal> {
  const remedy = 'Give the tank a width';
  for (const [index, { name, shape }] of bodies.entries()) {
    if (shape.kind !== 'box' && shape.kind !== 'section')
      yield [
        `${name} is a ${shape.kind}, which a flume cannot hold. ${remedy}, or use a box.`,
        ['bodies', index, 'shape'],
      ];
  }
  for (const mode of ACROSS) {
    if (tank.motion?.[mode])
      yield [`A flume cannot ${mode}. ${remedy}, or use surge, heave or pitch.`, ['tank', 'motion', mode]];
  }
  if (blocks.some(({ y }) => y)) yield [`A block in a flume has no y. ${remedy}, or leave y out.`, ['initial']];
  if (initial.some(({ heading }) => heading % 180 !== 0))
    yield [`A wave in a flume has the heading 0 or 180. ${remedy}.`, ['initial']];
}

function* motionRefusals(problem: TankProblem, tank: Basin, { tracker, walls }: LbmOptions): Generator<Refusal> {
  for (const [index, body] of problem.bodies.entries()) {
    const [{ name, motion, free }, path] = [body, ['bodies', index, 'motion']];
    if (!moves(body)) continue;
    if (tracker === 'plic')
      yield [`${name} moves, which the tracker plic cannot follow. Use massExchange.`, ['solver', 'tracker']];
    if (walls === 'turbulent')
      yield [`${name} moves, so the walls cannot be turbulent. Use slip or noSlip.`, ['solver', 'walls']];
    if (free && tank.motion)
      yield [`The solver lbm has no free body, such as ${name}, in a moving tank. Fix one of them.`, path];
    if (problem.takeover ?? problem.neighbours)
      yield [`A lattice cannot take over ${name} while it moves. Use the solver lbm alone.`, path];
    for (const mode of tank.width === undefined ? ACROSS : [])
      if (motion?.[mode] ?? free?.modes.includes(mode))
        yield [`Nothing in a flume can ${mode}. Give the tank a width, or use surge, heave or pitch.`, path];
  }
}

function* rankRefusals({ takeover, neighbours }: TankProblem, { backend }: LbmOptions): Generator<Refusal> {
  if (backend === 'webgpu')
    yield ['The backend webgpu cannot share a run among ranks. Use wasm, or start one rank.', ['solver', 'backend']];
  if (takeover ?? neighbours)
    yield ['A lattice that is joined to another solver cannot share a run among ranks. Start one.', ['solver']];
}

function* allRefusals(
  problem: TankProblem,
  { options = {}, communicator }: SolverSettings<LbmOptions>,
): Generator<Refusal> {
  const { collision, smagorinsky = 0, walls } = options;
  if (walls === 'turbulent' && problem.water.viscosity === 0)
    yield ['Turbulent walls need a viscosity above 0. Give one, or let the walls slip.', ['water', 'viscosity']];
  if (!hasEddyViscosity(collision) && smagorinsky > 0)
    yield [
      `The collision ${collision} has no eddy viscosity. Use mrt, or leave out smagorinsky.`,
      ['solver', 'smagorinsky'],
    ];
  yield* tankRefusals(problem, 'lbm');
  if (problem.tank.kind === 'basin') yield* motionRefusals(problem, problem.tank, options);
  if (communicator) yield* rankRefusals(problem, options);
}

/** What no lattice can hold. */
export function* tankRefusals(problem: TankProblem, solver: string): Generator<Refusal> {
  const { tank, bed, waves, initial, blocks = [] } = problem;
  if (tank.kind === 'openSea') {
    yield [
      `The solver ${solver} has no open sea. Give the tank a length and a width in place of its radius.`,
      ['tank', 'radius'],
    ];
    return;
  }
  const depths = depthRange(bed);
  if (depths[0] === Infinity && (blocks.length > 0 || tank.inflow || (!waves && initial.length === 0)))
    yield [`The solver ${solver} takes infinite depth for waves alone. Give a depth.`, ['tank', 'depth']];
  if (depths.every((depth) => depth <= 0) && blocks.length === 0 && !tank.inflow)
    yield ['The tank holds no water. Give it a depth, a block under initial, or an inflow.', ['tank']];
  yield* waveRefusals(problem, tank, solver);
  if (tank.width === undefined) yield* flumeRefusals(problem, tank);
}

export const findRefusals = (problem: TankProblem, settings: SolverSettings<LbmOptions> = {}): InputError[] =>
  [...allRefusals(problem, settings)]
    .map(([message, path]) => new InputError(message, path))
    .concat(
      periodicRefusals(problem),
      currentRefusals(problem),
      flumeOnlyRefusals(
        { ...problem, bodies: problem.bodies.map((body) => ({ ...body, motion: undefined, free: undefined })) },
        'lbm',
        problem.tank.kind === 'basin' && !problem.tank.width,
      ),
    )
    .concat(basinOnlyRefusals(problem, 'lbm', problem.tank.kind === 'basin' && !!problem.tank.width));
