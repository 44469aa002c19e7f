import { SparseLu } from '@wave/numerics';

/** Row i has its `values` from `starts[i]` on, for a run of columns from `firsts[i]`. */
export interface BandedRows {
  readonly size: number;
  readonly firsts: Uint32Array;
  readonly starts: Uint32Array;
  readonly values: Float64Array;
}

/** AᵀA */
function normalMatrix({ size, firsts, starts, values }: BandedRows): BandedRows {
  const [lows, highs, bounds] = [new Uint32Array(size).fill(size), new Uint32Array(size), new Uint32Array(size + 1)];
  firsts.forEach((first, i) => {
    const end = first + starts[i + 1] - starts[i];
    for (let column = first; column < end; column++) {
      lows[column] = Math.min(lows[column], first);
      highs[column] = Math.max(highs[column], end);
    }
  });
  for (let column = 0; column < size; column++) bounds[column + 1] = bounds[column] + highs[column] - lows[column];
  const products = new Float64Array(bounds[size]);
  firsts.forEach((first, i) => {
    for (let n = starts[i], column = first; n < starts[i + 1]; n++, column++) {
      const [shift, factor, end] = [bounds[column] + first - lows[column] - starts[i], values[n], starts[i + 1]];
      for (let m = starts[i]; m < end; m++) products[shift + m] += factor * values[m];
    }
  });
  return { size, firsts: lows, starts: bounds, values: products };
}

/** Aᵀ(b − Ax) */
function gradient(
  { size, firsts, starts, values }: BandedRows,
  side: Float64Array,
  solution: Float64Array,
): Float64Array {
  const out = new Float64Array(size);
  firsts.forEach((first, i) => {
    let residual = side[i];
    for (let n = starts[i]; n < starts[i + 1]; n++) residual -= values[n] * solution[first + n - starts[i]];
    for (let n = starts[i]; n < starts[i + 1]; n++) out[first + n - starts[i]] += values[n] * residual;
  });
  return out;
}

/** Solves banded equations, in the sense of least squares if there are more than unknowns. */
export class RowSolver {
  private columns = new Uint32Array();
  private surplus?: BandedRows;

  private constructor(private readonly factors: SparseLu) {}

  static async create(): Promise<RowSolver> {
    return new RowSolver(await SparseLu.create());
  }

  factorise(rows: BandedRows): void {
    this.surplus = rows.firsts.length > rows.size ? rows : undefined;
    const { size, firsts, starts, values } = this.surplus ? normalMatrix(rows) : rows;
    if (this.columns.length < starts[size]) this.columns = new Uint32Array(Math.ceil(1.1 * starts[size]));
    const { columns } = this;
    for (let i = 0; i < size; i++)
      for (let n = starts[i], column = firsts[i], end = starts[i + 1]; n < end; n++) columns[n] = column++;
    this.factors.factorise({ starts, columns, values });
  }

  /** It may overwrite `side`. */
  solve(side: Float64Array): Float64Array {
    const { surplus, factors } = this;
    if (!surplus) return (factors.solve(side), side);
    // The second pass wins back the digits that the normal equations lose.
    const solution = new Float64Array(surplus.size);
    for (let pass = 0; pass < 2; pass++) {
      const change = gradient(surplus, side, solution);
      factors.solve(change);
      change.forEach((value, k) => (solution[k] += value));
    }
    return solution;
  }

  dispose(): void {
    this.factors.dispose();
  }
}
