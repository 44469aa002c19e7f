import { polynomialAt, type Panels } from '@wave/bspline';

/** The polynomials of x and z on each panel of a curve. The water is on its right. */
export type Shape = Readonly<Record<'x' | 'z', Float64Array>>;

/** A point of a curve at which an equation is imposed. */
export interface Site {
  readonly curve: number;
  readonly parameter: number;
}

/** Of a target: x, z, its normal, the panel that holds it, t there, and the panel that ends at it. */
export const TARGET_SIZE = 7;

/** The ranks of values. */
function ranks(values: readonly number[]): Uint32Array {
  const places = new Uint32Array(values.length);
  [...values.keys()].sort((a, b) => values[a] - values[b]).forEach((index, rank) => (places[index] = rank));
  return places;
}

/** One point for each B-spline: the means of successive knots, with those at the ends moved in from the corners. */
export function grevillePoints({ breaks, terms }: Panels): number[] {
  const [degree, last] = [terms - 1, breaks.length - 1];
  const points = Array.from({ length: last + degree }, (_, i) => {
    let total = 0;
    for (let k = 1; k <= degree; k++) total += breaks[Math.max(0, Math.min(last, i + k - degree))];
    return total / degree;
  });
  const inward = (end: number, next: number): number => points[end] + (points[next] - points[end]) / 4;
  return [inward(0, 1), ...points.slice(1, -1), inward(points.length - 1, points.length - 2)];
}

/**
 * Curves that bound the water, each with a basis of its own, so that nothing need be continuous at a corner. Panels
 * and functions are numbered along x, which makes the matrices of a long flume banded.
 */
export class Curves {
  readonly terms: number;
  readonly width: number;
  readonly panelCount: number;
  readonly size: number;
  /** For each curve, the numbers of its panels and the columns of its controls. */
  readonly panelNumbers: Uint32Array[];
  readonly columnNumbers: Uint32Array[];
  /** By panel number: the polynomials of its functions, and their columns. */
  readonly shapes: Float64Array;
  readonly columns: Uint32Array;

  /** All have the same `terms` and `width`. A `closed` curve ends where it starts, or a period further. */
  constructor(
    readonly curves: readonly { readonly panels: Panels; readonly closed?: boolean }[],
    rest: readonly Shape[],
  ) {
    const { terms, width } = curves[0].panels;
    const middles = curves.map(({ panels }, c) =>
      Array.from({ length: panels.count }, (_, p) => polynomialAt(rest[c].x, p * terms, terms, 0.5)),
    );
    const homes = curves.map(({ panels }, c) => {
      const [totals, counts] = [0, 1].map(() => new Float64Array(panels.controlCount));
      panels.controls.forEach(
        (control, n) => ((totals[control] += middles[c][Math.floor(n / width)]), counts[control]++),
      );
      return Array.from(totals, (total, control) => total / counts[control]);
    });
    [this.panelNumbers, this.columnNumbers] = [middles, homes].map((keys) => {
      let start = 0;
      const all = ranks(keys.flat());
      return keys.map(({ length }) => all.subarray(start, (start += length)));
    });
    [this.terms, this.width, this.panelCount, this.size] = [terms, width, middles.flat().length, homes.flat().length];
    [this.shapes, this.columns] = [
      new Float64Array(this.panelCount * width * terms),
      new Uint32Array(this.panelCount * width),
    ];
    curves.forEach(({ panels }, c) =>
      this.panelNumbers[c].forEach((number, p) => {
        this.shapes.set(panels.shapes.subarray(p * width * terms, (p + 1) * width * terms), number * width * terms);
        for (let k = 0; k < width; k++)
          this.columns[number * width + k] = this.columnNumbers[c][panels.controls[p * width + k]];
      }),
    );
  }

  /** By panel number: the coefficients of x, then those of z. */
  geometry(shapes: readonly Shape[]): Float64Array {
    const { terms } = this;
    const geometry = new Float64Array(2 * terms * this.panelCount);
    shapes.forEach(({ x, z }, c) =>
      this.panelNumbers[c].forEach((number, p) => {
        for (let j = 0; j < terms; j++) {
          geometry[2 * number * terms + j] = x[p * terms + j];
          geometry[(2 * number + 1) * terms + j] = z[p * terms + j];
        }
      }),
    );
    return geometry;
  }

  /** Targets that know their panels; `place` gives them their positions. */
  targets(sites: readonly Site[]): Float64Array {
    const targets = new Float64Array(TARGET_SIZE * sites.length);
    sites.forEach(({ curve, parameter }, i) => {
      const [{ panels, closed }, numbers] = [this.curves[curve], this.panelNumbers[curve]];
      const panel = panels.find(parameter + 1e-12 * (panels.breaks[panels.count] - panels.breaks[0]));
      const t = panels.within(panel, parameter);
      const before = t > 1e-9 || (panel === 0 && !closed) ? -1 : numbers[(panel || panels.count) - 1];
      targets.set([numbers[panel], t < 1e-9 ? 0 : t > 1 - 1e-9 ? 1 : t, before], TARGET_SIZE * i + 4);
    });
    return targets;
  }

  place(targets: Float64Array, geometry: Float64Array): Float64Array {
    const { terms } = this;
    for (let i = 0; i < targets.length; i += TARGET_SIZE) {
      const [start, t] = [2 * terms * targets[i + 4], targets[i + 5]];
      const [dx, dz] = [polynomialAt(geometry, start, terms, t, 1), polynomialAt(geometry, start + terms, terms, t, 1)];
      targets[i] = polynomialAt(geometry, start, terms, t);
      targets[i + 1] = polynomialAt(geometry, start + terms, terms, t);
      targets[i + 2] = -dz / Math.sqrt(dx * dx + dz * dz);
      targets[i + 3] = dx / Math.sqrt(dx * dx + dz * dz);
    }
    return targets;
  }

  /** From the controls of each curve to one vector. */
  gather(controls: readonly (Float64Array | undefined)[]): Float64Array {
    const all = new Float64Array(this.size);
    controls.forEach((own, c) => own?.forEach((value, k) => (all[this.columnNumbers[c][k]] = value)));
    return all;
  }

  /** The controls of one curve, out of such a vector. */
  controlsOf(curve: number, all: Float64Array): Float64Array {
    const numbers = this.columnNumbers[curve];
    return new Float64Array(numbers.length).map((_, k) => all[numbers[k]]);
  }
}
