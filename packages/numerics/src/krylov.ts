import type { VectorSpace } from './vector-space.js';

/** Overwrites `output`, which is never `input`. */
export type Operator<Vector> = (input: Vector, output: Vector) => void;

export interface LinearSystem<Vector> {
  readonly multiply: Operator<Vector>;
  /** A linear approximation of the inverse, such as `multigridCycle` gives. */
  readonly precondition: Operator<Vector>;
}

export interface KrylovLimits {
  /** The residual's norm over that of the right-hand side, which every side must reach. */
  readonly tolerance: number;
  /** Default 200. */
  readonly mostIterations?: number;
}

export interface KrylovOutcome {
  readonly converged: boolean;
  /** Uses of the preconditioner. */
  readonly iterations: number;
  /** As `tolerance` measures it, for the worst side. NaN if the system held one. */
  readonly residual: number;
}

const MOST_ITERATIONS = 200;

/** The residual and the test of its size, which all the methods share. */
abstract class KrylovSolver<Vector> {
  protected readonly residual: Vector;
  protected readonly zeros: Float64Array;
  protected readonly ones: Float64Array;
  private readonly gains: Float64Array;
  private readonly squares: Float64Array;
  private readonly sideSquares: Float64Array;
  /** Of each side. One that has met the tolerance is left as it is. */
  private readonly errors: Float64Array;
  private tolerance = 0;

  constructor(protected readonly space: VectorSpace<Vector>) {
    this.residual = space.create();
    [this.zeros, this.ones, this.gains, this.squares, this.sideSquares, this.errors] = this.scalars(6);
    this.ones.fill(1);
  }

  protected scalars(count: number): Float64Array[] {
    return Array.from({ length: count }, () => new Float64Array(this.space.sides));
  }

  /** Zero for a side that is finished, or whose recurrence has broken down and so starts afresh. */
  protected divide(top: Float64Array, bottom: Float64Array, out: Float64Array): void {
    for (let side = 0; side < out.length; side++)
      out[side] = this.errors[side] > this.tolerance && bottom[side] !== 0 ? top[side] / bottom[side] : 0;
  }

  protected subtract(target: Vector, source: Vector, gain: Float64Array): void {
    for (let side = 0; side < gain.length; side++) this.gains[side] = -gain[side];
    this.space.combine(target, this.ones, source, this.gains);
  }

  private worstError(): number {
    this.space.dot(this.residual, this.residual, this.squares);
    this.squares.forEach(
      (square, side) => (this.errors[side] = square === 0 ? 0 : Math.sqrt(square / this.sideSquares[side])),
    );
    return Math.max(...this.errors);
  }

  /** Uses the preconditioner once, and updates the solution and the residual. */
  protected abstract iterate(system: LinearSystem<Vector>, solution: Vector, iteration: number): void;

  /** `solution` holds the first guess. A singular system must be consistent. */
  solve(system: LinearSystem<Vector>, rightHandSide: Vector, solution: Vector, limits: KrylovLimits): KrylovOutcome {
    const [{ space, residual, gains, sideSquares }, { tolerance, mostIterations = MOST_ITERATIONS }] = [this, limits];
    this.tolerance = tolerance;
    space.dot(rightHandSide, rightHandSide, sideSquares);
    if (sideSquares.includes(0)) {
      sideSquares.forEach((square, side) => (gains[side] = Number(square !== 0)));
      space.combine(solution, gains, rightHandSide, this.zeros);
    }
    system.multiply(solution, residual);
    space.combine(residual, gains.fill(-1), rightHandSide, this.ones);
    for (let iterations = 0; ; iterations++) {
      const error = this.worstError();
      if (!(error > tolerance) || iterations >= mostIterations)
        return { converged: error <= tolerance, iterations, residual: error };
      this.iterate(system, solution, iterations);
    }
  }
}

/** Hestenes and Stiefel (1952), for an operator and a preconditioner that are symmetric and positive. */
export class ConjugateGradients<Vector> extends KrylovSolver<Vector> {
  private readonly vectors = [this.space.create(), this.space.create()];
  private readonly numbers = this.scalars(3);

  protected iterate({ multiply, precondition }: LinearSystem<Vector>, solution: Vector, iteration: number): void {
    const [{ space, residual, ones }, [direction, work], [product, earlier, factor]] = [
      this,
      this.vectors,
      this.numbers,
    ];
    precondition(residual, work);
    earlier.set(iteration > 0 ? product : this.zeros);
    space.dot(residual, work, product);
    this.divide(product, earlier, factor);
    space.combine(direction, factor, work, ones);
    multiply(direction, work);
    space.dot(direction, work, factor);
    this.divide(product, factor, factor);
    space.combine(solution, ones, direction, factor);
    this.subtract(residual, work, factor);
  }
}

/** Van der Vorst (1992), for an operator that need not be symmetric. Each half of its step counts as an iteration. */
export class BiCgStab<Vector> extends KrylovSolver<Vector> {
  private readonly vectors = Array.from({ length: 5 }, () => this.space.create());
  private readonly numbers = this.scalars(5);

  protected iterate({ multiply, precondition }: LinearSystem<Vector>, solution: Vector, iteration: number): void {
    const { space, residual, ones, zeros } = this;
    const [[shadow, direction, image, step, work], [rho, alpha, omega, beta, product]] = [this.vectors, this.numbers];
    if (iteration % 2 === 1) {
      precondition(residual, step);
      multiply(step, work);
      space.dot(work, residual, omega);
      space.dot(work, work, product);
      this.divide(omega, product, omega);
      space.combine(solution, ones, step, omega);
      return this.subtract(residual, work, omega);
    }
    if (iteration === 0) space.combine(shadow, zeros, residual, ones);
    else this.subtract(direction, image, omega);
    for (let side = 0; side < space.sides; side++) product[side] = iteration && rho[side] * omega[side];
    space.dot(shadow, residual, rho);
    for (let side = 0; side < space.sides; side++) beta[side] = rho[side] * alpha[side];
    this.divide(beta, product, beta);
    space.combine(direction, beta, residual, ones);
    precondition(direction, step);
    multiply(step, image);
    space.dot(shadow, image, product);
    this.divide(rho, product, alpha);
    space.combine(solution, ones, step, alpha);
    this.subtract(residual, image, alpha);
  }
}
