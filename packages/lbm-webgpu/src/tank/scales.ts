import { depthAt, depthRange, inflowDepth, type Basin, type TankProblem, type Wave } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { movementOf, moves } from './moving.js';

export type BasinProblem = TankProblem & { readonly tank: Basin };

/** Waves do not feel a floor this many of their lengths down: tanh kh differs from 1 by 0.1%. */
const DEEP = 0.6;

/** The heights and lengths of a problem, in metres. */
export interface Scales {
  /** The lowest point of the bed. */
  readonly floor: number;
  /** The highest level at the start or at the inflow. */
  readonly level: number;
  /** The fall that sets the fastest speed: from the highest level, raised by the inflow's speed, to the floor; or that of a body's speed. */
  readonly head: number;
  /** How high the water may be thrown. */
  readonly ceiling: number;
  readonly waves: readonly Wave[];
  /** Of the moving bodies, and the lengths of the waves that they make. */
  readonly periods: readonly number[];
  readonly radiated: readonly number[];
  /** The length of the longest wave, or of the tank's first sloshing mode. */
  readonly wavelength: number;
}

/** The bed's corners within the tank, with its two ends, as [x, z]. */
export function bedLine({ tank, bed }: BasinProblem): [number, number][] {
  const [from, to] = [tank.start, tank.start + tank.length];
  const inner = bed.kind === 'level' ? [] : bed.corners.map(([x]) => x).filter((x) => x > from && x < to);
  return [from, ...inner, to].map((x) => [x, 0 - depthAt(bed, [x, 0])]);
}

/** The highest and the lowest z of a surveyed bed, which may lie off the centreline. */
export const gridLevels = ({ bed }: BasinProblem): number[] =>
  bed.kind === 'profile' && bed.grid ? depthRange(bed).map((depth) => -depth) : [];

/** How far the tank's accelerations and tilts raise the water at its walls, if it followed them slowly. */
function tilt({ tank, water }: BasinProblem): number {
  const span = Math.max(tank.length, tank.width ?? 0) / 2;
  return Object.entries(tank.motion ?? {}).reduce((total, [mode, { amplitude, period }]) => {
    const turns = ['roll', 'pitch', 'yaw'].includes(mode);
    const [angle, acceleration] = [
      turns ? (amplitude * Math.PI) / 180 : 0,
      ((2 * Math.PI) / period) ** 2 / water.gravity,
    ];
    return total + span * (angle + acceleration * (turns ? angle * span : amplitude));
  }, 0);
}

export function findScales(problem: BasinProblem): Scales {
  const { tank, bed, initial, bodies, water, blocks = [] } = problem;
  const waves = [...new Set([...(problem.waves ? [problem.waves] : []), ...initial])];
  const movements = bodies.filter(moves).map((body) => movementOf(problem, body));
  const radiated = movements.flatMap(({ wavelengths }) => wavelengths);
  const lengths = [...waves.map(({ length }) => length), ...radiated];
  const wavelength = lengths.length > 0 ? Math.max(...lengths) : 2 * tank.length;
  const line = bedLine(problem);
  let floor = Math.min(...line.map(([, z]) => z), ...gridLevels(problem));
  if (floor === -Infinity)
    floor = Math.min(0, ...bodies.map((body) => bodyBounds(body)[0][2]).filter(Number.isFinite)) - DEEP * wavelength;
  const crests =
    problem.takeover?.height ??
    waves.reduce((total, { kind, height }) => total + (kind === 'solitary' ? height : 0.6 * height), 0);
  const inlet = -depthAt(bed, [tank.start + tank.length * tank.ends.indexOf('inflow'), 0]);
  const [depth, discharge] = [inflowDepth(problem), tank.inflow?.discharge ?? 0];
  // A steady stream needs its specific energy to pass the highest ground.
  const ground = Math.max(
    ...line.map(([, z]) => z),
    ...bodies.map((body) => bodyBounds(body)[1][2]).filter(Number.isFinite),
  );
  const stream = tank.inflow
    ? Math.max(
        inlet + depth + (discharge / depth) ** 2 / (2 * water.gravity),
        ground + 1.5 * Math.cbrt(discharge ** 2 / water.gravity),
      )
    : -Infinity;
  const level = Math.max(
    floor < 0 ? crests : floor,
    ...blocks.map(({ z }) => z[1]),
    tank.inflow ? inlet + depth : -Infinity,
  );
  const sloshing = tank.motion ? Math.max(2 * tilt(problem), Math.min(-floor, tank.length / 2)) : 0;
  // Jets from an impact rise above the water that fed them. Air costs a flume next to nothing.
  const thrown = tank.width === undefined ? 3 : 1.5;
  const ceiling = Math.max(
    5 * crests + thrown * (sloshing + Math.max(0, ...movements.map(({ stroke }) => stroke))),
    ...blocks.map(({ z }) => z[1] + thrown * (z[1] - Math.max(floor, 0))),
    tank.inflow ? stream + 0.4 * (stream - floor) : level,
    level,
  );
  const head = Math.max(
    level + sloshing / 2 - floor,
    stream - floor,
    ...movements.map(({ speed }) => speed ** 2 / water.gravity),
  );
  return {
    floor,
    level,
    head,
    ceiling,
    waves,
    periods: movements.flatMap(({ periods }) => periods),
    radiated,
    wavelength,
  };
}
