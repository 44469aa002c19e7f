import type { Vector } from './problem.js';

/** Keys and list positions leading to a value, as in `['bodies', 0, 'radius']`. */
export type KeyPath = readonly (string | number)[];

/** Input that cannot be used. The message gives the value, the limit and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly path: KeyPath = [],
  ) {
    super(message);
  }
}

/** The flow has left what the method can compute. Results up to `time` stand. */
export class SimulationStopped extends Error {
  override readonly name = 'SimulationStopped';

  constructor(
    cause: string,
    readonly time: number,
    readonly place: Vector,
  ) {
    const [x, y] = place.map((coordinate) => shortNumber(Number(coordinate.toFixed(9))));
    super(`At t = ${shortNumber(time)} s, near x = ${x} m, y = ${y} m: ${cause}`);
  }
}

/** A WebAssembly kernel failed. Its owner is finished, but a new one can be created. */
export class KernelError extends Error {
  override readonly name = 'KernelError';
}

/** A number as messages quote it. */
export function shortNumber(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

/** Throws an `InputError` whose path is `name`. */
export function requirePositive(name: string, value: number): void {
  if (!(value > 0 && Number.isFinite(value))) {
    throw new InputError(`${name} is ${value}, but must be a finite number above 0.`, [name]);
  }
}
