import type { Flow, Water, Wave } from './flow.js';

export type Vector = readonly [x: number, y: number, z: number];

export type TankEnd = 'waves' | 'beach' | 'wall' | 'periodic' | 'inflow' | 'outflow';

/** amplitude · sin(2πt/period + phase), in metres or degrees, with the phase in degrees. */
export interface Oscillation {
  readonly amplitude: number;
  readonly period: number;
  readonly phase?: number;
}

/** Along and about x, y and z. */
export const MODES = ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw'] as const;
export type Mode = (typeof MODES)[number];
export type ByMode<Value> = Readonly<Partial<Record<Mode, Value>>>;

export type Motion = ByMode<Oscillation>;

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
  /** Through the end of that kind: m²/s for each metre of width, over a depth from the bed. See `inflowDepth`. */
  readonly inflow?: { readonly discharge: number; readonly depth?: number };
  /** Of the whole tank, which turns about its middle at still water level. Results are in the tank's frame. */
  readonly motion?: Motion;
  /** The tank and its cushions move towards −x at this speed, so that the water streams through it towards +x. */
  readonly speed?: number;
  /** Under way, or in `sigma` and `ale`, `open` sides let waves through, as if the water were unbounded. Default `wall`. */
  readonly sides?: 'wall' | 'open';
  readonly slide?: Slide;
  /** The bed from `start` to x = `hinge` is a flap. Its end begins `rise` too low, and rises evenly for `duration`. */
  readonly tilt?: { readonly hinge: number; readonly rise: number; readonly duration: number };
}

/** A smooth mound that starts from rest on a slope of the bed, about y = 0, and runs down it. */
export interface Slide {
  /** Of the middle of its base at the start. */
  readonly x: number;
  readonly length: number;
  readonly width: number;
  readonly thickness: number;
  /** Along the slope, at the start. */
  readonly acceleration: number;
  readonly terminalSpeed: number;
}

/** A rectangle of pressure on the surface. */
export interface Cushion {
  readonly name: string;
  readonly centre: readonly [x: number, y: number];
  readonly size: readonly [x: number, y: number];
  /** The pressure falls off as the tanh of the distance over these. */
  readonly edge: readonly [x: number, y: number];
  /** In Pa. */
  readonly pressure: number;
}

/** Unbounded water about the origin. The outer part of `radius` absorbs. */
export interface OpenSea {
  readonly kind: 'openSea';
  readonly radius: number;
}

/** Depths at even points, with x running fastest. They are bilinear between those, and stay as they are beyond. */
export interface BedGrid {
  readonly origin: readonly [x: number, y: number];
  readonly spacing: readonly [x: number, y: number];
  readonly counts: readonly [x: number, y: number];
  readonly depths: Float64Array;
  /** About y = 0. */
  readonly symmetric: boolean;
}

/** A level bed, whose depth may be `Infinity`; or straight slopes between `[x, depth]` corners, level beyond. */
export type Bed =
  | { readonly kind: 'level'; readonly depth: number }
  | {
      readonly kind: 'profile';
      readonly corners: readonly (readonly [x: number, depth: number])[];
      /** Its rise above its deepest corner then falls off to the sides as sech²(y / ridgeWidth). */
      readonly ridgeWidth?: number;
      /** A bed that varies across the tank. The corners then give its least depth at each x. */
      readonly grid?: BedGrid;
    };

/** Upright and piercing the surface. Without a draft it stands on the bed. */
export interface Cylinder {
  readonly kind: 'cylinder';
  readonly radius: number;
  readonly draft?: number;
}

/** With its edges along the axes. */
export interface Box {
  readonly kind: 'box';
  readonly size: Vector;
}

export interface Sphere {
  readonly kind: 'sphere';
  readonly radius: number;
}

/** A prism across a flume. */
export interface Section {
  readonly kind: 'section';
  /** Anticlockwise with x to the right and z up, from the reference point. An arc of `radius` rounds a corner. */
  readonly corners: readonly (readonly [x: number, z: number, radius?: number])[];
}

