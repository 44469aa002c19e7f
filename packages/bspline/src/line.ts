import { SplineBasis, type SplineOptions } from './basis.js';
import { Panels, polynomialAt } from './panels.js';

/** Splines through values at the parameters 0, 1, 2, …, for work that is repeated on many sets of them. */
export class SplineLine {
  readonly basis: SplineBasis;
  readonly panels: Panels;
  /** For each derivative, once needed: the weights at each point of the controls of its panel. */
  private readonly stencils: Float64Array[] = [];
  private readonly homes: Int32Array;

  constructor(
    readonly count: number,
    options: Omit<SplineOptions, 'parameters'> = {},
  ) {
    const { order = 4 } = options;
    this.basis = new SplineBasis(count, options);
    const last = this.basis.periodic ? count : count - 1;
    // An even degree has its knots between the points.
    const inner = Array.from({ length: last - 1 + (order % 2) }, (_, i) => i + 1 - (order % 2) / 2);
    this.panels = new Panels([0, ...inner, last], (t, derivative) => this.basis.weightsAt(t, derivative), order);
    this.homes = Int32Array.from({ length: count }, (_, i) => this.panels.find(i));
  }

  controls(values: Float64Array): Float64Array {
    const controls = new Float64Array(this.basis.controlCount);
    this.basis.interpolate(values, controls);
    return controls;
  }

  /** For `panels.evaluate`. Once round a periodic line, the values may rise by a `jump`. */
  polynomials(values: Float64Array, jump = 0): Float64Array {
    const [{ breaks, terms, count }, slope] = [this.panels, jump / this.count];
    const coefficients = this.panels.polynomials(this.controls(jump ? values.map((v, i) => v - slope * i) : values));
    for (let panel = 0; jump && panel < count; panel++) {
      coefficients[panel * terms] += slope * breaks[panel];
      coefficients[panel * terms + 1] += slope * (breaks[panel + 1] - breaks[panel]);
    }
    return coefficients;
  }

  /** At the points: the spline with these controls, or one of its derivatives. */
  atPoints(controls: Float64Array, derivative = 0): Float64Array {
    const [{ width, controls: indices }, { homes }] = [this.panels, this];
    const [weights, out] = [(this.stencils[derivative] ??= this.stencil(derivative)), new Float64Array(this.count)];
    for (let i = 0; i < out.length; i++) {
      let total = 0;
      for (let k = 0, home = homes[i] * width; k < width; k++)
        total += weights[i * width + k] * controls[indices[home + k]];
      out[i] = total;
    }
    return out;
  }

  differentiate(values: Float64Array, derivative = 1, jump = 0): Float64Array {
    if (jump === 0) return this.atPoints(this.controls(values), derivative);
    const slope = jump / this.count;
    const level = this.atPoints(this.controls(values.map((value, i) => value - slope * i)), derivative);
    return derivative === 1 ? level.map((value) => value + slope) : level;
  }

  private stencil(derivative: number): Float64Array {
    const { panels } = this;
    const { width, terms, shapes, breaks } = panels;
    return Float64Array.from({ length: this.count * width }, (_, n) => {
      const point = Math.floor(n / width);
      const panel = this.homes[point];
      const value = polynomialAt(
        shapes,
        (panel * width + (n % width)) * terms,
        terms,
        panels.within(panel, point),
        derivative,
      );
      return value / (breaks[panel + 1] - breaks[panel]) ** derivative;
    });
  }
}
