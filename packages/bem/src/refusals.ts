import {
  basinOnlyRefusals,
  depthAt,
  depthRange,
  flumeOnlyRefusals,
  InputError,
  shortNumber,
  type KeyPath,
  type TankProblem,
} from '@wave/fields';
import { bedWithin, canSplitWaves } from './layout/domain.js';
import type { BemOptions } from './options.js';
import { hasOnlyCylinders, type BemProblem } from './problem.js';

type Refusal = [message: string, path: KeyPath];

/** The narrowest gap, as a share of a cylinder's radius, that the grids can fill. */
const NARROWEST_GAP = 0.1;
export const MOST_BODIES = 64;

/** What only a solver with a breaking surface has so far. */
export function* violentRefusals({ tank, blocks }: TankProblem): Generator<Refusal> {
  const remedy = 'Use the solver lbm.';
  if (blocks?.length) yield [`The solver bem cannot start from a block of water. ${remedy}`, ['initial']];
  if (tank.kind === 'basin' && tank.motion) yield [`The solver bem has no moving tank. ${remedy}`, ['tank', 'motion']];
  if (tank.kind === 'basin' && tank.ends.some((end) => end === 'inflow' || end === 'outflow'))
    yield [`The solver bem has no inflow or outflow. ${remedy}`, ['tank', 'ends']];
}

function* tankRefusals(problem: BemProblem): Generator<Refusal> {
  const { tank, bed } = problem;
  if (tank.kind === 'basin' && tank.ends.includes('periodic')) {
    yield [
      'The solver bem has periodic ends only in a flume. Use waves, beach or wall, or give the tank no width.',
      ['tank', 'ends'],
    ];
  }
  const [shallowest] = depthRange(bedWithin(problem));
  if (!(shallowest > 0)) {
    const message = `The depth falls to ${shortNumber(shallowest)} m, and the solver bem has no dry bed or shoreline. Keep it above 0.`;
    yield [message, ['tank', bed.kind === 'level' ? 'depth' : 'bed']];
  }
}

function* waveRefusals(problem: BemProblem, options: BemOptions): Generator<Refusal> {
  const { tank, waves, initial } = problem;
  if (waves && waves.heading % 180 !== 0 && !canSplitWaves(problem)) {
    const rule =
      'The solver bem takes other headings than 0 and 180 only in open sea over a level bed, and not for solitary waves';
    yield [`heading is ${waves.heading}. ${rule}. Turn the bodies instead.`, ['waves', 'heading']];
  }
  if (waves?.shortCrested && tank.kind === 'openSea' && !canSplitWaves(problem))
    yield [
      'In open sea the solver bem takes spread waves over a level bed only. Use a basin, or one direction.',
      ['waves'],
    ];
  if (waves?.imposedCurrent && !canSplitWaves(problem)) {
    yield [
      `The waves ride on a current of ${waves.imposedCurrent} m/s, which the solver bem takes only in open sea over a level bed.`,
      ['waves'],
    ];
  }
  const other = initial.findIndex((wave) => wave !== waves);
  if (tank.kind === 'openSea' && other >= 0) {
    yield [
      `The solver bem cannot start open sea from a ${initial[other].kind} wave. Use a basin, or give it as waves.`,
      ['initial', other],
    ];
  }
  if (options.markers === 'lagrangian')
    yield ['Lagrangian markers need a basin or a flume. Use vertical markers.', ['solver', 'markers']];
}

function* bodyRefusals({ bodies, tank, bed }: BemProblem): Generator<Refusal> {
  if (bodies.length > MOST_BODIES) {
    yield [`There are ${bodies.length} bodies; the solver bem takes ${MOST_BODIES} at most.`, ['bodies']];
    return;
  }
  for (const [
    index,
    {
      name,
      reference: [x, y],
      shape: { radius, draft },
    },
  ] of bodies.entries()) {
    const gaps = bodies
      .slice(0, index)
      .map((other): [string, number] => [
        other.name,
        Math.hypot(x - other.reference[0], y - other.reference[1]) - radius - other.shape.radius,
      ]);
    if (tank.kind === 'basin') {
      gaps.push(['a side wall', (tank.width ?? Infinity) / 2 - Math.abs(y) - radius]);
      gaps.push(['an end of the tank', Math.min(x - tank.start, tank.start + tank.length - x) - radius]);
    }
    if (draft !== undefined)
      gaps.push(['the bed', Math.min(...[-1, 0, 1].map((side) => depthAt(bed, [x + side * radius, y]))) - draft]);
    for (const [neighbour, gap] of gaps.filter(([, gap]) => gap < NARROWEST_GAP * radius * (1 - 1e-9))) {
      const limit = `the solver bem needs ${shortNumber(NARROWEST_GAP * radius)} m (${NARROWEST_GAP} radii)`;
      yield [
        `The gap between ${name} and ${neighbour} is ${shortNumber(gap)} m; ${limit}. Widen it.`,
        ['bodies', index],
      ];
    }
  }
}

export function* flumeOptionRefusals(options: BemOptions): Generator<Refusal> {
  for (const key of ['order', 'formulation', 'collocation', 'gaussPoints', 'derivatives', 'cell', 'regrid'] as const)
    if (options[key] !== undefined)
      yield [`${key} is for flumes only. Leave it out, or give the tank no width.`, ['solver', key]];
  if (options.linear)
    yield ['linear is for quadratic elements. Leave it out, or set elements to quadrilaterals.', ['solver', 'linear']];
  if (options.markers === 'levelSet')
    yield ['A level set is for flumes only. Use lagrangian markers, or give the tank no width.', ['solver', 'markers']];
}

export function* optionRefusals(options: BemOptions): Generator<Refusal> {
  yield* flumeOptionRefusals(options);
  if (options.beach?.piston)
    yield [
      'An absorbing piston is for flumes, and for Lagrangian markers. Leave it out.',
      ['solver', 'beach', 'piston'],
    ];
  if (!['auto', 'rk3', 'rk4'].includes(options.integrator ?? 'auto'))
    yield [`The integrator ${options.integrator} is for flumes only. Use rk3 or rk4.`, ['solver', 'integrator']];
}

export function findRefusals(problem: TankProblem, options: BemOptions): InputError[] {
  const others = hasOnlyCylinders(problem)
    ? [...tankRefusals(problem), ...waveRefusals(problem, options), ...bodyRefusals(problem)]
    : [];
  const own = [...violentRefusals(problem), ...others, ...optionRefusals(options)];
  return [
    ...own.map(([message, path]) => new InputError(message, path)),
    ...flumeOnlyRefusals(problem, 'bem'),
    ...basinOnlyRefusals(problem, 'bem'),
  ];
}
