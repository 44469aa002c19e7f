import { InputError } from '@wave/fields';
import { SplineBasis, type SplineOptions } from './basis.js';
import { splitComponents } from './components.js';
import { GridInterpolator } from './grid.js';

export interface Surface {
  /** The coordinates at (u, v), or a derivative of them, given by its orders along u and v. */
  evaluate(u: number, v: number, derivatives?: readonly [number, number]): number[];
}

/** The spline through a grid of `points` that runs along u first, each of `dimension` coordinates (default 1). */
export function interpolateSurface(input: {
  points: ArrayLike<number>;
  dimension?: number;
  u: SplineOptions & { count: number };
  v: SplineOptions & { count: number };
}): Surface {
  const [alongU, alongV] = [input.u, input.v].map((direction) => new SplineBasis(direction.count, direction));
  const components = splitComponents(input.points, input.dimension ?? 1);
  if (components[0].length !== alongU.count * alongV.count) {
    throw new InputError(`There are ${components[0].length} points for a grid of ${alongU.count} × ${alongV.count}.`);
  }
  const grid = new GridInterpolator(alongU, alongV);
  const controls = components.map(() => new Float64Array(alongU.controlCount * alongV.controlCount));
  components.forEach((values, component) => grid.interpolate(values, controls[component]));
  return {
    evaluate(u, v, derivatives = [0, 0]) {
      const [columns, rows] = [alongU.weightsAt(u, derivatives[0]), alongV.weightsAt(v, derivatives[1])];
      return controls.map((values) => {
        let total = 0;
        for (const [j, b] of rows) for (const [i, a] of columns) total += a * b * values[j * alongU.controlCount + i];
        return total;
      });
    },
  };
}
