import type { Vector } from '@wave/fields';
import type { Grid } from './grid.js';
import { AXES, DIRECTIONS, LIMIT, opposite, WALL, WALL_KIND, weightsOf } from './layout.js';
import { FIRST_SOLID, NO_WALL, slipsOnSteps, type CellLinks } from './links.js';
import { sidesOf, type LatticeOptions, type Side, type Solid } from './options.js';

/** A cell whose links need more than to bounce back halfway. See `WALL`. */
export interface WallRecord {
  readonly cell: number;
  readonly links: readonly number[];
  readonly kind: number;
  readonly normal?: readonly number[];
  /** Of the wall, for each of `links`, in cells a step. */
  readonly velocities?: readonly (readonly number[])[];
  /** For each of `links`; a half if absent. */
  readonly reaches?: readonly number[];
  readonly cover?: number;
  /** Whether the pass `friction` sets its velocities. */
  readonly follows?: boolean;
}

type Correction = Omit<WallRecord, 'cell' | 'links'>;

export const along = (e: Vector, u: readonly number[]): number => e[0] * u[0] + e[1] * u[1] + e[2] * u[2];

function pointOnLink(grid: Grid, cell: number, link: number, share: number): Vector {
  const [[x, y, z], e, length] = [grid.centre(cell), DIRECTIONS[link], share * grid.spacing];
  return [x + e[0] * length, y + e[1] * length, z + e[2] * length];
}

