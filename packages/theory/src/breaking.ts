import { InputError, shortNumber } from '@wave/fields';

/** The height of the highest steady wave of a given length: Fenton's (1990) fit to the results of Williams (1981). */
export function breakingHeight({ length, depth }: { length: number; depth: number }): number {
  const r = length / depth;
  const numerator = 0.141063 + 0.0095721 * r + 0.0077829 * r ** 2;
  return (length * numerator) / (1 + 0.078834 * r + 0.0317567 * r ** 2 + 0.0093407 * r ** 3);
}

export function pastBreaking(height: number, limit: number): InputError {
  const message = `height is ${height} m, past the breaking limit of about ${shortNumber(limit, 3)} m for this wave and depth.`;
  return new InputError(`${message} Lower it, or lengthen the wave or deepen the water.`, ['height']);
}
