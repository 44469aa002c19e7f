import type { Vector } from '@wave/fields';
import type { FrictionCell } from './friction.js';
import type { Grid } from './grid.js';
import { FRICTION } from './layout.js';
import { FIRST_SOLID } from './links.js';
import { gravityOf, type LatticeOptions } from './options.js';

/** What the water does to a small part of a turbulent wall. */
export interface WallStress {
  readonly place: Vector;
  /** Into the water. */
  readonly normal: Vector;
  /** In m². */
  readonly area: number;
  /** In Pa, along the wall. */
  readonly friction: Vector;
  /** In Pa, hydrostatics included. */
  readonly pressure: number;
  /** The index of the solid; absent on a side of the grid. */
  readonly solid?: number;
}

/** Each with the `excess` of its pressure over that in its cell, by linear extrapolation. A surface would upset that. */
export function wallStresses(
  grid: Grid,
  options: LatticeOptions,
  cells: readonly FrictionCell[],
  records: Float32Array,
): (WallStress & { excess: number })[] {
  const { spacing, step, density = 1000, surface } = options;
  const unit = density * (spacing / step) ** 2;
  return cells.map(({ cell, wall, normal, near, area }, index) => {
    const read = (word: number): number => records[index * FRICTION.WORDS + word];
    const [x, y, z] = grid.centre(cell).map((part, axis) => part - near * spacing * normal[axis]);
    const [own, outer] = [0, 1].map((k) => unit * read(FRICTION.PRESSURES + k));
    const excess = surface ? 0 : ((own - outer) * near) / (read(FRICTION.FAR) - near);
    const [along, across, up] = [0, 1, 2].map((axis) => unit * read(FRICTION.STRESS + axis));
    return {
      ...{ place: [x, y, z], normal, area: area * spacing ** 2, friction: [along, across, up], excess },
      pressure: own + excess - density * gravityOf(options) * z,
      ...(wall >= FIRST_SOLID && { solid: wall - FIRST_SOLID }),
    };
  });
}
