import { Gmres, type GmresOutcome } from '@wave/numerics';
import type { HeapArray } from '@wave/runtime';
import type { Engine } from './engine.js';
import type { Rows } from './rows.js';
import { countUnknowns, firstUnknown, inOrder, type Sheet } from './sheet.js';

/** As many conditions as singularities. */
export interface Equations {
  readonly sheets: readonly Sheet[];
  readonly rows: readonly Rows[];
}

/** A matrix and its factors then take 2.3 GB of a module's 4. */
export const MOST_UNKNOWNS = 12_000;
/** A tenth of the reciprocal of rounding (Lalli 1997). */
export const WORST_CONDITION = 0.1 / Number.EPSILON;
const MOST_ITERATIONS = 80;

const sumOfSizes = (values: Float64Array): number => values.reduce((sum, value) => sum + Math.abs(value), 0);

/** A square system for the strengths. The factors of one matrix precondition those that follow it. */
export class Collocation {
  private readonly matrix: HeapArray<Float64Array>;
  private readonly factors: HeapArray<Float64Array>;
  private readonly pivots: HeapArray<Uint32Array>;
  /** Of the rows and then the columns of the factors. */
  private readonly scales: HeapArray<Float64Array>;
  private readonly gmres: Gmres;
  private assembled?: Equations['rows'];

  constructor(
    private readonly engine: Engine,
    readonly size: number,
  ) {
    const { kernel } = engine;
    [this.matrix, this.factors, this.scales] = [size ** 2, size ** 2, 2 * size].map((length) =>
      kernel.allocate(Float64Array, length),
    );
    this.pivots = kernel.allocate(Uint32Array, size);
    this.gmres = new Gmres(size, { restart: MOST_ITERATIONS, mostIterations: MOST_ITERATIONS });
  }

  private assemble(equations: Equations): void {
    if (equations.rows === this.assembled) return;
    const [{ engine, matrix, size }, sheets] = [this, inOrder(equations.sheets)];
    const counted = equations.rows.reduce((sum, { points }) => sum + points.length / 3, 0);
    if (counted !== size || countUnknowns(sheets) !== size)
      throw new RangeError(`The system is not ${size} by ${size}.`);
    const starts = new Uint32Array(size + 1);
    sheets.reduce(
      (first, { terms, count }) => (terms.owners.forEach((owner) => starts[first + owner]++), first + count),
      1,
    );
    for (let column = 0; column < size; column++) starts[column + 1] += starts[column];
    const list = engine.upload(
      sheets.map(({ terms }) => terms),
      starts,
    );
    let first = 0;
    for (const { points, weights, width, closes } of equations.rows) {
      const [at, by] = [engine.scratch.upload('targets', points), engine.scratch.upload('weights', weights)];
      engine.kernel.call((wasm) =>
        wasm.assemble(list, at.address, points.length / 3, by.address, width, matrix.address, first),
      );
      if (closes) this.conserveFlux(closes, first, firstUnknown(sheets, closes.sheet));
      first += points.length / 3;
    }
    this.assembled = equations.rows;
  }

  /**
   * A panel of unit strength sends −4π of its area through its own body (Gauss). Setting its effect on itself to make
   * that so restores the curvature that flat panels lack, and with it second order.
   */
  private conserveFlux({ areas, scale }: NonNullable<Rows['closes']>, row: number, column: number): void {
    areas.forEach((area, panel) => {
      const entries = this.matrix.view.subarray((column + panel) * this.size + row);
      const flux = areas.reduce((sum, other, i) => sum + other * entries[i], 0);
      entries[panel] -= flux / area + 4 * Math.PI * scale;
    });
  }

  factorise(equations: Equations): void {
    const { factors, pivots, scales, size } = this;
    this.assemble(equations);
    factors.view.set(this.matrix.view);
    this.engine.kernel.call((wasm) => wasm.factorise(size, factors.address, pivots.address, scales.address));
  }

  private solveScaled(values: Float64Array, transposed = false): Float64Array {
    const { address, view } = this.engine.scratch.upload('side', values);
    this.engine.kernel.call((wasm) =>
      wasm.solve(this.size, this.factors.address, this.pivots.address, address, transposed),
    );
    return view.slice();
  }

  /** The strengths for the factorised equations. */
  solve(values: Float64Array): Float64Array {
    const scales = this.scales.view;
    return this.solveScaled(values.map((value, i) => value * scales[i])).map(
      (value, j) => value * scales[this.size + j],
    );
  }

  /** In the 1-norm, of the factorised matrix with its rows and columns scaled (Hager 1984). Infinite if it is singular. */
  condition(): number {
    // Alternating signs start nearer to the worst direction than the even vector does.
    let [trial, estimate] = [new Float64Array(this.size).map((_, i) => Math.cos(i * i) / this.size), 0];
    for (let round = 0; round < 3; round++) {
      const image = this.solveScaled(trial);
      estimate = Math.max(estimate, sumOfSizes(image) / sumOfSizes(trial));
      const slopes = this.solveScaled(image.map(Math.sign), true).map(Math.abs);
      const steepest = slopes.reduce((best, slope, i) => (slope > slopes[best] ? i : best), 0);
      trial = trial.map((_, i) => Number(i === steepest));
    }
    return estimate || Infinity;
  }

  private residual(values: Float64Array, strengths: Float64Array): Float64Array {
    const { scratch, kernel } = this.engine;
    const [input, output] = [scratch.upload('strengths', strengths), scratch.upload('side', values)];
    kernel.call((wasm) => wasm.subtract_product(this.size, this.matrix.address, input.address, output.address));
    return output.view.slice();
  }

  /** Improves `strengths` in place, for equations near those that were factorised. */
  iterate(equations: Equations, values: Float64Array, strengths: Float64Array, tolerance: number): GmresOutcome {
    this.assemble(equations);
    const [zero, correction] = [0, 1].map(() => new Float64Array(this.size));
    const outcome = this.gmres.solve(
      (input, output) => output.set(this.residual(zero, this.solve(input))),
      this.residual(values, strengths),
      correction,
      tolerance * Math.hypot(...values),
    );
    this.solve(correction).forEach((change, j) => (strengths[j] -= change));
    return outcome;
  }

  release(): void {
    [this.matrix, this.factors, this.pivots, this.scales].forEach((array) => array.release());
  }
}
