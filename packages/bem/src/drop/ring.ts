import { Panels, polynomialAt, SplineLine, type WeightFunction } from '@wave/bspline';
import type { DropSettings } from './options.js';

/** The polynomials of elements whose controls are their nodal values, in the distance from an element's first node. */
const ELEMENTS = {
  quadratic: {
    span: 2,
    first: 0,
    shapes: [
      [1, -1.5, 0.5],
      [0, 2, -1],
      [0, -0.5, 0.5],
    ],
  },
  hermite: {
    span: 1,
    first: -1,
    shapes: [
      [0, -0.5, 1, -0.5],
      [1, 0, -2.5, 1.5],
      [0, 0.5, 2, -1.5],
      [0, 0, -0.5, 0.5],
    ],
  },
};

function elementWeights({ span, first, shapes }: (typeof ELEMENTS)['hermite'], size: number): WeightFunction {
  return (parameter, derivative) => {
    const start = span * Math.floor(parameter / span);
    return shapes.map((shape, k) => [
      (start + first + k + size) % size,
      polynomialAt(Float64Array.from(shape), 0, shape.length, parameter - start, derivative),
    ]);
  };
}

/**
 * Nodes at the parameters 0, 1, 2, … round a closed line, clockwise from its top. A drop has those from pole to pole;
 * its mirror image closes the line, which keeps every field level at the poles.
 */
export class Ring {
  readonly count: number;
  readonly mirrored: boolean;
  /** The angle between nodes at rest. */
  readonly angle: number;
  /** Round the whole line. */
  readonly line: SplineLine;
  /** Of fields that are even about the axis, with one control for each node. */
  readonly panels: Panels;
  /** The splines of `line`, on the same panels. */
  private readonly splines: Panels;
  private readonly nodal: boolean;

  constructor({ nodes, geometry, basis, order }: DropSettings) {
    [this.count, this.mirrored, this.nodal] = [nodes, geometry === 'drop', basis !== 'bspline'];
    const last = this.mirrored ? nodes - 1 : nodes;
    const size = this.mirrored ? 2 * last : last;
    [this.line, this.angle] = [new SplineLine(size, { order, ends: 'periodic' }), (2 * Math.PI) / size];
    const breaks = [...this.line.panels.breaks.filter((at) => at < last), last];
    const spline: WeightFunction = (t, derivative) => this.line.basis.weightsAt(t, derivative);
    const weights = basis === 'bspline' ? spline : elementWeights(ELEMENTS[basis], size);
    const folded: WeightFunction = (t, derivative) =>
      weights(t, derivative).map(([i, weight]) => [i < nodes ? i : size - i, weight]);
    // Two more terms hold the sines and cosines of a radial shape.
    [this.panels, this.splines] = [folded, spline].map((own) => new Panels(breaks, own, order + 2));
  }

  /** Round the whole line. `parity` is −1 for what changes sign in the mirror. */
  whole(values: Float64Array, parity = 1): Float64Array {
    const size = this.line.count;
    return new Float64Array(size).map((_, i) => (i < this.count ? values[i] : parity * values[size - i]));
  }

  own(whole: Float64Array): Float64Array {
    return whole.subarray(0, this.count);
  }

  controls(values: Float64Array): Float64Array {
    return this.nodal ? values : this.own(this.line.controls(this.whole(values)));
  }

  values(controls: Float64Array): Float64Array {
    return this.nodal ? controls : this.own(this.line.atPoints(this.whole(controls)));
  }

  /** The derivative along the nodes, by splines. */
  slopes(values: Float64Array, parity = 1): Float64Array {
    return this.own(this.line.differentiate(this.whole(values, parity)));
  }

  splinePolynomials(values: Float64Array, parity = 1): Float64Array {
    return this.splines.polynomials(this.line.controls(this.whole(values, parity)));
  }

  /** (1/r) d(rf)/dξ on a drop, for an odd f and the distances r from the axis; df/dξ on a jet. */
  divergence(f: Float64Array, radii: Float64Array): Float64Array {
    const slopes = this.slopes(f, -1);
    if (!this.mirrored) return slopes;
    const flows = this.slopes(f.map((value, i) => value * radii[i]));
    return flows.map((flow, i) => (i === 0 || i === this.count - 1 ? 2 * slopes[i] : flow / radii[i]));
  }
}
