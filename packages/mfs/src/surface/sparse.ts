import type { SparseRows } from '@wave/numerics';

export type Entry = readonly [column: number, value: number];

export function sparseRows(rows: readonly (readonly Entry[])[]): SparseRows {
  const starts = new Uint32Array(rows.length + 1);
  rows.forEach(({ length }, row) => (starts[row + 1] = starts[row] + length));
  const [columns, values] = [new Uint32Array(starts[rows.length]), new Float64Array(starts[rows.length])];
  rows.forEach((own, row) => own.forEach((entry, k) => ([columns[starts[row] + k], values[starts[row] + k]] = entry)));
  return { starts, columns, values };
}

export function multiply({ starts, columns, values }: SparseRows, input: Float64Array): Float64Array {
  const output = new Float64Array(starts.length - 1);
  for (let row = 0; row < output.length; row++)
    for (let k = starts[row]; k < starts[row + 1]; k++) output[row] += values[k] * input[columns[k]];
  return output;
}

/** For a square matrix. */
export function multiplyTransposed({ starts, columns, values }: SparseRows, input: Float64Array): Float64Array {
  const output = new Float64Array(input.length);
  for (let row = 0; row < input.length; row++)
    for (let k = starts[row]; k < starts[row + 1]; k++) output[columns[k]] += values[k] * input[row];
  return output;
}
