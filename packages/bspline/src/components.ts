import { InputError } from '@wave/fields';

/** Splits points whose coordinates are adjacent into one array for each coordinate. */
export function splitComponents(points: ArrayLike<number>, dimension: number): Float64Array[] {
  if (!Number.isInteger(dimension) || dimension < 1 || points.length % dimension !== 0) {
    throw new InputError(`points has ${points.length} values, which is no multiple of the dimension ${dimension}.`);
  }
  const fault = Array.from(points).findIndex((value) => !Number.isFinite(value));
  if (fault >= 0) throw new InputError(`points[${fault}] is ${points[fault]}, but must be finite.`);
  return Array.from({ length: dimension }, (_, component) =>
    Float64Array.from({ length: points.length / dimension }, (_, i) => points[i * dimension + component]),
  );
}
