import { SplineBasis, type SplineOptions } from './basis.js';
import { splitComponents } from './components.js';

export interface Curve {
  /** The coordinates at parameter t, or one of their derivatives. */
  evaluate(t: number, derivative?: number): number[];
}

/** The spline through `points`, each of `dimension` adjacent coordinates (default 1). */
export function interpolateCurve(input: SplineOptions & { points: ArrayLike<number>; dimension?: number }): Curve {
  const components = splitComponents(input.points, input.dimension ?? 1);
  const basis = new SplineBasis(components[0].length, input);
  const controls = components.map(() => new Float64Array(basis.controlCount));
  components.forEach((values, component) => basis.interpolate(values, controls[component]));
  return {
    evaluate(t, derivative) {
      const weights = basis.weightsAt(t, derivative);
      return controls.map((values) => weights.reduce((total, [i, weight]) => total + weight * values[i], 0));
    },
  };
}
