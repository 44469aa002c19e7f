import { ElementPoint } from '../boundary/element-point.js';
import type { Shell } from '../boundary/shell.js';

/** Where an upright line passes through the surface. */
export interface Crossing {
  readonly z: number;
  readonly slope: readonly [number, number];
}

/** Each element is cut into this many pieces each way, and each piece into two triangles. */
const CUTS = 3;
/** Moves a line off the edges of the triangles, in units of the tank's length. */
const NUDGE = [1.3e-9, 0.7e-9];

/** The surface seen from above, where a jet may lie over the water in front of it. */
export class Sheets {
  private readonly point = new ElementPoint();
  /** x and y of the corners of the pieces, for each element. */
  private readonly corners: Float64Array;
  private readonly bins: number[][];
  private readonly low: number[];
  private readonly high: number[];
  private readonly counts: number[];

  constructor(private readonly shell: Shell) {
    const { elements, basis, u, v } = shell.patches[0];
    const size = 2 * (CUTS + 1) ** 2;
    this.corners = new Float64Array(size * elements.length);
    for (let k = 0; 2 * k < size; k++) {
      this.point.moveTo(basis, (k % (CUTS + 1)) / CUTS, Math.floor(k / (CUTS + 1)) / CUTS);
      elements.forEach((element, n) => {
        for (const axis of [0, 1])
          this.corners[size * n + 2 * k + axis] = this.point.evaluate(element, shell.geometry[axis]).value;
      });
    }
    const bound = (values: Float64Array, most: typeof Math.max): number[] =>
      [0, 1].map((axis) =>
        values.reduce((found, value, k) => (k % 2 === axis ? most(found, value) : found), values[axis]),
      );
    [this.low, this.high, this.counts] = [
      bound(this.corners, Math.min),
      bound(this.corners, Math.max),
      [u.count, v.count],
    ];
    this.bins = Array.from({ length: u.count * v.count }, () => []);
    elements.forEach((_, n) => {
      const own = this.corners.subarray(size * n, size * (n + 1));
      const [from, to] = [Math.min, Math.max].map((most) => bound(own, most).map((at, axis) => this.binOf(at, axis)));
      for (let j = from[1]; j <= to[1]; j++) for (let i = from[0]; i <= to[0]; i++) this.bins[i + u.count * j].push(n);
    });
  }

  private binOf(at: number, axis: number): number {
    const share = (at - this.low[axis]) / (this.high[axis] - this.low[axis]);
    return Math.max(0, Math.min(this.counts[axis] - 1, Math.floor(share * this.counts[axis])));
  }

  /** Newton's method from a place in an element. At a fold it would run away, so it may move only by a piece. */
  private refine(index: number, x: number, y: number, start: readonly number[]): Crossing {
    const [{ point, shell }, { elements, basis }] = [this, this.shell.patches[0]];
    const jets = ([u, v]: readonly number[]): number[][] =>
      shell.geometry.map((controls) => {
        const { value, alongU, alongV } = point.moveTo(basis, u, v).evaluate(elements[index], controls);
        return [value, alongU, alongV];
      });
    let place = start;
    for (let turn = 0; turn < 3; turn++) {
      const [[atX, xu, xv], [atY, yu, yv]] = jets(place);
      const area = xu * yv - xv * yu;
      const next = [
        place[0] + ((x - atX) * yv - (y - atY) * xv) / area,
        place[1] + ((y - atY) * xu - (x - atX) * yu) / area,
      ];
      if (next.every((part, k) => Math.abs(part - start[k]) < 1 / CUTS)) place = next;
    }
    const [[, xu, xv], [, yu, yv], [z, zu, zv]] = jets(place);
    const area = xu * yv - xv * yu;
    return { z, slope: [(zu * yv - zv * yu) / area, (zv * xu - zu * xv) / area] };
  }

  private addCrossings(index: number, x: number, y: number, found: Crossing[]): void {
    const { corners } = this;
    for (let piece = 0; piece < 2 * CUTS ** 2; piece++) {
      const [upper, i, j] = [piece % 2, (piece >> 1) % CUTS, Math.floor(piece / (2 * CUTS))];
      const [sign, a] = [1 - 2 * upper, 2 * (index * (CUTS + 1) ** 2 + i + upper + (CUTS + 1) * (j + upper))];
      const [b, c] = [a + 2 * sign, a + 2 * sign * (CUTS + 1)];
      const [bx, by, cx, cy] = [
        corners[b] - corners[a],
        corners[b + 1] - corners[a + 1],
        corners[c] - corners[a],
        corners[c + 1] - corners[a + 1],
      ];
      const [px, py, area] = [x - corners[a], y - corners[a + 1], bx * cy - by * cx];
      const [s, t] = [(px * cy - py * cx) / area, (py * bx - px * by) / area];
      if (s >= 0 && t >= 0 && s + t <= 1)
        found.push(this.refine(index, x, y, [(i + upper + sign * s) / CUTS, (j + upper + sign * t) / CUTS]));
    }
  }

  /** The elements that may come within `reach` of a place, seen from above. */
  elementsNear(x: number, y: number, reach: number): number[] {
    const [from, to] = [-reach, reach].map((way) => [this.binOf(x + way, 0), this.binOf(y + way, 1)]);
    const [found, size] = [new Set<number>(), 2 * (CUTS + 1) ** 2];
    for (let j = from[1]; j <= to[1]; j++)
      for (let i = from[0]; i <= to[0]; i++) this.bins[i + this.counts[0] * j].forEach((index) => found.add(index));
    const spans = (index: number, at: number, axis: number): boolean => {
      const own = this.corners.subarray(size * index, size * (index + 1)).filter((_, k) => k % 2 === axis);
      return Math.min(...own) < at + reach && Math.max(...own) > at - reach;
    };
    return [...found].filter((index) => spans(index, x, 0) && spans(index, y, 1));
  }

  /** From the top down. A line just outside the surface, as at a wall, is moved in. */
  crossings(x: number, y: number): Crossing[] {
    const { low, high } = this;
    for (const inward of [1, 1e3, 1e6, 1e7]) {
      const [along, across] = [x, y].map((at, axis) => {
        const nudge = inward * NUDGE[axis] * (high[0] - low[0]);
        return Math.max(low[axis], Math.min(high[axis], at)) + (2 * at > low[axis] + high[axis] ? -nudge : nudge);
      });
      const found: Crossing[] = [];
      for (const index of this.bins[this.binOf(along, 0) + this.counts[0] * this.binOf(across, 1)])
        this.addCrossings(index, along, across, found);
      if (found.length > 0) return found.sort((a, b) => b.z - a.z);
    }
    return [];
  }
}
