import { solveDense } from '@wave/numerics';

/** The numbers to which the data of a solve are reduced. */
const SKETCH_SIZE = 256;
/** Solutions are noisy at about this share, which keeps the weights of a fit small. */
const NOISE = 1e-6;

/** Random signed sums of many values, which keep their inner products roughly (a count sketch). */
export class Sketch {
  readonly sums = new Float64Array(SKETCH_SIZE);
  private state = 0;

  clear(): void {
    this.sums.fill(0);
    this.state = 0;
  }

  /** The same place in the sequence always gets the same sum and sign. */
  add(value: number): void {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    this.sums[this.state >>> 24] += this.state & (1 << 23) ? value : -value;
  }

  /**
   * A solution is linear in the φ given on a surface. Its change with the surface's shape is, to first order, linear in
   * the products of ∇φ with η and its slope.
   */
  addSurface(
    potential: Float64Array,
    gradient: Float64Array,
    { elevation, slope }: Record<'elevation' | 'slope', Float64Array>,
    wavenumber: number,
  ): void {
    for (let i = 0; i < elevation.length; i++) {
      this.add(potential[i] * wavenumber);
      for (let axis = 2 * i; axis < 2 * i + 2; axis++) {
        this.add(gradient[axis]);
        this.add(gradient[axis] * elevation[i] * wavenumber);
        this.add(gradient[axis] * slope[axis]);
      }
    }
  }
}

/**
 * The latest solutions, from which the next is guessed (after Fischer 1998). The combination of their data that best
 * fits the new data is applied to their values. That extrapolates in time, whatever the steps and stages.
 */
export class History {
  /** How many were remembered; the inner products of their sketches; then each sketch with its values, in a ring. */
  readonly entries: Float64Array;
  private readonly width: number;

  constructor(
    size: number,
    private readonly depth: number,
  ) {
    this.width = SKETCH_SIZE + size;
    this.entries = new Float64Array(1 + depth * (depth + this.width));
  }

  private get count(): number {
    return Math.min(this.entries[0], this.depth);
  }

  private start(slot: number): number {
    return 1 + this.depth ** 2 + slot * this.width;
  }

  private innerProducts({ sums }: Sketch): number[] {
    return Array.from({ length: this.count }, (_, slot) => {
      const [{ entries }, start] = [this, this.start(slot)];
      let total = 0;
      for (let i = 0; i < SKETCH_SIZE; i++) total += sums[i] * entries[start + i];
      return total;
    });
  }

  predict(data: Sketch, out: Float64Array): void {
    const { entries, depth, count } = this;
    const rows = Array.from({ length: count }, (_, slot) => entries.slice(1 + slot * depth, 1 + slot * depth + count));
    rows.forEach((row, slot) => (row[slot] = row[slot] * (1 + NOISE ** 2) || 1));
    out.fill(0);
    if (count === 0) return;
    solveDense(rows, this.innerProducts(data))?.forEach((weight, slot) => {
      const start = this.start(slot) + SKETCH_SIZE;
      for (let i = 0; i < out.length; i++) out[i] += weight * entries[start + i];
    });
  }

  remember(data: Sketch, values: Float64Array): void {
    const { entries, depth } = this;
    const slot = entries[0]++ % depth;
    entries.set(data.sums, this.start(slot));
    entries.set(values, this.start(slot) + SKETCH_SIZE);
    this.innerProducts(data).forEach((product, other) => {
      entries[1 + slot * depth + other] = entries[1 + other * depth + slot] = product;
    });
  }
}
