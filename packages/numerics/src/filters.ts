/** Filters along one line of a grid. Each adds to `change` what would remove a sawtooth entirely. */

const DIFFERENCES = { 2: [1, -2, 1], 4: [1, -4, 6, -4, 1], 6: [1, -6, 15, -20, 15, -6, 1] };

/**
 * −DᵀD f / 4ⁿ, with D the difference of order n: a wave of phase step ϑ loses sin²ⁿ(ϑ/2) of itself. The operator is
 * symmetric up to the ends of an open line, so it never amplifies, and it leaves polynomials below degree n alone.
 * With n = 6 it has the weights of the Savitzky–Golay filter of 13 points and degree 10, divided by 1.4.
 */
export function addHighOrderDamping(
  values: Float64Array,
  periodic: boolean,
  change: Float64Array,
  order: 2 | 4 | 6 = 4,
): void {
  const [count, weights, scale] = [values.length, DIFFERENCES[order], 4 ** order];
  for (let start = 0; start < (periodic ? count : count - order); start++) {
    let difference = 0;
    for (let k = 0; k <= order; k++) difference += weights[k] * values[(start + k) % count];
    for (let k = 0; k <= order; k++) change[(start + k) % count] -= (weights[k] * difference) / scale;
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
