import type { Shape } from '../plane/curves.js';
import type { FluxOf } from './laplace.js';

/** The flow of one state. */
export interface DropInstant {
  readonly shape: Shape;
  /** Controls. */
  readonly potential: Float64Array;
  readonly flux: Float64Array;
  readonly rates: Float64Array;
  /** The state after a time, by its Taylor series to an order. Valid, like `nearby`, until the next evaluation. */
  series?(order: number, step: number): Float64Array;
  /** The rates of another state, right to first order in the difference, without a new factorisation. */
  nearby?(state: Float64Array): Float64Array;
}

/** The surface conditions, for one kind of marker. The last values of a state are those of the potential. */
export interface DropScheme {
  /** From the radius and the potential at the nodes. */
  start(radii: Float64Array, potential: Float64Array): Float64Array;
  shape(state: Float64Array): Shape;
  evaluate(state: Float64Array, factorise: (shape: Shape) => FluxOf): DropInstant;
}
