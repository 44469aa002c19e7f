import type { Element } from './patch.js';

/** Writes the four basis functions at t, each followed by its slope. */
export function basisAt(basis: Float64Array, t: number, out: Float64Array, start: number): void {
  for (let k = 0; k < 4; k++) {
    const first = 4 * k;
    out[start + 2 * k] = basis[first] + t * (basis[first + 1] + t * (basis[first + 2] + t * basis[first + 3]));
    out[start + 2 * k + 1] = basis[first + 1] + t * (2 * basis[first + 2] + 3 * t * basis[first + 3]);
  }
}

/** A place within an element, at which quantities given by their controls are evaluated. */
export class ElementPoint {
  value = 0;
  alongU = 0;
  alongV = 0;
  /** The basis functions and their slopes, for u and then for v. */
  private readonly weights = new Float64Array(16);

  moveTo(basis: Float64Array, u: number, v: number): this {
    basisAt(basis, u, this.weights, 0);
    basisAt(basis, v, this.weights, 8);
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
