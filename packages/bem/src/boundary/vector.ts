import type { Vector } from '@wave/fields';

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The vector at one position of an array of x, y, z. */
export const vectorAt = (values: Float64Array, index: number): Vector => [
  values[3 * index],
  values[3 * index + 1],
  values[3 * index + 2],
];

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
