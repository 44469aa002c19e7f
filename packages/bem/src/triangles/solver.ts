import { shortNumber, type Estimate, type Solver, type SolverSettings, type TankProblem } from '@wave/fields';
import { availableThreads, slowness } from '@wave/runtime';
import { describeProducts } from '../cost.js';
import { BYTES, describeZones, elapsedSeconds, resolutionWarnings, viscosityWarnings } from '../estimate.js';
import { withDefaults, type BemOptions, type BemSettings } from '../options.js';
import { chooseProducts, reflectionsOf } from './cost.js';
import { Dynamics } from './dynamics.js';
import { Geometry } from './geometry.js';
import { TriangleLaplace } from './laplace.js';
import { layoutOf, type TriangleLayout } from './layout.js';
import type { TriangleProblem } from './outlines.js';
import { triangleRefusals } from './refusals.js';
import { TriangleSimulation } from './simulation.js';
import { accurateStep, expectedStableStep, schemeOf } from './stepping.js';

/** Meshing, tracks and the preconditioner, for each vertex. */
const SET_UP_SECONDS = 2e-3;

function accept(
  asked: TankProblem,
  given?: SolverSettings<BemOptions>,
): [TriangleProblem, BemSettings, TriangleLayout] {
  const settings = withDefaults(given);
  const [refusal] = triangleRefusals(asked, settings.options);
  if (refusal) throw refusal;
  return [asked as TriangleProblem, settings, layoutOf(asked as TriangleProblem, settings)];
}

function describe(
  { bodies, bed }: TriangleProblem,
  { mesh, pool, spacing, domain }: TriangleLayout,
): Record<string, string> {
  const hulls = bodies.map(({ name }, k) => `, ${mesh.parts[k + 2].to - mesh.parts[k + 2].from} on ${name}`);
  const held = pool.half && bodies.some(({ free }) => free) ? ', which holds sway, roll and yaw at 0' : '';
  const planes = [...(pool.floored ? [] : ['bed']), ...(pool.half ? [`centre plane${held}`] : [])];
  const beaches =
    domain.kind === 'channel'
      ? { ...domain, ends: domain.ends.map((end) => ({ ...end, kind: 'beach' as const })) }
      : domain;
  return {
    grid: `${mesh.points.length / 3} unknowns; spacing ${shortNumber(spacing, 3)} m; ${mesh.triangles.length / 3} flat triangles${hulls.join('')}`,
    images: planes.join(' and ') || 'none',
    zones: describeZones(beaches),
    ...(bed.kind === 'level' &&
      bed.depth > pool.depth && { depth: `deep water is computed down to ${shortNumber(pool.depth, 3)} m` }),
  };
}

function estimateRun(problem: TriangleProblem, settings: BemSettings, layout: TriangleLayout): Estimate {
  const [cost, threads, unknowns] = [
    chooseProducts(layout, settings),
    availableThreads(settings.threads),
    layout.mesh.points.length / 3,
  ];
  const scheme = schemeOf(settings.options);
  const step = Math.min(
    expectedStableStep(problem, layout, scheme),
    settings.step ?? accurateStep(layout, problem.water.gravity, scheme),
  );
  const solves = scheme.stages + (problem.bodies.some(({ free }) => free) ? scheme.stages : 1);
  const perStep = scheme.stages * elapsedSeconds(cost.assembly, threads) + solves * elapsedSeconds(cost.solve, threads);
  const setUpSeconds = slowness() * (1 + SET_UP_SECONDS * unknowns);
  return {
    unknowns,
    step,
    spacing: layout.spacing,
    order: 2,
    bytes: cost.bytes + BYTES.fixed + 10 * BYTES.perNode * unknowns,
    seconds: setUpSeconds + (perStep * problem.duration) / step,
    setUpSeconds,
    choices: {
      ...describe(problem, layout),
      products: describeProducts(cost.products, settings),
    },
    warnings: [...viscosityWarnings(problem), ...resolutionWarnings(layout.perWave)],
  };
}

async function create(
  problem: TriangleProblem,
  settings: BemSettings,
  layout: TriangleLayout,
): Promise<TriangleSimulation> {
  const [geometry, { options, threads, communicator }] = [new Geometry(problem, layout), settings];
  const { fleet, placement } = geometry;
  const poses = fleet.poses(0, fleet.start);
  // An angle counts as the motion that it gives the hull's rim, at each of its vertices.
  const weights = fleet.modes.map(({ body, own }) => {
    const lever = Math.hypot(...poses[body].axes[own].subarray(3)) > 0 ? layout.outlines[body].shape.radius : 1;
    return lever * Math.sqrt(layout.mesh.parts[body + 2].vertices.length);
  });
  const laplace = await TriangleLaplace.create(layout.mesh, placement.points, {
    ...options,
    products: chooseProducts(layout, settings).products,
    length: Math.min(layout.scales.wavelength / (2 * Math.PI), ...layout.outlines.map(({ shape }) => shape.radius)),
    reflections: reflectionsOf(layout),
    weights,
    threads,
    communicator,
  });
  return new TriangleSimulation(new Dynamics(geometry, laplace, settings), settings);
}

/** Bodies of any shape, fixed, forced or free, on flat triangles (Dombre et al. 2019). */
export const triangleSolver: Solver<BemOptions> = {
  name: 'bem',
  refusals: (problem, given) => triangleRefusals(problem, withDefaults(given).options),
  estimate: (problem, given) => estimateRun(...accept(problem, given)),
  create: async (problem, given) => create(...accept(problem, given)),
};
