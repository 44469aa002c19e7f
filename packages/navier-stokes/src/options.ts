/** `turbulent` is the law of a smooth wall. */
export type Friction = 'slip' | 'noSlip' | 'turbulent';

/** What both solvers take. */
export interface VolumeOptions {
  /** Their number, in place of the resolution's. */
  readonly layers?: number;
  /** How many times as thick the lowest layer is as the highest. By default it follows the waves' decay with depth. */
  readonly stretch?: number;
  /** Of the grid at walls and bodies, in metres. It grows smoothly away from them. */
  readonly wallSpacing?: number;
  /** At upright walls and bodies. Default `slip`. */
  readonly walls?: Friction;
  /** Default that of the walls. */
  readonly bed?: Friction;
  /** Of the zone that makes the waves, in metres. With 0 the end alone makes them. */
  readonly generationLength?: number;
  /** Every beach ends in a radiation condition, which is all that `radiation` has. Only `ale` has `pressure`. */
  readonly beach?: {
    readonly type?: 'relaxation' | 'pressure' | 'radiation';
    readonly length?: number;
    /** The rate at which waves decay at its far end, in 1/s. */
    readonly strength?: number;
  };
  /** The relative residual of the pressure equation. Default 1e-7. */
  readonly tolerance?: number;
}

export interface SigmaOptions extends VolumeOptions {
  /** The β of Lin and Li's surface update, which is of first order. By default the projected velocity moves the surface. */
  readonly surfaceDiffusion?: number;
  /** Of the pressure equation. Default `multigrid`. */
  readonly preconditioner?: 'multigrid' | 'incompleteCholesky';
}

/** The choices of the moving-mesh method, in a tank or not. */
export interface AleScheme {
  /** `vertex`, the default, is the compatible discrete operator on the dual mesh. `cell` does not hold the volume exactly. */
  readonly meshSolver?: 'vertex' | 'cell';
  /** `slopeTest`, the default, is centred where the velocity is smooth and upwind elsewhere. */
  readonly convection?: 'slopeTest' | 'centred' | 'linearUpwind' | 'upwind';
  /** Default `crankNicolson`. `euler` is the paper's, of first order. */
  readonly integrator?: 'crankNicolson' | 'euler';
  /** Of prediction, correction and mesh motion in a step. Default 1. */
  readonly iterations?: number;
  /** Whether to level sawteeth and faces steeper than 45°. Default true. */
  readonly filter?: boolean;
  readonly tolerance?: number;
}

export interface AleOptions extends VolumeOptions, AleScheme {
  /** Of the mesh in the vertical, over that in the horizontal. Default 100, which keeps the layers in proportion. */
  readonly stiffness?: number;
  /** Default `none`. */
  readonly turbulence?: 'none' | 'kEpsilon';
}

export const TOLERANCE = 1e-7;
