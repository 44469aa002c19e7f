/** How fine the grid must be along a boundary. */
import type { ChainPoint } from '@wave/mesh';
import { segmentsOf, squaredDistance, type Curve, type Segment } from './boundary.js';

/** A smooth part of a boundary, by arc length. */
export interface Side {
  readonly given: Curve['given'];
  readonly from: number;
  readonly to: number;
  /** The turns at its ends, in radians. A positive one juts into the water. */
  readonly turns: readonly [number, number];
  readonly at: (s: number) => ChainPoint;
  /** The spacing that it needs where its shape asks for no less. */
  usualSize(point: ChainPoint): number;
}

/** Arc lengths along a side, and the spacing from each to the next. */
export interface Sampling {
  readonly breaks: readonly number[];
  readonly sizes: readonly number[];
}

/** The spacing is halved this often at a corner that juts by a right angle, where the velocity is infinite. */
export const CORNER_LEVELS = 3;
/** The turn, in radians, from one node to the next, and the nodes across a thin solid or a narrow gap. */
const [LARGEST_TURN, FEWEST_ACROSS] = [0.35, 2.5];

/** The ranges between the kinks of an outline, each with the turns at its ends. */
export function smoothRanges(
  { length, kinks = [] }: { readonly length: number; readonly kinks?: readonly { at: number; turn: number }[] },
  [from, to]: readonly number[],
): Pick<Side, 'from' | 'to' | 'turns'>[] {
  const gap = 1e-9 * length;
  const turnAt = (s: number): number => kinks.find(({ at }) => (Math.abs(at - s) + gap) % length < 2 * gap)?.turn ?? 0;
  const ends = [from, ...kinks.map(({ at }) => at).filter((at) => at > from + gap && at < to - gap), to];
  return ends.slice(1).map((end, k) => ({ from: ends[k], to: end, turns: [turnAt(ends[k]), turnAt(end)] }));
}

export function traceCurve(given: Curve['given'], at: Curve['at'], { breaks, sizes }: Sampling): Curve {
  const points = breaks.map((s) => at(s));
  return {
    given,
    at,
    breaks,
    x: points.map(({ x }) => x),
    z: points.map(({ z }) => z),
    sizeAt: (corner) => sizes[corner],
  };
}

/** Halves a side's edges until each is no longer than the spacing that it needs. */
function bisect(side: Side, sizeOf: (from: number, to: number) => number): Sampling {
  const [breaks, sizes] = [[side.from], [] as number[]];
  const visit = (from: number, to: number): void => {
    const size = sizeOf(from, to);
    if (to - from > 1.001 * size) return (visit(from, (from + to) / 2), visit((from + to) / 2, to));
    breaks.push(to);
    sizes.push(size);
  };
  visit(side.from, side.to);
  return { breaks, sizes };
}

function curvatureRadius(side: Side, from: number, to: number): number {
  const [a, b, c] = [from, (from + to) / 2, to].map((s) => side.at(s));
  const turn = (p: ChainPoint, q: ChainPoint): number => Math.hypot(p.tangentX - q.tangentX, p.tangentZ - q.tangentZ);
  return (to - from) / (turn(a, b) + turn(b, c));
}

/** The distance to the nearest segment that runs the other way. */
function thickness({ x, z, tangentX, tangentZ }: ChainPoint, segments: readonly Segment[]): number {
  let least = Infinity;
  for (const segment of segments) {
    const along = segment.dx * tangentX + segment.dz * tangentZ;
    if (along < 0 && 4 * along ** 2 > segment.dx ** 2 + segment.dz ** 2)
      least = Math.min(least, squaredDistance(segment, x, z));
  }
  return Math.sqrt(least);
}

/** Kinks get `spacing` at most. Tight bends, jutting corners and thin parts get up to `CORNER_LEVELS` halvings of it. */
export function sampleSides(sides: readonly Side[], spacing: number): Sampling[] {
  const least = spacing / 2 ** CORNER_LEVELS;
  const bend = (side: Side, from: number, to: number): number =>
    Math.max(least, LARGEST_TURN * curvatureRadius(side, from, to));
  const atKink = (turn: number): number =>
    turn === 0 ? Infinity : spacing / 2 ** Math.round(CORNER_LEVELS * Math.max(0, Math.min(1, turn / (Math.PI / 2))));
  const rough = segmentsOf(
    sides.map((side) =>
      traceCurve(
        side.given,
        side.at,
        bisect(side, (from, to) => bend(side, from, to)),
      ),
    ),
  );
  return sides.map((side) =>
    bisect(side, (from, to) => {
      const middle = side.at((from + to) / 2);
      const across = Math.max(least, thickness(middle, rough) / FEWEST_ACROSS);
      const ends = Math.min(
        from === side.from ? atKink(side.turns[0]) : Infinity,
        to === side.to ? atKink(side.turns[1]) : Infinity,
      );
      return Math.min(side.usualSize(middle), bend(side, from, to), across, ends);
    }),
  );
}
