import type { BemOptions } from '../options.js';
import { angularFrequency } from '@wave/theory';
import { DAMPING, type Dynamics } from './dynamics.js';
import { Facets } from './facets.js';
import type { TriangleProblem } from './outlines.js';
import { highestFrequency } from './surface.js';
import type { TriangleLayout } from './layout.js';

/** The share of the stability limit that is used. */
const SAFETY = 0.9;

/** Evaluations in a step; the largest stable ωΔt; and the share of the time that a wave takes to cross a triangle. */
const SCHEMES = {
  rk4: { stages: 4, limit: Math.sqrt(8), courant: 0.8 },
  rk3: { stages: 3, limit: Math.sqrt(3), courant: 0.4 },
  // Every oscillation grows under it, by (ωΔt)⁴/8 in a step. This short, the filter takes more from all but long waves.
  taylor2: { stages: 1, limit: 0.7, courant: 0.2 },
};
type Scheme = typeof SCHEMES.rk4;

export const schemeOf = ({ integrator }: BemOptions): Scheme =>
  SCHEMES[integrator === 'rk3' || integrator === 'taylor2' ? integrator : 'rk4'];

/** The step at which the error in time is well under that in space. */
export function accurateStep({ spacing, perWave, pool }: TriangleLayout, gravity: number, { courant }: Scheme): number {
  const period = (2 * Math.PI) / angularFrequency((2 * Math.PI) / (perWave * spacing), pool.depth, gravity);
  return (courant * period) / perWave;
}

/** The fastest rate of each free mode under its springs, moorings, dampers and drag, by differences. */
function bodyRates(
  { geometry: { fleet, incident, layout }, laplace }: Dynamics,
  time: number,
  state: Float64Array,
): number[] {
  const { mass, force } = fleet.equations(time, fleet.poses(time, state), incident);
  return fleet.modes.map((_, mode) => {
    const nudge = 1e-6 * Math.min(1, layout.spacing);
    const [stiffness, damping] = fleet.placesOf(mode).map((place) => {
      const nudged = fleet.equations(time, fleet.poses(time, state.with(place, state[place] + nudge)), incident);
      return Math.abs(nudged.force[mode] - force[mode]) / (nudge * (mass[mode][mode] + laplace.addedMass[mode][mode]));
    });
    // An oscillation is to be followed closely, and a decay need only be stable.
    return Math.max(6 * Math.sqrt(stiffness), 1.5 * damping);
  });
}

/** The longest stable step from the state last evaluated. */
export function stableStep(dynamics: Dynamics, scheme: Scheme, time: number, state: Float64Array): number {
  const [{ surface, problem }, { zones, filter, crossing }] = [dynamics.geometry, dynamics.decay];
  const fastest = zones.reduce(
    (most, zone, i) =>
      Math.max(
        most,
        Math.hypot(highestFrequency(surface.heights[i], problem.water.gravity) + crossing[i], zone + filter[i]),
      ),
    Math.max(0, ...bodyRates(dynamics, time, dynamics.split(state)[1])),
  );
  return (SAFETY * scheme.limit) / fastest;
}

/** The same before a run, once its waves and motions have grown. The water's speed doubles beside a body. */
export function expectedStableStep(
  { waves, initial, bodies, water }: TriangleProblem,
  { mesh }: TriangleLayout,
  scheme: Scheme,
): number {
  const facets = new Facets(mesh.points, mesh.triangles.subarray(0, 3 * mesh.parts[0].to));
  const height = facets.areas.reduce(
    (least, area, k) =>
      Math.min(least, ...[0, 1, 2].map((corner) => (2 * area) / Math.hypot(...facets.opposite(k, corner)))),
    Infinity,
  );
  const ofWaves = [...new Set([waves, ...initial])].map((wave) =>
    wave ? (wave.height * water.gravity * wave.period) / (2 * wave.length) : 0,
  );
  const ofBodies = bodies.flatMap(({ motion: { surge, sway } = {} }) =>
    [surge, sway].map((own) => (own ? (2 * Math.PI * own.amplitude) / own.period : 0)),
  );
  const [frequency, crossing] = [
    highestFrequency(height, water.gravity),
    (2 * [...ofWaves, ...ofBodies].reduce((a, b) => a + b)) / height,
  ];
  return (
    (SAFETY * scheme.limit) /
    Math.hypot(frequency + crossing, DAMPING.frequency * frequency + DAMPING.crossing * crossing)
  );
}
