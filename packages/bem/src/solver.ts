import type { Solver, TankProblem } from '@wave/fields';
import { chooseProducts } from './cost.js';
import { discretise, type Discretisation } from './discretisation.js';
import { estimateRun } from './estimate.js';
import { LaplaceSolver } from './laplace/laplace-solver.js';
import { withDefaults, type BemOptions, type BemSettings } from './options.js';
import { findRefusals } from './refusals.js';
import { BemSimulation } from './simulation.js';

function acceptedGrid(problem: TankProblem, settings: BemSettings): Discretisation {
  const [refusal] = findRefusals(problem, settings.options);
  if (refusal) throw refusal;
  return discretise(problem, settings);
}

/** Fully nonlinear potential flow on B-spline boundary elements (Harris et al. 2022). */
export const bem: Solver<BemOptions> = {
  name: 'bem',
  refusals: (problem, given) => findRefusals(problem, withDefaults(given).options),
  estimate(problem, given) {
    const settings = withDefaults(given);
    return estimateRun(problem, settings, acceptedGrid(problem, settings));
  },
  async create(problem, given) {
    const settings = withDefaults(given);
    const [grid, { options, threads }] = [acceptedGrid(problem, settings), settings];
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
