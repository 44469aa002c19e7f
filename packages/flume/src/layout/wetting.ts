import type { ChainPoint } from '@wave/mesh';
import { solidDistance, toWorld, type Pose, type Solid } from '../geometry/solid.js';
import { SizeProfile, smoothNodes } from './grading.js';

/** A smooth part of a solid that is under still water and in no other solid. */
export interface WetPart {
  readonly solid: Solid;
  readonly side: readonly [number, number];
  readonly ends: readonly [number, number];
  readonly points: readonly [ChainPoint, ChainPoint];
}

export interface Surroundings {
  readonly solids: readonly Solid[];
  readonly startPose: (solid: Solid) => Pose;
  /** The size of panel that is wanted at a point of a solid, before corners and gaps are considered. */
  readonly sizeAt: (solid: Solid, point: ChainPoint) => number;
  readonly refinement: number;
}

/** In radians: corners that may lie within a panel if they stand close together, and on a body if they do not. */
const GENTLE = { crowded: 0.3, alone: 0.05 };
const GROWTH = 0.45;
/** Panels at a sharp corner, where the velocity is infinite, and in a gap are up to this many times smaller. */
const SMALLER = { corner: 16, gap: 4 };

/** The arc lengths between which a solid is smooth, or nearly. */
function sidesOf(solid: Solid, { startPose, sizeAt }: Surroundings): [number, number][] {
  const { kinks, length } = solid.chain;
  const corners = kinks.filter(({ at, turn }, i) => {
    if (solid.kind === 'body' && Math.abs(turn) < GENTLE.alone) return false;
    const room = Math.min(at - (kinks[i - 1]?.at ?? 0), (kinks[i + 1]?.at ?? length) - at);
    return (
      at > 0 && (Math.abs(turn) > GENTLE.crowded || room > sizeAt(solid, toWorld(startPose(solid), solid.chain.at(at))))
    );
  });
  const breaks = [0, ...corners.map(({ at }) => at), length];
  return breaks.slice(1).map((to, i) => [breaks[i], to]);
}

function wetParts(solid: Solid, side: [number, number], around: Surroundings, interval: number): WetPart[] {
  const pointAt = (s: number): ChainPoint => toWorld(around.startPose(solid), solid.chain.at(s, ...side));
  const [low, high] = solid.heights ?? [-Infinity, Infinity];
  const others = around.solids.filter((other) => other !== solid && !(other.heights && solid.heights));
  const isWet = (s: number): boolean => {
    const { x, z, tangentX, tangentZ } = pointAt(s);
    const [offX, offZ] = [x + 1e-9 * interval * tangentZ, z - 1e-9 * interval * tangentX];
    return (
      offZ < 0 &&
      z >= low &&
      z <= high &&
      others.every((other) => solidDistance(other, around.startPose(other), offX, offZ) > 0)
    );
  };
  const count = Math.min(20_000, Math.max(64, Math.ceil((side[1] - side[0]) / interval)));
  const sample = (i: number): number => side[0] + (side[1] - side[0]) * Math.max(1e-7, Math.min(1 - 1e-7, i / count));
  const changes = isWet(sample(0)) ? [side[0]] : [];
  for (let i = 1; i <= count; i++) {
    const wasWet = changes.length % 2 === 1;
    if (isWet(sample(i)) === wasWet) continue;
    let [before, after] = [sample(i - 1), sample(i)];
    for (let halving = 0; halving < 50; halving++) {
      if (isWet((before + after) / 2) === wasWet) before = (before + after) / 2;
      else after = (before + after) / 2;
    }
    changes.push(after);
  }
  return changes.flatMap((from, i) => {
    const to = changes[i + 1] ?? side[1];
    return i % 2 === 0 && to - from > 1e-4 * interval
      ? [{ solid, side, ends: [from, to], points: [pointAt(from), pointAt(to)] }]
      : [];
  });
}

/** `interval` is shorter than any part. */
export function findWetParts(around: Surroundings, interval: number): WetPart[] {
  return around.solids.flatMap((solid) =>
    sidesOf(solid, around).flatMap((side) => wetParts(solid, side, around, interval)),
  );
}

/** The ends of a part's panels, as shares of its length. */
export function panelNodes({ solid, ends }: WetPart, around: Surroundings): number[] {
  const [{ chain }, { startPose, sizeAt, refinement }] = [solid, around];
  const pointAt = (s: number): ChainPoint => toWorld(startPose(solid), chain.at(s, ...ends));
  const turnAt = (s: number): number =>
    chain.kinks.find(({ at }) => Math.abs(at - s) % chain.length < 1e-9 * chain.length)?.turn ?? 0;
  const facing = around.solids.filter((other) => other !== solid && (other.kind === 'body' || solid.kind === 'body'));
  const usual = Math.min(...[0, 0.5, 1].map((share) => sizeAt(solid, pointAt(ends[0] + share * (ends[1] - ends[0])))));
  const count = Math.ceil(Math.max(16, Math.min(4000, (32 * (ends[1] - ends[0])) / usual)));
  const profile = new SizeProfile(ends, count, GROWTH / Math.sqrt(refinement), (s, interval, i) => {
    const [point, next] = [pointAt(s), pointAt(s + interval)];
    const size = sizeAt(solid, point);
    // A corner that juts by a right angle gets the whole refinement.
    const jutting = i === 0 || i === count ? Math.max(0, Math.min(1, turnAt(s) / (Math.PI / 2))) : 0;
    const turn = solid.kind === 'body' ? Math.hypot(next.tangentX - point.tangentX, next.tangentZ - point.tangentZ) : 0;
    const gap = Math.min(...facing.map((other) => Math.abs(solidDistance(other, startPose(other), point.x, point.z))));
    return Math.min(
      size / SMALLER.corner ** jutting,
      Math.max(size / SMALLER.corner, (0.4 * interval) / (turn * refinement)),
      Math.max(size / SMALLER.gap, gap / refinement),
    );
  });
  return smoothNodes(ends, profile.at, 2, 2).map((s) => (s - ends[0]) / (ends[1] - ends[0]));
}
