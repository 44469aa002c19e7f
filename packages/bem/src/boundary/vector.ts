import type { Vector } from '@wave/fields';

export { cross, dot, vectorAt } from '@wave/fields/vector';

/** Separate arrays of x, y and z. */
export type Coordinates = readonly [Float64Array, Float64Array, Float64Array];

export const createCoordinates = (count: number): Coordinates => [
  new Float64Array(count),
  new Float64Array(count),
  new Float64Array(count),
];

export const pointOf = ([x, y, z]: Coordinates, index: number): Vector => [x[index], y[index], z[index]];

/** Writes x, y, z of the chosen points side by side. */
export function interleave([x, y, z]: Coordinates, chosen: ArrayLike<number>, out: Float64Array): void {
  for (let i = 0; i < chosen.length; i++) {
    out[3 * i] = x[chosen[i]];
    out[3 * i + 1] = y[chosen[i]];
    out[3 * i + 2] = z[chosen[i]];
  }
}
