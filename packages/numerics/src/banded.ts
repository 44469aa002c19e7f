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

  /** Without the loops over sides, which cost more than the arithmetic of a narrow band. */
  private solveOne(values: Float64Array): void {
    const { entries, pivots, rowEnds, columnEnds, width, below } = this;
    for (let k = 0; k < pivots.length; k++) {
      const own = values[pivots[k]];
      values[pivots[k]] = values[k];
      values[k] = own;
      for (let i = k + 1, n = i * width + below - 1; i < columnEnds[k]; i++, n += width - 1)
        values[i] -= entries[n] * own;
    }
    for (let k = pivots.length - 1; k >= 0; k--) {
      const row = k * (width - 1) + below;
      let total = values[k];
      for (let j = rowEnds[k] - 1; j > k; j--) total -= entries[row + j] * values[j];
      values[k] = total * (1 / entries[row + k]);
    }
  }

  /** Overwrites the right-hand side with the solution. With `count` sides, each row's values stand together. */
  solve(values: Float64Array, count = 1): void {
    if (count === 1) return this.solveOne(values);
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
