import type { LiveState } from './history.js';

/** The rate at which a sawtooth decays, over that at which water crosses a cell. A third-order upwind flux has 4/3. */
const SMOOTHING = 0.5;

/**
 * A free surface as heights at the nodes of some polygons, which move only vertically. Vertices that are twins, as
 * those across a flume or at periodic ends, share a node.
 *
 * It advances by the trapezoidal rule, and the pressure sees it half a step on: that is the Störmer–Verlet scheme, which
 * is of second order and neither damps nor amplifies linear waves.
 */
export class Surface {
  /** By vertex; −1 for those of no polygon. */
  readonly nodeOf: Int32Array;
  /** By node: its first vertex. */
  readonly vertices: number[] = [];
  readonly starts: Int32Array;
  /** The nodes of each face in turn, and the area that each stands for, seen from above. */
  readonly corners: Int32Array;
  readonly portions: Float64Array;
  /** From each corner to the next; infinite between twins. */
  readonly gaps: Float64Array;
  readonly faceAreas: Float64Array;
  readonly areas: Float64Array;
  /** 1 at the nodes of an open boundary, beyond which the surface does not mirror itself. */
  readonly open: Uint8Array;
  readonly heights: Float64Array;
  readonly rates: Float64Array;
  /** Estimates for the middle and for the end of the present step. */
  readonly middle: Float64Array;
  readonly ahead: Float64Array;
  private readonly spacings: Float64Array;
  private readonly work: Float64Array[];
  private readonly faceWork: Float64Array;

  /** The polygons run anticlockwise. `place` gives a coordinate of a vertex. */
  constructor(
    polygons: readonly (readonly number[])[],
    twins: ArrayLike<number>,
    place: (vertex: number, axis: number) => number,
  ) {
    this.nodeOf = new Int32Array(twins.length).fill(-1);
    for (const vertex of polygons.flat().sort((a, b) => a - b)) {
      if (this.nodeOf[twins[vertex]] < 0) this.nodeOf[twins[vertex]] = this.vertices.push(twins[vertex]) - 1;
      this.nodeOf[vertex] = this.nodeOf[twins[vertex]];
    }
    this.starts = new Int32Array(polygons.length + 1);
    polygons.forEach(({ length }, face) => (this.starts[face + 1] = this.starts[face] + length));
    this.corners = Int32Array.from(polygons.flat(), (vertex) => this.nodeOf[vertex]);
    [this.portions, this.gaps] = [0, 1].map(() => new Float64Array(this.corners.length));
    [this.faceAreas, this.faceWork] = [0, 1].map(() => new Float64Array(polygons.length));
    [this.areas, this.heights, this.rates, this.middle, this.ahead, this.spacings, ...this.work] = Array.from(
      { length: 8 },
      () => new Float64Array(this.vertices.length),
    );
    this.open = new Uint8Array(this.vertices.length);
    this.spacings.fill(Infinity);
    polygons.forEach((polygon, face) =>
      this.measure(
        face,
        ...([0, 1].map((axis) => polygon.map((vertex) => place(vertex, axis))) as [number[], number[]]),
      ),
    );
  }

  /** A face is a fan of triangles about the mean of its corners. A portion is the exact derivative of the volume under it. */
  private measure(face: number, xs: number[], ys: number[]): void {
    const [first, count] = [this.starts[face], xs.length];
    const [x, y] = [xs, ys].map((own) => own.reduce((a, b) => a + b) / count);
    for (let a = 0; a < count; a++) {
      const b = (a + 1) % count;
      const area = ((xs[a] - x) * (ys[b] - y) - (xs[b] - x) * (ys[a] - y)) / 2;
      const ends = [this.corners[first + a], this.corners[first + b]];
      this.gaps[first + a] = ends[0] === ends[1] ? Infinity : Math.hypot(xs[b] - xs[a], ys[b] - ys[a]);
      for (const node of ends) this.spacings[node] = Math.min(this.spacings[node], this.gaps[first + a]);
      for (let own = 0; own < count; own++)
        this.portions[first + own] += (area / 3) * (1 / count + Number(own === a || own === b));
      this.faceAreas[face] += area;
    }
    for (let slot = first; slot < first + count; slot++) this.areas[this.corners[slot]] += this.portions[slot];
  }

  get state(): LiveState {
    return { heights: this.heights, rates: this.rates, ahead: this.ahead };
  }

  toFaces(values: Float64Array, out: Float64Array): Float64Array {
    const { starts, corners, portions, faceAreas } = this;
    for (let face = 0; face < out.length; face++) {
      let total = 0;
      for (let slot = starts[face]; slot < starts[face + 1]; slot++) total += portions[slot] * values[corners[slot]];
      out[face] = total / faceAreas[face];
    }
    return out;
  }

  /** Keeps the integral (Ferrand and Harris 2021, eqs. 41-42). */
  toNodes(values: Float64Array, out: Float64Array): Float64Array {
    const { starts, corners, portions, areas } = this;
    out.fill(0);
    for (let face = 0; face < values.length; face++)
      for (let slot = starts[face]; slot < starts[face + 1]; slot++)
        out[corners[slot]] += portions[slot] * values[face];
    for (let node = 0; node < out.length; node++) out[node] /= areas[node];
    return out;
  }

  /** Values less the mean of their faces: a wave of phase step ϑ times sin²(ϑ/2). Its integral is zero. */
  roughness(values: Float64Array, out = this.work[0]): Float64Array {
    this.toNodes(this.toFaces(values, this.faceWork), out);
    for (let node = 0; node < out.length; node++) out[node] = values[node] - out[node];
    return out;
  }

  /** A fourth difference, in proportion to the water's speed at each node. It keeps the volume, and linear waves. */
  smooth(speeds: Float64Array, step: number): void {
    const { heights, spacings, open } = this;
    const rough = this.roughness(heights);
    for (let node = 0; node < rough.length; node++)
      rough[node] *= open[node] ? 0 : Math.min(1, (SMOOTHING * speeds[node] * step) / spacings[node]);
    const change = this.roughness(rough, this.work[1]);
    for (let node = 0; node < heights.length; node++) heights[node] -= change[node];
  }

  /** `lead` is the share of the step for which `ahead` stands. */
  predict(step: number, lead: number): void {
    const { heights, rates, middle, ahead } = this;
    for (let node = 0; node < heights.length; node++) {
      middle[node] = heights[node] + (step / 2) * rates[node];
      ahead[node] = heights[node] + lead * step * rates[node];
    }
  }

  /** The heights at the end of the step, given the rates there. */
  correct(step: number, rates: Float64Array, out: Float64Array): void {
    for (let node = 0; node < out.length; node++) out[node] = this.middle[node] + (step / 2) * rates[node];
  }

  /** The slope of the steepest edge, and a node of it. */
  steepest(): { slope: number; node: number } {
    const { starts, corners, gaps, heights } = this;
    const most = { slope: 0, node: 0 };
    for (let face = 0; face + 1 < starts.length; face++)
      for (let slot = starts[face]; slot < starts[face + 1]; slot++) {
        const next = slot + 1 < starts[face + 1] ? slot + 1 : starts[face];
        const slope = Math.abs(heights[corners[next]] - heights[corners[slot]]) / gaps[slot];
        if (slope > most.slope) [most.slope, most.node] = [slope, corners[slot]];
      }
    return most;
  }
}
