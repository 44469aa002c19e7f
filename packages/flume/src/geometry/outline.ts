import type { Pose as SpacePose } from '@wave/bodies';
import { polynomialAt, type SplineLine } from '@wave/bspline';
import { planePose, type Floater } from '../floating/floater.js';
import type { Layout } from '../layout/layout.js';
import { Front } from './front.js';
import {
  forcedPose,
  PlacedStretch,
  solidDistance,
  toLocal,
  toWorld,
  type Pose,
  type Solid,
  type Stretch,
} from './solid.js';

/** The free surface between two solids, or once along a periodic tank. Its markers run towards +x. */
export interface Piece {
  readonly line: SplineLine;
  /** The number of its first marker. */
  readonly first: number;
  /** The x of its markers at the start. */
  readonly rest: Float64Array;
  /** By how much x rises once round a periodic piece; else 0. */
  readonly period: number;
}

/** The part of an array over all markers that belongs to one piece. */
export const partOf = ({ first, line }: Piece, values: Float64Array): Float64Array =>
  values.subarray(first, first + line.count);

/** A piece at one instant. */
export class PlacedPiece {
  /** The polynomials of its panels. */
  readonly x: Float64Array;
  readonly z: Float64Array;
  /** The x of its ends. */
  readonly low: number;
  readonly high: number;
  /** Whether it overhangs. */
  readonly folded: boolean;
  private readonly markers: readonly Float64Array[];
  private front?: Front;

  constructor(
    readonly piece: Piece,
    x: Float64Array,
    z: Float64Array,
  ) {
    [this.x, this.z] = [
      piece.line.polynomials(partOf(piece, x), piece.period),
      piece.line.polynomials(partOf(piece, z)),
    ];
    this.markers = [partOf(piece, x), partOf(piece, z)];
    this.low = x[piece.first];
    this.high = piece.period ? this.low + piece.period : x[piece.first + piece.line.count - 1];
    this.folded = partOf(piece, x).some((own, i, all) => own >= (all[i + 1] ?? (piece.period ? this.high : Infinity)));
  }

  /** Every parameter at which it passes x, by bisection of each panel whose ends lie on either side. */
  crossings(given: number): number[] {
    const { period, line } = this.piece;
    const { breaks } = line.panels;
    const target = period
      ? given - period * Math.floor((given - this.low) / period)
      : Math.max(this.low, Math.min(this.high, given));
    return (period ? [target - period, target, target + period] : [target]).flatMap((place) => {
      const beyond = (at: number): boolean => (at === 0 ? this.low > place : this.evaluate(this.x, at) >= place);
      const sides = [...breaks].map((at, p) => (!period && p === breaks.length - 1) || beyond(at));
      return sides.slice(1).flatMap((side, p) => {
        if (side === sides[p]) return [];
        let [from, to] = [breaks[p], breaks[p + 1]];
        while (to - from > 1e-10)
          [from, to] = beyond((from + to) / 2) === side ? [from, (from + to) / 2] : [(from + to) / 2, to];
        return [to];
      });
    });
  }

  /** The parameter at which it passes x highest, by Newton's method on the panel that holds it. */
  locate(given: number): number {
    if (this.folded)
      return this.crossings(given).reduce((a, b) => (this.evaluate(this.z, b) > this.evaluate(this.z, a) ? b : a));
    const [{ period, line }, { x }] = [this.piece, this];
    const { count, terms, breaks } = line.panels;
    const target = period ? given - period * Math.floor((given - this.low) / period) : given;
    let [panel, last] = [0, count - 1];
    while (panel < last) {
      const middle = (panel + last + 1) >> 1;
      if (x[middle * terms] <= target) panel = middle;
      else last = middle - 1;
    }
    let t = (target - x[panel * terms]) / x[panel * terms + 1];
    for (let iteration = 0, change = 1; iteration < 8 && Math.abs(change) > 1e-8; iteration++) {
      change = (polynomialAt(x, panel * terms, terms, t) - target) / polynomialAt(x, panel * terms, terms, t, 1);
      t -= change;
    }
    return breaks[panel] + t * (breaks[panel + 1] - breaks[panel]);
  }

