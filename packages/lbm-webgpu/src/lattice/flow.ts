import type { Flow, FlowSamples, SurfaceSamples } from '@wave/fields';
import type { Grid } from './grid.js';
import { FILL, PLANE } from './layout.js';
import { gravityOf, type LatticeOptions } from './options.js';
import { Stencil } from './stencil.js';

/** The state of a lattice at one time, interpolated linearly among its wet cells. */
export class LatticeFlow implements Flow {
  private readonly fill: Float32Array;
  private readonly stencil: Stencil;
  private readonly levels: Float64Array;
  /** p + ρgz, u, v, w and the fill at the last point asked for. */
  private readonly found = new Float64Array(5);

  constructor(
    private readonly grid: Grid,
    private readonly options: LatticeOptions,
    private readonly planes: readonly Float32Array[],
  ) {
    this.fill = planes[PLANE.FILL];
    this.stencil = new Stencil(grid, options, (cell) => this.fill[cell] === FILL.SOLID);
    this.levels = new Float64Array(grid.sizes[0] * grid.sizes[1]).fill(Infinity);
  }

  /** Whether a point is this rank's to sample. */
  owns = (x: number): boolean => this.grid.owns(this.stencil.columnOf(x));

  /**
   * What a wire gauge reads: the level that the water of a column would have without its gaps. The solids under water
   * count as full, and so does the ground. NaN in a column that is solid throughout.
   */
  private level(i: number, j: number): number {
    const { grid, fill, levels } = this;
    const column = grid.placeOf(this.stencil.confine(0, i)) + grid.sizes[0] * this.stencil.confine(1, j);
    if (levels[column] !== Infinity) return levels[column];
    let [height, solid, open] = [0, 0, false];
    for (
      let k = 0, cell = grid.cell(this.stencil.confine(0, i), this.stencil.confine(1, j), 0);
      k < grid.counts[2];
      k++, cell += grid.layer
    ) {
      if (fill[cell] === FILL.SOLID) solid++;
      else
        [height, solid, open] = [
          height + (fill[cell] >= 0 || !open ? solid : 0) + Math.max(0, Math.min(1, fill[cell])),
          0,
          true,
        ];
    }
    return (levels[column] = open ? grid.origin[2] + height * grid.spacing : NaN);
  }

  private elevation(x: number, y: number): number {
    const [along, across] = [this.grid.index(0, x), this.grid.index(1, y)];
    const [i, j] = [Math.floor(along), Math.floor(across)];
    let [total, weights] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const [a, b] = [i + (corner & 1), j + (corner >> 1)];
      const [level, weight] = [this.level(a, b), (1 - Math.abs(along - a)) * (1 - Math.abs(across - b)) + 1e-12];
      if (!Number.isNaN(level)) [total, weights] = [total + weight * level, weights + weight];
    }
    return weights > 0 ? total / weights : 0;
  }

  sampleSurface(_: number, points: Float64Array, { elevation, slope }: SurfaceSamples): void {
    const { spacing } = this.grid;
    for (let n = 0; 2 * n < points.length; n++) {
      const [x, y, half] = [points[2 * n], points[2 * n + 1], spacing / 2];
      if (elevation) elevation[n] = this.elevation(x, y);
      if (!slope) continue;
      slope[2 * n] = (this.elevation(x + half, y) - this.elevation(x - half, y)) / spacing;
      slope[2 * n + 1] = (this.elevation(x, y + half) - this.elevation(x, y - half)) / spacing;
    }
  }

  /** Interpolates into `found`, and tells whether the point is under water. */
  private interpolate(x: number, y: number, z: number): boolean {
    const { grid, fill, planes, found } = this;
    let [wet, inFilm] = [0, false];
    found.fill(0);
    this.stencil.visit(x, y, z, (cell, weight, k) => {
      if (fill[cell] < 0) return;
      const share = Math.min(1, fill[cell]);
      wet += weight;
      for (let plane = 0; plane < 4; plane++) found[plane] += weight * planes[PLANE.DENSITY + plane][cell];
      found[4] += weight * share;
      inFilm ||= fill[cell - grid.layer] === FILL.SOLID && grid.index(2, z) < k - 0.5 + share && weight > 0.2;
    });
    for (let plane = 0; plane < 4; plane++) found[plane] /= wet || 1;
    return found[4] >= 0.5 || inFilm;
  }

  private writeGradient(point: Float64Array, out: Float64Array): void {
    const { spacing, step } = this.options;
    for (let by = 0; by < 3; by++) {
      for (const side of [1, -1]) {
        const [x, y, z] = point.map((part, axis) => part + (axis === by ? (side * spacing) / 2 : 0));
        this.interpolate(x, y, z);
        for (let axis = 0; axis < 3; axis++) out[3 * axis + by] += (side * this.found[1 + axis]) / step;
      }
    }
  }

  sample(_: number, points: Float64Array, { velocity, velocityGradient, pressure, fill }: FlowSamples): void {
    const [{ spacing, step, density = 1000 }, { found }] = [this.options, this];
    const speed = spacing / step;
    velocityGradient?.fill(0);
    for (let n = 0; 3 * n < points.length; n++) {
      const wet = this.interpolate(points[3 * n], points[3 * n + 1], points[3 * n + 2]);
      if (fill) fill[n] = found[4];
      if (pressure)
        pressure[n] = wet ? density * ((found[0] / 3) * speed ** 2 - gravityOf(this.options) * points[3 * n + 2]) : 0;
      if (velocity) for (let axis = 0; axis < 3; axis++) velocity[3 * n + axis] = wet ? found[1 + axis] * speed : 0;
      if (velocityGradient && wet)
        this.writeGradient(points.subarray(3 * n, 3 * n + 3), velocityGradient.subarray(9 * n));
    }
  }
}
