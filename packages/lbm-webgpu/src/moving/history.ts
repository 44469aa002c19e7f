/** The last few rows of some values at even intervals, each of which may pass through two lags in a row. */
export class History {
  /** The first lag's output, then the rows from the newest back. */
  readonly values: Float64Array;

  /** `lag` is in intervals. */
  constructor(
    private readonly width: number,
    rows: number,
    private readonly lag = 0,
  ) {
    this.values = new Float64Array(width * (1 + rows));
  }

  /** As if it had always been so. */
  start(row: ArrayLike<number>): void {
    for (let at = 0; at < this.values.length; at += this.width) this.values.set(row, at);
  }

  add(row: ArrayLike<number>): void {
    const [{ values, width }, rate] = [this, 1 / (1 + this.lag / 2)];
    values.copyWithin(2 * width, width);
    for (let k = 0; k < width; k++) {
      values[k] += rate * (row[k] - values[k]);
      values[width + k] += rate * (values[k] - values[width + k]);
    }
  }

  /** Some intervals before the newest row. */
  before(intervals: number): Float64Array {
    const [{ values, width }, row] = [this, Math.floor(intervals)];
    const at = (1 + row) * width;
    return values.slice(at, at + width).map((newer, k) => newer + (intervals - row) * (values[at + width + k] - newer));
  }
}
