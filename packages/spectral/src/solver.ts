import { basinOnlyRefusals, depthRange, InputError, shortNumber } from '@wave/fields';
import type { Estimate, KeyPath, Solver, SolverSettings, TankProblem } from '@wave/fields';
import { slowness } from '@wave/runtime';
import { periodicRefusals } from '@wave/theory';
import { Grid } from './grid.js';
import { layOut, type Layout } from './layout.js';
import type { SpectralOptions } from './options.js';
import { SpectralSimulation } from './simulation.js';

/** On one core of the reference processor, in one evaluation: for a point, for that with the iterations, and for a pair of points. */
const SECONDS = { point: 1.5e-7, iterated: 2.6e-6, pair: 2e-9 };
const [EVALUATIONS, STEPS_TO_PERIOD] = [7, 16];
/** Zones disturb the modes between steps, which shortens those. */
const WITH_ZONES = 1.5;
const BYTES = { fixed: 1e8, point: 500 };

function* lacks({ tank, bed, bodies, paddle, blocks = [], waves, initial }: TankProblem): Generator<[string, KeyPath]> {
  const [least, most] = depthRange(bed);
  if (!(least > 0)) yield ['dry bed. Use the solver lbm', ['tank']];
  else if (least !== most) yield ['uneven bed. Use the solver bem', ['tank', 'bed']];
  if (bodies.length > 0) yield ['bodies. Use the solver bem', ['bodies']];
  if (paddle) yield ['paddle that moves. Use regular waves, or the solver bem', ['waves', 'type']];
  if (blocks.length > 0) yield ['blocks of water. Use the solver lbm', ['initial']];
  if (tank.kind === 'openSea') {
    yield ['open sea. Give the tank a length, a width and periodic ends', ['tank', 'radius']];
    return;
  }
  if (tank.motion) yield ['moving tank. Use the solver bem', ['tank', 'motion']];
  if (tank.ends.some((end) => end === 'inflow' || end === 'outflow'))
    yield ['inflow or outflow. Use the solver lbm', ['tank', 'ends']];
  if (waves?.imposedCurrent && tank.ends.includes('wall'))
    yield ['current towards a wall. Use a beach', ['waves', 'current']];
  const headed = [...(waves ? [waves] : []), ...initial].some(({ heading }) => heading % 180 !== 0);
  if (!tank.width && (headed || waves?.shortCrested))
    yield ['oblique waves in a flume. Give the tank a width', ['tank']];
  else if (headed && (tank.ends[0] !== 'periodic' || waves?.kind !== 'irregular' || initial.length > 1))
    yield [
      'headings but 0 and 180, except for a sea between periodic ends',
      waves ? ['waves', 'heading'] : ['initial'],
    ];
}

const refusals = (problem: TankProblem): InputError[] => [
  ...[...lacks(problem)].map(([feature, path]) => new InputError(`The solver spectral has no ${feature}.`, path)),
  ...periodicRefusals(problem),
  ...basinOnlyRefusals(problem, 'spectral'),
];

function accept(problem: TankProblem, settings: SolverSettings<SpectralOptions> = {}): Layout {
  const [[refusal], { tank, bed }] = [refusals(problem), problem];
  if (refusal || tank.kind !== 'basin') throw refusal;
  return layOut({ ...problem, tank, bed: { kind: 'level', depth: depthRange(bed)[0] } }, settings);
}

function estimateRun({ problem, box: { counts, lengths }, reach, zoneLength, period, longestStep }: Layout): Estimate {
  const [points, step, plane] = [counts[0] * counts[1], Math.min(longestStep, period / STEPS_TO_PERIOD), counts[1] > 1];
  const cells = [0, 1].map((axis) => ((reach ?? 0) * counts[axis]) / lengths[axis]);
  const each = reach
    ? SECONDS.iterated + SECONDS.pair * cells[0] * (plane ? (Math.PI / 2) * cells[1] : 2)
    : SECONDS.point;
  return {
    step,
    unknowns: points / (plane ? 4 : 2),
    spacing: lengths[0] / counts[0],
    bytes: BYTES.fixed + BYTES.point * points,
    seconds: (slowness() * points * each * EVALUATIONS * (zoneLength > 0 ? WITH_ZONES : 1) * problem.duration) / step,
    choices: {
      grid: `${plane ? counts.join(' × ') : counts[0]} points with padding, ${shortNumber(lengths[0] / counts[0], 3)} m apart`,
      operator: reach
        ? `convolutions, and local integrals over ${shortNumber(reach, 3)} m`
        : 'convolutions, to third order',
      ...(zoneLength > 0 && { ends: `zones of ${shortNumber(zoneLength, 3)} m` }),
    },
    warnings: [],
  };
}

/** Fully nonlinear waves over a level bed (Fructus, Clamond, Grue and Kristiansen 2005). */
export const spectral: Solver<SpectralOptions> = {
  name: 'spectral',
  modal: true,
  refusals,
  estimate: (problem, settings) => estimateRun(accept(problem, settings)),
  async create(problem, settings) {
    const layout = accept(problem, settings);
    return new SpectralSimulation(layout, await Grid.create(layout.box));
  },
};
