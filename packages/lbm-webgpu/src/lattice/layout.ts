/** The lattice and its memory: the one source for TypeScript, WGSL and Rust, whose `layout.rs` a test writes. */
import type { Vector } from '@wave/fields';

/** D3Q19. Opposites are adjacent, and the first nine are the D2Q9 lattice of a flume. */
export const DIRECTIONS: readonly Vector[] = [
  [0, 0, 0],
  ...[
    [1, 0, 0],
    [0, 0, 1],
    [1, 0, 1],
    [1, 0, -1],
    [0, 1, 0],
    [1, 1, 0],
    [1, -1, 0],
    [0, 1, 1],
    [0, 1, -1],
  ].flatMap(([x, y, z]): Vector[] => [
    [x, y, z],
    [0 - x, 0 - y, 0 - z],
  ]),
];

/** By number of directions, then by squared length. */
const WEIGHTS_BY_LENGTH = { 9: [4 / 9, 1 / 9, 1 / 36], 19: [1 / 3, 1 / 18, 1 / 36] };

export const weightsOf = (directions: 9 | 19): number[] =>
  DIRECTIONS.map(([x, y, z], i) => (i < directions ? WEIGHTS_BY_LENGTH[directions][x * x + y * y + z * z] : 0));

export const opposite = (direction: number): number => (direction === 0 ? 0 : ((direction - 1) ^ 1) + 1);

export const directionOf = (vector: readonly number[]): number =>
  DIRECTIONS.findIndex((direction) => direction.every((part, axis) => part === vector[axis]));

/** The direction along each axis; the next is its opposite. */
export const AXES = [0, 1, 2].map((axis) => directionOf([0, 1, 2].map((other) => Number(other === axis))));

/** The columns of cells towards +x, −x, +y and −y: the links to their middle, upper and lower cell. */
export const COLUMNS = [0, 1, 2, 3].map((side) => {
  const [x, y] = DIRECTIONS[AXES[side >> 1] + (side & 1)];
  return [0, 1, -1].map((z) => directionOf([x, y, z]));
});

/** For each link, the column in which it ends; 4 if in none. */
export const SIDES = DIRECTIONS.map((_, link) => [...COLUMNS, [link]].findIndex((column) => column.includes(link)));

/**
 * The state is a stack of planes, each with one 32-bit word for a cell. `PLACE` holds a pattern's number and flags.
 * `DENSITY` is three times the pressure less its hydrostatic part, p + gz. Populations are stored as f − w.
 * The PLIC tracker adds two planes for its normals after them; a background adds those of `BACKGROUND`.
 */
export const PLANE = { PLACE: 0, FILL: 1, MASS: 2, DENSITY: 3, VELOCITY: 4, POPULATIONS: 7 };

/**
 * The planes of one sample of a background flow: its density, its velocity, then its rate of strain xx, yy, zz and
 * xy, yz, xz. An unsteady one has two samples. The form `FORCE` adds its force, then what that was before extrapolation.
 */
export const BACKGROUND = { DENSITY: 0, VELOCITY: 1, NORMAL: 4, SHEAR: 7, PLANES: 10, FORCE_PLANES: 6 };
export const FORM = { NONE: 0, EQUILIBRIUM: 1, FORCE: 2 };

/** The `FILL` of cells without a surface. Halved and added to any fill from 0 to 1, each still gives a link's wet area. */
export const FILL = { FLUID: 3, GAS: -3, SOLID: -5 };

/**
 * The bits of `PLACE`. Those from `FILLS` on last for one update of the surface, and end with a hop's direction.
 * A lattice without a surface may have cells that are `COVERED` by a finer grid.
 */
export const FLAG = {
  PATTERN: 2 ** 19 - 1,
  OUTLET: 2 ** 19,
  INLET: 2 ** 20,
  FILLS: 2 ** 21,
  EMPTIES: 2 ** 22,
  STAYS: 2 ** 23,
  OPENS: 2 ** 24,
  HOP_SHIFT: 25,
  COVERED: 2 ** 30,
};

/**
 * A pattern says, for each link i of a cell, which population comes back along it: that of the direction at
 * `SOURCES + i`, from the cell at the offset `OFFSETS + i`. `DIVERTED` has a bit for each link where this is not the
 * plain neighbour, and `CUT` for each that ends in a solid. Pattern 0 is open water.
 */
