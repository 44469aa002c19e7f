import type { Band } from './band.js';

export type Point = readonly [x: number, z: number];

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Marching squares. A cell is named by the place of its lower left corner, and its edges run anticlockwise from there. */
class Cells {
  private readonly corners: readonly number[];
  /** To the cell beyond each edge. */
  readonly ways: readonly number[];

  constructor(
    private readonly band: Band,
    private readonly level: Float64Array,
  ) {
    this.corners = [0, band.rows, band.rows + 1, 1];
    this.ways = [-1, band.rows, 1, -band.rows];
  }

  private at(cell: number, corner: number): number {
    return this.level[this.band.numbers[cell + this.corners[corner % 4]] - 1] ?? NaN;
  }

  /** The edges by which the contour leaves a cell, with the water on its right. */
  exits = (cell: number): number[] =>
    [0, 1, 2, 3].filter((edge) => this.at(cell, edge) < 0 && this.at(cell, edge + 1) >= 0);

  /** Where there are two, the middle of the cell decides whether its water is joined. */
  exitAfter(cell: number, entry: number): number | undefined {
    const exits = this.exits(cell);
    if (exits.length < 2) return exits.at(0);
    return (entry + ([0, 1, 2, 3].reduce((total, k) => total + this.at(cell, k), 0) < 0 ? 3 : 1)) % 4;
  }

  crossing(cell: number, edge: number): Point {
    const [from, to] = [edge, edge + 1].map((corner) => cell + this.corners[corner % 4]);
    const share = this.at(cell, edge) / (this.at(cell, edge) - this.at(cell, edge + 1));
    const { xOf, zOf } = this.band;
    return [xOf(from) + share * (xOf(to) - xOf(from)), zOf(from) + share * (zOf(to) - zOf(from))];
  }
}

/**
 * The zero of Ψ between two points on it, as a polygon in the order of its connections. Its other corners lie on the
 * lines of the grid. Undefined if the contour does not lead from the one to the other.
 */
export function traceContour(band: Band, level: Float64Array, start: Point, end: Point): Point[] | undefined {
  const [cells, home, points] = [new Cells(band, level), band.placeOf(...start), [start]];
  const near = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => home + i * band.rows + j));
  let next: { cell: number; edge?: number } | undefined = near
    .flatMap((cell) =>
      cells.exits(cell).map((edge) => ({ cell, edge, gap: distance(cells.crossing(cell, edge), start) })),
    )
    .sort((a, b) => a.gap - b.gap)
    .at(0);
  for (let count = 0; next?.edge !== undefined && count < band.count; count++) {
    const point = cells.crossing(next.cell, next.edge);
    if (distance(point, end) < band.cell) return [...points, end];
    if (distance(point, start) > band.cell) points.push(point);
    const cell: number = next.cell + cells.ways[next.edge];
    next = { cell, edge: cells.exitAfter(cell, (next.edge + 2) % 4) };
  }
  return undefined;
}
