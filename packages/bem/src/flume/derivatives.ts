import type { SplineLine } from '@wave/bspline';
import { fourierTransform } from '@wave/numerics';
import type { BemOptions } from '../options.js';

/** The weights cₖ in f′ᵢ = Σ cₖ (fᵢ₊ₖ − fᵢ₋ₖ), from k = 1. The sawtooth has no slope. */
function fourierWeights(count: number): number[] {
  const half = Math.ceil(count / 2) - 1;
  const symbol = new Float64Array(2 * count);
  for (let mode = 1; mode <= half; mode++) symbol[2 * mode + 1] = (4 * Math.PI * mode) / count ** 2;
  const weights = fourierTransform(symbol);
  return Array.from({ length: half }, (_, k) => weights[2 * k + 2]);
}

/** cₖ = (−1)ᵏ⁺¹ m!² / (k (m − k)! (m + k)!), for a polynomial through 2m + 1 points. */
function lagrangeWeights(points: number): number[] {
  const half = (points - 1) / 2;
  let factor = -1;
  return Array.from({ length: half }, (_, k) => (factor *= -(half - k) / (half + k + 1)) / (k + 1));
}

/** By the markers' number on a periodic line, for values that rise by `jump` once round it. */
export function periodicDerivative(
  line: SplineLine,
  kind: NonNullable<BemOptions['derivatives']>,
): (values: Float64Array, jump: number) => Float64Array {
  if (kind === 'spline') return (values, jump) => line.differentiate(values, 1, jump);
  const [{ count }, weights] = [line, kind === 'fourier' ? fourierWeights(line.count) : lagrangeWeights(kind)];
  return (values, jump) => {
    const level = values.map((value, i) => value - (jump * i) / count);
    return level.map((_, i) => {
      let total = jump / count;
      for (let k = 1; k <= weights.length; k++)
        total += weights[k - 1] * (level[(i + k) % count] - level[(i - k + count) % count]);
      return total;
    });
  };
}