export const PATTERN = { DIVERTED: 0, CUT: 1, OFFSETS: 2, SOURCES: 21, WORDS: 40 };

/**
 * A cell with `LINKS` that bounce off a curved or moving wall. Link i meets it at the share `REACHES + i` of its length,
 * where e·u of the wall is `SPEEDS + i`. `SLIDING` and `OPEN` walls have a `NORMAL` instead, and `FAR` ones a velocity there. `COVER` is the height of an
 * inflow's top above the cell's bottom.
 */
export const WALL = { CELL: 0, LINKS: 1, KIND: 2, NORMAL: 3, COVER: 6, REACHES: 6, SPEEDS: 24, WORDS: 43 };
export const WALL_KIND = { SLIDING: 0, MOVING: 1, INFLOW: 2, OPEN: 3, FAR: 4 };

/**
 * A cell beside a wall with a turbulent boundary layer, of which it has the `AREA`. The flow at the distance `FAR` along
 * the `NORMAL` is that of the `DONORS` with their `WEIGHTS`. `WALL` is one more than the index of a record that is to move
 * with that flow, or 0. The pass leaves the wall's `STRESS` here, and the `PRESSURES` of the cell and of its donors.
 */
export const FRICTION = {
  ...{ CELL: 0, WALL: 1, NORMAL: 2, FAR: 5, AREA: 6, STRESS: 7, PRESSURES: 10 },
  ...{ DONORS: 12, WEIGHTS: 20, MOST_DONORS: 8, WORDS: 28 },
};
/** The law of the wall: u/u_τ at even steps of the eighth root of uy/ν. */
export const LAW = { PER_ROOT: 64, WORDS: 1024 };

/**
 * A cell that takes its state from another grid: from the offers and with the weights in the pairs of words from `FROM`
 * to `TO`. An offer holds density, momentum, and the stress less its equilibrium.
 */
export const SEAM = { CELL: 0, FROM: 1, TO: 2, WORDS: 3, OFFER_WORDS: 12 };

/**
 * A cell beside a body or a probe: the links that push the body along each axis, then the two stages of a filter. Its
 * values are a force, p + gz, and whether the cell is wet and whether full; all zero while it is dry.
 */
export const SENSOR = { CELL: 0, LINKS: 1, HALFWAY: 4, SMOOTH: 10, VALUES: 6, WORDS: 16 };

/**
 * A cell that a moving body cuts or borders. `OPEN` of it lies outside the body, as `WAS` did before the last move; `PLACE`
 * is its new word of that plane. If it has just been uncovered, `DONORS` has a bit for each link to an older cell. The body
 * has a `VELOCITY` and a `SPIN` there, and holds the water along `NORMAL` only if it `SLIPS`. Of each of the `LINKS` the shares `BOUNCES` and
 * `MIRRORS` meet the wall. The mirror sends what the cell along the link `SIDES` has sent in the direction `SOURCES`.
 */
export const SKIN = {
  ...{ CELL: 0, PLACE: 1, OPEN: 2, WAS: 3, DONORS: 4, LINKS: 5, VELOCITY: 6, SPIN: 9, NORMAL: 12, SLIPS: 15 },
  ...{ BOUNCES: 15, MIRRORS: 33, SIDES: 51, SOURCES: 69, WORDS: 88 },
};

/**
 * What a cell of `SKIN` tells. Since the last move it has summed its fill in `WET`, that times p + gz, that times the `FORCE`
 * and `TORQUE` beyond the pressure's, and the mass `GAINED`. The pass `weigh` adds the first two as they are now, and its mass and energy.
 */
export const READING = {
  ...{ WET: 0, PRESSURE: 1, FORCE: 2, TORQUE: 5, GAINED: 8 },
  ...{ WET_NOW: 9, PRESSURE_NOW: 10, MASS: 11, KINETIC: 12, WORDS: 13 },
};

/** Sums over one row of cells; `FASTEST` is the largest squared speed. */
export const SURVEY = { FULL: 0, PARTIAL: 1, EXTRA: 2, LIFT: 3, KINETIC: 4, FASTEST: 5, CAPPED: 6, WORDS: 7 };

export const COLLISION = { PLAIN: 0, MRT: 1, RECURSIVE: 2 };
export const TRACKER = { NONE: 0, EXCHANGE: 1, PLIC: 2 };

