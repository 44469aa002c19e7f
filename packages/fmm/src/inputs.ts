import { InputError } from '@wave/fields';

/** Squares and cubes of distances must stay finite. */
const LARGEST_VALUE = 1e100;
/** Points, expansions and interaction lists of more would not fit a module's 4 GiB. */
const MOST_POINTS = 1e7;

export function requireLength(name: string, values: Float64Array, length: number, rule: string): void {
  if (values.length !== length) throw new InputError(`${name} has ${values.length} values, but needs ${rule}.`);
}

export function requireUsable(name: string, values: Float64Array, largest: number): void {
  if (largest <= LARGEST_VALUE) return;
  const index = values.findIndex((value) => !(Math.abs(value) <= LARGEST_VALUE));
  throw new InputError(`${name}[${index}] is ${values[index]}, but must be finite and within ±${LARGEST_VALUE}.`);
}

export function requireTolerance(tolerance: number, tightest: number): void {
  if (!(tolerance >= tightest && tolerance <= 0.1)) {
    throw new InputError(`tolerance is ${tolerance}, but must lie between ${tightest} and 0.1.`);
  }
}

export function countPoints(name: string, points: Float64Array): number {
  const count = Math.floor(points.length / 3);
  if (count > MOST_POINTS) throw new InputError(`${name} has ${count} points; a plan takes ${MOST_POINTS} at most.`);
  requireLength(name, points, 3 * count, 'three for each point');
  return count;
}
