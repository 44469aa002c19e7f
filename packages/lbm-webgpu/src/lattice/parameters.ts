import type { Vector } from '@wave/fields';
import type { Boundaries } from './boundaries.js';
import type { Grid } from './grid.js';
import { placeBackground } from './background.js';
import { lawOfTheWall, writeFriction } from './friction.js';
import type { Tables } from './tables.js';
import { writeWalls } from './walls.js';
import {
  COLLISION,
  FRICTION,
  PATTERN,
  READING,
  SENSOR,
  SKIN,
  SURVEY,
  TRACKER,
  WALL,
  type Parameters,
} from './layout.js';
import { collisionOf, DEFAULT_SMAGORINSKY, type Forcing, type LatticeOptions } from './options.js';
import type { ZoneTables } from './zones.js';

const ZERO: Vector = [0, 0, 0];
/** (τ⁺ − ½)(τ⁻ − ½) of the two-rate collision: the most stable choice (Ginzburg, d'Humières and Kuzmin 2010). */
const MAGIC = 1 / 4;

type TablePlaces = Pick<
  Parameters,
  | 'skinAt'
  | 'readingsAt'
  | 'patternsAt'
  | 'wallsAt'
  | 'sensorsAt'
  | 'frictionsAt'
  | 'lawAt'
  | 'surveyAt'
  | 'dampingAt'
  | 'columnsAt'
  | 'earlyAt'
  | 'lateAt'
>;

export function placeTables(
  tables: Tables,
  grid: Grid,
  options: LatticeOptions,
  { patterns, walls, sensors, friction, owners }: Boundaries,
  zones: ZoneTables,
  skinCells = 0,
): TablePlaces {
  return {
    // Each cell of the skin has a pattern of its own, after the fixed ones.
    patternsAt: tables.add(patterns.length + skinCells * PATTERN.WORDS, (_, integers) => integers.set(patterns)),
    skinAt: tables.add(skinCells * SKIN.WORDS),
    readingsAt: tables.add(skinCells * READING.WORDS),
    wallsAt: tables.add(walls.length * WALL.WORDS, (floats, integers) => writeWalls(walls, floats, integers)),
    sensorsAt: tables.add(sensors.count * SENSOR.WORDS, (_, integers) => sensors.write(integers)),
    frictionsAt: tables.add(friction.length * FRICTION.WORDS, (...words) =>
      writeFriction(grid, options, friction, owners, words),
    ),
    lawAt: tables.addFloats(friction.length > 0 ? lawOfTheWall() : []),
    surveyAt: tables.add(grid.rows * SURVEY.WORDS),
    dampingAt: tables.addFloats(zones.rates),
    columnsAt: tables.addFloats(Array.from({ length: grid.sizes[0] + 3 }, (_, place) => grid.columnAt(place))),
    earlyAt: tables.add(zones.targetWords),
    lateAt: tables.add(zones.targetWords),
  };
}

export function startParameters(
  grid: Grid,
  options: LatticeOptions,
  { walls, sensors, friction }: Boundaries,
  zones: ZoneTables,
  places: TablePlaces,
): Parameters {
  const { spacing, step, viscosity, smagorinsky = DEFAULT_SMAGORINSKY, surface } = options;
  const collision = collisionOf(options);
  const [{ directions, row, layer, first, stride }, [stepX, stepY]] = [grid, grid.steps];
  const [countAlong, countAcross, countZ] = grid.axes.map((axis) => grid.sizes[axis]);
  const excess = (3 * viscosity * step) / spacing ** 2;
  return {
    ...{ force: ZERO, forceAlong: ZERO, forceAcross: ZERO, forceByZ: ZERO, spin: ZERO },
    ...{ directions, countAlong, countAcross, countZ, stepX, stepY, row, layer, first, stride },
    ...{ chance: 0, exchange: 1, drive: 1, blend: 0, parity: 0, interval: 1, keepsMoments: 1 },
    ...{ backgroundBlend: 0, seamBlend: 0, seamScale: 0, offersAt: 0, offerCount: 0, offerToAt: 0 },
    ...{ seamsAt: 0, seamCount: 0, seamEarlyAt: 0, seamLateAt: 0, skinCount: 0, skinned: 0 },
    ...{ ownFrom: grid.own[0], ownTo: grid.own[1] },
    ...placeBackground(options.background),
    ...places,
    viscosity: excess / 3,
    frictionCount: friction.length,
    ...zones.extent,
    evenRate: 1 / (0.5 + excess),
    oddRate: 1 / (0.5 + (collision === 'trt' ? MAGIC / Math.max(excess, 1e-9) : excess)),
    eddy: 18 * smagorinsky ** 2,
    gravity: ((surface?.gravity ?? 0) * step ** 2) / spacing,
    level: grid.coordinate(2, 0) / spacing,
    collision: { mrt: COLLISION.MRT, recursive: COLLISION.RECURSIVE, trt: COLLISION.PLAIN, srt: COLLISION.PLAIN }[
      collision
    ],
    tracker: !surface ? TRACKER.NONE : surface.tracker === 'plic' ? TRACKER.PLIC : TRACKER.EXCHANGE,
    forced: Number(options.forcing !== undefined),
    wallCount: walls.length,
    sensorCount: sensors.count,
    // Each of the two stages lags by 1/rate − 1 steps.
    smoothing: 1 / (1 + (options.smoothing ?? 2 * step) / (2 * step)),
  };
}

/** In lattice units, about the centre of the first cell. */
export function setForcing(parameters: Parameters, grid: Grid, step: number, forcing: Forcing): void {
  const { uniform, gradient = [ZERO, ZERO, ZERO], spin = ZERO } = forcing;
  const scaled = ([x, y, z]: Vector, by: number): Vector => [x * by, y * by, z * by];
  const at = (axis: number): number =>
    gradient.reduce((total, by, k) => total + by[axis] * grid.coordinate(k, 0), uniform[axis]);
  parameters.force = scaled([at(0), at(1), at(2)], step ** 2 / grid.spacing);
  [parameters.forceAlong, parameters.forceAcross, parameters.forceByZ] = grid.axes.map((axis) =>
    scaled(gradient[axis], step ** 2),
  );
  parameters.spin = scaled(spin, step);
}
