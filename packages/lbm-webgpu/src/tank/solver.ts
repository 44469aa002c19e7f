import type { Solver, SolverSettings, TankProblem } from '@wave/fields';
import { createLattice } from '../lattice/lattice.js';
import { findDomain, type Domain } from './domain.js';
import { checkSize, estimateRun } from './estimate.js';
import { withDefaults, type LbmOptions, type LbmSettings } from './options.js';
import { findRefusals } from './refusals.js';
import type { BasinProblem } from './scales.js';
import { latticeOptions } from './set-up.js';
import { LbmSimulation } from './simulation.js';

function accept(problem: TankProblem, given?: SolverSettings<LbmOptions>): [BasinProblem, LbmSettings, Domain] {
  const [refusal] = findRefusals(problem, given?.options);
  if (refusal) throw refusal;
  // Open sea is refused.
  const [basin, settings] = [problem as BasinProblem, withDefaults(given)];
  const domain = findDomain(basin, settings);
  checkSize(settings, domain);
  return [basin, settings, domain];
}

/** Viscous flow with a surface that may break, by lattice Boltzmann (Janßen and Krafczyk 2011; Janßen et al. 2013). */
export const lbm: Solver<LbmOptions> = {
  name: 'lbm',
  viscous: true,
  // Its zones have one target between them.
  joinable: ({ tank, neighbours = [] }) =>
    tank.kind === 'basin' && neighbours.filter(Boolean).length + Number(tank.ends.includes('waves')) < 2,
  refusals: (problem, given) => findRefusals(problem, given?.options),
  estimate: (problem, given) => estimateRun(...accept(problem, given)),
  async create(problem, given) {
    const [basin, settings, domain] = accept(problem, given);
    return new LbmSimulation(basin, domain, await createLattice(latticeOptions(basin, settings, domain)));
  },
};
