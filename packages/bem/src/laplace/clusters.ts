/** The kernel integrates this many consecutive targets together. */
export const LANES = 4;

/** Compact groups of at most `size` points, by recursive bisection across the longest side. */
export function clusters(members: number[], coordinates: readonly ArrayLike<number>[], size: number): number[][] {
  if (members.length <= size) return [members];
  const extents = coordinates.map((values) => {
    const chosen = members.map((member) => values[member]);
    return chosen.reduce((a, b) => Math.max(a, b)) - chosen.reduce((a, b) => Math.min(a, b));
  });
  const along = coordinates[extents.indexOf(Math.max(...extents))];
  const sorted = members.toSorted((a, b) => along[a] - along[b]);
  const half = members.length > LANES ? LANES * Math.round(members.length / (2 * LANES)) : 1;
  return [sorted.slice(0, half), sorted.slice(half)].flatMap((part) => clusters(part, coordinates, size));
}
