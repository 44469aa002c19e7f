import type { Communicator } from '@wave/fields';

/**
 * `residual` is the norm of the latest residual. As it falls, a product may err in inverse proportion to it without
 * spoiling the solution (Simoncini and Szyld 2003).
 */
export type LinearMap = (input: Float64Array, output: Float64Array, residual: number) => void;

export interface GmresOutcome {
  readonly converged: boolean;
  readonly iterations: number;
  /** The norm of the last residual. */
  readonly residual: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/**
 * Restarted GMRES (Saad and Schultz 1986). It keeps its workspace between solves. With a `communicator`, each rank holds
 * a part of every vector, of its own `size`.
 */
export class Gmres {
  private readonly basis: Float64Array[] = [];
  /** Columns of the Hessenberg matrix, made triangular by the rotations. */
  private readonly columns: Float64Array[] = [];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly projected: Float64Array;
  private readonly restart: number;
  private readonly mostIterations: number;
  private readonly communicator?: Communicator;
  private readonly total = new Float64Array(1);

  constructor(
    private readonly size: number,
    {
      restart = 100,
      mostIterations = 500,
      communicator,
    }: { restart?: number; mostIterations?: number; communicator?: Communicator } = {},
  ) {
    [this.restart, this.mostIterations, this.communicator] = [restart, mostIterations, communicator];
    [this.cosines, this.sines, this.projected] = [0, 1, 2].map(() => new Float64Array(restart + 1));
  }

  /** Solves from a zero start until the residual's norm is at most `target`. Compose `map` to precondition it. */
  solve(map: LinearMap, rightHandSide: Float64Array, solution: Float64Array, target: number): GmresOutcome {
    const start = this.vector(0);
    solution.fill(0);
    start.set(rightHandSide);
    for (let iterations = 0; ;) {
      let residual = (this.projected[0] = this.normalise(start));
      let steps = 0;
      while (residual > target && steps < this.restart && iterations < this.mostIterations) {
        residual = this.extend(map, steps++);
        iterations++;
      }
      this.addCorrection(steps, solution);
      if (!(residual > target) || iterations >= this.mostIterations) {
        return { converged: residual <= target, iterations, residual };
      }
      map(solution, start, Infinity);
      for (let i = 0; i < this.size; i++) start[i] = rightHandSide[i] - start[i];
    }
  }

  private dot(a: Float64Array, b: Float64Array): number {
    this.total[0] = dot(a, b);
    this.communicator?.sum(this.total);
    return this.total[0];
  }

  private normalise(vector: Float64Array): number {
    const length = Math.sqrt(this.dot(vector, vector));
    if (length > 0) for (let i = 0; i < vector.length; i++) vector[i] /= length;
    return length;
  }

  private vector(index: number): Float64Array {
    return (this.basis[index] ??= new Float64Array(this.size));
  }

  /** One Arnoldi step by modified Gram–Schmidt; returns the new residual norm. */
  private extend(map: LinearMap, step: number): number {
    const { cosines, sines, projected } = this;
    const [next, column] = [this.vector(step + 1), (this.columns[step] ??= new Float64Array(step + 1))];
    map(this.basis[step], next, Math.abs(projected[step]));
    for (let i = 0; i <= step; i++) {
      column[i] = this.dot(next, this.basis[i]);
      addScaled(next, -column[i], this.basis[i]);
    }
    const length = this.normalise(next);
    for (let i = 0; i < step; i++) {
      const upper = cosines[i] * column[i] + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
      column[i] = upper;
    }
    const diagonal = Math.hypot(column[step], length);
    cosines[step] = column[step] / diagonal;
    sines[step] = length / diagonal;
    column[step] = diagonal;
    projected[step + 1] = -sines[step] * projected[step];
    projected[step] *= cosines[step];
    return Math.abs(projected[step + 1]);
  }

  private addCorrection(steps: number, solution: Float64Array): void {
    for (let j = steps - 1; j >= 0; j--) {
      const weight = this.projected[j] / this.columns[j][j];
      for (let i = 0; i < j; i++) this.projected[i] -= weight * this.columns[j][i];
      addScaled(solution, weight, this.basis[j]);
    }
  }
}
