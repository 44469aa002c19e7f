import { WaveSurface, type RampedWaves } from './ramped-waves.js';
import { dampingProfile } from './zones.js';

/** A zone in which waves are damped, from `start` outwards over `length`. */
export interface Zone {
  readonly type: 'relaxation' | 'pressure';
  readonly start: number;
  readonly length: number;
  readonly strength: number;
}

/** η and the surface potential ψ at each surface vertex, or their rates of change. */
export interface SurfaceValues {
  readonly elevation: Float64Array;
  readonly potential: Float64Array;
}

export interface Absorber {
  /** The fastest decay, in 1/s, that it imposes on a wave of the given wavenumber at a vertex. */
  decayRate(vertex: number, wavenumber: number): number;
  addRates(time: number, state: SurfaceValues, velocity: Float64Array, rates: SurfaceValues): void;
}

const strengthAt = (zone: Zone, distance: number): number => zone.strength * dampingProfile(distance / zone.length);

/** Relaxes each vertex on its own, or presses against its vertical velocity (Harris et al. 2022, eq. 45). */
export function localAbsorber(points: Float64Array, zone: Zone, distance: (x: number, y: number) => number): Absorber {
  const { type } = zone;
  const strengths = Float64Array.from({ length: points.length / 2 }, (_, i) =>
    strengthAt(zone, distance(points[2 * i], points[2 * i + 1])),
  );
  return {
    decayRate: (vertex, wavenumber) => strengths[vertex] * (type === 'pressure' ? wavenumber : 1),
    addRates(_, state, velocity, rates) {
      strengths.forEach((strength, i) => {
        rates.potential[i] -= strength * (type === 'pressure' ? velocity[3 * i + 2] : state.potential[i]);
        if (type === 'relaxation') rates.elevation[i] -= strength * state.elevation[i];
      });
    },
  };
}

/** The chosen vertices in lines of equal x, by rising `outward`·x; each with the width of channel that it stands for. */
export function columns(
  points: Float64Array,
  chosen: (vertex: number) => boolean,
  outward = 1,
): { vertex: number; width: number }[][] {
  const byX = new Map<number, number[]>();
  for (let vertex = 0; 2 * vertex < points.length; vertex++) {
    if (chosen(vertex)) byX.set(points[2 * vertex], [...(byX.get(points[2 * vertex]) ?? []), vertex]);
  }
  const y = (vertex: number): number => points[2 * vertex + 1];
  return [...byX]
    .sort(([a], [b]) => outward * (a - b))
    .map(([, line]) => line.sort((a, b) => y(a) - y(b)))
    .map((line) =>
      line.map((vertex, i) => ({ vertex, width: y(line[i + 1] ?? vertex) - y(line[i - 1] ?? vertex) || 1 })),
    );
}

function weightedMean<Member>(
  members: Member[],
  weight: (member: Member) => number,
  value: (member: Member) => number,
): number {
  let [total, weights] = [0, 0];
  for (const member of members) {
    total += weight(member) * value(member);
    weights += weight(member);
  }
  return total / weights;
}

/**
 * Relaxes η and the velocity towards a target. Damping both at one rate ν reflects no long wave. For the mean across
 * the channel, damping ∂ψ/∂x takes the pressure ∫ ν ∂ψ/∂x dx (Clamond et al. 2005); unlike νψ it is blind to the
 * constant that a passing solitary wave or a steady current leaves in the potential.
 */
export function endAbsorber(points: Float64Array, zone: Zone, outward: number, waves?: RampedWaves): Absorber {
  const distance = (vertex: number): number => outward * (points[2 * vertex] - zone.start);
  const lines = columns(points, (vertex) => distance(vertex) > 0, outward);
  const strengths = lines.map(([{ vertex }]) => strengthAt(zone, distance(vertex)));
  // Where the crests are long, one point of each line gives the target for all of it.
  const spread = waves?.waves?.shortCrested;
  const places = lines.flatMap((line) => line.slice(0, spread ? undefined : 1).map(({ vertex }) => vertex));
  const index = new Map(lines.flat().map(({ vertex }, n) => [vertex, n]));
  const target =
    waves &&
    new WaveSurface(waves, Float64Array.from(places.flatMap((vertex) => [points[2 * vertex], points[2 * vertex + 1]])));
  return {
    decayRate: (vertex) => strengthAt(zone, distance(vertex)),
    addRates(time, { elevation, potential }, _, rates) {
      target?.at(time);
      let [pressure, previous] = [0, 0];
      lines.forEach((line, k) => {
        const at = (vertex: number): number => (spread ? (index.get(vertex) ?? k) : k);
        const excess = (vertex: number): number => potential[vertex] - (target?.flow.potential[at(vertex)] ?? 0);
        const mean = weightedMean(
          line,
          ({ width }) => width,
          ({ vertex }) => excess(vertex),
        );
        if (k > 0) pressure += ((strengths[k] + strengths[k - 1]) / 2) * (mean - previous);
        previous = mean;
        for (const { vertex } of line) {
          rates.elevation[vertex] -= strengths[k] * (elevation[vertex] - (target?.elevation[at(vertex)] ?? 0));
          rates.potential[vertex] -= pressure + strengths[k] * (excess(vertex) - mean);
        }
      });
    },
  };
}

/** Relaxes the sides of a channel towards their own mean across it, which leaves long-crested waves alone. */
export function sideAbsorber(points: Float64Array, zone: Zone): Absorber {
  const strength = (vertex: number): number => strengthAt(zone, Math.abs(points[2 * vertex + 1]) - zone.start);
  const lines = [1, -1].flatMap((side) => columns(points, (vertex) => side * points[2 * vertex + 1] > zone.start));
  return {
    decayRate: strength,
    addRates(_, state, __, rates) {
      for (const key of ['elevation', 'potential'] as const) {
        for (const line of lines) {
          const mean = weightedMean(
            line,
            ({ vertex, width }) => width * strength(vertex),
            ({ vertex }) => state[key][vertex],
          );
          for (const { vertex } of line) rates[key][vertex] -= strength(vertex) * (state[key][vertex] - mean);
        }
      }
    },
  };
}
