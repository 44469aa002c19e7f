/** One direction of the grid. Its stations are the columns, or the levels. */
export class Axis {
  /** The neighbours of each station, or −1, and the distances to them. */
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly gapBefore: Float64Array;
  readonly gapAfter: Float64Array;
  /** Two other stations for each, and the weights of the differences to them in a derivative of second order. */
  readonly others: Int32Array;
  readonly weights: Float64Array;
  /** Over the shorter gap. */
  readonly nearness: Float64Array;

  constructor(count: number, links: readonly { from: number; to: number; gap: number }[]) {
    [this.before, this.after] = [0, 1].map(() => new Int32Array(count).fill(-1));
    [this.gapBefore, this.gapAfter] = [0, 1].map(() => new Float64Array(count).fill(Infinity));
    for (const { from, to, gap } of links)
      [this.after[from], this.before[to], this.gapAfter[from], this.gapBefore[to]] = [to, from, gap, gap];
    [this.others, this.weights] = [new Int32Array(2 * count), new Float64Array(2 * count)];
    this.nearness = this.gapBefore.map((gap, station) => 1 / Math.min(gap, this.gapAfter[station]));
    for (let station = 0; station < count; station++) this.fit(station);
  }

  /** Up to two stations in one direction, with their offsets. */
  private walk(
    station: number,
    next: Int32Array,
    gaps: Float64Array,
    sign: number,
  ): [station: number, offset: number][] {
    const first = next[station];
    if (first < 0) return [];
    const near: [number, number] = [first, sign * gaps[station]];
    return next[first] < 0 ? [near] : [near, [next[first], near[1] + sign * gaps[first]]];
  }

  private fit(station: number): void {
    const [back, ahead] = [
      this.walk(station, this.before, this.gapBefore, -1),
      this.walk(station, this.after, this.gapAfter, 1),
    ];
    const points = back.length > 0 && ahead.length > 0 ? [back[0], ahead[0]] : [...back, ...ahead];
    this.others.fill(station, 2 * station, 2 * station + 2);
    points.forEach(([other, offset], n) => {
      const far = points[1 - n]?.[1];
      this.others[2 * station + n] = other;
      this.weights[2 * station + n] = far === undefined ? 1 / offset : far / (offset * (far - offset));
    });
  }

  derivative(values: Float64Array, station: number): number {
    const { others, weights } = this;
    const own = values[station];
    return (
      weights[2 * station] * (values[others[2 * station]] - own) +
      weights[2 * station + 1] * (values[others[2 * station + 1]] - own)
    );
  }
}
