import { dormandPrince } from './dormand-prince.js';
import { stableStep } from './stability.js';

export type RateFunction = (time: number, state: Float64Array, rates: Float64Array) => void;

const schemes = {
  /** Explicit Euler. Under it and the midpoint rule every oscillation grows. */
  rk1: { stages: [] as number[][], weights: [1] },
  rk2: { stages: [[1 / 2]], weights: [0, 1] },
  /** Strong-stability-preserving, third order (Gottlieb 2005). */
  rk3: { stages: [[1], [1 / 4, 1 / 4]], weights: [1 / 6, 1 / 6, 2 / 3] },
  /** Classical, fourth order. */
  rk4: {
    stages: [[1 / 2], [0, 1 / 2], [0, 0, 1]],
    weights: [1 / 6, 1 / 3, 1 / 3, 1 / 6],
  },
  ...dormandPrince,
};

/** An explicit Runge–Kutta scheme with its workspace. */
export class RungeKutta {
  /** The largest ωΔt at which an oscillation does not grow. */
  readonly oscillationLimit: number;
  readonly stageCount: number;
  private readonly rates: Float64Array[];
  private readonly trial: Float64Array;

  constructor(
    private readonly scheme: keyof typeof schemes,
    size: number,
  ) {
    this.oscillationLimit = scheme === 'dopri5' || scheme === 'dop853' ? schemes[scheme].limit : stableStep(scheme, 1);
    this.stageCount = schemes[scheme].weights.length;
    this.rates = schemes[scheme].weights.map(() => new Float64Array(size));
    this.trial = new Float64Array(size);
  }

  /** Advances `state` in place. `firstRates` are the rates at its start, which callers usually have already. */
  advance(rate: RateFunction, time: number, step: number, state: Float64Array, firstRates: Float64Array): void {
    const { stages, weights } = schemes[this.scheme];
    this.rates[0].set(firstRates);
    stages.forEach((stage, index) => {
      this.trial.set(state);
      this.addRates(this.trial, stage, step);
      rate(time + step * stage.reduce((a, b) => a + b), this.trial, this.rates[index + 1]);
    });
    this.addRates(state, weights, step);
  }

  private addRates(state: Float64Array, weights: number[], step: number): void {
    weights.forEach((weight, stage) => {
      const rates = this.rates[stage];
      if (weight === 0) return;
      for (let i = 0; i < state.length; i++) state[i] += step * weight * rates[i];
    });
  }
}
