import { Collocation, type Equations } from '../laplace/collocation.js';
import type { Engine } from '../laplace/engine.js';

/** Of the residual, relative to the boundary values. */
const TOLERANCE = 1e-6;
/** A factorisation costs as much as one iteration for each of this many unknowns. */
const UNKNOWNS_PER_ITERATION = 25;

/** Solves on a boundary that moves, with the factors of an earlier one. Its choices rest on counts, never on times. */
export class MovingSystem<Shape extends Equations> {
  /** `spent` and `served` are the iterations and the solves since the last factorisation. */
  readonly counts = { solves: 0, iterations: 0, factorisations: 0, spent: 0, served: 0, stale: 1, condition: 0 };
  factorised?: Shape;
  private readonly system: Collocation;

  constructor(engine: Engine, size: number) {
    this.system = new Collocation(engine, size);
  }

  factorise(shape: Shape): void {
    this.system.factorise((this.factorised = shape));
  }

  private renew(shape: Shape): void {
    const { counts } = this;
    this.factorise(shape);
    Object.assign(counts, { factorisations: counts.factorisations + 1, spent: 0, served: 0, stale: 0 });
    counts.condition = Math.max(counts.condition, this.system.condition());
  }

  /** Undefined if even fresh factors do not meet the tolerance. */
  solve(shape: Shape, values: Float64Array, guess?: Float64Array): Float64Array | undefined {
    const [{ counts, system }, strengths] = [this, guess?.slice() ?? new Float64Array(values.length)];
    const fresh = counts.stale > 0;
    if (fresh) this.renew(shape);
    const { converged, iterations } = system.iterate(shape, values, strengths, TOLERANCE);
    counts.iterations += iterations;
    counts.spent += iterations;
    // New factors pay once a solve costs more than the mean of those that the old ones served, their own cost included.
    counts.stale = Number(
      !converged || iterations * ++counts.served > counts.spent + system.size / UNKNOWNS_PER_ITERATION,
    );
    if (!converged) return fresh ? undefined : this.solve(shape, values);
    counts.solves++;
    return strengths;
  }

  /** Changes nothing, so that a run does not depend on what is recorded of it. */
  solveAside(shape: Shape, values: Float64Array): Float64Array {
    const strengths = new Float64Array(values.length);
    if (this.system.iterate(shape, values, strengths, 100 * TOLERANCE).converged || !this.factorised) return strengths;
    this.system.factorise(shape);
    const exact = this.system.solve(values);
    this.system.factorise(this.factorised);
    return exact;
  }
}