export const LIMIT = {
  /** A cell changes its state this far beyond full or empty, so that it does not flicker. */
  MARGIN: 0.001,
  /** Less than this, with no full cell beside it, joins its neighbours. */
  WISP: 0.02,
  /** The most by which one update drains an enclosed void. */
  DRAIN: 0.02,
  /** Of surface cells, in cells a step. */
  SPEED: 0.25,
  /** The most by which the pressure at the surface follows the one below it. Above 1, sound would grow. */
  FEEDBACK: 0.75,
  /** The surface's viscosity, in cells² a step. Half of this lets ripples grow, and so does thrice. */
  RIPPLE: 0.008,
  /** The share of a nearly covered cell's change of velocity by which a moving wall holds back. Above a half it overshoots. */
  STEADYING: 0.4,
  /** The `COVER` of an inflow over a whole side. */
  COVER: 1e6,
};

/** In the order of a step. */
export const PASSES = [
  'start',
  'shift',
  'reconstruct',
  'advect',
  'decide',
  'concede',
  'share',
  'gather',
  'commit',
  'links',
  'friction',
  'walls',
  'press',
  'offer',
  'accept',
  'sense',
  'interact',
  'collide',
  'weigh',
  'survey',
] as const;
export type Pass = (typeof PASSES)[number];

/** What a pass is told: vectors of four floats, then floats, then integers. Names ending in `At` are places in the tables. */
export const PARAMETERS = {
  vectors: ['force', 'forceAlong', 'forceAcross', 'forceByZ', 'spin'],
  floats: [
    ...['evenRate', 'oddRate', 'eddy', 'gravity', 'level', 'chance', 'exchange', 'drive', 'blend', 'smoothing'],
    ...['viscosity', 'backgroundBlend', 'seamBlend', 'seamScale'],
  ] as const,
  integers: [
    ...['directions', 'countAlong', 'countAcross', 'countZ', 'stepX', 'stepY', 'row', 'layer', 'first', 'stride'],
    ...['parity', 'interval', 'collision', 'tracker', 'forced', 'keepsMoments'],
    ...['wallsAt', 'wallCount', 'sensorsAt', 'sensorCount', 'surveyAt', 'dampingAt', 'calmFrom', 'calmTo'],
    ...['earlyAt', 'lateAt', 'targetFrom', 'targetTo', 'targetRows'],
    ...['patternsAt', 'form', 'latePlane', 'forcePlane', 'frictionsAt', 'frictionCount', 'lawAt'],
    ...['offersAt', 'offerCount', 'offerToAt', 'seamsAt', 'seamCount', 'seamEarlyAt', 'seamLateAt'],
    ...['skinAt', 'skinCount', 'readingsAt', 'skinned'],
    // For a grid that holds only some columns along x, which WGSL's never does.
    ...['columnsAt', 'ownFrom', 'ownTo'],
  ] as const,
} as const;

export type Parameters = Record<(typeof PARAMETERS.vectors)[number], Vector> &
  Record<(typeof PARAMETERS.floats)[number] | (typeof PARAMETERS.integers)[number], number>;

/** The passes that run once for each record of a table, with the parameter that counts those. */
export const RECORD_COUNTS = {
  walls: 'wallCount',
  offer: 'offerCount',
  accept: 'seamCount',
  sense: 'sensorCount',
  friction: 'frictionCount',
  shift: 'skinCount',
  press: 'skinCount',
  weigh: 'skinCount',
} as const satisfies Partial<Record<Pass, keyof Parameters>>;

/** A multiple of WebGPU's alignment of uniforms. */
export const PARAMETER_WORDS = 128;

/** The groups of constants that both kernels know, each by its name and that of its member. */
export const CONSTANTS = {
  integers: {
    PLANE,
    BACKGROUND,
    FORM,
    FLAG,
    PATTERN,
    WALL,
    WALL_KIND,
    FRICTION,
    LAW,
    SEAM,
    SENSOR,
    SKIN,
    READING,
    SURVEY,
    COLLISION,
    TRACKER,
  },
  floats: { FILL, LIMIT },
};

export function writeParameters(parameters: Parameters, floats: Float32Array, integers: Int32Array, at = 0): void {
  let word = at;
  for (const name of PARAMETERS.vectors) {
    for (let axis = 0; axis < 4; axis++) floats[word++] = parameters[name][axis] ?? 0;
  }
  for (const name of PARAMETERS.floats) floats[word++] = parameters[name];
  for (const name of PARAMETERS.integers) integers[word++] = parameters[name];
}
