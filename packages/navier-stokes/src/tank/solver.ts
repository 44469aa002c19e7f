import {
  depthRange,
  InputError,
  shortNumber,
  type Estimate,
  type Solver,
  type SolverSettings,
  type TankProblem,
} from '@wave/fields';
import { slowness } from '@wave/runtime';
import type { VolumeOptions } from '../options.js';
import { Breakdown } from '../common/breakdown.js';
import { layOut, thicknesses, type Layout } from './layout.js';
import { Locator } from './locator.js';
import type { Model } from './model.js';
import { refusalsOf, type SolverName } from './refusals.js';
import { VolumeSimulation } from './simulation.js';
import { warningsOf } from './warnings.js';

export interface Method<Options extends VolumeOptions> {
  readonly name: SolverName;
  /** For each cell: seconds of a step on the reference processor, in a flume and in a basin; and bytes. */
  readonly cost: { readonly seconds: readonly [number, number]; readonly bytes: number };
  /** The most that water may cross of a cell in a step, that νΔt Σ1/Δ² may be, and that memory holds. */
  readonly limits: { readonly courant: number; readonly viscous: number; readonly cells: number };
  create(layout: Layout<Options>, locator: Locator): Promise<Model>;
}

const FIXED_BYTES = 1e8;
const FRICTION_WORDS = { slip: 'without friction', noSlip: 'without slip', turbulent: 'with the law of the wall' };

function estimateRun<Options extends VolumeOptions>(
  layout: Layout<Options>,
  { cost, limits }: Method<Options>,
): Estimate {
  const { problem, plan, levels, scales, finest, zones, friction } = layout;
  const [cells, flat] = [plan.cells.length * (levels.length - 1), plan.flat];
  const [least, most] = depthRange(problem.bed);
  const thinnest = (Math.min(...thicknesses(layout)) * least) / most;
  const step = Math.min(
    layout.longestStep,
    (limits.courant * finest) / ((problem.bodies.length > 0 ? 2 : 1) * scales.speed),
    limits.viscous / (problem.water.viscosity * ((flat ? 1 : 2) / finest ** 2 + 1 / thinnest ** 2)),
  );
  return {
    ...{ step, unknowns: cells, spacing: scales.spacing, order: 2, bytes: FIXED_BYTES + cost.bytes * cells },
    seconds: (slowness() * cost.seconds[flat ? 0 : 1] * cells * problem.duration) / step,
    choices: {
      grid: `${plan.cells.length} columns of ${levels.length - 1} layers, ${shortNumber(scales.spacing, 3)} m apart${finest < 0.9 * scales.spacing ? ` and ${shortNumber(finest, 3)} m at the least` : ''}`,
      friction: `a bed ${FRICTION_WORDS[friction.bed]}, and walls ${FRICTION_WORDS[friction.walls]}`,
      ...(zones.length > 0 && {
        ends: zones
          .map(
            ({ kind, length }) =>
              `${kind === 'waves' ? 'a generating zone' : `a ${kind} beach`} of ${shortNumber(length, 3)} m`,
          )
          .join(', and '),
      }),
    },
    warnings: warningsOf(layout),
  };
}

export function volumeSolver<Options extends VolumeOptions>(method: Method<Options>): Solver<Options> {
  const optionsOf = (settings: SolverSettings<Options>): Options => settings.options ?? ({} as Options);
  function accept(problem: TankProblem, settings: SolverSettings<Options> = {}): Layout<Options> {
    const [[refusal], { tank }] = [refusalsOf(problem, method.name, optionsOf(settings)), problem];
    if (refusal || tank.kind !== 'basin') throw refusal;
    return layOut({ ...problem, tank }, settings, optionsOf(settings), method.limits.cells);
  }
  return {
    name: method.name,
    viscous: true,
    refusals: (problem, settings = {}) => refusalsOf(problem, method.name, optionsOf(settings)),
    estimate: (problem, settings) => estimateRun(accept(problem, settings), method),
    async create(problem, settings) {
      const layout = accept(problem, settings);
      const locator = new Locator(layout.plan);
      const model = await method.create(layout, locator);
      try {
        model.start();
      } catch (error) {
        model.dispose();
        throw error instanceof Breakdown
          ? new InputError(`At the start, ${error.message} Lower the waves.`, ['initial'])
          : error;
      }
      return new VolumeSimulation(layout, locator, model);
    },
  };
}
