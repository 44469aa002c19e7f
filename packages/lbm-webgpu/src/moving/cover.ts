import { placePoint, type Pose } from '@wave/bodies';
import type { Vector } from '@wave/fields';
import { scale } from '@wave/fields/vector';
import type { Grid } from '../lattice/grid.js';
import { NEAR, type DistanceTable } from './distance-table.js';

/** A cell nearer than this to whole or to none is so. */
const ROUNDING = 1e-4;

/** The share of each cell that the moving bodies leave open, now and before their last move. */
export class Cover {
  open: Float32Array;
  was: Float32Array;
  /** The cells in or near a body. */
  cells: number[] = [];
  earlier: number[] = [];
  /** For each of `cells`, the nearest body and its distance. */
  readonly owners: Uint16Array;
  private readonly distances: Float32Array;

  /** `fixed` is not 0 in the cells of other solids. */
  constructor(
    private readonly grid: Grid,
    private readonly fixed: Uint16Array,
  ) {
    [this.open, this.was, this.distances] = [1, 1, NEAR].map((value) => new Float32Array(grid.stride).fill(value));
    this.owners = new Uint16Array(grid.stride);
  }

  move(tables: readonly DistanceTable[], poses: readonly Pose[]): void {
    for (const cell of this.earlier) this.was[cell] = 1;
    for (const cell of this.cells) this.distances[cell] = NEAR;
    [this.open, this.was, this.earlier, this.cells] = [this.was, this.open, this.cells, []];
    tables.forEach((table, body) => this.add(table, poses[body], body));
  }

  /** The first and the last index along each axis. */
  private span({ low, high }: DistanceTable, pose: Pose): number[][] {
    const { grid } = this;
    const corners = Array.from({ length: 8 }, (_, k) => {
      const corner: Vector = [(k & 1 ? high : low)[0], (k & 2 ? high : low)[1], (k & 4 ? high : low)[2]];
      return placePoint(pose, scale(corner, grid.spacing));
    });
    return grid.counts.map((count, axis) => {
      const indices = corners.map((corner) => grid.index(axis, corner[axis]));
      return count === 1
        ? [0, 0]
        : [Math.max(0, Math.ceil(Math.min(...indices))), Math.min(count - 1, Math.max(...indices))];
    });
  }

  private add(table: DistanceTable, pose: Pose, body: number): void {
    const [{ grid, fixed, open, distances, owners, cells }, [along, across, up]] = [this, this.span(table, pose)];
    const [[x0, y0, z0], [ex, ey, ez]] = [pose.origin.map((part, axis) => grid.index(axis, part)), pose.rotation];
    for (let k = up[0]; k <= up[1]; k++) {
      for (let j = across[0]; j <= across[1]; j++) {
        const [u, v, w] = [0, 1, 2].map((axis) => (j - y0) * ey[axis] + (k - z0) * ez[axis] - x0 * ex[axis]);
        for (let i = along[0]; i <= along[1]; i++) {
          if (!grid.holds(i)) continue;
          const cell = grid.cell(i, j, k);
          const distance = table.at(u + i * ex[0], v + i * ex[1], w + i * ex[2]);
          if (distance >= distances[cell] - ROUNDING || fixed[cell]) continue;
          if (distances[cell] === NEAR) cells.push(cell);
          distances[cell] = distance;
          owners[cell] = body;
          const share = table.openShare(u + i * ex[0], v + i * ex[1], w + i * ex[2], distance);
          open[cell] = Math.min(open[cell], share < ROUNDING ? 0 : share > 1 - ROUNDING ? 1 : share);
        }
      }
    }
  }
}
