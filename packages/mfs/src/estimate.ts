import { shortNumber, type Estimate } from '@wave/fields';
import { availableThreads, slowness } from '@wave/runtime';
import { Sheet } from './laplace/sheet.js';
import { Pile } from './solids/pile.js';
import { lifted } from './surface/nodes.js';
import type { Layout } from './tank/layout.js';
import { LEAPS, longestStep } from './unsteady/stepping.js';

/** On one core of the reference processor: for a source at a point, an entry in an iteration, and a cube of the unknowns. */
const SECONDS = { pair: 2e-9, entry: 1.5e-9, cube: 1e-10 };
/** A panel costs as many sources. */
const PANEL = 6;
const [ITERATIONS, ROUNDS] = [8, 7];
const BYTES = { fixed: 1.5e8, entry: 16, node: 2e4 };

const PARTS = {
  whole: '',
  half: ', on one side of the centre plane',
  strip: ', in one row that stands for the whole width',
};
const THEORIES = {
  neumannKelvin: 'linear about the stream (Neumann–Kelvin)',
  dawson: 'linear about the double body (Dawson)',
  nonlinear: 'fully nonlinear',
};

function describe({ nodes, domain, offsets, options, bodies, surroundings, problem }: Layout): Estimate['choices'] {
  const span = (values: ArrayLike<number>): string =>
    [...new Set([Math.min, Math.max].map((most) => shortNumber(most(...Array.from(values)), 2)))].join(' to ');
  const solids = bodies.map((own, k) =>
    own instanceof Pile
      ? `${own.size} sources in ${own.body.name}`
      : `${own.sheet.count} ${own.sheet.kind === 'points' ? 'sources in' : 'panels on'} ${problem.bodies[k].name}`,
  );
  const bed = surroundings.flatMap(({ sheet }) =>
    sheet.kind === 'panels' ? [`${sheet.count} panels on the bed`] : [],
  );
  const zones = [...domain.ends.map(({ zone }) => zone), domain.sides, domain.ring].flatMap(
    (zone) => zone?.length ?? [],
  );
  return {
    surface: `${nodes.length} nodes, ${span(nodes.map(({ spacing }) => spacing[0]))} m apart${PARTS[domain.part]}; their sources stand ${span(offsets)} m above`,
    ...(solids.length + bed.length > 0 && { solids: [...solids, ...bed].join('; ') }),
    ...(zones.length > 0 && { zones: `${span(zones)} m long` }),
    ...(options.steady
      ? { theory: `steady, ${THEORIES[options.steady]}` }
      : { stepping: `${options.integrator ?? 'leapfrog'}${options.linear ? ', for small waves' : ''}` }),
  };
}

export function estimateRun(layout: Layout, given?: number, threads?: number): Estimate {
  const { unknowns, options, problem, nodes, places, mirrors, bodies, surroundings } = layout;
  const surface = new Sheet(
    'points',
    lifted(places, () => 1),
    mirrors,
  ).terms.owners.length;
  const terms = [...bodies, ...surroundings].reduce(
    (sum, own) =>
      sum +
      (own instanceof Pile ? 4 * own.size : own.sheet.terms.owners.length * (own.sheet.kind === 'panels' ? PANEL : 1)),
    surface,
  );
  const pace = slowness() / availableThreads(threads) ** 0.8;
  const [sweep, factors] = [SECONDS.pair * terms * unknowns, SECONDS.cube * unknowns ** 3];
  const common = {
    unknowns,
    spacing: Math.min(layout.scales.spacing, ...layout.scales.overBodies),
    order: 2,
    bytes: BYTES.fixed + BYTES.entry * unknowns ** 2 + BYTES.node * nodes.length,
    choices: describe(layout),
    warnings: [],
  };
  if (options.steady) {
    const seconds = pace * (options.steady === 'nonlinear' ? ROUNDS : 1) * (factors + 8 * sweep);
    return { ...common, steady: true, step: problem.duration, seconds, setUpSeconds: seconds };
  }
  const [step, iteration] = [given ?? longestStep(layout), SECONDS.entry * unknowns ** 2];
  const solve = options.linear ? sweep + 2 * iteration : 3 * sweep + ITERATIONS * iteration;
  const solves = (options.integrator === 'rk4' ? 4 : 1 + 3 / LEAPS) + (bodies.length > 0 ? 0.4 : 0);
  return {
    ...common,
    step,
    seconds: pace * (factors + (solves * solve * problem.duration) / step),
    setUpSeconds: pace * factors,
  };
}
