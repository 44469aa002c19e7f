import type { Operator } from './krylov.js';

/** One level above the coarsest. It may keep its operator in any form, or have no matrix at all. */
export interface MultigridLevel<Vector> {
  /** Work vectors of the next coarser level. */
  readonly coarseSide: Vector;
  readonly coarseSolution: Vector;
  /** Overwrites `solution` by smoothing from zero, and `coarseSide` with the restricted residual. */
  descend(side: Vector, solution: Vector): void;
  /** Adds the interpolated `coarseSolution` to `solution`, and smooths. */
  ascend(side: Vector, solution: Vector): void;
}

/**
 * One V-cycle from zero, as a preconditioner. `levels` has the finest first, and `coarsest` solves the level below the
 * last.
 *
 * Conjugate gradients need a symmetric cycle: restrict by the transpose of the interpolation, and let `ascend` make the
 * sweeps of `descend` in reverse order.
 *
 * ```ts
 * const precondition = multigridCycle(levels, solveCoarsest);
 * const solver = new ConjugateGradients(arraySpace(size, sides));
 * const { converged } = solver.solve({ multiply, precondition }, rightHandSide, solution, { tolerance: 1e-10 });
 * ```
 */
export function multigridCycle<Vector>(
  levels: readonly MultigridLevel<Vector>[],
  coarsest: Operator<Vector>,
): Operator<Vector> {
  return levels.reduceRight<Operator<Vector>>(
    (below, level) => (side, solution) => {
      level.descend(side, solution);
      below(level.coarseSide, level.coarseSolution);
      level.ascend(side, solution);
    },
    coarsest,
  );
}