/** Polygons as a file gives them, in any state of repair. */
export interface PanelMesh {
  /** x, y, z of each point. */
  readonly points: Float64Array;
  /** The points of each, in turn. One may be repeated. */
  readonly panels: readonly (readonly number[])[];
}

export interface TriangleMesh {
  /** x, y, z of each point. */
  readonly points: Float64Array;
  /** Three points for each, anticlockwise seen from outside the solid. */
  readonly triangles: Uint32Array;
}

/** A solid of any shape, about the reference point. Each edge has two triangles, and no triangle is inside it. */
export interface Hull extends TriangleMesh {
  readonly kind: 'mesh';
  /** If its triangles stand for a spheroid about the x axis. */
  readonly halfAxes?: readonly [along: number, across: number];
}

export type Shape = Cylinder | Box | Sphere | Section | Hull;

/** A line that hangs under its own weight, and may lie on a level bed at the height of its anchor. */
export interface Mooring {
  readonly anchor: Vector;
  /** On the body, from its reference point. */
  readonly fairlead: Vector;
  /** Unstretched. */
  readonly length: number;
  /** In water, in N/m. */
  readonly weight: number;
  /** EA in N, which may be `Infinity`. */
  readonly stiffness: number;
}

/** How a body answers its loads. In a flume, masses and forces are for each metre of width. */
export interface Freedom {
  readonly mass: number;
  /** From the reference point. */
  readonly centreOfMass: Vector;
  /** The tensor about the centre of mass, by rows. */
  readonly inertia: readonly [Vector, Vector, Vector];
  /** The others are locked. */
  readonly modes: readonly Mode[];
  /** Where it is let go, in metres and degrees. */
  readonly start?: ByMode<number>;
  /** Force against displacement: N/m, or N·m/rad. */
  readonly springs?: ByMode<number>;
  /** Against its rate: N·s/m, or N·m·s/rad. What they take is the absorbed power. */
  readonly dampers?: ByMode<number>;
  /** Against the square of the rate relative to the undisturbed water: N·s²/m², or N·m·s²/rad². */
  readonly drag?: ByMode<number>;
  readonly moorings?: readonly Mooring[];
}

export interface Body<S extends Shape = Shape> {
  readonly name: string;
  /** Moments are about this point. It is the centre of a box or a sphere, and on a cylinder's axis. */
  readonly reference: Vector;
  readonly shape: S;
  /** Forced, about the reference point. Fixed if both this and `free` are absent. */
  readonly motion?: Motion;
  readonly free?: Freedom;
}

/** A wall that moves to make the waves. Its stroke is that at still water level, positive into the tank. */
export interface Paddle extends Oscillation {
  /** The depth of a flap's hinge; a piston has none. */
  readonly hingeDepth?: number;
  /** In a basin: degrees from the tank's axis towards +y, each of a wave with the whole `amplitude`. Default 0 alone. */
  readonly headings?: readonly number[];
  /** Where the crests of all the headings meet, by linear theory. */
  readonly focus?: readonly [x: number, y: number];
}

/** Water at rest that is let go at t = 0. Without `y` it spans the tank. */
export interface Block {
  readonly x: readonly [low: number, high: number];
  readonly y?: readonly [low: number, high: number];
  readonly z: readonly [low: number, high: number];
}

/** The flow that another solver has reached. The problem's waves then only set scales, and go on entering. */
export interface Takeover {
  readonly time: number;
  /** At that time. A potential solver asks it for the `potential` too. */
  readonly flow: Flow;
  /** Of its highest wave. */
  readonly height: number;
  /** For a grid of cubic cells, given by its lowest corner: the share of water in the cell with a centre. */
  fill(grid: { origin: Vector; spacing: number; counts: Vector }): (x: number, y: number, z: number) => number;
}

/** Another solver's flow, which the last `length` of the tank follows. It need only answer for its present time. */
export interface Neighbour {
  readonly flow: Flow;
  readonly length: number;
  /** The volume that a potential solver is to add to its surface at its next step, within half that length before it. */
  owed?(): number;
}

