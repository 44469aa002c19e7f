/** A dense matrix, by rows. */
export interface Table {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export const tableOf = (rows: number, columns: number, entry: (row: number, column: number) => number): Table => ({
  rows,
  columns,
  values: Float64Array.from({ length: rows * columns }, (_, n) => entry(Math.floor(n / columns), n % columns)),
});

export const transposed = ({ rows, columns, values }: Table): Table =>
  tableOf(columns, rows, (row, column) => values[column * columns + row]);

export const rowsOf = ({ rows, columns, values }: Table): Float64Array[] =>
  Array.from({ length: rows }, (_, row) => values.subarray(row * columns, (row + 1) * columns));

export function product(a: Table, b: Table): Table {
  const values = new Float64Array(a.rows * b.columns);
  addProduct(a, b.values, b.columns, values);
  return { rows: a.rows, columns: b.columns, values };
}

function addProduct({ rows, columns, values }: Table, input: Float64Array, width: number, out: Float64Array): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const factor = values[row * columns + column];
      if (factor === 0) continue;
      for (let i = 0, to = row * width, from = column * width; i < width; i++) out[to++] += factor * input[from++];
    }
  }
}

/** One matrix along x and another along y, on arrays in which x runs fastest. */
export class Separable {
  private readonly between: Float64Array;
  private readonly acrossRows: Table;

  constructor(
    alongX: Table,
    private readonly alongY: Table,
  ) {
    this.acrossRows = transposed(alongX);
    this.between = new Float64Array(alongY.columns * alongX.rows);
  }

  add(input: Float64Array, out: Float64Array): Float64Array {
    const { acrossRows, alongY, between } = this;
    const given = { rows: alongY.columns, columns: acrossRows.rows, values: input };
    addProduct(given, acrossRows.values, acrossRows.columns, between.fill(0));
    addProduct(alongY, between, acrossRows.columns, out);
    return out;
  }

  apply = (input: Float64Array, out: Float64Array): Float64Array => this.add(input, out.fill(0));
}
