import type { Water } from '@wave/fields';
import type { Grid, Spectrum, Values } from './grid.js';
import type { Surface } from './integrals.js';
import type { Operator } from './operator.js';

/** The modes of η, and then those of φ on the surface, which leaves out the uniform current. */
export type State = Float64Array;

export const halves = (state: State): [elevation: Spectrum, potential: Spectrum] => [
  state.subarray(0, state.length / 2),
  state.subarray(state.length / 2),
];

export interface Evaluation {
  /** The rates of the state beyond those of linear waves. */
  readonly rates: State;
  /** V */
  readonly flux: Spectrum;
  readonly steepest: { readonly slope: number; readonly point: number };
}

/** ηₜ = V and φₜ = −gη − ½|∇φ|² + ½(V + ∇η·∇φ)²/(1 + |∇η|²) + (σ/ρ) ∇·(∇η/√(1 + |∇η|²)), carried along by the current. */
export class Dynamics {
  readonly current = new Float64Array(2);
  /** g + σk²/ρ */
  readonly restoring: Float64Array;
  private readonly frequencies: Float64Array;
  private readonly tension: number;

  constructor(
    readonly grid: Grid,
    readonly operator: Operator,
    readonly water: Water,
  ) {
    this.tension = (water.surfaceTension ?? 0) / water.density;
    this.restoring = grid.k.map((k) => water.gravity + this.tension * k * k);
    this.frequencies = this.restoring.map((gravity, n) => Math.sqrt(gravity * operator.linear[n]));
  }

  surfaceOf(state: State): Surface {
    const [{ grid }, [elevation, potential]] = [this, halves(state)];
    return {
      elevation: grid.valuesOf(elevation),
      slopes: grid.gradientOf(elevation),
      gradient: grid.gradientOf(potential),
    };
  }

  /** Adds the part of the surface tension's term that is not linear. */
  private addTension({ slopes }: Surface, out: Spectrum): void {
    const [{ grid }, [x, y]] = [this, slopes];
    const excess = grid.take();
    for (let n = 0; n < x.length; n++) excess[n] = 1 / Math.hypot(1, x[n], y?.[n] ?? 0) - 1;
    slopes.forEach((slope, axis) =>
      grid.addModes(grid.product(excess, slope), out, this.tension, grid.along[axis], true),
    );
  }

  /** Turns V into the nonlinear terms of φₜ, and finds the steepest point. */
  private bernoulli({ slopes: [x, y], gradient: [u, v] }: Surface, values: Values): Evaluation['steepest'] {
    let [most, point] = [0, 0];
    for (let n = 0; n < values.length; n++) {
      const squared = x[n] * x[n] + (y ? y[n] * y[n] : 0);
      const rise = values[n] + x[n] * u[n] + (y ? y[n] * v[n] : 0);
      values[n] = ((rise * rise) / (1 + squared) - u[n] * u[n] - (y ? v[n] * v[n] : 0)) / 2;
      if (squared > most) [most, point] = [squared, n];
    }
    return { slope: Math.sqrt(most), point };
  }

  evaluate(state: State): Evaluation {
    const [{ grid, operator }, rates] = [this, new Float64Array(state.length)];
    return grid.scope(() => {
      const [surface, [, potential], [rise, push]] = [this.surfaceOf(state), halves(state), halves(rates)];
      const flux = operator.flux(surface, potential);
      for (let n = 2; n < rise.length; n++) rise[n] = flux[n] - operator.linear[n >> 1] * potential[n];
      const values = grid.valuesOf(flux);
      const steepest = this.bernoulli(surface, values);
      grid.addModes(values, push);
      if (this.tension) this.addTension(surface, push);
      return { rates, flux, steepest };
    });
  }

  /** What moves a state on by a time as linear waves, in place; or with `sign` −1, back. It drops the mean of φ. */
  propagator(time: number): (state: State, sign: number) => State {
    const [{ grid, frequencies, restoring, current }, count] = [this, this.frequencies.length];
    const turns = new Float64Array(4 * count);
    for (let n = 0; n < count; n++) {
      const drift = -time * (grid.along[0][n] * current[0] + grid.along[1][n] * current[1]);
      turns[4 * n] = Math.cos(frequencies[n] * time);
      turns[4 * n + 1] = Math.sin(frequencies[n] * time);
      turns[4 * n + 2] = drift ? Math.cos(drift) : 1;
      turns[4 * n + 3] = drift && Math.sin(drift);
    }
    return (state, sign) => {
      state.fill(0, 2 * count, 2 * count + 2);
      for (let n = 1, z = 2, p = 2 * count + 2; n < count; n++, z += 2, p += 2) {
        const cos = turns[4 * n];
        const up = (sign * turns[4 * n + 1] * frequencies[n]) / restoring[n];
        const down = (sign * turns[4 * n + 1] * restoring[n]) / frequencies[n];
        const driftCos = turns[4 * n + 2];
        const driftSin = sign * turns[4 * n + 3];
        const zReal = cos * state[z] + up * state[p];
        const zImaginary = cos * state[z + 1] + up * state[p + 1];
        const pReal = cos * state[p] - down * state[z];
        const pImaginary = cos * state[p + 1] - down * state[z + 1];
        state[z] = zReal * driftCos - zImaginary * driftSin;
        state[z + 1] = zImaginary * driftCos + zReal * driftSin;
        state[p] = pReal * driftCos - pImaginary * driftSin;
        state[p + 1] = pImaginary * driftCos + pReal * driftSin;
      }
      return state;
    };
  }

  /** The root of twice the energy that a state would have as linear waves, for each unit of density and area. */
  size(state: State): number {
    const [{ grid }, [elevation, potential]] = [this, halves(state)];
    return Math.sqrt(
      grid.meanProduct(elevation, elevation, this.restoring) +
        grid.meanProduct(potential, potential, this.operator.linear),
    );
  }
}
