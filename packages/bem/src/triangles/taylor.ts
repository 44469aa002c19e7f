import type { Dynamics } from './dynamics.js';

/** The rates are differenced over this share of a step. */
const NUDGE = 1e-4;

/** Of the computed velocity, as each vertex moves: ∇(∂φ/∂t) + ẋ·∇∇φ. */
function findAcceleration(dynamics: Dynamics, time: number): Float64Array {
  const { surface, placement } = dynamics.geometry;
  const [{ computedVelocity, slope, rise }, { drift }] = [surface, placement];
  const [u, v, w] = [0, 1, 2].map((axis) => {
    const along = new Float64Array(slope.length);
    surface.gradient(
      rise.map((_, i) => computedVelocity[3 * i + axis]),
      along,
    );
    return along;
  });
  const acceleration = new Float64Array(computedVelocity.length);
  surface.gradientInSpace(dynamics.solveRate(time), acceleration);
  rise.forEach((speed, i) => {
    const [x, y] = [2 * i, 2 * i + 1];
    // ∂u/∂z = ∇w follows from the derivatives along the surface, as the flow has no curl and no divergence (eq. 25).
    const stretching = (slope[x] * w[x] + slope[y] * w[y] - u[x] - v[y]) / (1 + slope[x] ** 2 + slope[y] ** 2);
    const upward = [w[x] - slope[x] * stretching, w[y] - slope[y] * stretching, stretching];
    [u, v, w].forEach(
      (along, axis) => (acceleration[3 * i + axis] += drift[x] * along[x] + drift[y] * along[y] + speed * upward[axis]),
    );
  });
  return acceleration;
}

/**
 * Second-order Taylor steps for vertices with any velocity (Dombre et al. 2019, eqs. 10–15). With the acceleration of
 * the water known, the rates are local functions, whose derivative along the step needs no further solve.
 */
export class TaylorSteps {
  /** The length of the last step, and the bodies' rates at its start, from which their accelerations' own rates come. */
  readonly memory: Float64Array;

  constructor(private readonly dynamics: Dynamics) {
    this.memory = new Float64Array(1 + dynamics.geometry.fleet.start.length);
  }

  /** From the state last evaluated, which has these `rates`. */
  advance(time: number, step: number, state: Float64Array, rates: Float64Array): void {
    const [{ dynamics, memory }, nudge, ahead] = [this, NUDGE * step, rates.slice()];
    const { surface, fleet } = dynamics.geometry;
    const velocity = surface.computedVelocity.slice();
    findAcceleration(dynamics, time).forEach((part, i) => (velocity[i] += nudge * part));
    dynamics.evaluateWith(
      velocity,
      time + nudge,
      state.map((value, i) => value + nudge * rates[i]),
      ahead,
    );
    const seconds = ahead.map((rate, i) => (rate - rates[i]) / nudge);
    const [[, bodyRates], [, bodySeconds]] = [dynamics.split(rates), dynamics.split(seconds)];
    fleet.modes.forEach((_, mode) => {
      const [coordinate, rate] = fleet.placesOf(mode);
      bodySeconds[coordinate] = bodyRates[rate];
      bodySeconds[rate] = memory[0] > 0 ? (bodyRates[rate] - memory[1 + rate]) / memory[0] : 0;
    });
    memory.set([step, ...bodyRates]);
    seconds.forEach((second, i) => (state[i] += step * (rates[i] + (step / 2) * second)));
  }
}
