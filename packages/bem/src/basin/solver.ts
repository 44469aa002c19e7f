import { shortNumber, type Estimate, type Solver, type SolverSettings, type TankProblem } from '@wave/fields';
import { availableThreads } from '@wave/runtime';
import { describeProducts } from '../cost.js';
import { BYTES, elapsedSeconds, resolutionWarnings } from '../estimate.js';
import { withDefaults, type BemOptions } from '../options.js';
import { chooseLines } from './grid.js';
import { planBasin, type BasinPlan, type BasinProblem } from './plan.js';
import { basinRefusals } from './refusals.js';
import { BasinSimulation } from './simulation.js';
import { finestOf, placeGrid, Stage, type Origin } from './stage.js';
import { initialState } from './state.js';
import { highestFrequency, stepFor } from './stepping.js';

function accept(problem: TankProblem, given?: SolverSettings<BemOptions>): [BasinPlan, Origin] {
  const settings = withDefaults(given);
  const [refusal] = basinRefusals(problem as BasinProblem, settings.options);
  if (refusal) throw refusal;
  const plan = planBasin(problem as BasinProblem, settings);
  const lines = chooseLines(plan);
  return [plan, { lines, time: problem.takeover?.time ?? 0, state: initialState(plan, lines) }];
}

function expectedStep(plan: BasinPlan, { lines }: Origin): number {
  const [[x, y], across] = [lines, finestOf([lines[1], lines[1]])];
  const frequencies = x.subarray(1).map((at, i) => highestFrequency(plan, at, at - x[i], across));
  return stepFor(plan, Math.max(...frequencies), finestOf([x, y]));
}

/** A wave that breaks takes a finer grid and shorter steps than these. */
function estimateRun(plan: BasinPlan, origin: Origin): Estimate {
  const [{ grid, cost }, { problem, settings, zones }, step] = [
    placeGrid(plan, origin),
    plan,
    expectedStep(plan, origin),
  ];
  const [threads, { integrator }] = [availableThreads(settings.threads), settings.options];
  const [assemblies, solves] = integrator === 'taylor2' ? [1, 2] : integrator === 'rk3' ? [3, 3] : [4, 4];
  const perStep =
    assemblies * elapsedSeconds(cost.assembly, threads) + 1.5 * solves * elapsedSeconds(cost.solve, threads);
  const beaches = zones.flatMap((zone) =>
    zone
      ? [`beach of ${shortNumber(Math.abs(zone.length), 3)} m${zone.modes > 0 ? ' with an absorbing piston' : ''}`]
      : [],
  );
  const planes = [...(plan.imageDepth === undefined ? [] : ['bed']), ...(plan.mirrored ? ['centre plane'] : [])];
  const nodes = `${grid.counts.join(' × ')} nodes that ${problem.tank.speed ? 'move vertically' : 'follow the water'}`;
  return {
    unknowns: grid.unknowns.targets.length,
    step,
    spacing: plan.open.sizes[0],
    bytes: cost.bytes + BYTES.fixed + BYTES.perNode * grid.shell.nodeCount,
    seconds: 1 + perStep * (1 + problem.duration / step),
    setUpSeconds: 1 + perStep,
    choices: {
      grid: `${grid.unknowns.targets.length} unknowns; ${nodes}, ${shortNumber(plan.open.sizes[0], 3)} m apart in open water`,
      images: planes.join(' and ') || 'none',
      zones: beaches.join('; ') || 'none',
      products: describeProducts(cost.products, settings),
    },
    warnings: resolutionWarnings(plan.perWave),
  };
}

/** For the basins in which `movingFeature` finds something. */
export const basinSolver: Solver<BemOptions> = {
  name: 'bem',
  joinable: ({ tank }) => tank.kind === 'basin' && !tank.speed,
  refusals: (problem, given) => basinRefusals(problem as BasinProblem, withDefaults(given).options),
  estimate: (problem, given) => estimateRun(...accept(problem, given)),
  create: async (problem, given) => new BasinSimulation(await Stage.create(...accept(problem, given))),
};