/** What is to be simulated, in SI units and free of any method. */
export interface TankProblem<S extends Shape = Shape> {
  readonly water: Water;
  readonly tank: Basin | OpenSea;
  readonly bed: Bed;
  readonly waves?: Wave;
  /** At the `waves` end, in place of a generating zone. `waves` are then those that it makes by linear theory. */
  readonly paddle?: Paddle;
  /** Seconds over which `waves`, an inflow and forced motions grow from rest. */
  readonly ramp: number;
  /** Flows whose surfaces at t = 0 add up to the starting one. `waves` may be among them. */
  readonly initial: readonly Wave[];
  /** Water at the start, beyond that under the surface. */
  readonly blocks?: readonly Block[];
  readonly bodies: readonly Body<S>[];
  /** Their loads follow those of the bodies. */
  readonly cushions?: readonly Cushion[];
  /** x, y of the gauges and probes, which no absorbing zone may cover. */
  readonly sensors: readonly (readonly [x: number, y: number])[];
  /** Where pressure is recorded. */
  readonly probes?: readonly Vector[];
  readonly duration: number;
  /** In place of a start at t = 0, for solvers that are `joinable`. */
  readonly takeover?: Takeover;
  /** At each end, which must be a `beach`; likewise. */
  readonly neighbours?: readonly [Neighbour | undefined, Neighbour | undefined];
}

/** The still-water depth, positive downward, at a point of the plane. */
export function depthAt(bed: Bed, [x, y]: readonly [x: number, y: number, ...number[]]): number {
  if (bed.kind === 'level') return bed.depth;
  if (bed.grid) return gridDepth(bed.grid, x, y);
  const depth = profileDepth(bed.corners, x);
  if (!bed.ridgeWidth) return depth;
  const deepest = bed.corners.reduce((most, corner) => Math.max(most, corner[1]), -Infinity);
  return deepest + (depth - deepest) / Math.cosh(y / bed.ridgeWidth) ** 2;
}

/** Dry land has a negative depth. */
export function depthRange(bed: Bed): [least: number, most: number] {
  const depths =
    bed.kind === 'level'
      ? Float64Array.of(bed.depth)
      : (bed.grid?.depths ?? Float64Array.from(bed.corners, ([, depth]) => depth));
  return [depths.reduce((a, b) => Math.min(a, b)), depths.reduce((a, b) => Math.max(a, b))];
}

function gridDepth({ origin, spacing, counts, depths }: BedGrid, x: number, y: number): number {
  const [i, j] = [x, y].map((at, axis) =>
    Math.max(0, Math.min(counts[axis] - 1 - 1e-9, (at - origin[axis]) / spacing[axis])),
  );
  const along = (first: number): number => depths[first] + (i % 1) * (depths[first + 1] - depths[first]);
  const first = Math.floor(i) + counts[0] * Math.floor(j);
  return along(first) + (j % 1) * (along(first + counts[0]) - along(first));
}

function profileDepth(corners: readonly (readonly [number, number])[], x: number): number {
  const next = corners.findIndex((corner) => corner[0] > x);
  if (next <= 0) return corners[next === 0 ? 0 : corners.length - 1][1];
  const [[x0, depth0], [x1, depth1]] = [corners[next - 1], corners[next]];
  return depth0 + ((depth1 - depth0) * (x - x0)) / (x1 - x0);
}

/** As given; else that of the water at the inflow at the start, or the critical depth if that is more. 0 without one. */
export function inflowDepth({
  tank,
  bed,
  water,
  blocks = [],
}: Pick<TankProblem, 'tank' | 'bed' | 'water' | 'blocks'>): number {
  if (tank.kind !== 'basin' || !tank.inflow) return 0;
  const at = tank.start + tank.length * tank.ends.indexOf('inflow');
  const touching = blocks.filter(({ x }) => x.some((end) => Math.abs(end - at) < 1e-6 * tank.length));
  const standing = Math.max(0, ...touching.map(({ z }) => z[1])) + depthAt(bed, [at, 0]);
  return tank.inflow.depth ?? Math.max(standing, Math.cbrt(tank.inflow.discharge ** 2 / water.gravity));
}
