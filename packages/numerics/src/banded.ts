function swapRows(values: Float64Array, first: number, second: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const value = values[first + i];
    values[first + i] = values[second + i];
    values[second + i] = value;
  }
}

function subtractRow(values: Float64Array, to: number, factor: number, from: number, count: number): void {
  if (factor !== 0) for (let i = 0; i < count; i++) values[to + i] -= factor * values[from + i];
}

/** LU factors of a banded matrix, with row pivoting. */
export class BandedMatrix {
  private readonly below: number;
  private readonly width: number;
  /** Entry (i, j) stands at i·width + j − i + below. */
  private readonly entries: Float64Array;
  private readonly pivots: Int32Array;
  /** One past the last non-zero column of each row of U, and one past the last non-zero row of each column of L. */
  private readonly rowEnds: Int32Array;
  private readonly columnEnds: Int32Array;

  /** Factorises the square matrix whose rows list their `[column, value]` entries; repeated columns add up. */
  constructor(rows: readonly (readonly (readonly [column: number, value: number])[])[]) {
    const reach = (sign: number): number =>
      rows.reduce((most, row, i) => row.reduce((most, [j]) => Math.max(most, sign * (j - i)), most), 0);
    this.below = reach(-1);
    this.width = 2 * this.below + reach(1) + 1;
    this.entries = new Float64Array(rows.length * this.width);
    [this.pivots, this.rowEnds, this.columnEnds] = [0, 1, 2].map(() => new Int32Array(rows.length));
    rows.forEach((row, i) => row.forEach(([j, value]) => (this.entries[this.at(i, j)] += value)));
    rows.forEach((_, k) => this.eliminate(k));
  }

  private at(row: number, column: number): number {
    return row * this.width + column - row + this.below;
  }

  private eliminate(k: number): void {
    const { entries } = this;
    const [lastRow, end] = [k + this.below + 1, k + this.width - this.below].map((i) =>
      Math.min(i, this.pivots.length),
    );
    let pivot = k;
    for (let i = k + 1; i < lastRow; i++) {
      if (Math.abs(entries[this.at(i, k)]) > Math.abs(entries[this.at(pivot, k)])) pivot = i;
    }
    if (entries[this.at(pivot, k)] === 0) throw new RangeError(`The banded matrix is singular at row ${k}.`);
    this.pivots[k] = pivot;
    for (let j = k; j < end; j++) {
      const [a, b] = [this.at(k, j), this.at(pivot, j)];
      [entries[a], entries[b]] = [entries[b], entries[a]];
      if (entries[a] !== 0) this.rowEnds[k] = j + 1;
    }
    for (let i = k + 1; i < lastRow; i++) {
      const factor = (entries[this.at(i, k)] /= entries[this.at(k, k)]);
      if (factor !== 0) this.columnEnds[k] = i + 1;
      for (let j = k + 1; j < end; j++) entries[this.at(i, j)] -= factor * entries[this.at(k, j)];
    }
  }

  /** Overwrites the right-hand side with the solution. With `count` sides, each row's values stand together. */
  solve(values: Float64Array, count = 1): void {
    const { entries, pivots, rowEnds, columnEnds } = this;
    for (let k = 0; k < pivots.length; k++) {
      if (pivots[k] !== k) swapRows(values, k * count, pivots[k] * count, count);
      for (let i = k + 1; i < columnEnds[k]; i++)
        subtractRow(values, i * count, entries[this.at(i, k)], k * count, count);
    }
    for (let k = pivots.length - 1; k >= 0; k--) {
      for (let j = k + 1; j < rowEnds[k]; j++) subtractRow(values, k * count, entries[this.at(k, j)], j * count, count);
      const inverse = 1 / entries[this.at(k, k)];
      for (let i = k * count; i < (k + 1) * count; i++) values[i] *= inverse;
    }
  }
}
