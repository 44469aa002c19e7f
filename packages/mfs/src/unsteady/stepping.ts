import { RungeKutta } from '@wave/numerics';
import { WaveSurface, RampedWaves } from '@wave/theory/surface';
import { joined } from '../laplace/sheet.js';
import type { Layout } from '../tank/layout.js';
import { absorbersOf, FILTER_RATE, shortestWave } from './damping.js';
import type { Dynamics, Level } from './dynamics.js';

/** The most that the fastest rate times the step may be, and the steps to a period for each node to a wavelength. */
const LIMITS = { leapfrog: { stable: 0.85, accurate: 4 }, rk4: { stable: 2.3, accurate: 1.4 } };
/** Leapfrog's odd and even steps drift apart. A step of Runge and Kutta joins them again after this many. */
export const LEAPS = 32;

/** The longest step that is stable for the shortest waves, and accurate for those of the problem. */
export function longestStep(layout: Layout): number {
  const { nodes, scales, bed, options, problem } = layout;
  const [limits, absorbers, k] = [
    LIMITS[options.integrator ?? 'leapfrog'],
    absorbersOf(layout),
    (2 * Math.PI) / scales.wavelength,
  ];
  // Water passes a body at twice its speed under a crest.
  const orbital = (scales.height / 2) * Math.sqrt((problem.water.gravity * k) / Math.tanh(k * bed.least));
  const carried = options.linear ? 0 : (problem.bodies.length > 0 ? 2 : 1) * orbital + 0.2 * scales.speed;
  const fastest = nodes.reduce((most, node, i) => {
    const { k, omega } = shortestWave(layout, node);
    const decay = absorbers.reduce((sum, absorber) => sum + absorber.decayRate(i, k), 0);
    return Math.max(most, (1 + FILTER_RATE) * omega + (carried * Math.PI) / node.spacing[0] + decay);
  }, 0);
  return Math.min(limits.stable / fastest, scales.period / (limits.accurate * Math.min(24, scales.perWave)));
}

function levelAt(dynamics: Dynamics, time: number, state: Float64Array, guess?: Float64Array): Level {
  const shape = dynamics.shapeOf(time, state.slice(0, state.length / 2));
  return dynamics.levelOf(shape, dynamics.solve(shape, time, state.subarray(state.length / 2), guess));
}

/** The sum of the initial waves, each taken on its own surface. */
export function firstLevel(dynamics: Dynamics): Level {
  const { problem, places, nodes } = dynamics.layout;
  const [elevation, potential] = [0, 1].map(() => new Float64Array(nodes.length));
  for (const wave of problem.initial.filter((own) => own !== dynamics.incident.waves)) {
    const surface = new WaveSurface(new RampedWaves(wave, 0), places).at(0);
    surface.elevation.forEach((own, i) => ((elevation[i] += own), (potential[i] += surface.flow.potential[i])));
  }
  return levelAt(dynamics, 0, joined([elevation, potential]));
}

/** At nodes that rise with the surface, δφ/δt = ∂φ/∂t + w δζ/δt. */
function nodeRates({ layout }: Dynamics, { rates, damping, upward, rise }: Level): Float64Array {
  const count = upward.length;
  return rates.map(
    (rate, k) => rate + damping[k] + (k < count || layout.options.linear ? 0 : upward[k - count] * rise[k - count]),
  );
}

/** Of fourth order, with a solve at each stage (Lalli 1997, §5.1). */
export function rungeKuttaStep(dynamics: Dynamics, now: Level, time: number): Level {
  const [state, start] = [now.state.slice(), now.shape.time];
  let latest = now;
  const rate = (at: number, trial: Float64Array, rates: Float64Array): void =>
    rates.set(nodeRates(dynamics, (latest = levelAt(dynamics, at, trial, latest.field.strengths))));
  new RungeKutta('rk4', state.length).advance(rate, start, time - start, state, nodeRates(dynamics, now));
  return levelAt(dynamics, time, state, latest.field.strengths);
}

/**
 * One solve for a step (Wu and Tsay 2009, eqs. 9–10). Both potentials are taken on the surface between them:
 *
 *   ηⁿ⁺¹ = ηⁿ⁻¹ + 2Δt (∂η/∂t)ⁿ        φⁿ⁺¹(ζⁿ) = φⁿ⁻¹(ζⁿ) + 2Δt (∂φ/∂t)ⁿ
 *
 * Damping is taken at the earlier level, since centred damping grows.
 */
export function leapfrogStep(dynamics: Dynamics, before: Level, now: Level, time: number): Level {
  const [span, count, { linear }] = [time - before.shape.time, now.upward.length, dynamics.layout.options];
  const elevation = before.shape.elevation.map((own, i) => own + span * (now.rates[i] + before.damping[i]));
  const earlier = linear ? before.state.subarray(count) : dynamics.engine.evaluate(before.field, now.shape.points, 1);
  const potential = earlier.map(
    (own, i) =>
      own +
      span * (now.rates[count + i] + before.damping[count + i] - (linear ? 0 : now.upward[i] * before.damping[i])),
  );
  const guess = now.field.strengths.map((own, j) => 2 * own - before.field.strengths[j]);
  const field = dynamics.solve(now.shape, time, potential, guess);
  return dynamics.levelOf(dynamics.shapeOf(time, elevation), field);
}
