/**
 * The memory of a two-phase lattice, for TypeScript, Rust and WGSL alike. It is one array of singles: the settings, the
 * totals, a value for each row, the planes of each level of the multigrid, and the zones' tables.
 *
 * Lengths are in cells, times in seconds, and densities in that of the water. Every axis wraps round; a wall is a layer
 * of solid cells. A face belongs to the cell above it along its axis.
 */
import type { Vector } from '@wave/fields';

/** The first plane of each quantity. Coarse levels end before `CHANGE`. */
export const PLANE = {
  /** 1/ρ on each face that is open. */
  CONDUCTANCE: 0,
  INVERSE_DIAGONAL: 3,
  SIDE: 4,
  SOLUTION: 5,
  WORK: 6,
  /** The step's change of pressure, times the step. */
  CHANGE: 7,
  /** Of the conjugate gradients; and before them, the interface's curvature. */
  DIRECTION: 8,
  CURVATURE: 8,
  /** One of `KIND`. */
  KIND: 9,
  /** The share of water, φ. */
  PHASE: 10,
  /** Its chemical potential, for unit surface tension. */
  POTENTIAL: 11,
  SLOPE: 12,
  PRESSURE: 15,
  /** Half a step ahead of the phase; and so is `FACE`, which has no divergence. */
  VELOCITY: 16,
  FACE: 19,
  /** The pressureless u* during a step; after it, the velocity at the time of the phase. */
  TRIAL: 22,
  /** xx, yy, zz, and the sums yz, xz, xy of ∇u; later what the forces add on each face. */
  STRAIN: 25,
  /** 1 within a link of a solid cell. Elsewhere WebAssembly takes a shorter way. */
  WALLED: 31,
  /** Two sets of seven, for the Poisson lattice alone. */
  POPULATIONS: 32,
} as const;

export const KIND = { OPEN: 1, SLIP: 0, NO_SLIP: -1 } as const;

/** Their places in memory. Vectors take three words, and `GRADIENT` three vectors. */
export const SETTING = {
  AIR_DENSITY: 0,
  /** Dynamic. */
  WATER_VISCOSITY: 1,
  AIR_VISCOSITY: 2,
  /** As a force on faces, and as a stress in the equilibrium. One of them is zero. */
  TENSION: 3,
  STRESS: 4,
  WIDTH: 5,
  /** For this step. */
  MOBILITY: 6,
  /** The seconds by which the phase advances, and those by which the velocity does. */
  DRIFT: 7,
  KICK: 8,
  /** The share of the kick by which the velocity is then ahead. */
  LEAD: 9,
  /** From the zones' first target to their second. */
  BLEND: 10,
  /** ρ₀ of the Poisson lattice. */
  REFERENCE_DENSITY: 11,
  UNIFORM: 12,
  GRADIENT: 15,
  SPIN: 24,
  DRIVE: 27,
} as const;

export const TOTAL = {
  PRODUCTS: 32,
  STIFFNESS: 34,
  FIRST_SQUARE: 35,
  SQUARE: 36,
  FASTEST: 37,
  FASTEST_WATER: 38,
  WILDEST: 39,
} as const;
export const HEADER = { TOTALS: 32, ROWS: 40 } as const;

/** The Rust and the WGSL of each are in files of the same name. */
export const PASSES = {
  phase: ['potential', 'curvature', 'transport'],
  momentum: ['strain', 'exchange', 'faces', 'divergence', 'correct'],
  pressure: ['invert', 'coarsen', 'begin', 'smooth', 'residual', 'restrict', 'prolong', 'multiply', 'stream'],
  sums: ['scale', 'advance', 'turn', 'dot', 'peak', 'total'],
} as const;

export type Pass = (typeof PASSES)[keyof typeof PASSES][number];
export const PASS_LIST: readonly Pass[] = Object.values(PASSES).flat();

/** One grid of the multigrid. A row has a copy of its last cell before it, and one of its first after it. */
export class Level {
  readonly stride: number;
  readonly rows: number;
  readonly planeWords: number;

  constructor(
    readonly counts: Vector,
    readonly base: number,
  ) {
    this.stride = 4 * Math.ceil(counts[0] / 4) + 2;
    this.rows = counts[1] * counts[2];
    this.planeWords = this.stride * this.rows;
  }

  at = (plane: number): number => this.base + plane * this.planeWords;

  /** Within a plane. */
  cell = (i: number, j: number, k: number): number => 1 + i + this.stride * (j + this.counts[1] * k);
}

/** What a pass is told: planes or totals as `a`, `b` and `c`, a number, and another place in memory. */
export interface Job {
  readonly a?: number;
  readonly b?: number;
  readonly c?: number;
  readonly weight?: number;
  readonly other?: number;
}

export interface Layout {
  /** The finest first, and down to a single cell. */
  readonly levels: readonly Level[];
  /** A row of rates; then for each of two times, upright sheets of the phase and of the velocity along x and z. */
  readonly zones: number;
  readonly words: number;
}

export function layoutOf(counts: Vector, poissonLattice: boolean): Layout {
  const levels = [new Level(counts, HEADER.ROWS + counts[1] * counts[2])];
  let end = levels[0].at(PLANE.POPULATIONS + (poissonLattice ? 14 : 0));
  for (let own = counts; own.some((count) => count > 1); end = levels[levels.length - 1].at(PLANE.CHANGE)) {
    own = [(own[0] + 1) >> 1, (own[1] + 1) >> 1, (own[2] + 1) >> 1];
    levels.push(new Level(own, end));
  }
  return { levels, zones: end, words: end + levels[0].stride * (1 + 6 * counts[2]) };
}
