import { InputError } from '@wave/fields';

/** Squares and cubes of distances must stay finite. */
const LARGEST_VALUE = 1e100;
/** Points, expansions and interaction lists of more would not fit a module's 4 GiB. */
const MOST_POINTS = 1e7;

/** Checks the values, and returns the largest size of any. */
export function requireUsable(name: string, values: Float64Array, length: number, rule: string): number {
  if (values.length !== length) throw new InputError(`${name} has ${values.length} values, but needs ${rule}.`);
  let largest = 0;
  for (let index = 0; index < length; index++) {
    if (Math.abs(values[index]) <= largest) continue;
    largest = Math.abs(values[index]);
    if (!(largest <= LARGEST_VALUE)) {
      throw new InputError(`${name}[${index}] is ${values[index]}, but must be finite and within ±${LARGEST_VALUE}.`);
    }
  }
  return largest;
}

export function requireTolerance(tolerance: number, tightest: number): void {
  if (!(tolerance >= tightest && tolerance <= 0.1)) {
    throw new InputError(`tolerance is ${tolerance}, but must lie between ${tightest} and 0.1.`);
  }
}

export function countPoints(name: string, points: Float64Array): number {
  const count = Math.floor(points.length / 3);
  if (count > MOST_POINTS) throw new InputError(`${name} has ${count} points; a plan takes ${MOST_POINTS} at most.`);
  requireUsable(name, points, 3 * count, 'three for each point');
  return count;
}
