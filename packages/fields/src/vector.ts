import type { Vector } from './problem.js';

/** a + b */
export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];

/** a − b */
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** factor · a */
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];

/** a + factor · b */
export const addScaled = (a: Vector, b: Vector, factor: number): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

/** a · b */
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** a × b */
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** |a| */
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));

/** |a − b| */
export const distance = (a: Vector, b: Vector): number => norm(subtract(a, b));

/** Zero stays zero. */
export const unit = (a: Vector): Vector => scale(a, 1 / (norm(a) || 1));

/** A matrix, given by its rows, times a vector. */
export const transform = (rows: readonly Vector[], a: Vector): Vector => [
  dot(rows[0], a),
  dot(rows[1], a),
  dot(rows[2], a),
];

/** The vector at one position of an array of x, y, z. */
export const vectorAt = (values: ArrayLike<number>, index: number): Vector => [
  values[3 * index],
  values[3 * index + 1],
  values[3 * index + 2],
];
