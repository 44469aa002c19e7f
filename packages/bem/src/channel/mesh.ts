import { createCoordinates, type Coordinates } from '../boundary/vector.js';
import type { Range } from '../layout/domain.js';
import { holds, quadrilateral, triangles, type ElementKind, type Local } from './shapes.js';

/** Its nodes run anticlockwise as seen from outside the water. */
export interface Element {
  readonly kind: ElementKind;
  readonly vertices: Int32Array;
  /** −1 on the end at low x, 1 on the other, 0 on the surface. */
  readonly outward: number;
}

export interface MeshPlan {
  readonly x: Range;
  readonly width: number;
  readonly depth: number;
  /** Cells along and across. */
  readonly counts: readonly [number, number];
  /** The depths of the edges of the ends' cells, as shares of the whole, from 0 to 1. */
  readonly layers: readonly number[];
  readonly triangular: boolean;
}

/** The surface and the two ends of a channel. The surface's vertices come first, and those on an end are shared with it. */
export class ChannelMesh {
  readonly elements: Element[] = [];
  readonly positions: Coordinates;
  readonly surfaceCount: number;
  /** For each corner, midside and middle of the surface's cells, x fastest: its vertex, or −1. */
  readonly grid: Int32Array;
  readonly columns: number;
  /** For each vertex: its place in that grid, and its depth as a share of the water's. */
  private readonly anchors: (readonly [place: number, share: number])[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(readonly plan: MeshPlan) {
    const [{ x, width, counts, layers }, columns] = [plan, (this.columns = 2 * plan.counts[0] + 1)];
    for (let j = 0; j < counts[1]; j++)
      for (let i = 0; i < counts[0]; i++) this.addCell(0, i + j, (u, v) => [2 * (i + u) + columns * 2 * (j + v), 0]);
    this.surfaceCount = this.anchors.length;
    for (const outward of [-1, 1]) {
      const place = (row: number): number =>
        columns * 2 * (outward > 0 ? counts[1] - row : row) + (outward > 0 ? columns - 1 : 0);
      for (let j = 0; j < counts[1]; j++)
        layers
          .slice(1)
          .forEach((low, k) => this.addCell(outward, j + k, (u, v) => [place(j + u), layers[k] * (1 - v) + low * v]));
    }
    this.grid = new Int32Array(columns * (2 * counts[1] + 1)).map((_, place) => this.numbers.get(`${place},0`) ?? -1);
    this.positions = createCoordinates(this.anchors.length);
    this.anchors.forEach(([place], n) => {
      this.positions[0][n] = x[0] + ((x[1] - x[0]) * (place % columns)) / (columns - 1);
      this.positions[1][n] = width * (Math.floor(place / columns) / (2 * counts[1]) - 0.5);
    });
    this.lift(new Float64Array(this.surfaceCount));
  }

  private addCell(outward: number, parity: number, anchorOf: (u: number, v: number) => [number, number]): void {
    for (const kind of this.plan.triangular ? triangles[parity % 2] : [quadrilateral]) {
      const vertices = Int32Array.from(kind.nodes, ([u, v]) => {
        const anchor = anchorOf(u, v);
        const number = this.numbers.get(anchor.join()) ?? this.anchors.push(anchor) - 1;
        return (this.numbers.set(anchor.join(), number), number);
      });
      this.elements.push({ kind, vertices, outward });
    }
  }

  get count(): number {
    return this.anchors.length;
  }

  /** Raises the surface, and stretches the ends to meet it. */
  lift(elevation: Float64Array): void {
    this.anchors.forEach(([place, share], n) => {
      this.positions[2][n] = (1 - share) * elevation[this.grid[place]] - share * this.plan.depth;
    });
  }

  /** Of a cell of the surface. */
  get sizes(): [number, number] {
    const { x, width, counts } = this.plan;
    return [(x[1] - x[0]) / counts[0], width / counts[1]];
  }

  /** A function on the surface's vertices at the place nearest to (x, y), with its slopes. */
  interpolate(values: Float64Array, x: number, y: number): number[] {
    const [{ plan, sizes }, each] = [this, this.plan.triangular ? 2 : 1];
    const places = [x - plan.x[0], y + plan.width / 2].map((at, axis) =>
      Math.max(0, Math.min(plan.counts[axis], at / sizes[axis])),
    );
    const [i, j] = places.map((at, axis) => Math.min(plan.counts[axis] - 1, Math.floor(at)));
    const [local, first]: [Local, number] = [[places[0] - i, places[1] - j], each * (i + plan.counts[0] * j)];
    const { kind, vertices } = this.elements[first + Number(!holds(this.elements[first].kind, local))];
    const shapes = kind.shapes(...local);
    return [1, ...sizes].map((size, part) =>
      vertices.reduce((total, vertex, k) => total + (values[vertex] * shapes[part * vertices.length + k]) / size, 0),
    );
  }
}
