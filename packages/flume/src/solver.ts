import {
  InputError,
  shortNumber,
  type Estimate,
  type Solver,
  type SolverSettings,
  type TankProblem,
} from '@wave/fields';
import { surfaceModes, type SurfaceMode } from '@wave/numerics';
import { moves } from './geometry/solid.js';
import { layOut, type Layout } from './layout/layout.js';
import { findShores } from './layout/shores.js';
import type { FlumeMethod, MethodPlan } from './method.js';
import { defaultFlumeOptions, isFlume, orderOf, withDefaults, type FlumeOptions } from './options.js';
import { findRefusals } from './refusals.js';
import { FlumeSimulation, stillOutline } from './simulation.js';
import { fastestFrequency, longestStep, surfaceOperator } from './surface/time-step.js';

const MOST_BYTES = 2e9;
const MOST_MODES = 1000;
/** A further solve, with its series, beside a factorisation. */
const SOLVE_SHARE = 0.2;

function describe(
  { ends, markerCount, spacing, settings, problem, floor, integrator }: Layout,
  asked: TankProblem,
): Record<string, string> {
  const { markers } = settings.options;
  const metres = [...new Set(spacing.map((size) => shortNumber(size, 2)))].join(' to ');
  const zones = ends.flatMap(({ kind, zone, pistonWeights }) => [
    ...(zone
      ? [`${kind === 'waves' ? 'generating zone' : `${zone.type} beach`} of ${shortNumber(zone.length, 3)} m`]
      : []),
    ...(pistonWeights ? ['absorbing piston'] : []),
  ]);
  return {
    surface: `${markerCount} ${markers === 'levelSet' ? 'markers on a level set' : `${markers} markers`}, ${metres} m apart`,
    integrator,
    ...(zones.length > 0 && { ends: zones.join(', ') }),
    ...(problem.bed !== asked.bed && { depth: `${shortNumber(-floor, 3)} m, which these waves do not feel` }),
  };
}

function estimateRun(layout: Layout, method: FlumeMethod, plan: MethodPlan, asked: TankProblem): Estimate {
  const { problem, settings, integrator } = layout;
  const height = Math.max(problem.waves?.height ?? 0, ...problem.initial.map((wave) => wave.height));
  // About the speed of the water under a crest.
  const slip = settings.options.markers === 'vertical' ? (0.1 * height) / layout.accurateStep : 0;
  const step = longestStep(
    layout,
    fastestFrequency(layout, stillOutline(layout).state, 1, () => slip),
  );
  const order = orderOf(integrator);
  const loaded = problem.bodies.length + (problem.probes?.length ?? 0) > 0;
  const forLoads = !loaded ? 0 : method.acceleration === 'difference' && layout.solids.some(moves) ? 2 : SOLVE_SHARE;
  const modes = layout.solids.reduce((total, { floater }) => total + (floater?.modes.length ?? 0), 0);
  const stage = 1 + SOLVE_SHARE * (modes && modes + 1);
  const factorisations = (integrator.startsWith('rk') ? order * stage : 1 + SOLVE_SHARE * (order - 1)) + forLoads;
  return {
    unknowns: plan.unknowns,
    spacing: Math.max(...layout.spacing),
    step,
    bytes: plan.bytes,
    seconds: (problem.duration / step) * factorisations * plan.seconds,
    choices: { ...describe(layout, asked), ...plan.choices },
    warnings:
      order < 3
        ? [`Under ${integrator} every wave grows, and the shortest fastest. Use it for short studies only.`]
        : [],
  };
}

export interface FlumeSolver<Options> extends Solver<Options> {
  /** The free oscillations of the still water on the grid that a run would use, with `shape` at the markers. */
  modes(problem: TankProblem, settings?: SolverSettings<Options>): Promise<SurfaceMode[]>;
}

/** The solver that runs flumes with a way to solve Laplace's equation, which may depend on its options. */
export function flumeSolver<Options extends FlumeOptions>(
  name: string,
  methodFor: (options?: Options) => FlumeMethod,
): FlumeSolver<Options> {
  function prepare(problem: TankProblem, given?: SolverSettings<Options>): InputError[] | [Layout, FlumeMethod] {
    const [settings, method] = [
      withDefaults<FlumeOptions, typeof defaultFlumeOptions>(given, defaultFlumeOptions),
      methodFor(given?.options),
    ];
    const refusals = findRefusals(problem, name, method, settings.options);
    if (refusals.length > 0 || !isFlume(problem)) return refusals;
    try {
      return [layOut(problem, settings, method), method];
    } catch (error) {
      if (error instanceof InputError) return [error];
      throw error;
    }
  }

  function accept(problem: TankProblem, given?: SolverSettings<Options>): [Layout, FlumeMethod, MethodPlan] {
    const [layout, method] = prepare(problem, given);
    if (layout instanceof InputError || method instanceof InputError) throw layout as InputError;
    const plan = method.plan(layout, given?.threads);
    if (plan.bytes > MOST_BYTES) {
      const size = `${shortNumber(plan.bytes / 1e9, 2)} GB for its ${plan.unknowns} unknowns; ${MOST_BYTES / 1e9} GB is the most`;
      throw new InputError(`The flume needs ${size}. Shorten it, or choose a coarser resolution.`, ['resolution']);
    }
    return [layout, method, plan];
  }

  return {
    name,
    // A shore or a periodic current would need more of a flow than its elevation and potential.
    joinable: (problem) => isFlume(problem) && problem.tank.ends[0] !== 'periodic' && findShores(problem).length === 0,
    // A grid that is too large is no missing feature, and no reason to turn to another solver.
    refusals: (problem, given) =>
      prepare(problem, given).filter(
        (found): found is InputError => found instanceof InputError && found.path[0] !== 'resolution',
      ),
    estimate: (problem, given) => estimateRun(...accept(problem, given), problem),
    async modes(problem, given) {
      const [layout, , plan] = accept(problem, given);
      if (layout.markerCount > MOST_MODES)
        throw new InputError(
          `The flume has ${layout.markerCount} markers; modes are found for ${MOST_MODES} at most. Choose a coarser resolution.`,
          ['resolution'],
        );
      const engine = await plan.create();
      try {
        return surfaceModes(surfaceOperator(layout, engine.factorise(stillOutline(layout))));
      } finally {
        engine.dispose();
      }
    },
    async create(problem, given) {
      const [layout, method, plan] = accept(problem, given);
      const engine = await plan.create();
      try {
        return new FlumeSimulation(layout, method, engine, given?.threads);
      } catch (error) {
        engine.dispose();
        throw error;
      }
    },
  };
}
