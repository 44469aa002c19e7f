import { bem, defaultBemOptions } from '@wave/bem';
import { coupledSolver, defaultCoupledOptions } from '@wave/coupling';
import type { Solver } from '@wave/fields';
import { defaultHpcOptions, hpc } from '@wave/hpc';
import { defaultLbmOptions, defaultTwoPhaseOptions, lbm, twoPhase } from '@wave/lbm-webgpu';
import { mfs } from '@wave/mfs';
import { ale, sigma } from '@wave/navier-stokes';
import { defaultSpectralOptions, spectral } from '@wave/spectral';
import { z } from 'zod';

/** Those of potential flow. Each solver refuses the ones that do not fit the tank. */
const surfaceOptions = {
  markers: z.enum(['vertical', 'lagrangian']).default(defaultBemOptions.markers),
  integrator: z
    .enum(['auto', 'rk1', 'rk2', 'rk3', 'rk4', 'taylor1', 'taylor2', 'taylor3', 'taylor4'])
    .default(defaultBemOptions.integrator),
  order: z.int().min(3).max(12).optional(),
  filter: z.boolean().default(defaultBemOptions.filter),
  generationLength: z.number().min(0).optional(),
  beach: z
    .strictObject({
      type: z.enum(['relaxation', 'pressure']).optional(),
      length: z.number().positive().optional(),
      strength: z.number().positive().optional(),
      piston: z.boolean().optional(),
    })
    .optional(),
};

const bemOptions = z.strictObject({
  method: z.literal('bem'),
  ...surfaceOptions,
  markers: z.enum(['vertical', 'lagrangian', 'levelSet']).default(defaultBemOptions.markers),
  cell: z.number().positive().optional(),
  regrid: z
    .strictObject({
      spacing: z.number().positive(),
      growth: z.number().optional(),
      about: z.enum(['height', 'speed', 'curvature']).optional(),
    })
    .optional(),
  elements: z.enum(['bspline', 'mii', 'quadrilaterals', 'triangles']).default(defaultBemOptions.elements),
  linear: z.boolean().optional(),
  products: z.enum(['auto', 'dense', 'multipole']).default(defaultBemOptions.products),
  preconditioner: z.enum(['nearField', 'diagonal']).default(defaultBemOptions.preconditioner),
  tolerance: z.number().min(1e-12).max(1e-3).default(defaultBemOptions.tolerance),
  images: z.boolean().default(defaultBemOptions.images),
  formulation: z.enum(['potential', 'velocity', 'galerkin']).optional(),
  collocation: z.int().min(1).max(6).optional(),
  gaussPoints: z.int().min(2).max(16).optional(),
  derivatives: z.literal(['spline', 'fourier', 3, 5, 7, 9, 11, 13, 15]).optional(),
});

const hpcOptions = z.strictObject({
  method: z.literal('hpc'),
  ...surfaceOptions,
  levels: z.int().min(0).max(8).default(defaultHpcOptions.levels),
  expansion: z.int().min(1).max(6).default(defaultHpcOptions.expansion),
  acceleration: z.enum(['lagrangian', 'eulerian', 'difference']).default(defaultHpcOptions.acceleration),
});

const spectralOptions = z.strictObject({
  method: z.literal('spectral'),
  integrals: z.boolean().optional(),
  tolerance: z.number().min(1e-12).max(1e-3).default(defaultSpectralOptions.tolerance),
  filter: z.boolean().default(defaultSpectralOptions.filter),
  points: z.tuple([z.int().min(8), z.int().min(1)]).optional(),
});

const mfsOptions = z.strictObject({
  method: z.literal('mfs'),
  steady: z.enum(['neumannKelvin', 'dawson', 'nonlinear']).optional(),
  linear: z.boolean().optional(),
  integrator: z.enum(['leapfrog', 'rk4']).optional(),
  offset: z.number().min(1).max(12).optional(),
  panels: z.boolean().optional(),
  images: z.boolean().optional(),
  filter: z.boolean().optional(),
});

const lbmOptions = z.strictObject({
  method: z.literal('lbm'),
  tracker: z.enum(['massExchange', 'plic']).default(defaultLbmOptions.tracker),
  collision: z.enum(['mrt', 'recursive', 'trt', 'srt']).default(defaultLbmOptions.collision),
  smagorinsky: z.number().min(0).max(1).optional(),
  walls: z.enum(['auto', 'slip', 'noSlip', 'turbulent']).default(defaultLbmOptions.walls),
  smoothing: z.number().min(0).max(1e3).optional(),
  backend: z.enum(['auto', 'wasm', 'webgpu']).default(defaultLbmOptions.backend),
});