  /** From its nearest point; negative in the air. Each stretch that comes near, as both faces of a jet do, is tried. */
  depthOf(x: number, z: number): number {
    const [[places, heights], { period }] = [this.markers, this.piece];
    const front = (this.front ??= new Front(this.piece, places, heights, []));
    const shifted = (i: number): number => x + (period && period * Math.round((places[i] - x) / period));
    const squares = places.map((own, i) => (own - shifted(i)) ** 2 + (heights[i] - z) ** 2);
    let nearest = Infinity;
    for (let i = 0; i < squares.length; i++) {
      if (squares[i] > squares[i - 1] || squares[i] > squares[i + 1]) continue;
      front.project(shifted(i), z, i);
      // The surface does not go on past its ends.
      const onIt = period > 0 || (front.foot > -1 && front.foot < squares.length);
      const distance = onIt ? front.distance : Math.sign(front.distance) * Math.sqrt(squares[i]);
      if (Math.abs(distance) < Math.abs(nearest)) nearest = distance;
    }
    return -nearest;
  }

  evaluate(polynomials: Float64Array, parameter: number, derivative = 0): number {
    return this.piece.line.panels.evaluate(polynomials, parameter, derivative);
  }
}

/** Views of the array that is stepped in time. */
export interface FlumeState extends Readonly<Record<'x' | 'z' | 'potential', Float64Array>> {
  /** How far the absorbing piston at each end has moved towards +x. */
  readonly pistons: Float64Array;
  /** Those of the free ones, in turn. */
  readonly bodies: Float64Array;
}

export const stateSize = ({ markerCount, solids }: Layout): number =>
  solids.reduce((total, { floater }) => total + 2 * (floater?.modes.length ?? 0), 3 * markerCount + 2);

export function viewState(packed: Float64Array, { markerCount: count }: Pick<Layout, 'markerCount'>): FlumeState {
  const [x, z, potential] = [0, 1, 2].map((k) => packed.subarray(k * count, (k + 1) * count));
  return {
    x,
    z,
    potential,
    pistons: packed.subarray(3 * count, 3 * count + 2),
    bodies: packed.subarray(3 * count + 2),
  };
}

/** Where the markers of a piece stand when they only make room for its moving ends. */
export function nominalPlaces(piece: Piece, x: Float64Array): Float64Array {
  const { rest, first, period } = piece;
  if (period) return rest.map((place) => place + x[first] - rest[0]);
  const last = rest.length - 1;
  const stretching = (x[first + last] - x[first]) / (rest[last] - rest[0]);
  return rest.map((place) => x[first] + stretching * (place - rest[0]));
}

/** Of the absorbing piston at one end, given the elevations; or its acceleration, given their rates. */
export function pistonSpeed({ ends }: Layout, end: number, z: Float64Array): number {
  return ends[end].pistonWeights?.reduce((total, weight, i) => total + weight * z[i], 0) ?? 0;
}

/** The boundary of the water at one instant. Making it puts the end markers of `state` back on their solids. */
export class Outline {
  readonly poses = new Map<Solid, Pose>();
  readonly floating: { readonly solid: Solid; readonly floater: Floater; readonly pose: SpacePose }[] = [];
  readonly stretches: readonly PlacedStretch[];
  readonly pieces: readonly PlacedPiece[];
  /** Each end marker, with the stretch and the arc length at which it stands. */
  readonly waterlines: { readonly marker: number; readonly stretch: PlacedStretch; readonly at: number }[] = [];

