import type { Solver, SolverSettings, TankProblem } from '@wave/fields';
import { createLattice } from '../lattice/lattice.js';
import { DividedLattice } from '../ranks/divided-lattice.js';
import { divide, type TankDivision } from './division.js';
import { findDomain, type Domain } from './domain.js';
import { checkSize, estimateRun } from './estimate.js';
import { withDefaults, type LbmOptions, type LbmSettings } from './options.js';
import { findRefusals } from './refusals.js';
import type { BasinProblem } from './scales.js';
import { latticeOptions } from './set-up.js';
import { LbmSimulation } from './simulation.js';

function accept(
  problem: TankProblem,
  given?: SolverSettings<LbmOptions>,
): [BasinProblem, LbmSettings, Domain, TankDivision?] {
  const [refusal] = findRefusals(problem, given);
  if (refusal) throw refusal;
  // Open sea is refused.
  const [basin, settings] = [problem as BasinProblem, withDefaults(given)];
  const domain = findDomain(basin, settings);
  if (settings.communicator) return [basin, settings, domain, divide(basin, settings, domain, settings.communicator)];
  checkSize(settings, domain);
  return [basin, settings, domain];
}

/** Viscous flow with a surface that may break, by lattice Boltzmann (Janßen and Krafczyk 2011; Janßen et al. 2013). */
export const lbm: Solver<LbmOptions> = {
  name: 'lbm',
  viscous: true,
  divisible: true,
  // Its zones have one target between them.
  joinable: ({ tank, neighbours = [] }) =>
    tank.kind === 'basin' && neighbours.filter(Boolean).length + Number(tank.ends.includes('waves')) < 2,
  refusals: findRefusals,
  estimate: (problem, given) => estimateRun(...accept(problem, given)),
  async create(problem, given) {
    const [basin, settings, domain, division] = accept(problem, given);
    const options = latticeOptions(basin, settings, domain);
    return new LbmSimulation(
      basin,
      domain,
      await (division ? DividedLattice.create(options, division) : createLattice(options)),
    );
  },
};
