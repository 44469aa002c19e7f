import type { PotentialFlow } from '@wave/fields';
import { dampingProfile, ramp, throughCurrent } from '@wave/theory';
import type { FlumeState } from '../geometry/outline.js';
import type { End } from '../layout/domain.js';
import type { Layout } from '../layout/layout.js';

/** The elevation of waves above each place, and their potential on it. */
export function sampleWaves(
  waves: PotentialFlow,
  time: number,
  x: ArrayLike<number>,
  y?: ArrayLike<number>,
): Record<'z' | 'potential', Float64Array> {
  const [z, potential, plan, points] = [1, 1, 2, 3].map((width) => new Float64Array(width * x.length));
  for (let i = 0; i < x.length; i++) {
    plan[2 * i] = points[3 * i] = x[i];
    plan[2 * i + 1] = points[3 * i + 1] = y?.[i] ?? 0;
  }
  waves.sampleSurface(time, plan, { elevation: z });
  z.forEach((elevation, i) => (points[3 * i + 2] = elevation));
  waves.sample(time, points, { potential });
  return { z, potential };
}

const strengthAt = ({ zone, outward, x: start }: End, x: number): number =>
  zone ? zone.strength * dampingProfile((outward * (x - start)) / zone.length) : 0;

/** From the tank outwards. */
function markersBeyond({ outward, x: start }: End, x: Float64Array): number[] {
  const markers: number[] = [];
  for (let i = outward < 0 ? 0 : x.length - 1; outward * (x[i] - start) > 0; i -= outward) markers.push(i);
  return markers.reverse();
}

/** The factor μ at each marker by which a pressure beach opposes the vertical velocity; undefined without one. */
export function beachPressure({ ends }: Layout, x: Float64Array): Float64Array | undefined {
  const beaches = ends.filter(({ zone }) => zone?.type === 'pressure');
  return beaches.length === 0
    ? undefined
    : x.map((place) => beaches.reduce((total, end) => total + strengthAt(end, place), 0));
}

/**
 * Water that flows in through the inlet must bring its elevation with it, or steep waves grow a ripple there. So the
 * last markers are held to the waves, at this multiple of √(g/Δx).
 */
const INLET = { rate: 8, markers: 5 };

/**
 * Relaxes the elevation and the velocity towards the waves, or towards rest, by the `share` that each rate ν gives.
 * Damping both alike reflects no long wave. The velocity is damped through ∫ ν ∂φ/∂x dx (Clamond et al. 2005), which
 * is blind to the constant that a passing wave leaves in the potential.
 */
export function addRelaxation(
  { ends, problem }: Layout,
  time: number,
  { x, z, potential }: FlumeState,
  share: (rate: number) => number,
  change: Record<'z' | 'potential', Float64Array>,
): void {
  const current = throughCurrent(problem);
  for (const end of ends.filter(({ zone }) => zone?.type === 'relaxation')) {
    const markers = markersBeyond(end, x);
    const [waves, places] = [end.kind === 'waves' ? problem.waves : undefined, markers.map((i) => x[i])];
    const target = waves && sampleWaves(waves, time, places);
    const gap = Math.abs(x[markers[markers.length - 1]] - x[markers[markers.length - 2]]);
    const inletRate = (fromWall: number): number =>
      waves ? INLET.rate * Math.sqrt(problem.water.gravity / gap) * Math.max(0, 1 - fromWall / INLET.markers) ** 2 : 0;
    const grown = ramp(time, problem.ramp).value;
    const shares = markers.map((i, k) => share(strengthAt(end, x[i]) + inletRate(markers.length - 1 - k)));
    const excess = markers.map((i, k) => potential[i] - (target ? grown * (target.potential[k] - current * x[i]) : 0));
    let pressure = 0;
    markers.forEach((i, k) => {
      if (k > 0) pressure += ((shares[k] + shares[k - 1]) / 2) * (excess[k] - excess[k - 1]);
      change.z[i] -= shares[k] * (z[i] - grown * (target?.z[k] ?? 0));
      change.potential[i] -= pressure;
    });
  }
}

/** In depths: the distance over which the viscosity sets in, and the crest from which it has its full strength. */
const BLUNTING = { onset: 3, crest: 0.3 };

/**
 * A shallow wave that arrives near breaking would break where the beach is still weak. The viscosity Δx √(gh) |∂η/∂x|
 * (von Neumann and Richtmyer 1950) takes the edge off its front. It reflects a little, so deep waves are spared it.
 */
export function bluntFronts(end: End, gravity: number, step: number, { x, z, potential }: FlumeState): void {
  const markers = markersBeyond(end, x);
  const onset = Math.min(BLUNTING.onset * end.depth, Math.abs(end.wall - end.x) / 3);
  const gain = Math.min(1, markers.reduce((most, i) => Math.max(most, z[i]), 0) / (BLUNTING.crest * end.depth)) ** 2;
  const links = markers.slice(1).map((i, k) => {
    const [before, width] = [markers[k], Math.abs(x[i] - x[markers[k]])];
    const slope =
      Math.hypot(...[0, 1, 2].map((n) => z[markers[k + n] ?? i] - z[markers[k + n - 1] ?? (n ? i : before)])) / width;
    const speed = Math.sqrt(gravity * Math.min(end.depth, onset)) * Math.min(1, Math.abs(x[before] - end.x) / onset);
    const viscosity = Math.min(width / 4, gain * slope * speed * step);
    return { width, viscosity, rise: z[i] - z[before], velocity: (potential[i] - potential[before]) / width };
  });
  for (let k = 1; k < links.length; k++) {
    const [before, after] = [links[k - 1], links[k]];
    z[markers[k]] +=
      (2 * (after.viscosity * after.rise - before.viscosity * before.rise)) / (before.width + after.width);
    potential[markers[k]] += ((before.viscosity + after.viscosity) / 2) * (after.velocity - before.velocity);
  }
}
