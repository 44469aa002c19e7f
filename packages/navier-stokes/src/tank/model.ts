import type { LiveState } from '../common/history.js';
import type { Surface } from '../common/surface.js';
import type { Place } from './locator.js';

/** Where `Model.sample` puts u, v, w; the pressure p/ρ + g·x; and ∂uᵢ/∂xⱼ. */
export const SAMPLE = { velocity: 0, pressure: 3, gradient: 4, size: 13 };

/** A method of solution on a `Layout`. */
export interface Model {
  readonly surface: Surface;
  readonly state: LiveState;
  /** The node of the surface over a vertex of the plan. */
  readonly nodeOf: (vertex: number) => number;
  /** Sets the state of t = 0. Throws a `Breakdown`. */
  start(): void;
  /** As currents and viscosity allow. */
  stableStep(): number;
  /** Returns the iterations of the pressure. Throws a `Breakdown`. */
  advance(time: number, step: number): number;
  /** Called once `state` has been overwritten. */
  restored(): void;
  /** Over the density. */
  kineticEnergy(): number;
  /** Gives a function that samples the present flow at a place and a σ. */
  sampler(time: number, gradient: boolean): (place: Place, level: number, out: Float64Array) => void;
  statistics?(): Record<string, number>;
  dispose(): void;
}

/** The layer that holds a σ. */
export function layerOf(level: number, levelAt: (face: number) => number, layers: number): number {
  let layer = layers - 1;
  while (layer > 0 && levelAt(layer) > level) layer--;
  return layer;
}
