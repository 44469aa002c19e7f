import { Cell, NODE_X, NODE_Z } from './cell.js';
import type { Lattice } from './lattice.js';
import { ABSENT, PointTable } from './table.js';
import type { Tree } from './tree.js';

/** A node is the centre of a cell, lies on the border of its level, or lies out of the water. */
export const [CENTRE, BORDER, GHOST] = [0, 1, 2];
/** Where a node's record holds its lattice point, kind and rank, and then its eight links. */
export const [I, J, KIND, RANK, LINKS, RECORD] = [0, 1, 2, 3, 4, 12];
const DRY = 0x7ffffffe;

/**
 * The nodes that the water needs, found by spreading from seeds. All ranks share a node in the water; each has its
 * own ghosts. A centre links to the nodes of its cell, and a border node to the nearest centres of the next rank.
 */
export class Grid {
  readonly cell: Cell;
  count = 0;
  records: Int32Array;
  private readonly numbers: PointTable;
  private linked = 0;

  constructor(
    readonly lattice: Lattice,
    private readonly tree: Tree,
    private readonly isWet: (x: number, z: number) => boolean,
    expected = 1000,
  ) {
    this.cell = Cell.of(lattice.aspect);
    this.numbers = new PointTable(1.2 * expected);
    this.records = new Int32Array(RECORD * Math.ceil(1.1 * expected));
  }

  xOf(i: number): number {
    return this.lattice.x + i * this.lattice.spacing;
  }

  zOf(j: number): number {
    return this.lattice.z + j * this.lattice.spacing * this.lattice.aspect;
  }

  /** The lattice indices of a point, with their fractions. */
  indicesOf(x: number, z: number): [i: number, j: number] {
    const { lattice } = this;
    return [(x - lattice.x) / lattice.spacing, (z - lattice.z) / (lattice.spacing * lattice.aspect)];
  }

  /** Takes in all the water that is joined to the nodes of a rank around a point. Stops at `most` nodes. */
  spreadFrom(x: number, z: number, rank: number, most: number): void {
    const [i, j] = this.indicesOf(x, z).map((index) => (Math.floor(index) >> rank) << rank);
    for (const a of [0, 1 << rank]) for (const b of [0, 1 << rank]) this.wetNode(i + a, j + b);
    for (; this.linked < this.count && this.count <= most; this.linked++) {
      const kind = this.records[RECORD * this.linked + KIND];
      if (kind === CENTRE || (kind === BORDER && !this.linkBorder(this.linked))) this.linkCell(this.linked);
    }
  }

  /** The node in the water at a lattice point, or `ABSENT`. */
  wetAt(i: number, j: number): number {
    const node = this.numbers.get(i, j, 0);
    return node === DRY ? ABSENT : node;
  }

  /** The same, if it is the centre of a cell of this rank. */
  centreAt(i: number, j: number, rank: number): number {
    const node = this.wetAt(i, j);
    return node !== ABSENT &&
      this.records[RECORD * node + KIND] === CENTRE &&
      this.records[RECORD * node + RANK] === rank
      ? node
      : ABSENT;
  }

  private add(i: number, j: number, kind: number, rank: number): number {
    const at = RECORD * this.count;
    if (at === this.records.length) {
      const old = this.records;
      (this.records = new Int32Array(2 * at)).set(old);
    }
    const { records } = this;
    records[at + I] = i;
    records[at + J] = j;
    records[at + KIND] = kind;
    records[at + RANK] = rank;
    this.numbers.set(i, j, kind === GHOST ? rank + 1 : 0, this.count);
    return this.count++;
  }

  private wetNode(i: number, j: number): number {
    const known = this.numbers.get(i, j, 0);
    if (known !== ABSENT) return known;
    if (!this.isWet(this.xOf(i), this.zOf(j))) return (this.numbers.set(i, j, 0, DRY), DRY);
    const rank = this.tree.cellRank(i, j);
    return rank < 0 ? this.add(i, j, BORDER, this.tree.coarsestAt(i, j)) : this.add(i, j, CENTRE, rank);
  }

  private linkCell(centre: number): void {
    const at = RECORD * centre;
    const rank = this.records[at + RANK];
    this.records[at + KIND] = CENTRE;
    for (let k = 0; k < 8; k++) {
      const i = this.records[at + I] + (NODE_X[k] << rank);
      const j = this.records[at + J] + (NODE_Z[k] << rank);
      let node = this.wetNode(i, j);
      if (node === DRY) node = this.numbers.get(i, j, rank + 1);
      if (node === ABSENT) node = this.add(i, j, GHOST, rank);
      this.records[at + LINKS + k] = node;
    }
  }

  /** Returns false if the node has no coarser cell beside it, and so needs one of its own. */
  private linkBorder(node: number): boolean {
    const at = RECORD * node;
    const i = this.records[at + I];
    const j = this.records[at + J];
    const rank = this.records[at + RANK];
    const step = 1 << rank;
    let found = 0;
    for (let a = i - (i & step); a <= i + (i & step); a += 2 * step) {
      for (let b = j - (j & step); b <= j + (j & step); b += 2 * step) {
        const parent = this.wetNode(a, b);
        if (this.centreAt(a, b, rank + 1) !== ABSENT) this.records[at + LINKS + found++] = parent;
      }
    }
    this.records[at + LINKS + found] = ABSENT;
    return found > 0;
  }
}
