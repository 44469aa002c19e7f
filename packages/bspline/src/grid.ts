/** Turns the values along one line of a grid into control values. */
export interface LineInterpolator {
  readonly count: number;
  readonly controlCount: number;
  interpolate(values: Float64Array, controls: Float64Array): void;
}

/** Tensor-product interpolation of one scalar. Values and controls run along u first. */
export class GridInterpolator {
  private readonly halfway: Float64Array;
  private readonly line: Float64Array;
  private readonly lineControls: Float64Array;

  constructor(
    private readonly u: LineInterpolator,
    private readonly v: LineInterpolator,
  ) {
    this.halfway = new Float64Array(u.controlCount * v.count);
    this.line = new Float64Array(Math.max(u.count, v.count));
    this.lineControls = new Float64Array(Math.max(u.controlCount, v.controlCount));
  }

  interpolate(values: Float64Array, controls: Float64Array): void {
    const { u, v, halfway, line, lineControls } = this;
    const width = u.controlCount;
    for (let j = 0; j < v.count; j++) {
      for (let i = 0; i < u.count; i++) line[i] = values[j * u.count + i];
      u.interpolate(line, lineControls);
      for (let i = 0; i < width; i++) halfway[j * width + i] = lineControls[i];
    }
    for (let i = 0; i < width; i++) {
      for (let j = 0; j < v.count; j++) line[j] = halfway[j * width + i];
      v.interpolate(line, lineControls);
      for (let j = 0; j < v.controlCount; j++) controls[j * width + i] = lineControls[j];
    }
  }
}
