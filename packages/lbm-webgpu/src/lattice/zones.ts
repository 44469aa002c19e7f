import { ramp } from '@wave/theory';
import type { Grid } from './grid.js';
import type { Parameters } from './layout.js';
import type { LatticeOptions } from './options.js';

/** Cells above its surface up to which a flow is asked for its velocity. Higher cells get the same. */
const REACH = 2;

/** The zones' rates and targets, in the form that the kernels read. */
export class ZoneTables {
  /** For each cell of a row. */
  readonly rates: Float32Array;
  readonly extent: Pick<Parameters, 'calmFrom' | 'calmTo' | 'targetFrom' | 'targetTo' | 'targetRows'>;

  constructor(
    private readonly grid: Grid,
    private readonly options: LatticeOptions,
  ) {
    const { zones, step } = options;
    this.rates = new Float32Array(grid.row).map(
      (_, i) => (zones?.rate(grid.coordinate(0, grid.columnAt(i))) ?? 0) * step,
    );
    const groups = Array.from({ length: grid.row / 4 }, (_, group) =>
      this.rates.subarray(4 * group, 4 * group + 4).some(Boolean),
    );
    const calmFrom = Math.max(0, groups.indexOf(false));
    const calmTo = [...groups, true].indexOf(true, calmFrom);
    const [from, to] = (zones?.target?.x ?? [0, 0]).map(
      (x) => Math.min(grid.row, Math.max(0, grid.index(0, x) + 0.5 - grid.start)) / 4,
    );
    this.extent = {
      calmFrom: 4 * calmFrom,
      calmTo: 4 * calmTo,
      targetFrom: zones?.target ? 4 * Math.floor(from) : 0,
      targetTo: zones?.target ? 4 * Math.ceil(to) : 0,
      targetRows: zones?.target?.longCrested ? 1 : grid.counts[1],
    };
  }

  private get sheetWords(): number {
    return (this.extent.targetTo - this.extent.targetFrom) * this.extent.targetRows;
  }

  get targetWords(): number {
    return this.sheetWords * (1 + 3 * this.grid.counts[2]);
  }

  /** The target's elevation, then for each layer its three velocities. */
  sampleTarget(time: number): Float32Array {
    const [{ grid, sheetWords }, { targetFrom, targetTo }, { zones, step, spacing }] = [
      this,
      this.extent,
      this.options,
    ];
    const [words, width] = [new Float32Array(this.targetWords), targetTo - targetFrom];
    if (width === 0) return words;
    const [plan, points] = [new Float64Array(2 * sheetWords), new Float64Array(3 * sheetWords)];
    for (let n = 0; n < sheetWords; n++) {
      points[3 * n] = plan[2 * n] = grid.coordinate(0, grid.columnAt(targetFrom + (n % width)));
      points[3 * n + 1] = plan[2 * n + 1] = grid.coordinate(1, Math.floor(n / width));
    }
    const [elevation, velocity] = [new Float64Array(sheetWords), new Float64Array(3 * sheetWords)];
    const grown = zones?.target?.ramped === false ? 1 : ramp(time, this.options.ramp ?? 0).value;
    zones?.target?.flow.sampleSurface(time, plan, { elevation });
    elevation.forEach((eta, n) => (words[n] = (grown * eta) / spacing));
    const ceiling = (n: number): number => Math.max(elevation[n], grown * elevation[n]) + REACH * spacing;
    for (let k = 0; k < grid.counts[2]; k++) {
      const [z, at] = [grid.coordinate(2, k), (1 + 3 * k) * sheetWords];
      if (k === 0 || elevation.some((_, n) => z - spacing < ceiling(n))) {
        for (let n = 0; n < sheetWords; n++) points[3 * n + 2] = Math.min(z, ceiling(n));
        zones?.target?.flow.sample(time, points, { velocity });
      }
      for (let n = 0; n < sheetWords; n++) {
        for (let axis = 0; axis < 3; axis++)
          words[at + axis * sheetWords + n] = (grown * velocity[3 * n + axis] * step) / spacing;
      }
    }
    return words;
  }
}
