import { LuDecomposition, Matrix, QrDecomposition } from 'ml-matrix';

type Rows = readonly ArrayLike<number>[];

const toMatrix = (rows: Rows): Matrix => new Matrix(rows);
const toColumn = (values: ArrayLike<number>): Matrix => Matrix.columnVector(Array.from(values));

/** The solution of a small square system; undefined if it is singular. */
export function solveDense(rows: Rows, rightHandSide: ArrayLike<number>): number[] | undefined {
  const factors = new LuDecomposition(toMatrix(rows));
  return factors.isSingular() ? undefined : factors.solve(toColumn(rightHandSide)).to1DArray();
}

/** The best fit to a small overdetermined system; undefined if its columns are dependent. */
export function solveLeastSquares(rows: Rows, rightHandSide: ArrayLike<number>): number[] | undefined {
  const factors = new QrDecomposition(toMatrix(rows));
  return factors.isFullRank() ? factors.solve(toColumn(rightHandSide)).to1DArray() : undefined;
}
