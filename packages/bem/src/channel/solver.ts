import { depthRange, InputError, shortNumber, type Estimate, type KeyPath } from '@wave/fields';
import type { Solver, SolverSettings, TankProblem } from '@wave/fields';
import { slowness } from '@wave/runtime';
import { movingFeature } from '../basin/refusals.js';
import { BYTES, describeZones, resolutionWarnings } from '../estimate.js';
import { defaultBemOptions, withDefaults, type BemOptions } from '../options.js';
import { findRefusals } from '../refusals.js';
import { ChannelLaplace } from './laplace.js';
import { planChannel, type ChannelPlan } from './plan.js';
import { ChannelSimulation } from './simulation.js';

/** On one core of the reference processor: for a vertex with an element, its near ones, a product in the factors, and an entry in a solve. */
const SECONDS = { pair: 5e-7, near: 6e-5, product: 2e-10, entry: 5e-9 };
const BYTES_TO_ENTRY = 60;

function* lacks(problem: TankProblem, options: BemOptions): Generator<[string, KeyPath]> {
  const [{ tank, bed, bodies }, feature, [least, most]] = [
    problem,
    movingFeature(problem, options),
    depthRange(problem.bed),
  ];
  if (tank.kind === 'openSea') yield ['open sea', ['tank', 'radius']];
  if (bed.kind !== 'level' || least !== most) yield ['bed but a depth', ['tank', 'bed']];
  if (bodies.length > 0) yield ['bodies', ['bodies']];
  if (feature) yield [`way to take ${feature}`, ['solver', 'elements']];
  for (const key of ['products', 'preconditioner', 'images'] as const)
    if ((options[key] ?? defaultBemOptions[key]) !== defaultBemOptions[key])
      yield [`choice of ${key}`, ['solver', key]];
}

function refusals(problem: TankProblem, given?: SolverSettings<BemOptions>): InputError[] {
  const { options } = withDefaults(given);
  const own = [...lacks(problem, options)].map(
    ([what, path]) => new InputError(`Quadratic ${options.elements} have no ${what}. Use the default elements.`, path),
  );
  return own.length > 0 ? own : findRefusals(problem, { ...options, linear: undefined });
}

function accept(problem: TankProblem, given?: SolverSettings<BemOptions>): ChannelPlan {
  const [[refusal], { tank }] = [refusals(problem, given), problem];
  if (refusal || tank.kind !== 'basin') throw refusal;
  return planChannel({ ...problem, tank, bodies: [] }, withDefaults(given));
}

function estimateRun({ mesh, step, problem, settings: { options }, domain, scales }: ChannelPlan): Estimate {
  const { count, elements, plan, sizes } = mesh;
  const matrix = slowness() * count * (SECONDS.near + SECONDS.pair * elements.length + SECONDS.product * count ** 2);
  const evaluation = (options.linear ? 0 : matrix) + slowness() * SECONDS.entry * count ** 2;
  const setUpSeconds = 10 * matrix;
  return {
    ...{ step, setUpSeconds, unknowns: count, spacing: sizes[0], bytes: BYTES.fixed + BYTES_TO_ENTRY * count ** 2 },
    seconds: setUpSeconds + (4 * evaluation * problem.duration) / step,
    choices: {
      grid: `${count} unknowns; ${plan.counts.join(' × ')} cells of ${shortNumber(sizes[0], 3)} m, as quadratic ${options.elements}`,
      images: 'bed and both side walls',
      zones: describeZones(domain),
    },
    warnings: [
      ...resolutionWarnings(scales.perWave),
      ...(options.linear ? ['The surface conditions are linear.'] : []),
    ],
  };
}

export const channelSolver: Solver<BemOptions> = {
  name: 'bem',
  refusals,
  estimate: (problem, given) => estimateRun(accept(problem, given)),
  async create(problem, given) {
    const plan = accept(problem, given);
    return new ChannelSimulation(plan, await ChannelLaplace.create(plan.mesh));
  },
};
