import type { PotentialFlow } from '@wave/fields';
import { dampingProfile, ramp } from '@wave/theory';
import type { FlumeState } from '../geometry/outline.js';
import type { End } from '../layout/domain.js';
import type { Layout } from '../layout/layout.js';

/** The elevation of waves above each x, and their potential on it. */
export function sampleWaves(
  waves: PotentialFlow,
  time: number,
  x: ArrayLike<number>,
): Record<'z' | 'potential', Float64Array> {
  const [z, potential, plan, points] = [1, 1, 2, 3].map((width) => new Float64Array(width * x.length));
  for (let i = 0; i < x.length; i++) plan[2 * i] = points[3 * i] = x[i];
  waves.sampleSurface(time, plan, { elevation: z });
  z.forEach((elevation, i) => (points[3 * i + 2] = elevation));
  waves.sample(time, points, { potential });
  return { z, potential };
}

const strengthAt = ({ zone, outward, x: start }: End, x: number): number =>
  zone ? zone.strength * dampingProfile((outward * (x - start)) / zone.length) : 0;

/** The factor μ at each marker by which a pressure beach opposes the vertical velocity; undefined without one. */
export function beachPressure({ ends }: Layout, x: Float64Array): Float64Array | undefined {
  const beaches = ends.filter(({ zone }) => zone?.type === 'pressure');
  return beaches.length === 0
    ? undefined
    : x.map((place) => beaches.reduce((total, end) => total + strengthAt(end, place), 0));
}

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
  for (const end of ends.filter(({ zone }) => zone?.type === 'relaxation')) {
    const markers: number[] = [];
    for (let i = end.outward < 0 ? 0 : x.length - 1; end.outward * (x[i] - end.x) > 0; i -= end.outward)
      markers.unshift(i);
    const waves = end.kind === 'waves' ? problem.waves : undefined;
    const target =
      waves &&
      sampleWaves(
        waves,
        time,
        markers.map((i) => x[i]),
      );
    const grown = ramp(time, problem.ramp).value;
    const shares = markers.map((i) => share(strengthAt(end, x[i])));
    const excess = markers.map((i, k) => potential[i] - grown * (target?.potential[k] ?? 0));
    let pressure = 0;
    markers.forEach((i, k) => {
      if (k > 0) pressure += ((shares[k] + shares[k - 1]) / 2) * (excess[k] - excess[k - 1]);
      change.z[i] -= shares[k] * (z[i] - grown * (target?.z[k] ?? 0));
      change.potential[i] -= pressure;
    });
  }
}
