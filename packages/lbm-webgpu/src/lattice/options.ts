import type { Body, Flow, Vector } from '@wave/fields';
import type { Hydrostatics, Panel } from '@wave/mesh';
import type { CellGrid } from '@wave/vof';

/**
 * What bounds the grid on one side. `open` has no pressure, and lets nothing in. `outflow` has no gradient: it suits a fast
 * stream, but not one that pressure drives. A `moving` wall moves in its own plane. An `inflow` brings water in at a speed,
 * over the whole side or up to the height `below`. Water that stands higher takes that discharge over its whole depth.
 * A `turbulent` wall has the friction of a boundary layer thinner than a cell. Beyond a `stream` side the water moves at that
 * velocity, without pressure, and most sound passes out.
 *
 * With a background, `noSlip`, `turbulent`, `moving` and `inflow` hold for the total flow, and the others for the
 * perturbation. So `{ stream: [0, 0, 0] }` lets it die out, and along a `slip` side the background must slide.
 */
export type Side =
  | 'slip'
  | 'noSlip'
  | 'turbulent'
  | 'periodic'
  | 'outflow'
  | 'open'
  | { readonly moving: Vector }
  | { readonly stream: Vector }
  | { readonly inflow: number; readonly below?: number };

export interface Solid {
  /** From the surface, negative inside. It need be exact only within two cells of the surface. */
  distance(x: number, y: number, z: number): number;
  /** The lowest and highest corner of a box around it, which saves time. */
  readonly bounds?: readonly [Vector, Vector];
  /** Default `noSlip`. For `turbulent` the distance must be exact within four cells. */
  readonly wall?: 'slip' | 'noSlip' | 'turbulent';
  /** Of a `noSlip` surface that moves along itself. */
  readonly velocity?: (x: number, y: number, z: number) => Vector;
  /** Loads are measured on the solids that have this point, and moments are about it. */
  readonly reference?: Vector;
  /** Its true surface, no coarser than the grid. Pressure acts on these in place of the cells' faces. */
  readonly panels?: readonly Panel[];
  /**
   * Makes it a forced or a free body, which needs `reference`, finite `bounds` and `panels` of about half a cell. These
   * and the distance are those of the undisplaced body.
   */
  readonly moves?: Pick<Body, 'name' | 'motion' | 'free'> & {
    /** The undisturbed velocity, for a free body's drag. */
    water?(time: number, point: Vector): Vector;
    /** The water below z = 0 that it displaces, which makes its balance exact; in a flume, for each metre of width. */
    readonly displaces?: Pick<Hydrostatics, 'volume' | 'centreOfBuoyancy'>;
  };
}

export type MovingSolid = Solid & Required<Pick<Solid, 'moves' | 'reference' | 'bounds' | 'panels'>>;

/** The acceleration `uniform` + x `gradient[0]` + y `gradient[1]` + z `gradient[2]` − 2 `spin` × u. */
export interface Forcing {
  readonly uniform: Vector;
  readonly gradient?: readonly [Vector, Vector, Vector];
  /** In radians a second. */
  readonly spin?: Vector;
}

export interface FreeSurface {
  /** Along −z. */
  readonly gravity: number;
  /** The share of water at the start in the cell with this centre. */
  fill(x: number, y: number, z: number): number;
  /** Default `massExchange`. */
  readonly tracker?: 'massExchange' | 'plic';
  /** Whether to solve for the pressure at the start, in place of the one in `start`. Default: when there is no `start`. */
  readonly solvePressure?: boolean;
}

/** Stretches at the two ends in which velocity and level relax to rest, or to those of a flow. */
export interface Zones {
  /** In 1/s. */
  rate(x: number): number;
  readonly target?: {
    readonly flow: Flow;
    readonly x: readonly [from: number, to: number];
    /** Seconds between samples of the flow. If absent it is sampled where each `advance` ends, which suits a running solver. */
    readonly every?: number;
    /** Whether the flow is the same at every y. */
    readonly longCrested?: boolean;
    /** Whether `ramp` applies to it. Default true. */
    readonly ramped?: boolean;
  };
}

