import type { Grid } from './grid.js';
import { sidesOf, type LatticeOptions } from './options.js';

/** Linear interpolation among the open cells around a point. */
export class Stencil {
  private readonly periodic: boolean[];
  /** Cell, weight and layer of each member. */
  private readonly members = new Float64Array(3 * 4 ** 3);

  constructor(
    private readonly grid: Grid,
    options: LatticeOptions,
    private readonly isSolid: (cell: number) => boolean,
  ) {
    this.periodic = [0, 2, 4].map((side) => sidesOf(options)[side] === 'periodic');
  }

  /** The index of the cell that stands for one beyond a side. */
  confine(axis: number, index: number): number {
    const count = this.grid.counts[axis];
    return this.periodic[axis] ? ((index % count) + count) % count : Math.max(0, Math.min(count - 1, index));
  }

  /** The column at or before a point. */
  columnOf(x: number): number {
    return this.confine(0, Math.floor(this.grid.index(0, x))) || 0;
  }

  /** The weights add up to 1. A point on a wall may lie among solid cells only, and then reaches one cell further. */
  visit(
    x: number,
    y: number,
    z: number,
    member: (cell: number, weight: number, layer: number) => void,
    reach = 1,
  ): void {
    const { grid, members } = this;
    const [along, across, up] = [grid.index(0, x), grid.directions === 9 ? 0 : grid.index(1, y), grid.index(2, z)];
    let [used, total] = [0, 0];
    if (!(Math.abs(along) + Math.abs(across) + Math.abs(up) < 2 ** 40)) return;
    for (let k = Math.floor(up) - reach + 1; k < up + reach; k++) {
      for (let j = Math.floor(across) - reach + 1; j < across + reach; j++) {
        for (let i = Math.floor(along) - reach + 1; i < along + reach; i++) {
          const cell = grid.cell(this.confine(0, i), this.confine(1, j), this.confine(2, k));
          if (this.isSolid(cell)) continue;
          const weight = (reach - Math.abs(along - i)) * (reach - Math.abs(across - j)) * (reach - Math.abs(up - k));
          members[used++] = cell;
          members[used++] = weight;
          members[used++] = this.confine(2, k);
          total += weight;
        }
      }
    }
    if (total > 1e-9)
      for (let at = 0; at < used; at += 3) member(members[at], members[at + 1] / total, members[at + 2]);
    else if (reach === 1) this.visit(x, y, z, member, 2);
  }
}
