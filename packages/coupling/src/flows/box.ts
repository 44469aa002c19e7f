/** Polynomials through Chebyshev points in a box. */

export const NODES = 5;
const PLACES = Array.from({ length: NODES }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / NODES));
/** The share of each node's value in the coefficient of the highest Chebyshev polynomial. */
const HIGHEST = PLACES.map((place) => (2 / NODES) * Math.cos((NODES - 1) * Math.acos(place)));
const SCALES = PLACES.map((own, k) =>
  PLACES.reduce((product, other, j) => (j === k ? product : product / (own - other)), 1),
);

/** An axis whose ends are equal has a single node. */
export class Box {
  readonly counts: readonly number[];
  readonly size: number;
  private readonly weights = [0, 1, 2].map(() => new Float64Array(NODES).fill(1));

  constructor(
    readonly low: readonly number[],
    readonly high: readonly number[],
  ) {
    this.counts = low.map((end, axis) => (end === high[axis] ? 1 : NODES));
    this.size = this.counts.reduce((a, b) => a * b);
  }

  middle(axis: number): number {
    return (this.low[axis] + this.high[axis]) / 2;
  }

  halves(axis: number): Box[] {
    const cut = (corner: readonly number[]): number[] => corner.map((end, k) => (k === axis ? this.middle(k) : end));
    return [new Box(this.low, cut(this.high)), new Box(cut(this.low), this.high)];
  }

  private indexOf(node: number, axis: number): number {
    return Math.floor(node / this.counts.slice(0, axis).reduce((a, b) => a * b, 1)) % this.counts[axis];
  }

  /** Along the first axis first. */
  node(node: number): number[] {
    return this.low.map(
      (low, axis) => this.middle(axis) + ((this.high[axis] - low) / 2) * PLACES[this.indexOf(node, axis)],
    );
  }

  /** The largest coefficient of the highest degree along an axis, which is about the error that it leaves. */
  roughness(axis: number, value: (node: number) => number): number {
    const stride = this.counts.slice(0, axis).reduce((a, b) => a * b, 1);
    let largest = 0;
    for (let node = 0; node < this.size && this.counts[axis] > 1; node++) {
      if (this.indexOf(node, axis) > 0) continue;
      const coefficient = HIGHEST.reduce((total, weight, k) => total + weight * value(node + k * stride), 0);
      largest = Math.max(largest, Math.abs(coefficient));
    }
    return largest;
  }

  /** Fills `out` from `values`, which holds as many for each node. */
  interpolate(values: Float64Array, point: readonly number[], out: Float64Array): void {
    const { counts, weights } = this;
    for (let axis = 0; axis < 3; axis++) {
      const t = (2 * (point[axis] - this.middle(axis))) / (this.high[axis] - this.low[axis]);
      for (let k = 0; k < NODES && counts[axis] > 1; k++) {
        let weight = SCALES[k];
        for (let j = 0; j < NODES; j++) if (j !== k) weight *= t - PLACES[j];
        weights[axis][k] = weight;
      }
    }
    out.fill(0);
    for (let k = 0, at = 0; k < counts[2]; k++)
      for (let j = 0; j < counts[1]; j++)
        for (let i = 0; i < counts[0]; i++) {
          const weight = weights[0][i] * weights[1][j] * weights[2][k];
          for (let part = 0; part < out.length; part++) out[part] += weight * values[at++];
        }
  }
}
