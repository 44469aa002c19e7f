/** Turns the values along lines of a grid into control values. */
export interface LineInterpolator {
  readonly count: number;
  readonly controlCount: number;
  /** Value i of line j stands at i·lines + j, and so does its control. */
  interpolate(values: Float64Array, controls: Float64Array, lines: number): void;
}

function transpose(source: Float64Array, rows: number, columns: number, target: Float64Array): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) target[j * rows + i] = source[i * columns + j];
  }
}

/** Tensor-product interpolation of one scalar. Values and controls run along u first. */
export class GridInterpolator {
  private readonly turned: Float64Array;
  private readonly halfway: Float64Array;

  constructor(
    private readonly u: LineInterpolator,
    private readonly v: LineInterpolator,
  ) {
    [this.turned, this.halfway] = [0, 1].map(() => new Float64Array(u.controlCount * v.count));
  }

  interpolate(values: Float64Array, controls: Float64Array): void {
    const { u, v, turned, halfway } = this;
    transpose(values, v.count, u.count, turned);
    u.interpolate(turned, halfway, v.count);
    transpose(halfway, u.controlCount, v.count, turned);
    v.interpolate(turned, controls, u.controlCount);
  }
}
