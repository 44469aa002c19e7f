import { gaussLegendre } from '@wave/numerics';
import { basisAt } from './element-point.js';
import type { Element } from './patch.js';
import type { Coordinates } from './vector.js';

const rule = gaussLegendre(3);
export const GAUSS_POINTS = rule.length ** 2;

/** A quantity at the 3 × 3 Gauss points of one element after another. */
export class GaussValues {
  readonly value = new Float64Array(GAUSS_POINTS);
  readonly alongU = new Float64Array(GAUSS_POINTS);
  readonly alongV = new Float64Array(GAUSS_POINTS);
  /** For each abscissa, the four functions, each followed by its slope. */
  private readonly weights = new Float64Array(8 * rule.length);
  /** The same layout, for the four rows of controls. */
  private readonly rows = new Float64Array(8);

  constructor(
    basis: Float64Array,
    private readonly controls: Float64Array,
  ) {
    rule.forEach(({ point }, k) => basisAt(basis, point, this.weights, 8 * k));
  }

  moveTo(element: Element): void {
    const { weights, rows, controls } = this;
    for (let a = 0; a < 3; a++) {
      for (let j = 0; j < 4; j++) {
        let row = 0;
        let slope = 0;
        for (let i = 0; i < 4; i++) {
          const control = controls[element.controls[4 * j + i]];
          row += weights[8 * a + 2 * i] * control;
          slope += weights[8 * a + 2 * i + 1] * control;
        }
        rows[2 * j] = row;
        rows[2 * j + 1] = slope;
      }
      for (let b = 0; b < 3; b++) {
        this.value[3 * b + a] = this.weigh(8 * b, 0);
        this.alongU[3 * b + a] = this.weigh(8 * b, 1);
        this.alongV[3 * b + a] = this.weigh(8 * b + 1, 0);
      }
    }
  }

  private weigh(weight: number, row: number): number {
    const { weights, rows } = this;
    return (
      weights[weight] * rows[row] +
      weights[weight + 2] * rows[row + 2] +
      weights[weight + 4] * rows[row + 4] +
      weights[weight + 6] * rows[row + 6]
    );
  }
}

/** The shape of one element after another, at the same points. */
export class GaussShape {
  /** x, y and z. */
  readonly coordinates: readonly GaussValues[];
  /** Out of the water, with the length of the area that each point stands for. */
  readonly normal = [0, 1, 2].map(() => new Float64Array(GAUSS_POINTS));
  private readonly weights = rule.flatMap((v) => rule.map((u) => u.weight * v.weight));

  constructor(basis: Float64Array, geometry: Coordinates) {
    this.coordinates = geometry.map((controls) => new GaussValues(basis, controls));
  }

  moveTo(element: Element): void {
    const { coordinates, weights } = this;
    for (let axis = 0; axis < 3; axis++) coordinates[axis].moveTo(element);
    for (let axis = 0; axis < 3; axis++) {
      const a = coordinates[(axis + 1) % 3];
      const b = coordinates[(axis + 2) % 3];
      for (let k = 0; k < GAUSS_POINTS; k++) {
        this.normal[axis][k] = weights[k] * (a.alongU[k] * b.alongV[k] - b.alongU[k] * a.alongV[k]);
      }
    }
  }
}
