import type { InputError } from '@wave/fields';
import type { ChainPoint } from '@wave/mesh';
import type { Outline } from './geometry/outline.js';
import type { PlacedStretch } from './geometry/solid.js';
import type { Layout } from './layout/layout.js';
import type { FlumeProblem, FlumeSettings } from './options.js';

/** A harmonic function at one point, with its derivatives along x and z. */
export type Jet = Readonly<Record<'value' | 'x' | 'z' | 'xx' | 'xz', number>>;

/** ∂φ/∂n at a point of a solid. Normals point out of the water. */
export type SolidFlux = (stretch: PlacedStretch, point: ChainPoint) => number;

/** The solution of one Laplace problem. It outlasts the factorisation that gave it. */
export interface Harmonic {
  /** ∂φ/∂n at the markers. */
  readonly surfaceFlux: Float64Array;
  /** ∇φ at the markers, from a method that does not leave it to their splines. */
  readonly surfaceGradient?: readonly Float64Array[];
  /** φ and ∂φ/∂s at an arc length of a stretch's chain. */
  onStretch(stretch: PlacedStretch, s: number): [value: number, slope: number];
  /** In the water or on its boundary. */
  at(x: number, z: number): Jet;
}

/** Given the potential at the markers. Valid until the next factorisation. */
export type LaplaceSolve = (potential: Float64Array, flux: SolidFlux) => Harmonic;

export interface LaplaceEngine {
  /** Throws a `RangeError` if the equations are singular. */
  factorise(outline: Outline): LaplaceSolve;
  /** Along the markers of a periodic surface, in place of its splines. The values rise by `jump` once round. */
  differentiate?(values: Float64Array, jump: number): Float64Array;
  dispose(): void;
}

/** What a method would do with one layout. */
export interface MethodPlan {
  readonly unknowns: number;
  readonly bytes: number;
  /** Of one factorisation. */
  readonly seconds: number;
  readonly choices: Readonly<Record<string, string>>;
  create(): Promise<LaplaceEngine>;
}

/** A way to solve Laplace's equation in a flume. */
export interface FlumeMethod {
  /** Whether it takes periodic ends. */
  readonly periodic: boolean;
  /**
   * How ∂φ/∂t is found while solids move: by a second Laplace problem for it (`eulerian`), or for the rate that
   * follows each body (`lagrangian`); or from two further solutions, an instant before and after (`difference`).
   */
  readonly acceleration: 'eulerian' | 'lagrangian' | 'difference';
  /** Whether it takes a surface that overhangs. Lagrangian markers then follow a jet, and a shoreline. */
  readonly overturns?: boolean;
  /** If given, the markers are evenly spaced, with at least this many across any depth, gap or thickness. */
  readonly cellsAcross?: number;
  /** What is wrong with its own options, for this problem. */
  refusals?(problem: FlumeProblem): InputError[];
  plan(layout: Layout, threads?: number): MethodPlan;
}

/** Whether the markers adapt to the surface. The high derivatives of a Taylor series do not survive a sharp crest. */
export const adapts = (
  { overturns = false }: FlumeMethod,
  { markers, integrator }: FlumeSettings['options'],
): boolean => overturns && markers !== 'vertical' && !integrator.startsWith('taylor');
