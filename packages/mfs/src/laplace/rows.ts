import type { Width } from './engine.js';
import type { Sheet } from './sheet.js';

/** Conditions at points: at each, its `width` weights times the jet of the potential make one value. */
export interface Rows {
  readonly points: Float64Array;
  readonly width: Width;
  readonly weights: Float64Array;
  /** They are the fluxes through the panels of a closed body, one for each, times `scale`. */
  readonly closes?: { readonly sheet: Sheet; readonly areas: Float64Array; readonly scale: number };
}

export const potentialRows = (points: Float64Array): Rows => ({
  points,
  width: 1,
  weights: new Float64Array(points.length / 3).fill(1),
});

/** Of `scale` · ∂φ/∂n. With a length for the scale, they weigh as potentials do in a residual. */
export const fluxRows = (points: Float64Array, normals: Float64Array, scale = 1): Rows => ({
  points,
  width: 4,
  weights: new Float64Array((4 * points.length) / 3).map(
    (_, k) => k % 4 && scale * normals[3 * (k >> 2) + (k % 4) - 1],
  ),
});

/** What the rows make of the jets at their points. */
export function applyRows({ points, width, weights }: Rows, jets: Float64Array): Float64Array {
  const values = new Float64Array(points.length / 3);
  weights.forEach((weight, k) => (values[Math.floor(k / width)] += weight * jets[k]));
  return values;
}
