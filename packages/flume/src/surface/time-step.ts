import { highestFrequency, stableStep, type SurfaceOperator } from '@wave/numerics';
import type { FlumeState } from '../geometry/outline.js';
import type { Layout } from '../layout/layout.js';
import type { LaplaceSolve } from '../method.js';
import { orderOf } from '../options.js';
import type { Instant } from './dynamics.js';
import { beachPressure } from './zones.js';

/** The share of the stability limit that is used. */
const SAFETY = 0.85;
/** By order: the step that is about as accurate, beside that of fourth order. */
const SHORTER = [0, 0.01, 0.15, 0.5, 1];

export const surfaceOperator = ({ markerCount, problem }: Layout, solve: LaplaceSolve): SurfaceOperator => ({
  size: markerCount,
  gravity: problem.water.gravity,
  apply: (potential) => solve(potential, () => 0).surfaceFlux,
});

/** The largest eigenvalue of a solver's surface operator, over the exact π/Δx of the shortest wave, and at least 1. */
export function measureStiffness(layout: Layout, solve: LaplaceSolve): number {
  const operator = surfaceOperator(layout, solve);
  return Math.max(1, (highestFrequency(operator) ** 2 * layout.spacing[0]) / (Math.PI * operator.gravity));
}

/** The frequency of the shortest wave, at any marker. `slip` is the speed of the water past a marker. */
export function fastestFrequency(
  layout: Layout,
  { x, z }: FlumeState,
  stiffness: number,
  slip: (marker: number) => number,
): number {
  const [{ water, tank }, beach] = [layout.problem, beachPressure(layout, x)];
  const { amplitude = 0, period = 1 } = tank.motion?.heave ?? {};
  const gravity = water.gravity + amplitude * ((2 * Math.PI) / period) ** 2;
  // The largest slope that splines give to any wave of unit height, over π/Δx. Periodic ends may use exact slopes.
  const { order } = layout.settings.options;
  const slope = layout.pieces[0].period ? 1 : order / (order + 2);
  let fastest = 0;
  for (const { first, rest } of layout.pieces) {
    for (let i = first; i < first + rest.length - 1; i++) {
      const k = Math.PI / Math.hypot(x[i + 1] - x[i], layout.overturns ? z[i + 1] - z[i] : 0);
      const frequency = Math.sqrt(stiffness * k * (gravity + ((water.surfaceTension ?? 0) / water.density) * k * k));
      fastest = Math.max(fastest, frequency + slope * k * Math.abs(slip(i)), stiffness * k * (beach?.[i] ?? 0));
    }
  }
  return fastest;
}

/** Over k|w| at a waterline, where k = π/Δx. */
const RUN_UP = 4;

/**
 * What a Taylor series must add to that frequency. Its terms carry the flow along with the markers by one-sided
 * derivatives, which are stiff where water runs up a solid.
 */
export function runUpRate({ outline: { layout, waterlines }, surface }: Instant): number {
  if (!layout.integrator.startsWith('taylor')) return 0;
  const [w, dx] = [surface.velocity[1].term(0), surface.tangent[0].term(0)];
  const free = waterlines.filter(({ stretch }) => stretch.stretch.solid.kind !== 'inlet');
  return Math.max(0, ...free.map(({ marker }) => RUN_UP * Math.PI * Math.abs(w[marker] / dx[marker])));
}

/** Over the rate at which an overturning surface stretches and turns. */
const STRAIN = 12;

/** What that frequency must gain where markers follow a jet, whose accelerations are several times that of gravity. */
export function strainRate({ outline: { layout }, surface }: Instant): number {
  if (!layout.overturns) return 0;
  const [[u, w], [dx, dz]] = [surface.velocity, surface.tangent].map((pair) => pair.map((part) => part.term(0)));
  let fastest = 0;
  for (const { first, rest } of layout.pieces)
    for (let i = first + 1; i < first + rest.length - 1; i++)
      fastest = Math.max(
        fastest,
        Math.hypot(u[i + 1] - u[i - 1], w[i + 1] - w[i - 1]) / (2 * Math.hypot(dx[i], dz[i])),
      );
  return STRAIN * fastest;
}

/** Over the frequency of a free body, which then has 16 steps to its period; and over the rate of its damping. */
const BODY = { swing: 6, damping: 2 };

/** What that frequency must be for the stiffest spring, mooring or damper. */
export function bodyRate({ outline: { floating, state }, mobilities = [] }: Instant): number {
  const rates = floating
    .flatMap(({ floater }) => floater.resistances(floater.partOf(state.bodies)))
    .map(({ stiffness, damping }, k) =>
      Math.max(BODY.swing * Math.sqrt(Math.abs(stiffness * mobilities[k])), BODY.damping * damping * mobilities[k]),
    );
  return Math.max(0, ...rates);
}

/** Orders 1 and 2 are stable at no step, and are held to the limit of order 3. */
export function longestStep({ settings: { step }, integrator, accurateStep }: Layout, frequency: number): number {
  const order = orderOf(integrator);
  return Math.min(step ?? SHORTER[order] * accurateStep, SAFETY * stableStep(order === 4 ? 'rk4' : 'rk3', frequency));
}
