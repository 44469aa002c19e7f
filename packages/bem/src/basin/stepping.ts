import { bluntLine } from '@wave/flume';
import { addHighOrderDamping } from '@wave/numerics';
import { dampingAt, type Instant } from './dynamics.js';
import type { BasinGrid } from './grid.js';
import { dotAt } from './kinematics.js';
import type { BasinPlan } from './plan.js';
import { viewState, type BasinState } from './state.js';

/** Of Taylor steps: the distance that a long wave travels in one, over that between the nearest nodes. */
const COURANT = 0.45;
/** Of Runge–Kutta steps of fourth order: the same for the open water's spacing, and the largest ωΔt and strain. */
const RUNGE_KUTTA = { courant: 0.7, turn: 2.4, strain: 0.35 };
/** The largest wavenumber that a cubic spline's derivative sees, times the spacing. */
const SPLINE_WAVENUMBER = Math.sqrt(3);
/** The filter takes out this share of the sawtooth for each radian of its oscillation. */
const FILTER_RATE = 0.5;

/** Of the shortest wave at an x, on a grid with these spacings. */
export function highestFrequency(plan: BasinPlan, x: number, along: number, across: number): number {
  const [{ tank, water }, k, damping] = [plan.problem, Math.PI * Math.hypot(1 / along, 1 / across), dampingAt(plan, x)];
  const carried = (SPLINE_WAVENUMBER * (tank.speed ?? 0)) / along;
  return Math.hypot(Math.sqrt(water.gravity * k) + carried, tank.speed ? damping : k * damping);
}

/** `nearest` is the least distance between nodes, and `strain` the fastest rate at which the surface stretches or turns. */
export function stepFor(plan: BasinPlan, frequency: number, nearest: number, strain = 0): number {
  const { settings, problem, depth, speed, open } = plan;
  const { integrator } = settings.options;
  const stable = Math.min(RUNGE_KUTTA.turn / frequency, RUNGE_KUTTA.strain / strain);
  if (integrator === 'taylor2')
    return Math.min(
      settings.step ?? Infinity,
      stable / 2,
      (COURANT * nearest) / Math.sqrt(problem.water.gravity * depth),
    );
  const share = integrator === 'rk3' ? 0.6 : 1;
  return Math.min(settings.step ?? (share * RUNGE_KUTTA.courant * open.sizes[0]) / speed, share * stable);
}

/** The longest step from an instant, and the frequency of its shortest wave. */
export function longestStep(
  plan: BasinPlan,
  { counts: [along] }: BasinGrid,
  { state, frames, velocity }: Instant,
): [number, number] {
  let [frequency, nearest, strain] = [0, Infinity, 0];
  const { place } = state;
  const apart = (parts: readonly Float64Array[], a: number, b: number): number =>
    Math.hypot(parts[0][a] - parts[0][b], parts[1][a] - parts[1][b], parts[2][a] - parts[2][b]);
  for (let n = 0; n < place[0].length; n++) {
    const [first, second] = frames.tangents.map((tangent) => Math.sqrt(dotAt(tangent, tangent, n)));
    frequency = Math.max(frequency, highestFrequency(plan, place[0][n], first, second));
    for (const other of [n % along > 0 ? n - 1 : -1, n - along].filter((index) => index >= 0)) {
      nearest = Math.min(nearest, apart(place, n, other));
      strain = Math.max(strain, apart(velocity, n, other) / apart(place, n, other));
    }
  }
  return [stepFor(plan, frequency, nearest, strain), frequency];
}

/**
 * A Taylor step of second order (Grilli et al. 2010, eqs. 3.21–3.24), with D²φ/Dt² = u·a − gw. The pressure of a beach
 * enters to first order.
 */
export function taylorStep(
  plan: BasinPlan,
  instant: Instant,
  step: number,
  packed: Float64Array,
  pistons: readonly (Float64Array | undefined)[],
): void {
  const [{ velocity, rates }, { acceleration }, second] = [
    instant,
    instant.potentialRate(),
    new Float64Array(packed.length),
  ];
  const view = viewState(plan, second);
  view.place.forEach((values, axis) => values.set(acceleration[axis]));
  view.potential.forEach(
    (_, n, all) => (all[n] = dotAt(velocity, acceleration, n) - plan.problem.water.gravity * velocity[2][n]),
  );
  view.pistons.forEach((values, end) => values.set(pistons[end] ?? []));
  packed.forEach((value, k) => (packed[k] = value + step * (rates[k] + (step / 2) * second[k])));
}

/** Damps waves too short for the grid and rounds the tips of jets, for a step in which they have turned by some `radians`. */
export function filter({ shell, counts: [along] }: BasinGrid, { place, potential }: BasinState, radians: number): void {
  const [share, change] = [Math.min(1, FILTER_RATE * radians), new Float64Array(potential.length)];
  for (const values of [...place, potential]) {
    for (const direction of [0, 1] as const) {
      shell.patches[0].mapLines(direction, values, change, (_, own, out) => addHighOrderDamping(own, false, out, 6));
      change.forEach((part, n) => (values[n] += share * part));
    }
  }
  for (let first = 0; first < potential.length; first += along)
    bluntLine([place[0], place[2], place[1], potential].map((values) => values.subarray(first, first + along)));
}
