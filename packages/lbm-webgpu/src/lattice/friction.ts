import type { Vector } from '@wave/fields';
import { findRoot } from '@wave/numerics';
import { muskerVelocity } from '@wave/theory';
import type { Grid } from './grid.js';
import { AXES, DIRECTIONS, FRICTION, LAW, weightsOf } from './layout.js';
import { FIRST_SOLID, NO_WALL, type CellLinks } from './links.js';
import { sidesOf, type LatticeOptions } from './options.js';
import { Stencil } from './stencil.js';
import { along, distanceSlope } from './walls.js';

/** A cell beside a turbulent wall, in cells. See `FRICTION`. */
export interface FrictionCell {
  readonly cell: number;
  readonly wall: number;
  readonly normal: Vector;
  readonly near: number;
  readonly area: number;
  readonly record: number;
}

/** Where the outer flow is read: the second cell from a side; from a solid, clear of every cell that touches it. */
const FAR = { side: 1.5, solid: 2.5 };

export function lawOfTheWall(): Float32Array {
  let distance = 0;
  return Float32Array.from({ length: LAW.WORDS }, (_, entry) => {
    // uy/ν = u⁺y⁺, which is y⁺² in the viscous sublayer.
    const reynolds = (entry / LAW.PER_ROOT) ** 8;
    const excess = (y: number): number => y * muskerVelocity(y) - reynolds;
    distance = reynolds < 1 ? Math.sqrt(reynolds) : findRoot(excess, distance, 1.1 * distance, 1e-10);
    return muskerVelocity(distance);
  });
}

/** For the first turbulent wall that a cell's links meet. */
export function frictionCell(
  grid: Grid,
  options: LatticeOptions,
  { cell, walls }: CellLinks,
): Omit<FrictionCell, 'record'> | undefined {
  const kinds = [...sidesOf(options), ...(options.solids ?? []).map((solid) => solid.wall)];
  const wall = walls.find((own) => own !== NO_WALL && kinds[own] === 'turbulent');
  if (wall === undefined) return undefined;
  const [solid, centre] = [options.solids?.[wall - FIRST_SOLID], grid.centre(cell)];
  const [x, y, z] = solid ? distanceSlope(grid, solid, centre, 0.01) : DIRECTIONS[AXES[wall >> 1] + (wall & 1)];
  const size = Math.hypot(x, y, z) || 1;
  const normal: Vector = [x / size, y / size, z / size];
  // A link stands for the area 6w e.
  const area = weightsOf(grid.directions).reduce(
    (total, weight, link) => total - (walls[link] === wall ? 6 * weight * along(DIRECTIONS[link], normal) : 0),
    0,
  );
  const near = solid ? Math.max(0, solid.distance(...centre) / grid.spacing) : 0.5;
  return { cell, wall, normal, near, area: Math.max(0, area) };
}

export function writeFriction(
  grid: Grid,
  options: LatticeOptions,
  cells: readonly FrictionCell[],
  owners: Uint16Array,
  [floats, integers]: [Float32Array, Int32Array],
): void {
  const stencil = new Stencil(grid, options, (cell) => owners[cell] !== 0);
  cells.forEach(({ cell, wall, normal, near, area, record }, index) => {
    const [at, far] = [index * FRICTION.WORDS, wall < FIRST_SOLID ? FAR.side : FAR.solid];
    const [x, y, z] = grid.centre(cell).map((part, axis) => part + (far - near) * grid.spacing * normal[axis]);
    let count = 0;
    stencil.visit(x, y, z, (donor, weight) => {
      if (weight < 1e-6 || count === FRICTION.MOST_DONORS) return;
      [integers[at + FRICTION.DONORS + count], floats[at + FRICTION.WEIGHTS + count++]] = [donor, weight];
    });
    [integers[at + FRICTION.CELL], integers[at + FRICTION.WALL]] = [cell, record];
    [floats[at + FRICTION.FAR], floats[at + FRICTION.AREA]] = [far, area];
    floats.set(normal, at + FRICTION.NORMAL);
  });
}
