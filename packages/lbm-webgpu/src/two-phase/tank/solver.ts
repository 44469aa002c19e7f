import type { Solver, SolverSettings, TankProblem } from '@wave/fields';
import type { Domain } from '../../tank/domain.js';
import type { BasinProblem } from '../../tank/scales.js';
import { layoutFor } from '../cells.js';
import { createTwoPhaseLattice } from '../lattice.js';
import { checkSize } from '../open-device.js';
import { checkFluids } from '../options.js';
import { twoPhaseDomain } from './domain.js';
import { estimateRun } from './estimate.js';
import { withDefaults, type TwoPhaseOptions, type TwoPhaseSettings } from './options.js';
import { findRefusals } from './refusals.js';
import { latticeOptions, physicsOf } from './set-up.js';
import { TwoPhaseSimulation } from './simulation.js';

function accept(
  problem: TankProblem,
  given?: SolverSettings<TwoPhaseOptions>,
): [BasinProblem, TwoPhaseSettings, Domain] {
  const [refusal] = findRefusals(problem);
  if (refusal) throw refusal;
  // Open sea is refused.
  const [basin, settings] = [problem as BasinProblem, withDefaults(given)];
  checkFluids(problem.water, settings.options.air, settings.options);
  const domain = twoPhaseDomain(basin, settings);
  checkSize(layoutFor(physicsOf(basin, settings, domain)), 'resolution');
  return [basin, settings, domain];
}

/** Water and air together, with a diffuse interface (Banari, Janßen and Grilli 2014). */
export const twoPhase: Solver<TwoPhaseOptions> = {
  name: 'two-phase',
  viscous: true,
  refusals: findRefusals,
  estimate: (problem, given) => estimateRun(...accept(problem, given)),
  async create(problem, given) {
    const options = latticeOptions(...accept(problem, given));
    return new TwoPhaseSimulation(options, await createTwoPhaseLattice(options));
  },
};
