import type { Motion } from '@wave/fields';
import type { Chain, ChainPoint } from '@wave/mesh';
import { oscillationAt } from '@wave/theory';
import type { Floater } from '../floating/floater.js';

/** A rigid velocity or acceleration: that of a point, and the turning about y, which takes z towards x. */
export interface Twist {
  u: number;
  w: number;
  spin: number;
}

/** Where the origin of a solid's chain is, and how it is turned and moves. */
export interface Pose extends Readonly<Record<'x' | 'z' | 'cos' | 'sin', number>> {
  readonly velocity: Twist;
  readonly acceleration: Twist;
}

export interface Solid {
  /** As messages call it. */
  readonly name: string;
  readonly kind: 'bed' | 'wall' | 'inlet' | 'body';
  readonly chain: Chain;
  readonly origin: readonly [x: number, z: number];
  readonly motion?: Motion;
  readonly floater?: Floater;
  /** The end of the tank, 0 or 1, at which it is an absorbing piston. */
  readonly piston?: number;
  /** It exists between these heights only. */
  readonly heights?: readonly [low: number, high: number];
}

export const moves = ({ motion, floater, piston }: Solid): boolean => (motion ?? floater ?? piston) !== undefined;

/** After a forced motion about `origin`. */
export function forcedPose([x, z]: Solid['origin'], motion: Motion = {}, time: number, ramp: number): Pose {
  const [surge, heave, degrees] = [motion.surge, motion.heave, motion.pitch].map((mode) =>
    oscillationAt(mode, time, ramp),
  );
  const pitch = degrees.map((value) => (value * Math.PI) / 180);
  const [velocity, acceleration] = [1, 2].map((k) => ({ u: surge[k], w: heave[k], spin: pitch[k] }));
  return { x: x + surge[0], z: z + heave[0], cos: Math.cos(pitch[0]), sin: Math.sin(pitch[0]), velocity, acceleration };
}

/** U + ω × r */
export function rigidField(pose: Pose, x: number, z: number, { u, w, spin } = pose.velocity): [number, number] {
  return [u + spin * (z - pose.z), w - spin * (x - pose.x)];
}

/** The part of a vector along the normal that points out of the water. */
export const normalPart = ({ tangentX, tangentZ }: ChainPoint, [u, w]: readonly number[]): number =>
  w * tangentX - u * tangentZ;

/** (U̇ + ω̇ × r)·n + U·(ω × n) */
export function turningFlux(pose: Pose, point: ChainPoint): number {
  const [[along, up], { u, w, spin }] = [rigidField(pose, point.x, point.z, pose.acceleration), pose.velocity];
  return normalPart(point, [along - spin * w, up + spin * u]);
}

export function toLocal({ x: x0, z: z0, cos, sin }: Pose, x: number, z: number): [number, number] {
  return [cos * (x - x0) - sin * (z - z0), sin * (x - x0) + cos * (z - z0)];
}

export function toWorld({ x: x0, z: z0, cos, sin }: Pose, { x, z, tangentX, tangentZ }: ChainPoint): ChainPoint {
  return {
    x: x0 + cos * x + sin * z,
    z: z0 + cos * z - sin * x,
    tangentX: cos * tangentX + sin * tangentZ,
    tangentZ: cos * tangentZ - sin * tangentX,
  };
}

/** Negative inside. */
export function solidDistance({ chain, heights }: Solid, pose: Pose, x: number, z: number): number {
  const distance = chain.distance(...toLocal(pose, x, z));
  return heights
    ? Math.max(distance, z < heights[0] ? heights[0] - z : -Infinity, z > heights[1] ? z - heights[1] : -Infinity)
    : distance;
}

/** A smooth, wet part of a solid's outline, between two arc lengths. The water is on its right. */
export interface Stretch {
  readonly solid: Solid;
  /** At the start of the run. */
  readonly ends: readonly [from: number, to: number];
  /** The corners between which its ends may slide. */
  readonly side: readonly [from: number, to: number];
  /** What each end follows, if it is not fixed: a marker of that number, or the foot of a moving wall. */
  readonly ties: readonly [(number | Solid)?, (number | Solid)?];
  /** The ends of its panels, as shares of its length. */
  readonly nodes: readonly number[];
}

/** A stretch at one instant. */
export class PlacedStretch {
  constructor(
    readonly stretch: Stretch,
    readonly pose: Pose,
    readonly from: number,
    readonly to: number,
  ) {}

  /** It is continued smoothly beyond its ends. */
  at(s: number): ChainPoint {
    return toWorld(this.pose, this.stretch.solid.chain.at(s, this.from, this.to));
  }

  nearest(x: number, z: number): { foot: number; distance: number } {
    return this.stretch.solid.chain.nearest(...toLocal(this.pose, x, z), this.from, this.to);
  }
}
