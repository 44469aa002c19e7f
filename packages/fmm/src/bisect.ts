import { InputError } from '@wave/fields';
import { requireLength } from './inputs.js';

function longestAxis(members: readonly number[], points: Float64Array): number {
  const extents = [0, 1, 2].map(
    (axis) =>
      members.reduce((most, member) => Math.max(most, points[3 * member + axis]), -Infinity) -
      members.reduce((least, member) => Math.min(least, points[3 * member + axis]), Infinity),
  );
  return Math.max(0, extents.indexOf(Math.max(...extents)));
}

/** How many of the members come nearest to a share of their weight. */
function countFor(share: number, members: readonly number[], weights?: Float64Array): number {
  if (!weights) return Math.round(members.length * share);
  let [count, left] = [0, share * members.reduce((total, member) => total + weights[member], 0)];
  while (count < members.length && left >= weights[members[count]] / 2) left -= weights[members[count++]];
  return count;
}

/**
 * Splits points (x, y, z of each) into compact parts of equal weight, by recursive bisection across the longest side.
 * Returns the indices in each part. Without `weights`, each point counts the same.
 */
export function bisect(points: Float64Array, parts: number, weights?: Float64Array): number[][] {
  const count = Math.floor(points.length / 3);
  requireLength('points', points, 3 * count, 'three for each point');
  if (weights) requireLength('weights', weights, count, `${count}, one for each point`);
  if (!(Number.isInteger(parts) && parts >= 1))
    throw new InputError(`parts is ${parts}, but must be a whole number from 1 up.`);
  const split = (members: number[], own: number): number[][] => {
    if (own === 1) return [members];
    const [axis, first] = [longestAxis(members, points), own >> 1];
    members.sort((a, b) => points[3 * a + axis] - points[3 * b + axis]);
    const cut = countFor(first / own, members, weights);
    return [...split(members.slice(0, cut), first), ...split(members.slice(cut), own - first)];
  };
  return split([...Array(count).keys()], parts);
}
