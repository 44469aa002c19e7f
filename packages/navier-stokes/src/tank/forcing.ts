/** What drives the water of a tank: its start, its zones, its open sides and its motion. */
import { dampingProfile, oscillationAt, ramp, wavenumber } from '@wave/theory';
import type { Zone } from './ends.js';
import type { Layout } from './layout.js';
import { sourcesOf } from './scales.js';

export const zoneRate = ({ start, direction, length, strength }: Zone, x: number): number =>
  strength * dampingProfile((direction * (x - start)) / length);

/** The elevations at x, y points, or the velocities at x, y, z points, of the waves as far as they have grown. */
export function sampleWaves({ problem }: Layout, time: number, points: Float64Array, out: Float64Array): void {
  const { waves, initial } = problem;
  if (points.length === out.length) waves?.sample(time, points, { velocity: out });
  else waves?.sampleSurface(time, points, { elevation: out });
  const grown = waves && initial.includes(waves) ? 1 : ramp(time, problem.ramp).value;
  if (grown < 1) for (let n = 0; n < out.length; n++) out[n] *= grown;
}

/** Adds the starting elevations at x, y points, or the starting velocities at x, y, z points. */
export function addStart({ problem }: Layout, points: Float64Array, out: Float64Array): void {
  const own = new Float64Array(out.length);
  for (const wave of problem.initial) {
    if (points.length === out.length) wave.sample(0, points, { velocity: own });
    else wave.sampleSurface(0, points, { elevation: own });
    own.forEach((value, n) => (out[n] += value));
  }
}

/** Draws elevations at x, y points, or velocities at x, y, z points, towards the waves or towards rest. */
export class Relaxation {
  private readonly parts: {
    zone: Zone;
    members: Int32Array;
    rates: Float64Array;
    places: Float64Array;
    targets: Float64Array;
  }[];

  /** The points may later move up and down. */
  constructor(
    private readonly layout: Layout,
    private readonly points: Float64Array,
    private readonly dimensions: 2 | 3,
  ) {
    this.parts = layout.zones
      .filter(({ kind }) => kind !== 'pressure')
      .map((zone) => {
        const all = Int32Array.from({ length: points.length / dimensions }, (_, n) => n);
        const members = all.filter((n) => zoneRate(zone, points[dimensions * n]) > 0);
        return {
          ...{ zone, members, rates: Float64Array.from(members, (n) => zoneRate(zone, points[dimensions * n])) },
          places: new Float64Array(dimensions * members.length),
          targets: new Float64Array((dimensions === 3 ? 3 : 1) * members.length),
        };
      });
  }

  apply(values: Float64Array, time: number, step: number): void {
    const { points, dimensions } = this;
    const width = dimensions === 3 ? 3 : 1;
    for (const { zone, members, rates, places, targets } of this.parts) {
      if (zone.kind === 'waves') {
        for (let n = 0; n < members.length; n++)
          for (let axis = 0; axis < dimensions; axis++)
            places[dimensions * n + axis] = points[dimensions * members[n] + axis];
        sampleWaves(this.layout, time, places, targets);
      }
      for (let n = 0; n < members.length; n++) {
        const share = -Math.expm1(-rates[n] * step);
        for (let part = 0; part < width; part++)
          values[width * members[n] + part] += share * (targets[width * n + part] - values[width * members[n] + part]);
      }
    }
  }
}

/**
 * The velocity at some points of an open side. A wave of permanent form that leaves at an angle θ carries the discharge
 * cη cos θ, which is the radiation condition η_t + c·∇η = 0 integrated once (Lin and Li 2002, eq. 22; Orlanski 1976).
 * An inlet adds the incident wave, and radiates only what differs from it.
 */
export class Opening {
  private readonly plan: Float64Array;
  private readonly incident: Float64Array;
  private readonly media: { depth: number; k: number; celerity: number }[];

  constructor(
    private readonly layout: Layout,
    private readonly side: number,
    points: Float64Array,
  ) {
    const [{ problem, scales }, count] = [layout, points.length / 3];
    const [{ gravity }, [lead]] = [problem.water, sourcesOf(problem)];
    this.plan = points.filter((_, n) => n % 3 < 2);
    this.incident = new Float64Array(count);
    this.media = Array.from({ length: count }, (_, n) => {
      const depth = layout.depthAt(points[3 * n], points[3 * n + 1]);
      if (lead?.kind === 'solitary') return { depth, k: 0, celerity: Math.sqrt(gravity * (depth + lead.height)) };
      const omega = (2 * Math.PI) / (lead?.period ?? scales.period);
      const k = wavenumber(omega, depth, gravity);
      return { depth, k, celerity: omega / k };
    });
  }

  /** `heights` are the elevations above the points. `velocity` comes with that of the water just inside. */
  apply(time: number, points: Float64Array, heights: Float64Array, velocity: Float64Array): void {
    const { layout, side, incident, media } = this;
    const [axis, outward, inlet] = [side >> 1, side & 1 ? 1 : -1, layout.sides[side] === 'inlet'];
    if (inlet) {
      sampleWaves(layout, time, this.plan, incident);
      sampleWaves(layout, time, points, velocity);
    }
    for (let n = 0; n < media.length; n++) {
      const { depth, k, celerity } = media[n];
      const [total, above] = [depth + heights[n], depth + points[3 * n + 2]];
      // k cosh k(z + h) / sinh kD
      const profile = k
        ? (k * (Math.exp(k * (above - total)) + Math.exp(-k * (above + total)))) / -Math.expm1(-2 * k * total)
        : 1 / total;
      const leaving = outward * celerity * (heights[n] - incident[n]) * profile;
      // The wave is taken to travel along the water's own motion, or along the normal where that is at rest.
      const speed = Math.hypot(velocity[3 * n], velocity[3 * n + 1]);
      const cosine = speed > 0 ? Math.abs(velocity[3 * n + axis]) / speed : 1;
      velocity[3 * n + axis] = inlet ? velocity[3 * n + axis] + leaving : cosine * leaving;
    }
  }
}

/** Gravity less the tank's acceleration has the potential g·x, with this g. The solvers' pressure is p/ρ + g·x. */
export function apparentGravity(
  { problem: { tank, water, ramp: seconds } }: Layout,
  time: number,
): [x: number, y: number, z: number] {
  const [x, y, z] = (['surge', 'sway', 'heave'] as const).map(
    (mode) => oscillationAt(tank.motion?.[mode], time, seconds)[2],
  );
  return [x, y, water.gravity + z];
}