  constructor(
    readonly layout: Layout,
    readonly time: number,
    readonly state: FlumeState,
  ) {
    for (const solid of layout.solids) this.poses.set(solid, this.place(solid));
    this.stretches = layout.stretches.map((stretch) => this.placeStretch(stretch));
    for (const piece of layout.settings.options.markers === 'vertical' ? layout.pieces : [])
      state.x.set(nominalPlaces(piece, state.x), piece.first);
    this.pieces = layout.pieces.map((piece) => new PlacedPiece(piece, state.x, state.z));
  }

  poseOf(solid: Solid): Pose {
    return this.poses.get(solid) ?? this.place(solid);
  }

  private place(solid: Solid): Pose {
    const { origin, motion, floater, piston } = solid;
    if (floater) {
      const pose = floater.rigid.pose(this.time, floater.partOf(this.state.bodies));
      this.floating.push({ solid, floater, pose });
      return planePose(pose);
    }
    const shift = piston === undefined ? 0 : this.state.pistons[piston];
    const pose = forcedPose([origin[0] + shift, origin[1]], motion, this.time, this.layout.problem.ramp);
    if (piston !== undefined) pose.velocity.u = pistonSpeed(this.layout, piston, this.state.z);
    return pose;
  }

  private placeStretch(stretch: Stretch): PlacedStretch {
    const [{ solid, side, ties }, { x, z }] = [stretch, this.state];
    const pose = this.poseOf(solid);
    const [from, to] = stretch.ends.map((at, end) => {
      const tie = ties[end];
      if (tie === undefined) return at;
      // The bed is level under a moving wall, and runs towards −x.
      if (typeof tie !== 'number') return at - (this.poseOf(tie).x - this.layout.startPose(tie).x);
      const { foot } = solid.chain.nearest(...toLocal(pose, x[tie], z[tie]), ...side);
      ({ x: x[tie], z: z[tie] } = toWorld(pose, solid.chain.at(foot, ...side)));
      return foot;
    });
    const placed = new PlacedStretch(stretch, pose, from, to);
    ties.forEach((marker, end) => {
      if (typeof marker === 'number') this.waterlines.push({ marker, stretch: placed, at: end === 0 ? from : to });
    });
    return placed;
  }

  /** The piece above which x lies, if any does within `slack`. */
  pieceAt(x: number, slack = 0): PlacedPiece | undefined {
    return this.pieces.find(({ piece, low, high }) => piece.period || (x >= low - slack && x <= high + slack));
  }

  /** The elevation, carried straight through bodies and level beyond the ends. */
  levelAt(x: number): number {
    const [over, { z }] = [this.pieceAt(x), this.state];
    if (over) return over.evaluate(over.z, over.locate(x));
    const next = this.pieces.findIndex(({ low }) => low > x);
    if (next <= 0) return z[next === 0 ? 0 : z.length - 1];
    const [{ high }, { low, piece }] = [this.pieces[next - 1], this.pieces[next]];
    return z[piece.first - 1] + ((z[piece.first] - z[piece.first - 1]) * (x - high)) / (low - high);
  }

  /** The distance from the surface; negative in the air, also under a jet. A surface that cannot overturn gives it roughly. */
  surfaceDistance(x: number, z: number): number {
    const placed = this.pieceAt(x);
    if (!placed) return this.levelAt(x) - z;
    if (this.layout.overturns) return placed.depthOf(x, z);
    const at = placed.locate(x);
    const slope = placed.evaluate(placed.z, at, 1) / placed.evaluate(placed.x, at, 1);
    return (placed.evaluate(placed.z, at) - z) / Math.hypot(1, slope);
  }

  /** From the nearest solid; negative inside one. */
  solidDistance(x: number, z: number, solids = this.layout.solids): number {
    return solids.reduce((least, solid) => Math.min(least, solidDistance(solid, this.poseOf(solid), x, z)), Infinity);
  }
}

export const shoreMarkers = ({ waterlines }: Outline): number[] =>
  waterlines.filter(({ stretch }) => stretch.stretch.solid.kind === 'bed').map(({ marker }) => marker);
