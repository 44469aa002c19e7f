import type { SparseRows } from '@wave/numerics';
import { BORDER, CENTRE, I, J, KIND, LINKS, RANK, RECORD, type Grid } from '../grid/grid.js';
import { ABSENT } from '../grid/table.js';
import type { CellCondition, Condition, FittedGhost, GhostRule } from './condition.js';

/** A row with boundary data on its right-hand side. */
export interface BoundaryRow {
  readonly row: number;
  readonly condition: Condition;
}

/** A stable counting sort of nodes by one lattice index. */
function sortBy({ records }: Grid, index: number, nodes: Int32Array): Int32Array {
  let low = records[index];
  let high = low;
  for (let at = index; at < RECORD * nodes.length; at += RECORD) {
    if (records[at] < low) low = records[at];
    if (records[at] > high) high = records[at];
  }
  const [starts, sorted] = [new Int32Array(high - low + 2), new Int32Array(nodes.length)];
  for (let at = index; at < RECORD * nodes.length; at += RECORD) starts[records[at] - low + 1]++;
  for (let k = 1; k < starts.length; k++) starts[k] += starts[k - 1];
  for (let k = 0; k < nodes.length; k++) sorted[starts[records[RECORD * nodes[k] + index] - low]++] = nodes[k];
  return sorted;
}

/** The most entries of a row: that of a fitted ghost. */
const LONGEST_ROW = 49;

/** Writes one equation for each node, in the order of a sweep along x. Its storage serves one matrix after another. */
export class Assembly {
  private columns = new Uint32Array(0);
  private values = new Float64Array(0);
  private filled = 0;

  assemble(grid: Grid, rule: GhostRule): { matrix: SparseRows; boundaryRows: BoundaryRow[] } {
    const [{ records, count, cell }, boundaryRows] = [grid, [] as BoundaryRow[]];
    const [starts, numbers] = [new Uint32Array(count + 1), new Int32Array(count)];
    for (let node = 0; node < count; node++) numbers[node] = node;
    const order = sortBy(grid, I, sortBy(grid, J, numbers));
    this.filled = 0;
    for (let row = 0; row < count; row++) {
      const node = order[row];
      const kind = records[RECORD * node + KIND];
      if (this.filled + LONGEST_ROW > this.values.length) this.grow(10 * count);
      if (kind === CENTRE) {
        this.addNode(node);
        this.addCell(records, node, cell.centre, 1);
      } else if (kind === BORDER) this.addBorder(grid, node);
      else {
        const condition = rule(node);
        if ('centre' in condition) this.addGhost(grid, node, condition);
        else this.addFit(node, condition);
        if (condition.terms.length > 0) boundaryRows.push({ row, condition });
      }
      starts[row + 1] = this.filled;
    }
    return { matrix: { starts, columns: this.columns, values: this.values }, boundaryRows };
  }

  private grow(least: number): void {
    const [{ columns, values }, size] = [this, Math.max(least, 2 * this.values.length) + LONGEST_ROW];
    (this.columns = new Uint32Array(size)).set(columns);
    (this.values = new Float64Array(size)).set(values);
  }

  private addNode(node: number, weight = -1): void {
    this.columns[this.filled] = node;
    this.values[this.filled++] = weight;
  }

  private addCell(records: Int32Array, centre: number, weights: Float64Array, factor: number): void {
    const { columns, values, filled } = this;
    for (let k = 0; k < 8; k++) {
      columns[filled + k] = records[RECORD * centre + LINKS + k];
      values[filled + k] = factor * weights[k];
    }
    this.filled += 8;
  }

  /** A share of the value of a cell's polynomial at a node. */
  private addValueAt({ records, cell, lattice }: Grid, centre: number, node: number, share: number): void {
    const step = 1 << records[RECORD * centre + RANK];
    const x = (records[RECORD * node + I] - records[RECORD * centre + I]) / step;
    const z = (records[RECORD * node + J] - records[RECORD * centre + J]) / step;
    this.addCell(records, centre, cell.value(x, z * lattice.aspect), share);
  }

  /** The mean of the coarser cells on either side, whose leading errors cancel. */
  private addBorder(grid: Grid, node: number): void {
    const first = RECORD * node + LINKS;
    let count = 0;
    while (grid.records[first + count] !== ABSENT) count++;
    this.addNode(node);
    for (let k = 0; k < count; k++) this.addValueAt(grid, grid.records[first + k], node, 1 / count);
  }

  private addFit(ghost: number, { nodes, weights }: FittedGhost): void {
    this.addNode(ghost);
    nodes.forEach((node, k) => this.addNode(node, weights[k]));
  }

  private addGhost(grid: Grid, node: number, { centre, terms }: CellCondition): void {
    const { records, cell, lattice } = grid;
    if (terms.length === 0) return (this.addNode(node), this.addValueAt(grid, centre, node, 1));
    const spacing = lattice.spacing * (1 << records[RECORD * centre + RANK]);
    const first = this.filled;
    this.addCell(records, centre, cell.centre, 0);
    for (const { curve, point, share } of terms) {
      const x = (point.x - grid.xOf(records[RECORD * centre + I])) / spacing;
      const z = (point.z - grid.zOf(records[RECORD * centre + J])) / spacing;
      const weights =
        curve.given === 'value'
          ? cell.value(x, z)
          : cell.slope(x, z, -point.tangentZ / spacing, point.tangentX / spacing);
      for (let k = 0; k < 8; k++) this.values[first + k] += share * weights[k];
    }
  }
}
