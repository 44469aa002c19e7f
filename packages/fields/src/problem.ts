import type { Water, Wave } from './flow.js';

export type Vector = readonly [x: number, y: number, z: number];

export type TankEnd = 'waves' | 'beach' | 'wall' | 'periodic';

/** From x = `start` over `length`, with y centred on 0. Generating and absorbing zones lie beyond its ends. */
export interface Basin {
  readonly kind: 'basin';
  readonly start: number;
  readonly length: number;
  /** Absent in a two-dimensional flume. */
  readonly width?: number;
  readonly ends: readonly [TankEnd, TankEnd];
  /** Height of the walls above still water; without limit if absent. */
  readonly freeboard?: number;
}

/** Unbounded water about the origin. The outer part of `radius` absorbs. */
export interface OpenSea {
  readonly kind: 'openSea';
  readonly radius: number;
}

/** A level bed, whose depth may be `Infinity`; or straight slopes between `[x, depth]` corners, level beyond. */
export type Bed =
  | { readonly kind: 'level'; readonly depth: number }
  | { readonly kind: 'profile'; readonly corners: readonly (readonly [x: number, depth: number])[] };

/** Upright and piercing the surface. Without a draft it stands on the bed. */
export interface Cylinder {
  readonly kind: 'cylinder';
  readonly radius: number;
  readonly draft?: number;
}

export interface Body {
  readonly name: string;
  /** Moments are about this point. A cylinder's axis passes through it. */
  readonly reference: Vector;
  readonly shape: Cylinder;
}

/** What is to be simulated, in SI units and free of any method. */
export interface TankProblem {
  readonly water: Water;
  readonly tank: Basin | OpenSea;
  readonly bed: Bed;
  readonly waves?: Wave;
  /** Seconds over which `waves` grow from rest. */
  readonly ramp: number;
  /** Flows whose surfaces at t = 0 add up to the starting one. `waves` may be among them. */
  readonly initial: readonly Wave[];
  readonly bodies: readonly Body[];
  /** x, y of the gauges and probes, which no absorbing zone may cover. */
  readonly sensors: readonly (readonly [x: number, y: number])[];
  readonly duration: number;
}

/** The still-water depth, positive downward, at a point of the plane. */
export function depthAt(bed: Bed, [x]: readonly [x: number, y: number, ...number[]]): number {
  if (bed.kind === 'level') return bed.depth;
  const { corners } = bed;
  const next = corners.findIndex((corner) => corner[0] > x);
  if (next <= 0) return corners[next === 0 ? 0 : corners.length - 1][1];
  const [[x0, depth0], [x1, depth1]] = [corners[next - 1], corners[next]];
  return depth0 + ((depth1 - depth0) * (x - x0)) / (x1 - x0);
}
