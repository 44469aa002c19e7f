import { depthAt, shortNumber, type Estimate } from '@wave/fields';
import type { RungeKutta } from '@wave/numerics';
import { availableThreads, slowness } from '@wave/runtime';
import type { Zone } from '@wave/theory/surface';
import { ElementPoint } from './boundary/element-point.js';
import { chooseProducts, describeProducts, type Cost, type Seconds } from './cost.js';
import type { Discretisation } from './discretisation.js';
import type { Domain } from './layout/domain.js';
import type { BemSettings } from './options.js';
import { accurateStep, createIntegrator, stableStep } from './time-step.js';
import type { BemProblem } from './problem.js';

/** Of the process before it has a grid, and for each node in JavaScript. */
export const BYTES = { fixed: 150e6, perNode: 1500 };
/** Starting, and compiling the loops. */
const START_SECONDS = 1;
/** What each further core adds. */
const THREAD_EFFICIENCY = 0.7;

const metres = (value: number): string => `${shortNumber(value, 3)} m`;

/** The stable step once the waves have arrived, whose speed doubles around a cylinder. */
function expectedStableStep(problem: BemProblem, grid: Discretisation, integrator: RungeKutta): number {
  const { waves, initial, bodies, water } = problem;
  const speed = [...new Set([...(waves ? [waves] : []), ...initial])]
    .map((wave) => ((wave.kind === 'solitary' ? 1 : 0.5) * wave.height * water.gravity * wave.period) / wave.length)
    .reduce((a, b) => a + b, 0);
  const [x, y] = grid.boundary.positions;
  const beside = (vertex: number): boolean =>
    bodies.some(
      ({ reference, shape }) => Math.hypot(x[vertex] - reference[0], y[vertex] - reference[1]) < 1.5 * shape.radius,
    );
  const crossingRate = (node: number, vertex: number): number =>
    grid.metric.crossingRate(node, speed * (beside(vertex) ? 2 : 1), 0);
  return stableStep(grid, water.gravity, integrator, crossingRate);
}

export function describeZones(domain: Domain): string {
  const span = ({ start, length }: Zone, outward = 1): string =>
    `${metres(start)} to ${metres(start + outward * length)}`;
  if (domain.kind === 'scattering') {
    return `incident wave known everywhere; scattered waves absorbed from ${span(domain.ring)} around (${domain.centre.join(', ')})`;
  }
  const ends = domain.ends.flatMap(({ kind, zone, outward }) =>
    zone ? [`${kind === 'waves' ? 'generation' : 'beach'} from x = ${span(zone, outward)}`] : [],
  );
  return [...ends, ...(domain.sides ? [`absorbing sides from |y| = ${span(domain.sides)}`] : [])].join('; ') || 'none';
}

function describe(problem: BemProblem, { layout, unknowns }: Discretisation): Record<string, string> {
  const { scales, images, enclosure } = layout;
  const around = enclosure.plan.rings.map(
    ([edge], body) => `, ${edge.length} elements around ${problem.bodies[body].name}`,
  );
  const planes = [images.bedDepth === undefined ? [] : ['bed'], images.mirror ? ['centre plane'] : []].flat();
  const deep = problem.bed.kind === 'level' && problem.bed.depth === Infinity;
  return {
    grid: `${unknowns.targets.length} unknowns; spacing ${metres(scales.spacing)}${around.join('')}`,
    images: planes.join(' and ') || 'none',
    zones: describeZones(layout.domain),
    ...(deep && { depth: `deep water is computed down to ${metres(depthAt(enclosure.bed, [0, 0]))}` }),
  };
}

/** Where the meshed bed strays furthest from the stated one, if that is by more than 2% of the depth. */
function bedWarnings({ boundary, layout }: Discretisation): string[] {
  const place = new ElementPoint().moveTo(boundary.patches[0].basis, 0.5, 0.5);
  let worst = { share: 0.02, x: NaN };
  for (const element of boundary.patchesOf('bed').flatMap((patch) => patch.elements)) {
    const [x, y, z] = boundary.geometry.map((controls) => place.evaluate(element, controls).value);
    const share = Math.abs(z / depthAt(layout.enclosure.bed, [x, y]) + 1);
    if (share > worst.share) worst = { share, x };
  }
  if (Number.isNaN(worst.x)) return [];
  return [
    `The grid misses the bed by ${shortNumber(100 * worst.share, 2)}% of the depth near x = ${metres(worst.x)}. Choose a finer resolution.`,
  ];
}

export const resolutionWarnings = (perWave: number): string[] =>
  perWave < 7
    ? [
        `The grid has ${shortNumber(perWave, 2)} elements to a wave; under 7, results are unreliable. Lower the spacing.`,
      ]
    : [];

export const viscosityWarnings = ({ water: { viscosity } }: Pick<BemProblem, 'water'>): string[] =>
  viscosity > 2e-6 ? [`The solver bem is inviscid: the viscosity of ${viscosity} m²/s has no effect.`] : [];

export function elapsedSeconds({ parallel, serial }: Seconds, threads: number): number {
  const speedUp = 1 + THREAD_EFFICIENCY * (Math.min(threads, availableThreads()) - 1);
  return slowness() * (parallel / speedUp + serial);
}

/** Each step is taken to be recorded, and loads then need one more solve. */
const stepSeconds = ({ bodies }: BemProblem, cost: Cost, threads: number, stages: number): number =>
  stages * elapsedSeconds(cost.assembly, threads) +
  (stages + Math.sign(bodies.length)) * elapsedSeconds(cost.solve, threads);

export function estimateRun(problem: BemProblem, settings: BemSettings, grid: Discretisation): Estimate {
  const { options } = settings;
  const [cost, threads] = [chooseProducts(problem, grid, settings), availableThreads(settings.threads)];
  const integrator = createIntegrator(options, 0);
  const stable = expectedStableStep(problem, grid, integrator);
  const step = Math.min(stable, settings.step ?? accurateStep(grid, integrator));
  const warnings = bedWarnings(grid);
  if ((settings.step ?? 0) > stable) {
    warnings.push(
      `The time step of ${settings.step} s would be unstable on this grid; about ${shortNumber(stable, 2)} s is used.`,
    );
  }
  warnings.push(...viscosityWarnings(problem), ...resolutionWarnings(grid.layout.scales.perWave));
  const perStep = stepSeconds(problem, cost, threads, integrator.stageCount);
  // The grid and the preconditioner cost about as much as a step.
  const setUpSeconds = slowness() * START_SECONDS + perStep;
  return {
    unknowns: grid.unknowns.targets.length,
    spacing: grid.layout.scales.spacing,
    step,
    bytes: cost.bytes + BYTES.fixed + BYTES.perNode * grid.boundary.nodeCount,
    seconds: setUpSeconds + (perStep * problem.duration) / step,
    setUpSeconds,
    choices: {
      ...describe(problem, grid),
      products: describeProducts(cost.products, settings),
    },
    warnings,
  };
}
