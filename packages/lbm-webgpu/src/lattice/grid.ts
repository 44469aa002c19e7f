import type { Vector } from '@wave/fields';
import type { CellGrid } from '@wave/vof';
import type { Columns, Slab } from '../ranks/slab.js';
import { DIRECTIONS, opposite, PLANE } from './layout.js';

type Visit = (cell: number, i: number, j: number, k: number) => void;

/** Shorter rows would be mostly wall. */
const SHORTEST_ROW = 32;

/**
 * Where the cells lie in a plane. Rows are padded to whole groups of four. One dead cell between rows, and one dead row
 * between layers, hold what is sent across the sides.
 *
 * It may hold only some columns along x. Counts, indices and coordinates are still those of the whole grid.
 */
export class Grid {
  /** Of the cells that it holds. */
  readonly sizes: CellGrid['counts'];
  /** The columns that it holds, in their order in the whole grid: two stretches if they go round periodic ends. */
  readonly held: readonly Columns[];
  /** Those that are no ghosts of another rank's. */
  readonly own: Columns;
  /** The index of the first in memory, which is negative if it lies before a periodic end. */
  readonly start: number;
  readonly counts: CellGrid['counts'];
  readonly spacing: number;
  readonly origin: Vector;
  readonly directions: 9 | 19;
  /** The axis along a row, the one across the rows of a layer, and z. */
  readonly axes: readonly [number, number, number];
  /** From a cell to the next along x and along y. */
  readonly steps: readonly [number, number];
  readonly row: number;
  readonly layer: number;
  readonly first: number;
  /** Words in a plane. */
  readonly stride: number;

  constructor(
    private readonly shape: CellGrid & { surface?: unknown; zones?: unknown },
    readonly slab?: Slab,
    [from, to]: Columns = slab?.held ?? [0, shape.counts[0]],
  ) {
    const { counts, spacing, origin = [0, 0, 0], surface, zones } = shape;
    [this.start, this.own, this.sizes] = [from, slab?.own ?? [from, to], [to - from, counts[1], counts[2]]];
    this.held = [counts[0], 0, -counts[0]]
      .map((turn): Columns => [Math.max(0, from - turn), Math.min(counts[0], to - turn)])
      .filter(([first, last]) => first < last);
    [this.counts, this.spacing, this.origin] = [counts, spacing, origin];
    this.directions = counts[1] === 1 ? 9 : 19;
    // Water mostly spans a tank's width but not its length. Rows along y then keep the wet cells together in memory.
    // The kernels read zones along a row.
    this.axes = surface && !zones && counts[1] >= SHORTEST_ROW ? [1, 0, 2] : [0, 1, 2];
    this.row = 4 * Math.ceil((this.sizes[this.axes[0]] + 1) / 4);
    this.layer = this.row * (counts[1] === 1 ? 1 : this.sizes[this.axes[1]] + 1);
    this.steps = this.axes[0] === 0 ? [1, this.row] : [this.row, 1];
    this.first = this.layer + this.row + 4;
    // Planes start 7 cache lines apart within a page, so that a cell's words do not compete for one set.
    this.stride = 1024 * Math.ceil((2 * this.first + counts[2] * this.layer) / 1024) + 112;
  }

  /** The same grid, holding other columns. */
  window(columns: Columns): Grid {
    return new Grid(this.shape, undefined, columns);
  }

  /** That it holds. */
  get cells(): number {
    return this.sizes[0] * this.sizes[1] * this.sizes[2];
  }

  get rows(): number {
    return this.sizes[this.axes[1]] * this.counts[2];
  }

  private wrap(i: number): number {
    return i < 0 ? i + this.counts[0] : i < this.counts[0] ? i : i - this.counts[0];
  }

  /** The place of a column among those in memory. */
  placeOf(i: number): number {
    return this.wrap(i - this.start);
  }

  /** The inverse of `placeOf`. */
  columnAt(place: number): number {
    return this.slab?.ring ? this.wrap(this.start + place) : this.start + place;
  }

  holds(i: number): boolean {
    return this.placeOf(i) < this.sizes[0];
  }

  owns(i: number): boolean {
    return i >= this.own[0] && i < this.own[1];
  }

  ownsCell(cell: number): boolean {
    if (!this.slab) return true;
    const rest = cell - this.first;
    return this.owns(this.start + (this.axes[0] === 0 ? rest % this.row : Math.floor((rest % this.layer) / this.row)));
  }

  cell(i: number, j: number, k: number): number {
    return this.first + this.placeOf(i) * this.steps[0] + j * this.steps[1] + k * this.layer;
  }

  indices(cell: number): [number, number, number] {
    const rest = cell - this.first;
    const [along, across, k] = [
      rest % this.row,
      Math.floor((rest % this.layer) / this.row),
      Math.floor(rest / this.layer),
    ];
    return this.axes[0] === 0 ? [this.columnAt(along), across, k] : [this.columnAt(across), along, k];
  }

  /** Of the centres of the cells with an index along an axis. */
  coordinate(axis: number, index: number): number {
    return this.origin[axis] + (index + 0.5) * this.spacing;
  }

  /** The inverse of `coordinate`. */
  index(axis: number, coordinate: number): number {
    return (coordinate - this.origin[axis]) / this.spacing - 0.5;
  }

  centre(cell: number): [number, number, number] {
    const [i, j, k] = this.indices(cell);
    return [this.coordinate(0, i), this.coordinate(1, j), this.coordinate(2, k)];
  }

  /** From a cell to its neighbour in a direction. */
  offset(direction: number): number {
    const [x, y, z] = DIRECTIONS[direction];
    return x * this.steps[0] + y * this.steps[1] + z * this.layer;
  }

  /** The plane that holds what cells have sent in a direction after some steps, and the offset from the cell. */
  sent(direction: number, steps: number): [plane: number, offset: number] {
    if (steps % 2 === 0) return [PLANE.POPULATIONS + opposite(direction), 0];
    return [PLANE.POPULATIONS + direction, this.offset(direction)];
  }

  /** Visits the cells of some columns. */
  forColumns(columns: Columns, visit: Visit): void {
    this.forEach(visit, undefined, [columns]);
  }

  /** Visits every cell that it holds, or those whose centres lie in a box; along x first. */
  forEach(visit: Visit, box?: readonly [Vector, Vector], stretches = this.held): void {
    const [low, high] = [
      this.counts.map((_, axis) => Math.max(0, Math.ceil(this.index(axis, box?.[0][axis] ?? -Infinity)))),
      this.counts.map((count, axis) => Math.min(count - 1, this.index(axis, box?.[1][axis] ?? Infinity))),
    ];
    for (let k = low[2]; k <= high[2]; k++) {
      for (let j = low[1]; j <= high[1]; j++) {
        for (const [from, to] of stretches)
          for (let i = Math.max(from, low[0]); i < to && i <= high[0]; i++) visit(this.cell(i, j, k), i, j, k);
      }
    }
  }
}
