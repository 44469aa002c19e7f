import type { Panels } from '@wave/bspline';
import { solveDense } from '@wave/numerics';
import type { Shape } from './curves.js';

/** Turns a curve that is known point by point into polynomials, through Chebyshev points of each panel. */
export class ShapeFitter {
  /** Each point with the coefficients of its Lagrange polynomial. */
  private readonly lagrange: { t: number; coefficients: number[] }[];

  constructor(private readonly panels: Panels) {
    const points = Array.from(
      { length: panels.terms },
      (_, i) => Math.sin((Math.PI * i) / (2 * (panels.terms - 1))) ** 2,
    );
    const powers = points.map((t) => points.map((_, power) => t ** power));
    this.lagrange = points.map((t, i) => ({
      t,
      coefficients:
        solveDense(
          powers,
          points.map((_, k) => Number(k === i)),
        ) ?? [],
    }));
  }

  fit(pointAt: (parameter: number) => Readonly<Record<'x' | 'z', number>>): Shape {
    const { breaks, count, terms } = this.panels;
    const [x, z] = [new Float64Array(count * terms), new Float64Array(count * terms)];
    for (let p = 0; p < count; p++) {
      const points = this.lagrange.map(({ t }) => pointAt(breaks[p] + t * (breaks[p + 1] - breaks[p])));
      [x[p * terms], z[p * terms]] = [points[0].x, points[0].z];
      this.lagrange.forEach(({ coefficients }, i) => {
        for (let j = 1; j < terms; j++) {
          x[p * terms + j] += coefficients[j] * (points[i].x - points[0].x);
          z[p * terms + j] += coefficients[j] * (points[i].z - points[0].z);
        }
      });
    }
    return { x, z };
  }
}
