import { InputError, type Simulation, type Solver, type SolverSettings, type TankProblem } from '@wave/fields';
import { flumeSolver, isFlume, promised, type FlumeSolver } from '@wave/flume';
import { movingFeature } from './basin/refusals.js';
import { basinSolver } from './basin/solver.js';
import { channelSolver } from './channel/solver.js';
import { chooseProducts } from './cost.js';
import { discretise } from './discretisation.js';
import { estimateRun } from './estimate.js';
import { planeMethod } from './flume/method.js';
import { LaplaceSolver } from './laplace/laplace-solver.js';
import { isQuadratic, withDefaults, type BemOptions, type BemSettings } from './options.js';
import { hasOnlyCylinders, type BemProblem } from './problem.js';
import { findRefusals } from './refusals.js';
import { BemSimulation } from './simulation.js';
import { needsTriangles } from './triangles/refusals.js';
import { triangleSolver } from './triangles/solver.js';

function accept(problem: TankProblem, settings: BemSettings): BemProblem {
  const [refusal] = findRefusals(problem, settings.options);
  if (refusal || !hasOnlyCylinders(problem)) throw refusal;
  return problem;
}

const spatial: Solver<BemOptions> = {
  name: 'bem',
  joinable: ({ tank }) => tank.kind === 'basin',
  refusals: (problem, given) => findRefusals(problem, withDefaults(given).options),
  estimate(asked, given) {
    const settings = withDefaults(given);
    const problem = accept(asked, settings);
    return estimateRun(problem, settings, discretise(problem, settings));
  },
  async create(asked, given) {
    const settings = withDefaults(given);
    const problem = accept(asked, settings);
    const [grid, { options, threads, communicator }] = [discretise(problem, settings), settings];
    const { products, nearReach } = chooseProducts(problem, grid, settings);
    const laplace = await LaplaceSolver.create(grid.boundary, grid.unknowns, {
      products,
      preconditioner: options.preconditioner,
      tolerance: options.tolerance,
      nearReach,
      length: grid.layout.scales.wavelength / (2 * Math.PI),
      threads,
      communicator,
    });
    return new BemSimulation(problem, settings, grid, laplace);
  },
};

const plane = flumeSolver('bem', planeMethod);

/** The natural frequencies and modes of a flume as `bem` discretises it, from which its stable steps follow. */
export const flumeModes: FlumeSolver<BemOptions>['modes'] = (problem, given) => plane.modes(problem, given);

function solverFor(problem: TankProblem, given?: SolverSettings<BemOptions>): Solver<BemOptions> {
  if (isFlume(problem)) return plane;
  if (needsTriangles(problem, given?.options)) return triangleSolver;
  if (isQuadratic(given?.options)) return channelSolver;
  return movingFeature(problem, given?.options) ? basinSolver : spatial;
}

/** These two factorise their matrices, and are too small to gain from ranks. */
function rankRefusals(problem: TankProblem, given?: SolverSettings<BemOptions>): InputError[] {
  const solver = solverFor(problem, given);
  if (!given?.communicator || (solver !== plane && solver !== channelSolver)) return [];
  const what = solver === plane ? 'a flume' : 'quadratic elements';
  return [
    new InputError(`The solver bem cannot share ${what} among ${given.communicator.size} ranks. Start one.`, [
      'solver',
    ]),
  ];
}

function acceptedBy(problem: TankProblem, given?: SolverSettings<BemOptions>): Solver<BemOptions> {
  const [refusal] = rankRefusals(problem, given);
  if (refusal) throw refusal;
  return solverFor(problem, given);
}

/** Every rank holds the whole state, so only the first saves it. The others still take part in evaluating it. */
function savingNothing(simulation: Simulation): Simulation {
  const save = simulation.save.bind(simulation);
  return Object.assign(simulation, { save: () => save().then(() => ({})) });
}

/** Fully nonlinear potential flow on B-spline boundary elements (Harris et al. 2022; Colicchio and Landrini 2003). */
export const bem: Solver<BemOptions> = {
  name: 'bem',
  joinable: (problem) => solverFor(problem).joinable?.(problem) ?? false,
  divisible: true,
  refusals: (problem, given) => [
    ...solverFor(problem, given).refusals(problem, given),
    ...rankRefusals(problem, given),
  ],
  estimate: (problem, given) => acceptedBy(problem, given).estimate(problem, given),
  create(problem, given) {
    const created = promised(() => acceptedBy(problem, given)).then((solver) => solver.create(problem, given));
    return given?.communicator?.rank ? created.then(savingNothing) : created;
  },
};
