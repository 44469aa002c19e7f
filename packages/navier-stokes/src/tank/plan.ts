import { gradedSpacing, gridLines, nearestLine, type Refinement } from './axis.js';
import { clearanceOf, type Extent, type Footprint } from './footprints.js';

/** Sides are numbered from low x, high x, low y and high y; the bodies follow. */
export const SIDES = 4;

export interface Edge {
  readonly cell: number;
  /** With the water on its left. */
  readonly from: number;
  readonly to: number;
  readonly side: number;
}

/** The water seen from above, as quadrilaterals. A flume is one cell of a metre across. */
export interface Plan {
  /** x, y of each vertex. */
  readonly points: Float64Array;
  /** Anticlockwise. Outside the rings about cylinders they begin at low x and y. */
  readonly cells: readonly (readonly number[])[];
  /** For each vertex, the first that always has the same flow. */
  readonly twins: Int32Array;
  readonly edges: readonly Edge[];
  /** Whether nothing varies along y, so that it is one cell across. */
  readonly flat: boolean;
}

export interface PlanRequest {
  readonly bounds: readonly [x: Extent, y: Extent];
  /** The widest along each axis. */
  readonly spacings: readonly [x: number, y: number];
  readonly fineness: number;
  readonly footprints: readonly Footprint[];
  /** The spacing that each side, and then every body, asks for. */
  readonly wallSpacings: readonly number[];
  readonly flat: boolean;
  readonly periodic: boolean;
}

/** Over the fineness: how fast spacing grows, and the spacing at a box over its size and beside a cylinder over its radius. */
const [GROWTH, AT_BOX, AT_CYLINDER] = [5, 4, 14];
/** Rings reach one radius from a cylinder, or this share of the way to its neighbour. */
const RING_REACH = 0.4;

/** The rectangle that a body takes out of the grid. */
interface Block extends Footprint {
  readonly spacing: number;
}

function blockOf(own: Footprint, { footprints, bounds, fineness, wallSpacings }: PlanRequest): Block {
  const { extents, radius } = own;
  if (!radius) {
    const size = Math.min(...extents.map(([low, high]) => high - low));
    return { extents, spacing: Math.min((AT_BOX * size) / fineness, wallSpacings[SIDES]) };
  }
  const margin = Math.min(radius, RING_REACH * clearanceOf(own, footprints, bounds));
  const [x, y] = extents.map(([low, high]): Extent => [low - margin, high + margin]);
  return { extents: [x, y], radius, spacing: Math.min((AT_CYLINDER * radius) / fineness, margin) };
}

export function planLines(request: PlanRequest): number[][] {
  const blocks = request.footprints.map((own) => blockOf(own, request));
  return request.bounds.map((ends, axis) => {
    const refinements: Refinement[] = [
      ...ends.map((at, end) => ({ from: at, to: at, spacing: request.wallSpacings[2 * axis + end] })),
      ...blocks.map(({ extents, spacing }) => ({ from: extents[axis][0], to: extents[axis][1], spacing })),
    ];
    const faces = blocks
      .flatMap(({ extents, radius }) => (radius ? [] : extents[axis]))
      .filter((at) => at > ends[0] && at < ends[1]);
    return gridLines(
      [...ends, ...faces],
      gradedSpacing(request.spacings[axis], GROWTH / request.fineness, refinements),
    );
  });
}

class PlanBuilder {
  private readonly points: number[] = [];
  private readonly cells: number[][] = [];
  private readonly twins: number[] = [];
  private readonly edges: Edge[] = [];
  private readonly numbers: Int32Array;
  /** Of each block, its first and last lines along x and along y. */
  private readonly ranges: number[][][];

  constructor(
    private readonly request: PlanRequest,
    private readonly lines: number[][],
  ) {
    this.numbers = new Int32Array(lines[0].length * lines[1].length).fill(-1);
    this.ranges = request.footprints.map((own) =>
      blockOf(own, request).extents.map((ends, axis) => ends.map((at) => nearestLine(lines[axis], at))),
    );
  }

  private addVertex(x: number, y: number, twin = this.twins.length): number {
    this.points.push(x, y);
    return this.twins.push(twin) - 1;
  }

  private vertex(i: number, j: number): number {
    const [[xs, ys], { flat, periodic }] = [this.lines, this.request];
    const [place, twinI, twinJ] = [i * ys.length + j, periodic && i === xs.length - 1 ? 0 : i, flat ? 0 : j];
    if (this.numbers[place] < 0)
      this.numbers[place] = this.addVertex(
        xs[i],
        ys[j],
        twinI === i && twinJ === j ? undefined : this.vertex(twinI, twinJ),
      );
    return this.numbers[place];
  }

