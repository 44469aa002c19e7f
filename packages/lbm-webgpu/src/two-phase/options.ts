import { InputError, requirePositive, type Flow, type Vector } from '@wave/fields';
import { countCells, type CellGrid } from '@wave/vof';
import type { Forcing, Solid } from '../lattice/options.js';

export interface Fluid {
  readonly density: number;
  /** Kinematic. */
  readonly viscosity: number;
}

export type Wall = 'slip' | 'noSlip';

/** What a case may choose too. */
export interface TwoPhaseMethod {
  /** For the pressure: conjugate gradients with `multigrid` (default), or the paper's Poisson `lattice`, which is far slower. */
  readonly pressure?: 'multigrid' | 'lattice';
  /** Surface tension from the `curvature` (default), or as the paper's `stress` in the equilibrium, which makes the interface elastic. */
  readonly capillarity?: 'curvature' | 'stress';
  /** W of the interface, in cells: from 3 to 8. Default 4. */
  readonly width?: number;
  /** A factor on the default mobility, which follows the water's speed: from 0.1 to 10. */
  readonly mobility?: number;
  /** `auto` (default) takes a hardware GPU, else WebAssembly. `webgpu` requires an adapter, and accepts an emulated one. */
  readonly backend?: 'auto' | 'wasm' | 'webgpu';
}

/** In SI units. A grid with one cell along y is a flume. */
export interface TwoPhaseLatticeOptions extends CellGrid, TwoPhaseMethod {
  readonly water: Fluid;
  readonly air: Fluid;
  /** In N/m. Default 0. */
  readonly surfaceTension?: number;
  /** Along −z. Default 0. */
  readonly gravity?: number;
  /** From the surface at the start, negative in the water. */
  distance(x: number, y: number, z: number): number;
  /** Iterations at rest in which the interface first relaxes. Default 0, as a true distance needs none. */
  readonly settling?: number;
  /** Gives the water's velocity at the start. The air's follows from it. */
  readonly start?: Pick<Flow, 'sample'>;
  /** Default `slip`. */
  readonly sides?: Partial<Record<'x' | 'y' | 'z', 'periodic' | readonly [Wall, Wall]>>;
  /** They are fixed, and fill the cells whose centres they hold. Those with a `reference` and `panels` have loads. */
  readonly solids?: readonly Pick<Solid, 'distance' | 'bounds' | 'wall' | 'reference' | 'panels'>[];
  /** An acceleration beyond gravity. */
  forcing?(time: number): Forcing;
  /** A force on each m³ of either fluid, as of a pressure gradient along a periodic axis. */
  readonly drive?: Vector;
  /** Stretches in which the water relaxes, at a `rate` in 1/s, to rest under z = 0 or to long-crested waves. */
  readonly zones?: {
    rate(x: number): number;
    /** It is sampled `every` so many seconds, and grows over the seconds of `ramp`. */
    readonly target?: {
      readonly flow: Flow;
      readonly x: readonly [number, number];
      readonly every: number;
      readonly ramp: number;
    };
  };
  /** The longest, in seconds. Steps shorten by themselves as the flow quickens. */
  readonly step?: number;
  readonly threads?: number;
}

export const DEFAULT_WIDTH = 4;
const MOST_DENSITY_RATIO = 2000;

function requireWithin(name: string, value: number, least: number, most: number, path = [name]): void {
  if (!(value >= least && value <= most))
    throw new InputError(`${name} is ${value}, but must be from ${least} to ${most}.`, path);
}

export function checkFluids(water: Fluid, air: Fluid, { width = DEFAULT_WIDTH, mobility = 1 }: TwoPhaseMethod): void {
  requirePositive('density', water.density);
  requireWithin("The air's density", air.density, water.density / MOST_DENSITY_RATIO, water.density, [
    'solver',
    'air',
    'density',
  ]);
  for (const { viscosity } of [water, air]) requireWithin('viscosity', viscosity, 0, 1e6);
  requireWithin('width', width, 3, 8);
  requireWithin('mobility', mobility, 0.1, 10);
}

export function checkOptions(options: TwoPhaseLatticeOptions): void {
  const { water, air, surfaceTension = 0, gravity = 0, settling = 0, step } = options;
  countCells(options);
  checkFluids(water, air, options);
  Object.entries({ surfaceTension, gravity, settling }).forEach(([name, value]) => requireWithin(name, value, 0, 1e6));
  if (step !== undefined) requirePositive('step', step);
}
