import { Panels, SplineBasis } from '@wave/bspline';
import type { PlacedStretch, Stretch } from '@wave/flume';
import { BandedMatrix, solveDense } from '@wave/numerics';
import { grevillePoints, type Shape } from '../plane/curves.js';

/** B-splines along a wet part of a solid, in the share of its length. */
export class StretchBasis {
  readonly panels: Panels;
  private readonly points: number[];
  private readonly interpolation: BandedMatrix;
  /** Chebyshev points of a panel, each with the coefficients of its Lagrange polynomial. */
  private readonly lagrange: { t: number; coefficients: number[] }[];
  private last?: { key: string; shape: Shape };

  constructor({ nodes }: Stretch, order: number) {
    const basis = new SplineBasis(nodes.length, { order, parameters: nodes });
    // An even degree has its knots between the nodes.
    const breaks = order % 2 ? [0, ...nodes.slice(1).map((node, i) => (node + nodes[i]) / 2), 1] : nodes;
    this.panels = new Panels(breaks, (t, derivative) => basis.weightsAt(t, derivative), order);
    this.points = grevillePoints(this.panels);
    this.interpolation = new BandedMatrix(this.points.map((point) => basis.weightsAt(point)));
    const ts = Array.from({ length: order }, (_, i) => Math.sin((Math.PI * i) / (2 * (order - 1))) ** 2);
    const powers = ts.map((t) => ts.map((_, power) => t ** power));
    this.lagrange = ts.map((t, i) => ({
      t,
      coefficients:
        solveDense(
          powers,
          ts.map((_, k) => Number(k === i)),
        ) ?? [],
    }));
  }

  /** The controls of a function of the arc length along the solid's chain. */
  fit({ from, to }: PlacedStretch, value: (s: number) => number): Float64Array {
    const controls = Float64Array.from(this.points, (share) => value(from + share * (to - from)));
    if (controls.some((own) => own !== 0)) this.interpolation.solve(controls);
    return controls;
  }

  shape(placed: PlacedStretch): Shape {
    const [{ from, to, pose }, { breaks, count, terms }] = [placed, this.panels];
    const key = [from, to, pose.x, pose.z, pose.cos, pose.sin].join();
    if (this.last?.key === key) return this.last.shape;
    const [x, z] = [new Float64Array(count * terms), new Float64Array(count * terms)];
    for (let p = 0; p < count; p++) {
      const points = this.lagrange.map(({ t }) =>
        placed.at(from + (breaks[p] + t * (breaks[p + 1] - breaks[p])) * (to - from)),
      );
      [x[p * terms], z[p * terms]] = [points[0].x, points[0].z];
      this.lagrange.forEach(({ coefficients }, i) => {
        for (let j = 1; j < terms; j++) {
          x[p * terms + j] += coefficients[j] * (points[i].x - points[0].x);
          z[p * terms + j] += coefficients[j] * (points[i].z - points[0].z);
        }
      });
    }
    return (this.last = { key, shape: { x, z } }).shape;
  }
}
