/** The controls that act at a parameter, each with its weight in the value or in a derivative. */
export type WeightFunction = (
  t: number,
  derivative?: number,
) => readonly (readonly [control: number, weight: number])[];

/** Σ cⱼ tʲ, or a derivative of it, for the `terms` coefficients from `start` on. */
export function polynomialAt(
  coefficients: Float64Array,
  start: number,
  terms: number,
  t: number,
  derivative = 0,
): number {
  let total = 0;
  if (derivative === 0) {
    for (let j = start + terms - 1; j >= start; j--) total = total * t + coefficients[j];
    return total;
  }
  for (let j = terms - 1; j >= derivative; j--) {
    let factor = 1;
    for (let k = 0; k < derivative; k++) factor *= j - k;
    total = total * t + factor * coefficients[start + j];
  }
  return total;
}

/** A basis written out as polynomials, panel by panel, in a local parameter from 0 to 1. */
export class Panels {
  readonly count: number;
  readonly controlCount: number;
  /** How many controls act on one panel. */
  readonly width: number;
  /** Those of panel p stand from p·width on. One may be listed twice. */
  readonly controls: Int32Array;
  /** The coefficients of their polynomials, `terms` for each, lowest power first. */
  readonly shapes: Float64Array;

  /** `breaks` are the rising parameters between which `weightsAt` is a polynomial of `terms` coefficients. */
  constructor(
    readonly breaks: readonly number[],
    weightsAt: WeightFunction,
    readonly terms: number,
  ) {
    this.count = breaks.length - 1;
    this.width = weightsAt((breaks[0] + breaks[1]) / 2).length;
    this.controls = new Int32Array(this.count * this.width);
    this.shapes = new Float64Array(this.count * this.width * terms);
    for (let panel = 0; panel < this.count; panel++) this.expand(panel, weightsAt);
    this.controlCount = 1 + this.controls.reduce((a, b) => Math.max(a, b));
  }

  /** Taylor's series about the panel's middle, moved to its start. */
  private expand(panel: number, weightsAt: WeightFunction): void {
    const { breaks, width, terms, shapes } = this;
    const length = breaks[panel + 1] - breaks[panel];
    for (let power = 0, scale = 1; power < terms; scale *= length / ++power) {
      weightsAt(breaks[panel] + length / 2, power).forEach(([control, weight], k) => {
        this.controls[panel * width + k] = control;
        shapes[(panel * width + k) * terms + power] = weight * scale;
      });
    }
    for (let start = panel * width * terms; start < (panel + 1) * width * terms; start += terms) {
      for (let low = 0; low < terms - 1; low++)
        for (let j = terms - 2; j >= low; j--) shapes[start + j] -= shapes[start + j + 1] / 2;
    }
  }

  /** The panel that holds a parameter. The first and the last extend outwards. */
  find(parameter: number): number {
    // Right at once for breaks at whole numbers.
    const guess = parameter | 0;
    if (guess >= 0 && guess < this.count && this.breaks[guess] <= parameter && parameter < this.breaks[guess + 1])
      return guess;
    let [low, high] = [0, this.count - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.breaks[middle] <= parameter) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The local parameter on a panel. */
  within(panel: number, parameter: number): number {
    return (parameter - this.breaks[panel]) / (this.breaks[panel + 1] - this.breaks[panel]);
  }

  /** The coefficients, `terms` for each panel, of the function with these controls. */
  polynomials(controls: Float64Array): Float64Array {
    const { count, width, terms, shapes } = this;
    const coefficients = new Float64Array(count * terms);
    for (let start = 0, n = 0; start < coefficients.length; start += terms) {
      for (const end = n + width; n < end; n++) {
        const value = controls[this.controls[n]];
        for (let j = 0; j < terms; j++) coefficients[start + j] += value * shapes[n * terms + j];
      }
    }
    return coefficients;
  }

  /** The function of the given `polynomials` at a parameter, or one of its derivatives. */
  evaluate(polynomials: Float64Array, parameter: number, derivative = 0): number {
    const panel = this.find(parameter);
    const value = polynomialAt(polynomials, panel * this.terms, this.terms, this.within(panel, parameter), derivative);
    return derivative === 0 ? value : value / (this.breaks[panel + 1] - this.breaks[panel]) ** derivative;
  }
}
