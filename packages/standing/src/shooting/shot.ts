import { RungeKutta } from '@wave/numerics';
import { flatResponse } from '../box.js';
import type { StandingSettings } from '../problem.js';
import type { Shape } from './basis.js';
import type { Dynamics } from './dynamics.js';
import type { LeastSquares, Trial } from './minimise.js';

/** The paper's batch: more variations at once would gain nothing but memory. */
const MOST_VARIATIONS = 64;
/** ωΔt of the shortest mode that is kept, and of the wave itself. */
const PHASE_STEPS = { dop853: [2, 0.55], dopri5: [0.6, 0.125] };

export interface HalfCycle extends Trial {
  /** The modes of η at the start and after each step. */
  readonly surfaces: readonly Float64Array[];
}

/**
 * Water that is let go from rest, and is at rest again at T/2, is periodic. The residual is the surface potential then,
 * scaled so that it has the size 1 for a linear wave a quarter period on. The unknowns are the period and the amplitudes
 * of the free shapes, in units of the expected period and of the fixed amplitude.
 */
export class Shot implements LeastSquares<HalfCycle> {
  readonly steps: number;
  private readonly integrator: keyof typeof PHASE_STEPS;
  private readonly weights: Float64Array;

  constructor(
    private readonly dynamics: Dynamics,
    private readonly free: readonly Shape[],
    private readonly fixed: Shape,
    private readonly scales: { readonly amplitude: number; readonly period: number },
    { integrator = 'dop853', steps }: StandingSettings,
  ) {
    const [{ modes, gravity }, { amplitude, period }] = [dynamics, scales];
    const fastest = Math.sqrt(
      gravity *
        flatResponse(
          modes.wavenumbers.reduce((a, b) => Math.max(a, b)),
          modes.box.depth,
        ),
    );
    const [shortest, own] = PHASE_STEPS[(this.integrator = integrator)];
    // The count does not follow the unknown period, so that the residual is smooth.
    this.steps = steps ?? Math.ceil(Math.max((fastest * period) / 2 / shortest, Math.PI / own));
    const size = Math.sqrt(fixed.terms.reduce((total, [index]) => total + modes.meanSquares[index], 0));
    const potential = (size * amplitude * gravity * period) / (2 * Math.PI);
    this.weights = modes.meanSquares.map((square) => Math.sqrt(square) / potential);
  }

  /** The wave at rest, followed by a variation for each of some shapes. */
  private start(unknowns: Float64Array, varied: readonly Shape[]): Float64Array {
    const { modes, part } = this.dynamics;
    const state = new Float64Array(2 * modes.count * (1 + varied.length));
    const add = ({ terms }: Shape, share: number, out: Float64Array): void =>
      terms.forEach(([index, factor]) => (out[index] += factor * share * this.scales.amplitude));
    add(this.fixed, 1, state);
    this.free.forEach((shape, k) => add(shape, unknowns[k + 1], state));
    varied.forEach((shape, k) => add(shape, 1, part(state, 2 * k + 2)));
    return state;
  }

  /** Advances a state to T/2, and returns its rates there. */
  private advance(state: Float64Array, period: number, observe?: () => void): Float64Array {
    const [{ rates }, step] = [this.dynamics, (period * this.scales.period) / 2 / this.steps];
    const [scheme, first] = [new RungeKutta(this.integrator, state.length), new Float64Array(state.length)];
    for (let k = 0; k <= this.steps && Number.isFinite(state[1]); k++) {
      observe?.();
      rates(k * step, state, first);
      if (k < this.steps) scheme.advance(rates, k * step, step, state, first);
    }
    return first;
  }

  private weighted(state: Float64Array, part: number, factor = 1): Float64Array {
    return this.dynamics.part(state, part).map((value, n) => factor * this.weights[n] * value);
  }

  /** ∂r/∂T = ½ψₜ(T/2) comes with it. */
  evaluate(unknowns: Float64Array): HalfCycle {
    const [state, surfaces] = [this.start(unknowns, []), [] as Float64Array[]];
    const rates = this.advance(state, unknowns[0], () => surfaces.push(this.dynamics.part(state, 0).slice()));
    const firstColumn = this.weighted(rates, 1, this.scales.period / 2);
    return { unknowns, residual: this.weighted(state, 1), firstColumn, surfaces };
  }

  /** The columns δψ(T/2) of the amplitudes. */
  otherColumns(unknowns: Float64Array): Float64Array[] {
    const batches = Math.ceil(this.free.length / MOST_VARIATIONS);
    const size = Math.ceil(this.free.length / batches);
    return Array.from({ length: batches }, (_, k) => this.free.slice(k * size, (k + 1) * size)).flatMap((varied) => {
      const state = this.start(unknowns, varied);
      this.advance(state, unknowns[0]);
      return varied.map((_, k) => this.weighted(state, 2 * k + 3));
    });
  }
}
