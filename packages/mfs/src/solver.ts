import type { Solver, SolverSettings, TankProblem } from '@wave/fields';
import { estimateRun } from './estimate.js';
import { Engine } from './laplace/engine.js';
import type { MfsOptions } from './options.js';
import { findRefusals } from './refusals.js';
import { SteadySimulation } from './steady/simulation.js';
import { GaussianFit } from './surface/gaussian-fit.js';
import { layOut, type Layout } from './tank/layout.js';
import { UnsteadySimulation } from './unsteady/simulation.js';

/** Meshing a hull takes seconds, and a problem is estimated before it is run. */
const latest = new WeakMap<TankProblem, { key: string; layout: Layout }>();

function accept(problem: TankProblem, settings: SolverSettings<MfsOptions> = {}): Layout {
  const [[refusal], key] = [
    findRefusals(problem, settings.options),
    JSON.stringify([settings.resolution, settings.options]),
  ];
  if (refusal) throw refusal;
  const known = latest.get(problem);
  const layout = known?.key === key ? known.layout : layOut(problem, settings);
  latest.set(problem, { key, layout });
  return layout;
}

/** Potential flow from sources outside the water (Wu and Tsay 2009; Lalli 1997). */
export const mfs: Solver<MfsOptions> = {
  name: 'mfs',
  refusals: (problem, settings) => findRefusals(problem, settings?.options),
  estimate: (problem, settings) => estimateRun(accept(problem, settings), settings?.step, settings?.threads),
  async create(problem, settings) {
    const layout = accept(problem, settings);
    const [fit, engine] = [
      await GaussianFit.create(layout.nodes, layout.mirrors),
      await Engine.create(settings?.threads),
    ];
    try {
      return layout.options.steady
        ? new SteadySimulation(layout, engine, fit)
        : new UnsteadySimulation(layout, engine, fit, settings?.step);
    } catch (error) {
      engine.dispose();
      throw error;
    }
  },
};