const coupledOptions = lbmOptions.extend({
  method: z.literal('coupled'),
  handOver: z.enum(['touchdown', 'onset']).default(defaultCoupledOptions.handOver),
  edge: z.number().min(-1e9).max(1e9).optional(),
  patch: z.enum(['equilibrium', 'force', 'none']).default(defaultCoupledOptions.patch),
});

const friction = z.enum(['slip', 'noSlip', 'turbulent']).optional();
const volumeOptions = {
  layers: z.int().min(2).max(1000).optional(),
  stretch: z.number().min(0.01).max(100).optional(),
  wallSpacing: z.number().min(1e-6).max(1e9).optional(),
  walls: friction,
  bed: friction,
  generationLength: z.number().min(0).max(1e9).optional(),
  beach: z
    .strictObject({
      type: z.enum(['relaxation', 'pressure', 'radiation']).optional(),
      length: z.number().positive().max(1e9).optional(),
      strength: z.number().positive().max(1e9).optional(),
    })
    .optional(),
  tolerance: z.number().min(1e-12).max(1e-4).optional(),
};

const sigmaOptions = z.strictObject({
  method: z.literal('sigma'),
  ...volumeOptions,
  surfaceDiffusion: z.number().min(0).max(1).optional(),
  preconditioner: z.enum(['multigrid', 'incompleteCholesky']).optional(),
});

const aleOptions = z.strictObject({
  method: z.literal('ale'),
  ...volumeOptions,
  meshSolver: z.enum(['vertex', 'cell']).optional(),
  stiffness: z.number().min(0.1).max(1e4).optional(),
  convection: z.enum(['slopeTest', 'centred', 'linearUpwind', 'upwind']).optional(),
  integrator: z.enum(['crankNicolson', 'euler']).optional(),
  iterations: z.int().min(1).max(20).optional(),
  filter: z.boolean().optional(),
  turbulence: z.enum(['none', 'kEpsilon']).optional(),
});

const twoPhaseOptions = z.strictObject({
  method: z.literal('two-phase'),
  air: z
    .strictObject({
      density: z.number().positive().default(defaultTwoPhaseOptions.air.density),
      viscosity: z.number().min(0).max(1e3).default(defaultTwoPhaseOptions.air.viscosity),
    })
    .default(defaultTwoPhaseOptions.air),
  walls: z.enum(['auto', 'slip', 'noSlip']).default(defaultTwoPhaseOptions.walls),
  pressure: z.enum(['multigrid', 'lattice']).default(defaultTwoPhaseOptions.pressure),
  capillarity: z.enum(['curvature', 'stress']).default(defaultTwoPhaseOptions.capillarity),
  width: z.number().min(3).max(8).default(defaultTwoPhaseOptions.width),
  mobility: z.number().min(0.1).max(10).default(defaultTwoPhaseOptions.mobility),
  backend: z.enum(['auto', 'wasm', 'webgpu']).default(defaultTwoPhaseOptions.backend),
});

/** Every solver, with the schema of its options. Of those that cost alike, `auto` takes the first. */
export const registry = [
  { solver: bem, options: bemOptions },
  { solver: hpc, options: hpcOptions, emptyFlumesOnly: true },
  { solver: spectral, options: spectralOptions },
  { solver: mfs, options: mfsOptions, underWayOnly: true },
  { solver: lbm, options: lbmOptions },
  { solver: twoPhase, options: twoPhaseOptions, named: true },
  {
    solver: coupledSolver({ solver: bem, overturning: { markers: 'lagrangian' } }),
    options: coupledOptions,
    named: true,
  },
  { solver: sigma, options: sigmaOptions, named: true },
  { solver: ale, options: aleOptions, named: true },
] as const satisfies readonly {
  solver: Solver;
  options: z.ZodObject;
  /** `auto` does not try it in other tanks. Around a body with corners it is the less accurate. */
  emptyFlumesOnly?: true;
  /** `auto` tries it only for bodies under way, and then no other. */
  underWayOnly?: true;
  /** `auto` never takes it, as another can run whatever it can. */
  named?: true;
}[];
