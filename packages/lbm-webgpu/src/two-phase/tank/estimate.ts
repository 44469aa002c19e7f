import { shortNumber, type Estimate } from '@wave/fields';
import { availableThreads, slowness } from '@wave/runtime';
import { waveSpeed, type Domain } from '../../tank/domain.js';
import { describeBackend, describeGrid, describeWalls } from '../../tank/estimate.js';
import type { BasinProblem } from '../../tank/scales.js';
import { gridWarnings } from '../../tank/warnings.js';
import { layoutFor } from '../cells.js';
import { COURANT, longestStep } from '../steps.js';
import type { TwoPhaseSettings } from './options.js';
import { physicsOf } from './set-up.js';

/** Nanoseconds of one thread on the reference processor for a cell, in a flume and in a basin: a step, and an iteration of the Poisson lattice. */
const COST = { step: [90, 150], lattice: [4, 5] };
/** Iterations of the Poisson lattice in a step, for each cell along the grid's longest side. */
const LATTICE_ITERATIONS = 80;
const SPILLING = 0.25;
const [FIXED_SECONDS, PROGRAM_BYTES] = [1.5, 110 * 2 ** 20];

const metres = (length: number): string => `${shortNumber(length, 3)} m`;

/** Of the air, roughly: it outruns falling water, and the water of a wave. */
function fastestSpeed(problem: BasinProblem, { scales }: Domain): number {
  const orbital = scales.waves.map(
    ({ kind, height, period }) =>
      (kind === 'solitary' ? height / scales.head : 0) * waveSpeed(problem, scales) + (Math.PI * height) / period,
  );
  const violent = problem.blocks?.length ? 4 : problem.tank.motion ? 0.5 : 0;
  return violent * waveSpeed(problem, scales) + 5 * orbital.reduce((a, b) => a + b, 0);
}

function* warningsOf(problem: BasinProblem, { options }: TwoPhaseSettings, domain: Domain): Generator<string> {
  const [{ spacing, scales }, { blocks = [] }] = [domain, problem];
  yield* gridWarnings(problem, domain);
  const steepest = Math.max(
    ...scales.waves.map(({ kind, height, length }) => (kind === 'regular' ? (Math.PI * height) / length : 0)),
  );
  if (steepest > SPILLING)
    yield `The waves have ka = ${shortNumber(steepest, 2)}. Beyond ${SPILLING} the diffuse surface spills at their crests, and they lose about 1% of their height in a period, or more on a coarse grid. Use bem unless they break.`;
  const sizes = blocks.flatMap(({ x, y, z }) => [x, z, ...(y ? [y] : [])].map(([low, high]) => high - low));
  const thinnest = Math.min(...sizes, scales.floor < 0 ? -scales.floor : Infinity);
  if (thinnest < 2 * options.width * spacing)
    yield `Water that is ${metres(thinnest)} thick spans under two widths of the interface, and is blurred by it. Make the spacing ${metres(thinnest / (2 * options.width))} or less.`;
}

/** The time is that of WebAssembly. */
export function estimateRun(problem: BasinProblem, settings: TwoPhaseSettings, domain: Domain): Estimate {
  const [physics, { counts, spacing, origin }, { options }] = [physicsOf(problem, settings, domain), domain, settings];
  const [cells, kind, threads] = [
    counts[0] * counts[1] * counts[2],
    Number(counts[1] > 1),
    availableThreads(settings.threads),
  ];
  const step = Math.min(longestStep(physics), (COURANT * spacing) / fastestSpeed(problem, domain));
  const lattice = options.pressure === 'lattice';
  const perCell = COST.step[kind] + (lattice ? COST.lattice[kind] * LATTICE_ITERATIONS * Math.max(...counts) : 0);
  const sharing = 1 + 0.6 * (Math.min(threads, Math.max(1, cells / 2e4)) - 1);
  const setUpSeconds = slowness() * (FIXED_SECONDS + 1e-6 * cells);
  const raised = origin[2] + (counts[2] - 1) * spacing > (problem.tank.freeboard ?? Infinity);
  return {
    unknowns: cells,
    spacing,
    order: 2,
    step,
    recordInterval: Math.max(step, Math.min(4 * step, longestStep(physics))),
    bytes: PROGRAM_BYTES + 4 * layoutFor(physics).words + 64 * cells,
    seconds: setUpSeconds + (1e-9 * slowness() * perCell * cells * problem.duration) / step / sharing,
    setUpSeconds,
    choices: {
      ...describeGrid(problem, domain),
      ...(raised && { lid: 'above tank.freeboard, to leave room for the interface' }),
      air: `${shortNumber(options.air.density)} kg/m³, incompressible`,
      interface: `${options.width} cells wide, or ${metres(options.width * spacing)}`,
      pressure: lattice ? 'the Poisson lattice' : 'conjugate gradients with multigrid',
      walls: describeWalls(domain),
      'back end': describeBackend(options.backend, threads),
    },
    warnings: [...warningsOf(problem, settings, domain)],
  };
}
