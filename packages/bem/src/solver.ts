import type { Solver, SolverSettings, TankProblem } from '@wave/fields';
import { flumeSolver, isFlume, type FlumeSolver } from '@wave/flume';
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
    const [grid, { options, threads }] = [discretise(problem, settings), settings];
    const { products, nearReach } = chooseProducts(problem, grid, options);
    const laplace = await LaplaceSolver.create(grid.boundary, grid.unknowns, {
      products,
      preconditioner: options.preconditioner,
      tolerance: options.tolerance,
      nearReach,
      length: grid.layout.scales.wavelength / (2 * Math.PI),
      threads,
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

/** Fully nonlinear potential flow on B-spline boundary elements (Harris et al. 2022; Colicchio and Landrini 2003). */
export const bem: Solver<BemOptions> = {
  name: 'bem',
  joinable: (problem) => solverFor(problem).joinable?.(problem) ?? false,
  refusals: (problem, given) => solverFor(problem, given).refusals(problem, given),
  estimate: (problem, given) => solverFor(problem, given).estimate(problem, given),
  create: (problem, given) => solverFor(problem, given).create(problem, given),
};
