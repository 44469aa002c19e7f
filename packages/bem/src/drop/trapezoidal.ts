import { Gmres, type LinearMap } from '@wave/numerics';
import type { DropInstant } from './scheme.js';

const MOST_ITERATIONS = 12;
/** Of the residual, beside the step's change of the state; and by how much each linear solve reduces it. */
const TOLERANCE = { newton: 1e-8, linear: 1e-4, floor: 1e-13 };
const PROBE = 1e-7;

/** y₁ = y₀ + ½Δt (f₀ + f₁), by Newton's method from the Adams–Bashforth guess (Pelekasis et al. 1992, eqs. 49–51). */
export class Trapezoidal {
  iterations = 0;
  private readonly gmres: Gmres;
  private before?: Float64Array;

  constructor(size: number) {
    this.gmres = new Gmres(size);
  }

  /** Advances `state` in place, and returns its flow. Throws a `RangeError` if the iteration does not settle. */
  advance(
    evaluate: (state: Float64Array) => DropInstant,
    step: number,
    state: Float64Array,
    first: Float64Array,
  ): DropInstant {
    const [start, before, change] = [state.slice(), this.before ?? first, new Float64Array(state.length)];
    const target = TOLERANCE.newton * step * Math.hypot(...first) + TOLERANCE.floor * Math.hypot(...state);
    this.before = first;
    state.set(start.map((value, i) => value + step * (1.5 * first[i] - 0.5 * before[i])));
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++, this.iterations++) {
      const instant = evaluate(state);
      const residual = state.map((value, i) => start[i] + (step / 2) * (first[i] + instant.rates[i]) - value);
      const size = Math.hypot(...residual);
      if (size <= target) return instant;
      const jacobian: LinearMap = (input, output) => {
        const rates = instant.nearby?.(state.map((value, i) => value + PROBE * input[i])) ?? instant.rates;
        output.set(input.map((value, i) => value - ((step / 2) * (rates[i] - instant.rates[i])) / PROBE));
      };
      this.gmres.solve(jacobian, residual, change, Math.max(TOLERANCE.linear * size, target / 2));
      change.forEach((value, i) => (state[i] += value));
    }
    throw new RangeError("Newton's method does not settle.");
  }
}
