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
import { Breakdown } from '../shared/breakdown.js';
import { layOut, type Layout } from './layout.js';
import { Locator } from './locator.js';
import type { Model } from './model.js';
import { refusalsOf, type SolverName } from './refusals.js';
import { VolumeSimulation } from './simulation.js';

export interface Method<Options extends VolumeOptions> {
  readonly name: SolverName;
  /** For each cell: seconds of a step on the reference processor, in a flume and in a basin; and bytes. */
  readonly cost: { readonly seconds: readonly [number, number]; readonly bytes: number };
  /** The most that water may cross of a cell in a step, and that νΔt Σ1/Δ² may be. */
  readonly limits: { readonly courant: number; readonly viscous: number };
  create(layout: Layout<Options>, locator: Locator): Promise<Model>;
}

const FIXED_BYTES = 1e8;
/** Of the depth: how far the grid's bed may pass from a corner of the given one. */
const BED_MISFIT = 0.05;
const FRICTION_WORDS = { slip: 'without friction', noSlip: 'without slip', turbulent: 'with the law of the wall' };

function thicknesses({ levels, problem }: Layout): [bottom: number, top: number] {
  const depth = depthRange(problem.bed)[1];
  return [depth * levels[1], depth * (1 - levels[levels.length - 2])];
}

function warningsOf(layout: Layout, locator: () => Locator): string[] {
  const { problem, friction, scales, options, plan } = layout;
  const [warnings, { bed, tank, water }] = [[] as string[], problem];
  const layer = Math.sqrt((water.viscosity * scales.period * scales.wavelength) / (Math.PI * scales.detail));
  for (const [key, cell, remedy] of [
    ['bed', thicknesses(layout)[0], 'more layers and a stretch below 1'],
    ['walls', options.wallSpacing ?? scales.spacing, 'a finer wallSpacing'],
  ] as const)
    if (friction[key] === 'noSlip' && cell > 2 * layer)
      warnings.push(
        `The boundary layer on the ${key} is about ${shortNumber(layer, 2)} m thick and the cells there ${shortNumber(cell, 2)} m, so its friction will be wrong. Give the solver ${remedy}.`,
      );
  if (bed.kind === 'level' || bed.grid) return warnings;
  const depths = Float64Array.from(plan.twins, (_, vertex) => layout.depthAt(plan.points[2 * vertex], 0));
  const missed = bed.corners.find(([x]) => {
    const place = x > tank.start && x < tank.start + tank.length ? locator().find(x, 0) : undefined;
    return (
      place &&
      Math.abs(locator().interpolate(place, depths, (vertex) => vertex) / layout.depthAt(x, 0) - 1) > BED_MISFIT
    );
  });
  if (missed)
    warnings.push(`The grid cuts off the corner of the bed at x = ${missed[0]} m. Choose a finer resolution.`);
  return warnings;
}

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
  let locator: Locator | undefined;
  return {
    ...{ step, unknowns: cells, bytes: FIXED_BYTES + cost.bytes * cells },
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
    warnings: warningsOf(layout, () => (locator ??= new Locator(plan))),
  };
}

export function volumeSolver<Options extends VolumeOptions>(method: Method<Options>): Solver<Options> {
  const optionsOf = (settings: SolverSettings<Options>): Options => settings.options ?? ({} as Options);
  function accept(problem: TankProblem, settings: SolverSettings<Options> = {}): Layout<Options> {
    const [[refusal], { tank }] = [refusalsOf(problem, method.name, optionsOf(settings)), problem];
    if (refusal || tank.kind !== 'basin') throw refusal;
    return layOut({ ...problem, tank }, settings, optionsOf(settings));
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
