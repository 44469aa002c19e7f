/** The pair of Dormand and Prince (1980) on the nonlinear terms alone: the integrating factor carries the linear ones exactly. */
import type { Dynamics, State } from './dynamics.js';

const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

function addRates(out: State, rates: readonly State[], weights: readonly number[], step: number): State {
  weights.forEach((weight, stage) => {
    const [own, factor] = [rates[stage], weight * step];
    for (let n = 0; n < own.length && factor !== 0; n++) out[n] += factor * own[n];
  });
  return out;
}

/** The state after a step, and the `size` of its error. */
export function tryStep(
  dynamics: Dynamics,
  state: State,
  firstRates: State,
  step: number,
): { state: State; error: number } {
  const rates = [firstRates];
  let next = state;
  for (const weights of STAGES) {
    const propagate = dynamics.propagator(step * weights.reduce((a, b) => a + b));
    next = propagate(addRates(state.slice(), rates, weights, step), 1);
    rates.push(propagate(dynamics.evaluate(next).rates, -1));
  }
  return { state: next, error: dynamics.size(addRates(new Float64Array(state.length), rates, ERROR, step)) };
}

/** By the PI control of Hairer and Wanner, from this error and the last, each over the tolerance. */
export const growth = (error: number, last: number): number =>
  Math.max(0.2, Math.min(3, 0.9 * error ** -0.17 * Math.max(last, 1e-4) ** 0.04)) || 0.2;
