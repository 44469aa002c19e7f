import { Panels, SplineBasis } from '@wave/bspline';
import type { PlacedStretch, Stretch } from '@wave/flume';
import { BandedMatrix } from '@wave/numerics';
import { grevillePoints, type Shape } from '../plane/curves.js';
import { ShapeFitter } from '../plane/shape-fitter.js';

/** B-splines along a wet part of a solid, in the share of its length. */
export class StretchBasis {
  readonly panels: Panels;
  private readonly points: number[];
  private readonly interpolation: BandedMatrix;
  private readonly fitter: ShapeFitter;
  private last?: { key: string; shape: Shape };

  constructor({ nodes }: Stretch, order: number) {
    const basis = new SplineBasis(nodes.length, { order, parameters: nodes });
    // An even degree has its knots between the nodes.
    const breaks = order % 2 ? [0, ...nodes.slice(1).map((node, i) => (node + nodes[i]) / 2), 1] : nodes;
    this.panels = new Panels(breaks, (t, derivative) => basis.weightsAt(t, derivative), order);
    this.points = grevillePoints(this.panels);
    this.interpolation = new BandedMatrix(this.points.map((point) => basis.weightsAt(point)));
    this.fitter = new ShapeFitter(this.panels);
  }

  /** The controls of a function of the arc length along the solid's chain. */
  fit({ from, to }: PlacedStretch, value: (s: number) => number): Float64Array {
    const controls = Float64Array.from(this.points, (share) => value(from + share * (to - from)));
    if (controls.some((own) => own !== 0)) this.interpolation.solve(controls);
    return controls;
  }

  shape(placed: PlacedStretch): Shape {
    const { from, to, pose } = placed;
    const key = [from, to, pose.x, pose.z, pose.cos, pose.sin].join();
    if (this.last?.key !== key)
      this.last = { key, shape: this.fitter.fit((share) => placed.at(from + share * (to - from))) };
    return this.last.shape;
  }
}
