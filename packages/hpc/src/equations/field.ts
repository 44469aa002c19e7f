import type { Jet } from '@wave/flume';
import { dot } from '../grid/cell.js';
import { I, J, LINKS, RANK, RECORD, type Grid } from '../grid/grid.js';
import { ABSENT } from '../grid/table.js';

/** A point in a sliver of water with no node takes the cells up to this many nodes away. */
const FARTHEST = 4;

/** The values at the nodes of a grid, read through the polynomials of its cells. */
export class Field {
  private readonly around = new Float64Array(8);

  constructor(
    private readonly grid: Grid,
    private readonly values: Float64Array,
  ) {}

  /** Gathers the values of a cell, and returns its spacing. */
  private gather(centre: number): number {
    const { records, lattice } = this.grid;
    for (let k = 0; k < 8; k++) this.around[k] = this.values[records[RECORD * centre + LINKS + k]];
    return lattice.spacing * (1 << records[RECORD * centre + RANK]);
  }

  /** ∂φ/∂z in one cell. */
  upward(centre: number, x: number, z: number): number {
    const { grid } = this;
    const spacing = this.gather(centre);
    const across = (x - grid.xOf(grid.records[RECORD * centre + I])) / spacing;
    const up = (z - grid.zOf(grid.records[RECORD * centre + J])) / spacing;
    return dot(grid.cell.slope(across, up, 0, 1 / spacing), this.around);
  }

  /** A blend of the finest cells whose centres surround the point. NaN if no water is near. */
  at(x: number, z: number): Jet {
    const [i, j] = this.grid.indicesOf(x, z);
    for (let reach = 1; reach <= FARTHEST; reach++) {
      for (let rank = 0; rank <= this.grid.lattice.coarsest; rank++) {
        const jet = this.blend(i / (1 << rank), j / (1 << rank), rank, reach);
        if (jet) return jet;
      }
    }
    return { value: NaN, x: NaN, z: NaN, xx: NaN, xz: NaN };
  }

  /** With hat weights, over the centres within `reach` of the point (i, j) in the nodes of a rank. */
  private blend(i: number, j: number, rank: number, reach: number): Jet | undefined {
    const { grid } = this;
    const jet = { value: 0, x: 0, z: 0, xx: 0, xz: 0 };
    let total = 0;
    for (let a = Math.floor(i) + 1 - reach; a <= Math.floor(i) + reach; a++) {
      for (let b = Math.floor(j) + 1 - reach; b <= Math.floor(j) + reach; b++) {
        const centre = grid.centreAt(a << rank, b << rank, rank);
        const share = (reach - Math.abs(a - i)) * (reach - Math.abs(b - j));
        if (centre === ABSENT || share < 1e-9) continue;
        const spacing = this.gather(centre);
        grid.cell.addJet(this.around, i - a, (j - b) * grid.lattice.aspect, spacing, share, jet);
        total += share;
      }
    }
    if (total === 0) return undefined;
    return { value: jet.value / total, x: jet.x / total, z: jet.z / total, xx: jet.xx / total, xz: jet.xz / total };
  }
}
