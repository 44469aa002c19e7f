import type { RampedWaves } from '@wave/theory/surface';
import type { SourceField } from '../laplace/engine.js';
import type { Solid } from '../solids/solid.js';

/** The flow at one time, from which all results follow. */
export interface Moment {
  readonly time: number;
  /** Of the Gaussians through the computed elevation. */
  readonly weights: Float64Array;
  readonly field: SourceField;
  /** The bodies, and then the surroundings. */
  readonly solids: readonly Solid[];
  /** Of the stream. */
  readonly speed: number;
  /** The waves that come on top of what is computed. */
  readonly incident?: RampedWaves;
  /** The water then reaches still water level everywhere, and pressures leave out the square of its own speed. */
  readonly linear: boolean;
  /** ∂φ/∂t. Absent in a steady flow. */
  readonly findRate?: () => SourceField;
  /** At the nodes: the potential, and the rate at which the surface rises. */
  readonly motion?: { readonly potential: Float64Array; readonly rise: Float64Array };
}
