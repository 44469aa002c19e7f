import type { Segment } from '../boundary/boundary.js';
import { rankOf, type Lattice } from './lattice.js';
import { ABSENT, PointTable } from './table.js';

/** Added to a rank, it tags the quadrants that a boundary crosses. */
const CROSSED = 16;

/** Which quadrants are split (Tong et al. 2021, section 4.1). Quadrant (i, j) of rank r starts at (i, j)·2ʳ. */
export class Tree {
  private readonly marks: PointTable;

  constructor(
    private readonly lattice: Lattice,
    segments: readonly Segment[],
  ) {
    this.marks = new PointTable(4 * lattice.expansion * segments.length);
    const [across, up] = [1 / lattice.spacing, 1 / (lattice.aspect * lattice.spacing)];
    for (const { x, z, dx, dz, size } of segments) {
      const rank = rankOf(lattice, size) + 1;
      const left = Math.floor((x + Math.min(0, dx) - lattice.x) * across + 1e-6) >> rank;
      const right = Math.floor((x + Math.max(0, dx) - lattice.x) * across + 1e-6) >> rank;
      const low = Math.floor((z + Math.min(0, dz) - lattice.z) * up + 1e-6) >> rank;
      const high = Math.floor((z + Math.max(0, dz) - lattice.z) * up + 1e-6) >> rank;
      for (let i = left; i <= right; i++) for (let j = low; j <= high; j++) this.splitAround(rank, i, j);
    }
  }

  private splitAround(rank: number, i: number, j: number): void {
    const { coarsest, expansion } = this.lattice;
    if (rank > coarsest || !this.marks.set(i, j, CROSSED + rank, 0)) return;
    // A crossed quadrant on the left has split all but the last column.
    const first = this.marks.get(i - 1, j, CROSSED + rank) === ABSENT ? i - expansion : i + expansion;
    const last = this.marks.get(i + 1, j, CROSSED + rank) === ABSENT ? i + expansion : i - expansion;
    for (let a = first; a <= last; a++)
      for (let b = j - expansion; b <= j + expansion; b++) this.marks.set(a, b, rank, 0);
    this.splitAround(rank + 1, i >> 1, j >> 1);
  }

  /** Whether the four quadrants of a rank around one of its nodes all exist. */
  private surrounds(rank: number, i: number, j: number): boolean {
    const parent = rank + 1;
    for (let a = (i - 1) >> parent; a <= i >> parent; a++)
      for (let b = (j - 1) >> parent; b <= j >> parent; b++) if (this.marks.get(a, b, parent) === ABSENT) return false;
    return true;
  }

  /** The coarsest rank on which a point lies. */
  coarsestAt(i: number, j: number): number {
    const bits = i | j | (1 << this.lattice.coarsest);
    return 31 - Math.clz32(bits & -bits);
  }

  /** The finest rank that has a whole cell around a point; −1 on a border where none has. */
  cellRank(i: number, j: number): number {
    let rank = this.coarsestAt(i, j);
    if (rank < this.lattice.coarsest && !this.surrounds(rank, i, j)) return -1;
    while (rank > 0 && this.surrounds(rank - 1, i, j)) rank--;
    return rank;
  }
}
