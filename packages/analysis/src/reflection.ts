import { InputError } from '@wave/fields';
import type { Harmonic } from './harmonics.js';

export type Complex = readonly [real: number, imaginary: number];

/** For two gauges this refuses spacings within 0.05 wavelengths of a multiple of a half (Goda and Suzuki 1976). */
const MOST_LIKENESS = 0.95;

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const turn = (angle: number): Complex => [Math.cos(angle), Math.sin(angle)];

export const toComplex = ({ amplitude, phase }: Harmonic): Complex =>
  times([amplitude, 0], turn((phase * Math.PI) / 180));

/**
 * The weights of Zelt and Skjelbreia (1992), which favour gauges that stand an odd number of quarter wavelengths from
 * the others, and near them: W = Σ sin²δ / (1 + (δ/π)²), over the differences δ of phase.
 */
export const gaugeWeights = (phases: readonly number[]): number[] =>
  phases.map((own) =>
    phases.reduce((total, other) => total + Math.sin(own - other) ** 2 / (1 + ((own - other) / Math.PI) ** 2), 0),
  );

/**
 * The I and R that minimise Σ W |I e^{−iφ} + R e^{iφ} − B|² over gauges of phase φ = kx and complex amplitude B
 * (Mansard and Funke 1980). With ⟨ ⟩ the weighted mean and m = ⟨e^{2iφ}⟩, the normal equations are
 *
 *   I + m R = ⟨B e^{iφ}⟩        m̄ I + R = ⟨B e^{−iφ}⟩
 *
 * Undefined where |m| is near 1, as for gauges half a wavelength apart. `residual` is the plain sum of squares.
 */
export function fitDirections(
  measured: readonly Complex[],
  phases: readonly number[],
  weights: readonly number[],
): { incident: Complex; reflected: Complex; residual: number } | undefined {
  const total = weights.reduce((a, b) => a + b, 0);
  const mean = (term: (gauge: number) => Complex): Complex =>
    weights.reduce<Complex>(
      ([a, b], weight, gauge) => [a + (weight * term(gauge)[0]) / total, b + (weight * term(gauge)[1]) / total],
      [0, 0],
    );
  const likeness = mean((gauge) => turn(2 * phases[gauge]));
  if (!(total > 0 && Math.hypot(...likeness) < MOST_LIKENESS)) return undefined;
  const [forward, backward] = [1, -1].map((sign) => mean((p) => times(measured[p], turn(sign * phases[p]))));
  const determinant = 1 - Math.hypot(...likeness) ** 2;
  const solve = ([a, b]: Complex, [c, d]: Complex): Complex => [(a - c) / determinant, (b - d) / determinant];
  const incident = solve(forward, times(likeness, backward));
  const reflected = solve(backward, times([likeness[0], -likeness[1]], forward));
  const residual = measured.reduce((sum, [real, imaginary], gauge) => {
    const [[a, b], [c, d]] = [times(incident, turn(-phases[gauge])), times(reflected, turn(phases[gauge]))];
    return sum + (a + c - real) ** 2 + (b + d - imaginary) ** 2;
  }, 0);
  return { incident, reflected, residual };
}

/** Amplitudes of the waves that run towards +x and −x, from one harmonic at two or more gauges of equal weight. */
export function separateReflection(
  gauges: readonly (Harmonic & { readonly x: number })[],
  wavenumber: number,
): { incident: number; reflected: number } {
  const [phases, weights] = [gauges.map(({ x }) => wavenumber * x), gauges.map(() => 1)];
  const fit = fitDirections(gauges.map(toComplex), phases, weights);
  if (!fit)
    throw new InputError(
      'These gauges cannot tell the two directions apart. Space two of them 0.1 to 0.4 wavelengths.',
    );
  return { incident: Math.hypot(...fit.incident), reflected: Math.hypot(...fit.reflected) };
}
