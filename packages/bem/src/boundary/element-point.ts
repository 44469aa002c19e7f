import type { Element } from './patch.js';

/** A place within an element, at which quantities given by their controls are evaluated. */
export class ElementPoint {
  value = 0;
  alongU = 0;
  alongV = 0;
  /** The basis functions and their slopes, for u and then for v. */
  private readonly weights = new Float64Array(16);

  moveTo(basis: Float64Array, u: number, v: number): this {
    for (let k = 0; k < 8; k++) {
      const t = k < 4 ? u : v;
      const first = 4 * (k & 3);
      this.weights[2 * k] = basis[first] + t * (basis[first + 1] + t * (basis[first + 2] + t * basis[first + 3]));
      this.weights[2 * k + 1] = basis[first + 1] + t * (2 * basis[first + 2] + 3 * t * basis[first + 3]);
    }
    return this;
  }

  /** Sets `value`, `alongU` and `alongV`. */
  evaluate(element: Element, controls: Float64Array): this {
    const { weights } = this;
    this.value = this.alongU = this.alongV = 0;
    for (let j = 0; j < 4; j++) {
      let row = 0;
      let slope = 0;
      for (let i = 0; i < 4; i++) {
        const control = controls[element.controls[4 * j + i]];
        row += weights[2 * i] * control;
        slope += weights[2 * i + 1] * control;
      }
      this.value += weights[8 + 2 * j] * row;
      this.alongU += weights[8 + 2 * j] * slope;
      this.alongV += weights[9 + 2 * j] * row;
    }
    return this;
  }
}
