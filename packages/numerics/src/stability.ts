/**
 * Stability and dispersion of any free-surface scheme (Colicchio and Landrini 2003). Linearised, it is
 *
 *   ∂η/∂t = Bφ        ∂φ/∂t = −gη
 *
 * so each eigenvalue σ of B is an oscillator of frequency √(gσ), which the time integrator then amplifies and shifts.
 */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** A Taylor series of order r does to an oscillation just what `rk`r does. */
export type TimeScheme = 'rk1' | 'rk2' | 'rk3' | 'rk4' | 'implicitEuler' | 'mixedEuler';

/** A solver's B: the upward velocity at its `size` surface values, given the potential there. */
export interface SurfaceOperator {
  readonly size: number;
  readonly gravity: number;
  apply(potential: Float64Array): Float64Array;
}

export interface SurfaceMode {
  /** In rad/s. */
  readonly frequency: number;
  /** In 1/s. It is above 0 where σ is negative or complex, and then no time step makes the scheme stable. */
  readonly growth: number;
  readonly shape: Float64Array;
}

const LIMITS: Record<TimeScheme, number> = {
  rk1: 0,
  rk2: 0,
  rk3: Math.sqrt(3),
  rk4: Math.sqrt(8),
  implicitEuler: Infinity,
  mixedEuler: 2,
};

/** The longest step with which an oscillation of this frequency, in rad/s, does not grow. */
export const stableStep = (scheme: TimeScheme, frequency: number): number => LIMITS[scheme] / frequency;

/** The factor z of one step with ωΔt = x (eqs. 17, 19 and 21), as real and imaginary part. */
function shiftFactor(scheme: TimeScheme, x: number): [number, number] {
  if (scheme === 'implicitEuler') return [1 / (1 + x * x), x / (1 + x * x)];
  const half = 1 - (x * x) / 2;
  if (scheme === 'mixedEuler')
    return x <= 2 ? [half, x * Math.sqrt(1 - (x * x) / 4)] : [half - Math.sqrt(half * half - 1), 0];
  const order = Number(scheme[2]);
  return [(order > 1 ? half : 1) + (order > 3 ? x ** 4 / 24 : 0), x - (order > 2 ? x ** 3 / 6 : 0)];
}

/** What one step does to an oscillation: the factor on its amplitude, and the relative error of its frequency. */
export function stepResponse(
  scheme: TimeScheme,
  frequency: number,
  step: number,
): { amplification: number; frequencyError: number } {
  const [real, imaginary] = shiftFactor(scheme, frequency * step);
  const turn = Math.atan2(imaginary, real);
  return {
    amplification: Math.hypot(real, imaginary),
    frequencyError: (turn < 0 ? turn + 2 * Math.PI : turn) / (frequency * step) - 1,
  };
}

/** All modes, by rising frequency. It takes `size` products and a dense eigenvalue problem. */
export function surfaceModes(operator: SurfaceOperator): SurfaceMode[] {
  const { size, gravity } = operator;
  const columns = Array.from({ length: size }, (_, k) => operator.apply(new Float64Array(size).fill(1, k, k + 1)));
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(columns).transpose(),
  );
  return realEigenvalues
    .map((real, k) => {
      const modulus = Math.hypot(real, imaginaryEigenvalues[k]);
      return {
        frequency: Math.sqrt((gravity * (modulus + real)) / 2),
        growth: Math.sqrt((gravity * (modulus - real)) / 2),
        shape: Float64Array.from(eigenvectorMatrix.getColumn(k)),
      };
    })
    .sort((a, b) => a.frequency - b.frequency);
}

/** The highest frequency, within a few per cent, by the power method from a sawtooth. */
export function highestFrequency(operator: SurfaceOperator, products = 20): number {
  // The uneven envelope lets in modes of either symmetry.
  let vector: Float64Array = Float64Array.from(
    { length: operator.size },
    (_, i) => (-1) ** i * (1 + i / operator.size),
  );
  let largest = 0;
  for (let product = 0; product < products; product++) {
    vector = operator.apply(vector);
    const size = (largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
    vector = vector.map((value) => value / size);
  }
  return Math.sqrt(operator.gravity * largest);
}
