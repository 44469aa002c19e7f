/** Filters along one line of a grid. Each adds to `change` what would remove a sawtooth entirely. */

const FOURTH_DIFFERENCE = [1, -4, 6, -4, 1];

/**
 * −DᵀD f / 256, with D the fourth difference: a wave of phase step ϑ loses sin⁸(ϑ/2) of itself. The operator is
 * symmetric up to the ends of an open line, so it never amplifies, and it leaves cubics alone.
 */
export function addHighOrderDamping(values: Float64Array, periodic: boolean, change: Float64Array): void {
  const count = values.length;
  for (let start = 0; start < (periodic ? count : count - 4); start++) {
    let difference = 0;
    for (let k = 0; k < 5; k++) difference += FOURTH_DIFFERENCE[k] * values[(start + k) % count];
    for (let k = 0; k < 5; k++) change[(start + k) % count] -= (FOURTH_DIFFERENCE[k] * difference) / 256;
  }
}

/**
 * Longuet-Higgins and Cokelet (1976), on a closed line:
 *
 *   fᵢ ← (−fᵢ₋₃ + 9fᵢ₋₁ + 16fᵢ + 9fᵢ₊₁ − fᵢ₊₃) / 32
 */
export function addSevenPointSmoothing(values: Float64Array, change: Float64Array): void {
  const count = values.length;
  const pair = (i: number, offset: number): number =>
    values[(i + offset) % count] + values[(i + 3 * count - offset) % count];
  for (let i = 0; i < count; i++) change[i] += (9 * pair(i, 1) - pair(i, 3) - 16 * values[i]) / 32;
}