  /** The side or the body that lies in the place of a cell; −1 for water. */
  private solidAt(i: number, j: number): number {
    const outside = [i < 0, i > this.lines[0].length - 2, j < 0, j > this.lines[1].length - 2].indexOf(true);
    const body = this.ranges.findIndex(([x, y]) => i >= x[0] && i < x[1] && j >= y[0] && j < y[1]);
    return outside >= 0 ? outside : body < 0 ? -1 : SIDES + body;
  }

  private addCell(corners: number[], sides: number[]): void {
    const cell = this.cells.push(corners) - 1;
    sides.forEach(
      (side, n) => side >= 0 && this.edges.push({ cell, from: corners[n], to: corners[(n + 1) % 4], side }),
    );
  }

  /** As `solidAt`, but the rings about a cylinder are water. */
  private sideAt(i: number, j: number): number {
    const side = this.solidAt(i, j);
    return this.request.footprints[side - SIDES]?.radius ? -1 : side;
  }

  /** Rings from a polygon with the cylinder's area to the edge of its block. */
  private addRings(body: number, { extents, radius = 0 }: Footprint): void {
    const [[[i0, i1], [j0, j1]], centre] = [this.ranges[body], extents.map(([low, high]) => (low + high) / 2)];
    const walk = (count: number, at: (n: number) => number[]): number[][] =>
      Array.from({ length: count }, (_, n) => at(n));
    const rim = [
      ...walk(i1 - i0, (n) => [i0 + n, j0, i0 + n, j0 - 1]),
      ...walk(j1 - j0, (n) => [i1, j0 + n, i1, j0 + n]),
      ...walk(i1 - i0, (n) => [i1 - n, j1, i1 - n - 1, j1]),
      ...walk(j1 - j0, (n) => [i0, j1 - n, i0 - 1, j1 - n - 1]),
    ];
    const [outer, turn] = [rim.map(([i, j]) => this.vertex(i, j)), (2 * Math.PI) / rim.length];
    const offsets = outer.map((vertex) => centre.map((own, axis) => this.points[2 * vertex + axis] - own));
    const lags = offsets.map(([x, y], n) => Math.atan2(y, x) - n * turn);
    const start = Math.atan2(
      ...([Math.sin, Math.cos].map((part) => lags.reduce((total, lag) => total + part(lag), 0)) as [number, number]),
    );
    const [inner, reach] = [
      radius * Math.sqrt(turn / Math.sin(turn)),
      offsets.reduce((total, own) => total + Math.hypot(...own), 0) / rim.length,
    ];
    const { wallSpacings, fineness } = this.request;
    const radii = gridLines([inner, reach], (r) =>
      Math.min(r * turn, wallSpacings[SIDES] + (GROWTH / fineness) * (r - inner)),
    );
    const rings = radii.slice(0, -1).map((r) =>
      offsets.map((offset, n) => {
        const [x, y] = [Math.cos, Math.sin].map((part, axis) => {
          const onBody = inner * part(start + n * turn);
          return centre[axis] + onBody + ((offset[axis] - onBody) * (r - inner)) / (reach - inner);
        });
        return this.addVertex(x, y);
      }),
    );
    rings.forEach((ring, layer) =>
      ring.forEach((vertex, n) => {
        const [beyond, next] = [rings[layer + 1] ?? outer, (n + 1) % ring.length];
        const outside = beyond === outer ? this.sideAt(rim[n][2], rim[n][3]) : -1;
        this.addCell([vertex, beyond[n], beyond[next], ring[next]], [-1, outside, -1, layer === 0 ? SIDES + body : -1]);
      }),
    );
  }

  build(): Plan {
    for (let i = 0; i + 1 < this.lines[0].length; i++)
      for (let j = 0; j + 1 < this.lines[1].length; j++)
        if (this.solidAt(i, j) < 0)
          this.addCell(
            [this.vertex(i, j), this.vertex(i + 1, j), this.vertex(i + 1, j + 1), this.vertex(i, j + 1)],
            [this.sideAt(i, j - 1), this.sideAt(i + 1, j), this.sideAt(i, j + 1), this.sideAt(i - 1, j)],
          );
    this.request.footprints.forEach((own, body) => own.radius && this.addRings(body, own));
    return {
      points: Float64Array.from(this.points),
      cells: this.cells,
      twins: Int32Array.from(this.twins),
      edges: this.edges,
      flat: this.request.flat,
    };
  }
}

export const buildPlan = (request: PlanRequest, lines: number[][]): Plan => new PlanBuilder(request, lines).build();

/** Out of the water, with the edge's length. */
export const edgeNormal = ({ points }: Plan, { from, to }: Edge): [x: number, y: number] => [
  points[2 * to + 1] - points[2 * from + 1],
  points[2 * from] - points[2 * to],
];