/** An inviscid flow without vorticity. The lattice then carries only the viscous perturbation of it. */
export interface Background {
  /** It need not go round the solids. */
  readonly flow: Pick<Flow, 'sample'>;
  /** As for the target of zones. `Infinity` if it is steady. */
  readonly every?: number;
  /**
   * The two flows interact through the lattice's `equilibrium` (default; O'Reilly et al. 2022), or through a body `force`
   * (Janßen et al. 2010), which needs a viscosity that the grid resolves.
   */
  readonly form?: 'equilibrium' | 'force';
  /** Along −z, if the flow's pressure has a hydrostatic part. */
  readonly gravity?: number;
}

/** A finer grid, which takes shorter steps in the same ratio. */
export interface Nest {
  /** Its lowest and highest corner. They move to the nearest faces of the grid around it, or to that grid's sides. */
  readonly box: readonly [Vector, Vector];
  /** Default 2. */
  readonly ratio?: 2 | 3 | 4;
}

/** All in SI units. A grid with one cell along y is a flume, with nine directions in place of nineteen. */
export interface LatticeOptions extends CellGrid {
  /** Seconds. Speeds should stay below a fifth of `spacing / step`. */
  readonly step: number;
  /** Kinematic. */
  readonly viscosity: number;
  /** Default 1000 kg/m³. */
  readonly density?: number;
  /**
   * `recursive` is `mrt` with third moments that move with the water, which keeps a fast stream free of noise. It is the
   * default with a background, a nested grid or a turbulent wall; otherwise `mrt` is.
   */
  readonly collision?: 'mrt' | 'recursive' | 'trt' | 'srt';
  /** The constant of the eddy viscosity of `mrt` and `recursive`. Default 0.16; 0 turns it off. */
  readonly smagorinsky?: number;
  /** The low and the high side along each axis. Default `slip`. */
  readonly sides?: Readonly<Partial<Record<'x' | 'y' | 'z', readonly [Side, Side]>>>;
  readonly solids?: readonly Solid[];
  /** Points, on a wall too, at which `pressures` reads. */
  readonly probes?: readonly Vector[];
  /**
   * Seconds by which loads and the probes' pressures are smoothed, and so lag. Default 2 steps, which removes only the
   * lattice's alternating mode. Water that strikes a wall needs about twice as many as it is cells deep.
   */
  readonly smoothing?: number;
  readonly forcing?: (time: number) => Forcing;
  /** Without one the grid is full. */
  readonly surface?: FreeSurface;
  /** Only without a `surface`. */
  readonly background?: Background;
  /** Each within the one before, and only without a `surface`. The innermost measures loads; in a flume, over its own spacing. */
  readonly nested?: readonly Nest[];
  /** Seconds at the start. Default 0. */
  readonly time?: number;
  /** Velocity and pressure at the start; with a background, those of the perturbation. Default rest. */
  readonly start?: Pick<Flow, 'sample'>;
  readonly zones?: Zones;
  /** Seconds over which inflows, moving walls, forced bodies and the zones' target grow from rest. Default 0. */
  readonly ramp?: number;
  /** `auto` (default) takes a hardware GPU, else WebAssembly. `webgpu` requires an adapter, and accepts an emulated one. */
  readonly backend?: 'auto' | 'wasm' | 'webgpu';
  /** Of WebAssembly. All cores if absent. Results do not depend on it. */
  readonly threads?: number;
  /** The most bytes in one WebGPU buffer, where that is to be less than the device allows. */
  readonly bufferBytes?: number;
}

export const DEFAULT_SMAGORINSKY = 0.16;

export const gravityOf = ({ surface, background }: LatticeOptions): number =>
  surface?.gravity ?? background?.gravity ?? 0;

/** In the order −x, +x, −y, +y, −z, +z. */
export const sidesOf = ({ sides = {} }: LatticeOptions): Side[] =>
  (['x', 'y', 'z'] as const).flatMap((axis) => sides[axis] ?? ['slip', 'slip']);

export const hasTurbulentWall = (options: LatticeOptions): boolean =>
  [...sidesOf(options), ...(options.solids ?? []).map(({ wall }) => wall)].includes('turbulent');

export const collisionOf = (options: LatticeOptions): NonNullable<LatticeOptions['collision']> =>
  options.collision ??
  (options.background || options.nested?.length || hasTurbulentWall(options) ? 'recursive' : 'mrt');

export const hasEddyViscosity = (collision: LatticeOptions['collision']): boolean =>
  collision !== 'trt' && collision !== 'srt';
