import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';

type Rows = readonly ArrayLike<number>[];

/**
 * The solutions of K v = λ M v, for a symmetric K and a positive definite M, in rising order. `vectors` is by rows, with
 * one solution in each column, scaled so that VᵀMV = I.
 */
export function symmetricModes(stiffness: Rows, mass: Rows): { values: number[]; vectors: Float64Array } {
  const symmetric = (matrix: Matrix): Matrix => Matrix.add(matrix, matrix.transpose()).div(2);
  const lower = inverse(new CholeskyDecomposition(symmetric(new Matrix(mass))).lowerTriangularMatrix);
  const reduced = symmetric(lower.mmul(new Matrix(stiffness)).mmul(lower.transpose()));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(reduced, { assumeSymmetric: true });
  return { values: realEigenvalues, vectors: Float64Array.from(lower.transpose().mmul(eigenvectorMatrix).to1DArray()) };
}
