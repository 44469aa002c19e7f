/** Levenberg–Marquardt in a trust region, which keeps a Jacobian for as long as it helps (Wilkening and Yu 2012). */
import { symmetricModes } from '@wave/numerics';

export interface Trial {
  readonly unknowns: Float64Array;
  readonly residual: Float64Array;
  /** Of the Jacobian; it costs nothing more. */
  readonly firstColumn: Float64Array;
}

export interface LeastSquares<Own extends Trial> {
  evaluate(unknowns: Float64Array): Own;
  otherColumns(unknowns: Float64Array): Float64Array[];
}

export interface Minimum<Own> {
  readonly trial: Own;
  /** The norm of the residual. */
  readonly size: number;
  /** Whether no step could lessen it further. */
  readonly converged: boolean;
  /** For the next, similar problem. */
  readonly columns: Float64Array[];
  readonly evaluations: number;
  readonly jacobians: number;
}

const MOST = { evaluations: 40, jacobians: 4 };
const FIRST_RADIUS = 0.2;
/** The search ends when the part of the residual that a step could remove is below either: a size, or a share of the rest. */
const SETTLED = { size: 1e-9, share: 0.02 };
/** An old Jacobian is kept while each step leaves less than this share of that part. */
const HELPFUL = 0.6;

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((total, part, n) => total + part * b[n], 0);
const norm = (a: Float64Array): number => Math.sqrt(dot(a, a));

const combine = (columns: readonly Float64Array[], factors: ArrayLike<number>): Float64Array =>
  columns[0].map((_, n) => columns.reduce((total, column, k) => total + factors[k] * column[n], 0));

/** The linear model r + Jp, in the eigenvectors of JᵀJ. */
function modelOf(columns: readonly Float64Array[], residual: Float64Array) {
  const normal = columns.map((a) => columns.map((b) => dot(a, b)));
  const { values, vectors } = symmetricModes(
    normal,
    normal.map((row, i) => row.map((_, j) => Number(i === j))),
  );
  const directions = values.map((_, k) => Float64Array.from(values, (_, i) => vectors[i * values.length + k]));
  const gradient = Float64Array.from(columns, (column) => dot(column, residual));
  const [slopes, floor] = [
    Float64Array.from(directions, (own) => dot(own, gradient)),
    1e-14 * values[values.length - 1],
  ];
  const parts = (damping: number): Float64Array =>
    slopes.map((slope, k) => -slope / (Math.max(values[k], floor) + damping));
  return {
    /** The norm of the part of the residual that a full step would remove. */
    removable: Math.sqrt(-dot(slopes, parts(0))),
    stepWithin(radius: number): Float64Array {
      let damping = 0;
      while (norm(parts(damping)) > radius) damping = Math.max(floor, 1.2 * damping);
      return combine(directions, parts(damping));
    },
  };
}

/** Broyden's correction of all but the first column, after which they give the change that a step has just made. */
function correct(columns: readonly Float64Array[], step: Float64Array, from: Trial, to: Trial): Float64Array[] {
  const expected = combine([from.firstColumn, ...columns], step);
  const miss = to.residual.map((part, n) => (part - from.residual[n] - expected[n]) / dot(step, step));
  return columns.map((column, k) => column.map((part, n) => part + step[k + 1] * miss[n]));
}

/** `known` are the other columns of a similar problem, to be tried first. */
export function minimise<Own extends Trial>(
  problem: LeastSquares<Own>,
  start: Float64Array,
  known?: Float64Array[],
): Minimum<Own> {
  let [trial, columns, radius] = [problem.evaluate(start), known ?? [], FIRST_RADIUS];
  let [evaluations, jacobians, stale, fresh, converged, before] = [1, 0, !known, false, false, Infinity];
  while (evaluations < MOST.evaluations && Number.isFinite(norm(trial.residual))) {
    if (stale) {
      if (jacobians === MOST.jacobians) break;
      [columns, fresh, before] = [problem.otherColumns(trial.unknowns), true, Infinity];
      jacobians++;
    }
    const [all, size] = [[trial.firstColumn, ...columns], norm(trial.residual)];
    if (!all.every((column) => Number.isFinite(norm(column)))) break;
    const model = modelOf(all, trial.residual);
    if ((converged = model.removable < Math.max(SETTLED.size, SETTLED.share * size))) break;
    if ((stale = !fresh && model.removable > HELPFUL * before)) continue;
    const step = model.stepWithin(radius);
    const next = problem.evaluate(trial.unknowns.map((value, k) => value + step[k]));
    evaluations++;
    const predicted = norm(combine([...all, trial.residual], [...step, 1]));
    const gain = (size ** 2 - norm(next.residual) ** 2) / (size ** 2 - predicted ** 2);
    if (gain > 0.75) radius = Math.max(radius, 2 * norm(step));
    else if (!(gain > 0.25) && fresh) radius = norm(step) / 4;
    if (gain > 0) [columns, trial, fresh, before] = [correct(columns, step, trial, next), next, false, model.removable];
    else stale = !fresh;
  }
  return { trial, size: norm(trial.residual), converged, columns, evaluations, jacobians };
}
