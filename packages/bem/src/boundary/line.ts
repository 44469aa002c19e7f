import { SplineBasis, type LineInterpolator } from '@wave/bspline';

export type ElementFamily = 'bspline' | 'mii';

/** The four functions that act on an element, as coefficients of 1, t, t², t³ for t from 0 to 1. */
export const elementBasis: Record<ElementFamily, Float64Array> = {
  bspline: Float64Array.of(1, -3, 3, -1, 4, 0, -6, 3, 1, 3, 3, -3, 0, 0, 0, 1).map((value) => value / 6),
  // Lagrange's cubics through t = −1, 0, 1, 2 (Harris et al. 2022, eq. 23).
  mii: Float64Array.of(0, -2, 3, -1, 6, -3, -6, 3, 0, 6, 3, -3, 0, -1, 0, 1).map((value) => value / 6),
};

/** One direction of a patch. An open line has an extra control beyond each end. */
export interface Line extends LineInterpolator {
  readonly periodic: boolean;
  /** The derivative at each node with respect to the node index. */
  differentiate(values: Float64Array, slopes: Float64Array): void;
}

export const elementCount = (line: Line): number => (line.periodic ? line.count : line.count - 1);

/** The k-th of the four controls that act on an element. */
export function controlOf(line: Line, element: number, k: number): number {
  return line.periodic ? (element + k - 1 + line.count) % line.count : element + k;
}

/** Not-a-knot ends, as in the paper, would leave a third-order error in the flux along every edge. */
function splineLine(count: number, periodic: boolean): Line {
  const basis = new SplineBasis(count, { ends: periodic ? 'periodic' : 'extrapolated' });
  const controls = new Float64Array(basis.controlCount);
  const line: Line = {
    count,
    periodic,
    controlCount: basis.controlCount,
    interpolate: (values, out, lines) => basis.interpolate(values, out, lines),
    differentiate(values, slopes) {
      basis.interpolate(values, controls);
      for (let i = 0; i < count; i++)
        slopes[i] = (controls[controlOf(line, i, 2)] - controls[controlOf(line, i, 0)]) / 2;
    },
  };
  return line;
}

/** Weights of the values at 0, 1, …, count − 1 in their polynomial at `at`, and in its slope. */
function lagrangeWeights(count: number, at: number): { value: number; slope: number }[] {
  return Array.from({ length: count }, (_, k) => {
    let [value, slope] = [1, 0];
    for (let j = 0; j < count; j++) {
      if (j !== k) [value, slope] = [(value * (at - j)) / (k - j), (slope * (at - j) + value) / (k - j)];
    }
    return { value, slope };
  });
}

/** Sliding cubics, whose end elements extrapolate, with slopes from sliding quartics (Fochesato et al. 2005). */
function slidingLine(count: number, periodic: boolean): Line {
  const [beyond, width] = [lagrangeWeights(Math.min(4, count), -1), Math.min(5, count)];
  const stencils = Array.from({ length: width }, (_, at) => lagrangeWeights(width, at));
  return {
    count,
    periodic,
    controlCount: periodic ? count : count + 2,
    interpolate(values, controls, lines) {
      controls.set(values.subarray(0, count * lines), periodic ? 0 : lines);
      if (periodic) return;
      for (let j = 0; j < lines; j++) {
        const extrapolate = (end: number, inward: number): number =>
          beyond.reduce((total, { value }, k) => total + value * values[(end + inward * k) * lines + j], 0);
        controls[j] = extrapolate(0, 1);
        controls[(count + 1) * lines + j] = extrapolate(count - 1, -1);
      }
    },
    differentiate(values, slopes) {
      for (let i = 0; i < count; i++) {
        const first = periodic ? i - 2 : Math.max(0, Math.min(count - width, i - 2));
        slopes[i] = stencils[i - first].reduce(
          (total, { slope }, k) => total + slope * values[(first + k + count) % count],
          0,
        );
      }
    },
  };
}

export function createLine(family: ElementFamily, count: number, periodic: boolean): Line {
  return (family === 'bspline' ? splineLine : slidingLine)(count, periodic);
}
