import { depthAt, InputError, type Body, type Simulation, type Solver, type SolverSettings } from '@wave/fields';
import type { TankProblem, Vector } from '@wave/fields';
import { lbm } from '@wave/lbm-webgpu';
import { throughCurrent } from '@wave/theory';
import { estimateRun } from './estimate.js';
import { latticeSettings, potentialSettings, type CoupledOptions, type Potential } from './options.js';
import { planPatches, type PatchPlan } from './patch-plan.js';
import { Patch } from './patch.js';
import { PatchedSimulation } from './patched.js';
import { CoupledSimulation } from './simulation.js';
import { wavesOf, type BasinProblem } from './split.js';

/** How a problem starts. */
interface Start {
  readonly problem: BasinProblem;
  readonly patches: readonly PatchPlan[];
  /** The bodies in patches that potential flow cannot take, and the problem without them. */
  readonly unknown: readonly Body[];
  readonly own: BasinProblem;
  readonly settings: SolverSettings;
  readonly refusals: InputError[];
}

const isBasin = (problem: TankProblem): problem is BasinProblem => problem.tank.kind === 'basin';

const freeRefusals = ({ bodies }: TankProblem): InputError[] =>
  bodies.flatMap(({ name, free }, index) =>
    free
      ? [
          new InputError(`The solver coupled has no free motion for ${name}. Use bem or lbm.`, [
            'bodies',
            index,
            'motion',
          ]),
        ]
      : [],
  );

function ownRefusals(problem: BasinProblem, settings: SolverSettings<CoupledOptions>): InputError[] {
  const [{ start, length }, edge] = [problem.tank, settings.options?.edge];
  const outside = edge !== undefined && !(edge > start && edge < start + length);
  // What lies with the paddle and the forced bodies can stay in potential flow.
  const fixed = {
    ...problem,
    paddle: undefined,
    bodies: problem.bodies.filter(({ motion, free }) => !motion && !free),
  };
  return [
    ...(outside
      ? [new InputError(`edge is ${edge} m, outside the tank. Move it, or leave it out.`, ['solver', 'edge'])]
      : []),
    ...(throughCurrent(problem)
      ? [new InputError('The solver coupled has a current only between periodic ends. Use lbm.', ['waves'])]
      : []),
    ...lbm.refusals(fixed, latticeSettings(settings)),
  ];
}

/** With the options for overturning if it can, and with every body if it can. */
function planStart(
  problem: BasinProblem,
  given: SolverSettings<CoupledOptions>,
  { solver, overturning }: Potential,
): Start {
  const patches = planPatches(problem, given);
  const patched = patches.flatMap(({ bodies }) => bodies);
  const choices = [[], patched].flatMap((unknown) =>
    [overturning, undefined].map((options) => {
      const own = { ...problem, bodies: problem.bodies.filter((body) => !unknown.includes(body)) };
      const settings = potentialSettings(own, given, options);
      return { problem, patches, unknown, own, settings, refusals: solver.refusals(own, settings) };
    }),
  );
  return choices.reduce((best, choice) => (choice.refusals.length < best.refusals.length ? choice : best));
}

/** The corners of all that the water may reach, and the speed of the waves' water. */
function pictureOf(problem: BasinProblem): { bounds: [Vector, Vector]; speed: number } {
  const [{ tank, bed, water }, waves] = [problem, wavesOf(problem)];
  const depths = [tank.start, tank.start + tank.length].map((x) => depthAt(bed, [x, 0]));
  const deepest = Math.max(...depths, ...(bed.kind === 'profile' ? bed.corners.map(([, depth]) => depth) : []));
  const depth = Math.min(deepest, Math.max(tank.length / 4, ...waves.map(({ length }) => length / 2)));
  const [height, half] = [Math.max(depth / 10, ...waves.map((wave) => wave.height)), (tank.width ?? 0) / 2];
  return {
    bounds: [
      [tank.start, -half, -depth],
      [tank.start + tank.length, half, tank.freeboard ?? 3 * height],
    ],
    speed: height * Math.sqrt(water.gravity / depth),
  };
}

async function begin(start: Start, potential: Potential, given: SolverSettings<CoupledOptions>): Promise<Simulation> {
  const [{ problem, own, settings }, { bounds, speed }] = [start, pictureOf(start.problem)];
  const first = { problem: own, simulation: await potential.solver.create(own, settings) };
  const [base, patches] = [new CoupledSimulation(problem, potential, given, first, bounds, speed), [] as Patch[]];
  const form = given.options?.patch === 'force' ? 'force' : 'equilibrium';
  try {
    for (const plan of start.patches) patches.push(await Patch.create(problem, plan, base, form));
  } catch (error) {
    [base, ...patches.map(({ lattice }) => lattice)].forEach((part) => part.dispose());
    throw error;
  }
  return patches.length > 0 ? new PatchedSimulation(problem, base, patches, start.unknown) : base;
}

/** Potential flow by a given solver while it holds, and a lattice where a wave breaks or a body sheds vortices. */
export function coupledSolver<Options>(potential: Potential<Options>): Solver<CoupledOptions> {
  function refusals(problem: TankProblem, given: SolverSettings<CoupledOptions> = {}): InputError[] {
    if (!isBasin(problem)) {
      const message = 'The solver coupled has no open sea. Give the tank a length and a width in place of its radius.';
      return [new InputError(message, ['tank', 'radius'])];
    }
    return [...freeRefusals(problem), ...planStart(problem, given, potential).refusals, ...ownRefusals(problem, given)];
  }

  function accept(problem: TankProblem, given: SolverSettings<CoupledOptions>): Start {
    const [refusal] = refusals(problem, given);
    if (refusal || !isBasin(problem)) throw refusal;
    return planStart(problem, given, potential);
  }

  return {
    name: 'coupled',
    viscous: 'partly',
    refusals,
    estimate(asked, given = {}) {
      const { problem, own, settings, patches } = accept(asked, given);
      return estimateRun(problem, given, (potential as Potential).solver.estimate(own, settings), patches);
    },
    create: async (problem, given = {}) => begin(accept(problem, given), potential, given),
  };
}
