import { RungeKutta, type RateFunction } from './runge-kutta.js';

const PREDICTOR = [55, -59, 37, -9];
const CORRECTOR = [9, 19, -5, 1];
const MOST_CORRECTIONS = 30;

/** The fourth-order Adams–Bashforth–Moulton pair. Runge–Kutta takes the first three steps of each new length. */
export class AdamsBashforthMoulton {
  /** Newest first. */
  private history: Float64Array[] = [];
  private lastStep = NaN;
  private readonly starter: RungeKutta;

  /** With a `tolerance`, the corrector is repeated until no value changes by more. */
  constructor(
    size: number,
    private readonly tolerance = Infinity,
  ) {
    this.starter = new RungeKutta('rk4', size);
  }

  /** As `RungeKutta.advance`. Throws a `RangeError` if the corrector does not settle. */
  advance(rate: RateFunction, time: number, step: number, state: Float64Array, firstRates: Float64Array): void {
    const kept = Math.abs(step / this.lastStep - 1) < 1e-9 ? this.history.slice(0, 3) : [];
    [this.history, this.lastStep] = [[firstRates.slice(), ...kept], step];
    if (kept.length < 3) return this.starter.advance(rate, time, step, state, firstRates);
    const [start, rates] = [state.slice(), new Float64Array(state.length)];
    const combine = (weights: number[], terms: Float64Array[]): Float64Array =>
      start.map((value, i) => value + (step / 24) * weights.reduce((sum, weight, k) => sum + weight * terms[k][i], 0));
    state.set(combine(PREDICTOR, this.history));
    for (let correction = 0; correction < MOST_CORRECTIONS; correction++) {
      rate(time + step, state, rates);
      const corrected = combine(CORRECTOR, [rates, ...this.history]);
      const settled = corrected.every((value, i) => Math.abs(value - state[i]) <= this.tolerance);
      state.set(corrected);
      if (settled) return;
    }
    throw new RangeError('The corrector does not settle.');
  }
}