/** The share of a link at which it enters a solid; a half where the cell at its end was only added as a seal. */
function findReach(grid: Grid, solid: Solid, cell: number, link: number): number {
  const inside = (share: number): boolean => solid.distance(...pointOnLink(grid, cell, link, share)) < 0;
  if (!inside(1.001)) return 0.5;
  let [low, high] = [0, 1];
  for (let turn = 0; turn < 24; turn++) {
    if (inside((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return (low + high) / 2;
}

/** Along the gradient of a solid's distance, from points a `share` of a cell to each side. */
export function distanceSlope(grid: Grid, solid: Solid, point: Vector, share: number): number[] {
  const at = (axis: number, by: number): number =>
    solid.distance(
      ...(point.map((part, k) => part + (k === axis ? by * grid.spacing : 0)) as [number, number, number]),
    );
  return [0, 1, 2].map((axis) => (axis === 1 && grid.directions === 9 ? 0 : at(axis, share) - at(axis, -share)));
}

function meanNormal(grid: Grid, solid: Solid, cell: number, links: readonly number[]): number[] {
  const weights = weightsOf(grid.directions);
  const slopes = links.map((link) => distanceSlope(grid, solid, pointOnLink(grid, cell, link, 0.5), 1 / 4));
  const sum = [0, 1, 2].map((axis) => links.reduce((total, link, k) => total + weights[link] * slopes[k][axis], 0));
  return sum.map((part) => part / (Math.hypot(...sum) || 1));
}

function atSolid(
  grid: Grid,
  options: LatticeOptions,
  solid: Solid,
  own: CellLinks,
  links: number[],
): Correction | undefined {
  const [{ cell, walls }, { step, background }] = [own, options];
  if (slipsOnSteps(solid, options)) {
    // A stream would cling to a brink with the normal of a rounded corner.
    const normal = own.brink ? [0, 0, 1] : meanNormal(grid, solid, cell, links);
    const isNormal = (e: Vector): boolean => -along(e, normal) > 0.99999 * Math.hypot(...e);
    const plain = links.every((link) => isNormal(DIRECTIONS[link])) || normal.every((part) => part === 0);
    return plain ? undefined : { kind: WALL_KIND.SLIDING, normal };
  }
  const crossings = links.map((link) => findReach(grid, solid, cell, link));
  // Interpolation from behind needs open water there.
  const reaches = crossings.map((reach, k) => (reach < 0.5 && walls[opposite(links[k])] !== NO_WALL ? 0.5 : reach));
  if (solid.wall === 'turbulent') return { kind: WALL_KIND.MOVING, reaches, follows: true };
  const velocities = links.map((link, k) =>
    (solid.velocity?.(...pointOnLink(grid, cell, link, crossings[k])) ?? [0, 0, 0]).map(
      (part) => (part * step) / grid.spacing,
    ),
  );
  const plain = !solid.velocity && !background && reaches.every((reach) => Math.abs(reach - 0.5) < 1e-4);
  return plain ? undefined : { kind: WALL_KIND.MOVING, velocities, reaches };
}

function atSide(
  grid: Grid,
  { step, background }: LatticeOptions,
  side: Side,
  number: number,
  cell: number,
  links: number[],
): Correction | undefined {
  if (typeof side === 'string') return side === 'noSlip' && background ? { kind: WALL_KIND.MOVING } : undefined;
  const evenly = (velocity: Vector, speed = 1): number[][] =>
    links.map(() => velocity.map((part) => (part * speed * step) / grid.spacing));
  if ('moving' in side) return { kind: WALL_KIND.MOVING, velocities: evenly(side.moving) };
  if ('stream' in side) return { kind: WALL_KIND.FAR, normal: evenly(side.stream)[0] };
  const cover = Math.min(LIMIT.COVER, ((side.below ?? Infinity) - grid.centre(cell)[2]) / grid.spacing + 0.5);
  const inward = DIRECTIONS[AXES[number >> 1] + (number & 1)];
  return { kind: WALL_KIND.INFLOW, velocities: evenly(inward, side.inflow), cover };
}

function atOpenSide(grid: Grid, options: LatticeOptions, cell: number): WallRecord | undefined {
  const indices = grid.indices(cell);
  const side = sidesOf(options).findIndex(
    (kind, k) => kind === 'open' && indices[k >> 1] === (k & 1) * (grid.counts[k >> 1] - 1),
  );
  if (side < 0) return undefined;
  const normal = DIRECTIONS[AXES[side >> 1] + 1 - (side & 1)];
  const links = DIRECTIONS.slice(0, grid.directions).flatMap((e, link) =>
    e[side >> 1] === normal[side >> 1] ? [link] : [],
  );
  return { cell, links, kind: WALL_KIND.OPEN, normal };
}

/** A cell has one record at most. Where it meets several walls, the first that needs one gets it. */
export function wallRecord(grid: Grid, options: LatticeOptions, own: CellLinks): WallRecord | undefined {
  const { cell, walls, bounced } = own;
  const open = atOpenSide(grid, options, cell);
  if (open) return open;
  const sides = sidesOf(options);
  const isFar = (wall: number): boolean => typeof sides[wall] === 'object' && 'stream' in sides[wall];
  for (const wall of [...new Set(walls)].sort((a, b) => a - b)) {
    const same = (other: number): boolean => other === wall || (isFar(wall) && isFar(other));
    const links = walls.flatMap((other, link) => (same(other) && (bounced >> link) & 1 ? [link] : []));
    if (links.length === 0) continue;
    const solid = options.solids?.[wall - FIRST_SOLID];
    const correction = solid
      ? atSolid(grid, options, solid, own, links)
      : atSide(grid, options, sides[wall], wall, cell, links);
    if (correction) return { cell, links, ...correction };
  }
  return undefined;
}

export function writeWalls(records: readonly WallRecord[], floats: Float32Array, integers: Int32Array): void {
  records.forEach(({ cell, links, kind, normal = [], velocities = [], reaches, cover = 0 }, index) => {
    const at = index * WALL.WORDS;
    [integers[at + WALL.CELL], integers[at + WALL.KIND]] = [cell, kind];
    integers[at + WALL.LINKS] = links.reduce((bits, link) => bits | (1 << link), 0);
    floats.set(normal, at + WALL.NORMAL);
    velocities.forEach((u, k) => (floats[at + WALL.SPEEDS + links[k]] = along(DIRECTIONS[links[k]], u)));
    floats[at + WALL.COVER] = cover;
    links.forEach((link, k) => (floats[at + WALL.REACHES + link] = reaches?.[k] ?? 0.5));
  });
}
