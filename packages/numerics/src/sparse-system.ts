import { loadKernel, Scratch, type Kernel } from '@wave/runtime';
import { BiCgStab, ConjugateGradients } from './krylov.js';
import type { KrylovLimits, KrylovOutcome, LinearSystem, Operator } from './krylov.js';
import { multigridCycle } from './multigrid.js';
import type { VectorSpace } from './vector-space.js';

interface Exports {
  sparse_create(size: number, starts: number, columns: number): number;
  sparse_coarsen(): number;
  sparse_rows(level: number): number;
  sparse_invert_diagonal(): void;
  sparse_factorise(): number;
  sparse_substitute(side: number, x: number): void;
  sparse_multiply(x: number, out: number): void;
  sparse_descend(level: number, side: number, x: number, coarseSide: number): void;
  sparse_ascend(level: number, side: number, x: number, coarseX: number): void;
  vector_dot(size: number, a: number, b: number): number;
  vector_combine(size: number, target: number, keep: number, source: number, gain: number): void;
}

export interface SparseSystemOptions {
  /** Conjugate gradients if true, which is the default; else BiCGStab. */
  readonly symmetric?: boolean;
  /** Algebraic multigrid, the default, suits diffusion. Incomplete factors suit a matrix with a heavy diagonal. */
  readonly preconditioner?: 'multigrid' | 'incomplete';
  /** Default 1. Results do not depend on it. */
  readonly threads?: number;
}

/** Each row has its diagonal and its links, by rising column. */
function patternOf(size: number, links: ArrayLike<number>): [starts: Uint32Array, columns: Uint32Array] {
  const ends = new Uint32Array(size).fill(1);
  for (let n = 0; n < links.length; n++) {
    if (!(links[n] in ends)) throw new RangeError(`A link names the unknown ${links[n]}, but there are ${size}.`);
    ends[links[n]]++;
  }
  for (let row = 1; row < size; row++) ends[row] += ends[row - 1];
  const [next, columns, starts] = [ends.slice(), new Uint32Array(size + links.length), new Uint32Array(size + 1)];
  for (let n = 0; n < links.length; n++) columns[--next[links[n]]] = links[n ^ 1];
  for (let row = 0, count = 0; row < size; starts[++row] = count) {
    columns[--next[row]] = row;
    for (const column of columns.subarray(next[row], ends[row]).sort())
      if (count === starts[row] || columns[count - 1] !== column) columns[count++] = column;
  }
  return [starts, columns.slice(0, starts[size])];
}

/**
 * A sparse matrix with a positive diagonal and a fixed pattern, solved by iteration in WebAssembly. Multigrid finds its
 * levels from the values alone, so it takes any mesh, stretched cells and jumps in the coefficient.
 *
 * ```ts
 * const system = await SparseSystem.create(size, links);
 * system.values[system.slot(row, column)] += value; // Keep the slots if the values will change.
 * system.prepare();
 * const { converged, iterations } = system.solve(rightHandSide, solution, { tolerance: 1e-8 });
 * ```
 *
 * A singular matrix, as of a closed box, is solved if the right-hand side sums to zero.
 */
export class SparseSystem implements LinearSystem<Float64Array> {
  /** The entries, by slot. Call `prepare` after changing them. */
  readonly values: Float64Array;
  /** Its vectors lie in the module's memory. `multiply` and `precondition` take no others. */
  readonly space: VectorSpace<Float64Array>;
  private readonly own = new Set<Float64Array>();
  private readonly scratch: Scratch;
  private solver?: { method: ConjugateGradients<Float64Array> | BiCgStab<Float64Array>; vectors: Float64Array[] };
  private inverse?: Operator<Float64Array>;

  private constructor(
    private readonly kernel: Kernel<Exports>,
    private readonly starts: Uint32Array,
    private readonly columns: Uint32Array,
    private readonly options: SparseSystemOptions,
  ) {
    const size = starts.length - 1;
    this.scratch = new Scratch(kernel);
    const pattern = [starts, columns].map((own) => kernel.allocate(Uint32Array, own.length));
    pattern.forEach(({ view }, n) => view.set(n ? columns : starts));
    const address = kernel.call((exports) => exports.sparse_create(size, pattern[0].address, pattern[1].address)) >>> 0;
    pattern.forEach((own) => own.release());
    this.values = new Float64Array(kernel.bytes(address, 0).buffer, address, columns.length);
    this.space = {
      sides: 1,
      create: () => {
        const { view } = kernel.allocate(Float64Array, size);
        this.own.add(view);
        return view;
      },
      dot: (a, b, out) => void (out[0] = kernel.call((exports) => exports.vector_dot(size, this.at(a), this.at(b)))),
      combine: (target, keep, source, gain) =>
        kernel.call((exports) => exports.vector_combine(size, this.at(target), keep[0], this.at(source), gain[0])),
    };
  }

  /** `links` holds pairs of unknowns that are coupled, in either order. They may repeat. */
  static async create(
    size: number,
    links: ArrayLike<number>,
    options: SparseSystemOptions = {},
  ): Promise<SparseSystem> {
    const [pattern, url] = [patternOf(size, links), new URL('../wasm/numerics.wasm', import.meta.url)];
    return new SparseSystem(await loadKernel(url, { threads: options.threads ?? 1 }), ...pattern, options);
  }

  /** The place of an entry in `values`. */
  slot(row: number, column: number): number {
    for (let slot = this.starts[row]; slot < this.starts[row + 1]; slot++)
      if (this.columns[slot] === column) return slot;
    throw new RangeError(`The unknowns ${row} and ${column} are not linked.`);
  }

  /**
   * Fits the preconditioner to the present values. Building coarse levels costs about two solves, so `keepLevels` keeps
   * the last ones: the solution is the same, and takes more iterations as the values move away.
   */
  prepare({ keepLevels = false } = {}): void {
    const [{ kernel }, multigrid] = [this, this.options.preconditioner !== 'incomplete'];
    if (multigrid) kernel.call((exports) => exports.sparse_invert_diagonal());
    if (multigrid && keepLevels && this.inverse) return;
    const count = multigrid ? kernel.call((exports) => exports.sparse_coarsen()) : 1;
    if (!kernel.call((exports) => exports.sparse_factorise()))
      throw new RangeError('The sparse matrix is not positive.');
    const levels = Array.from({ length: count - 1 }, (_, level) => {
      const rows = kernel.call((exports) => exports.sparse_rows(level + 1));
      const [coarseSide, coarseSolution] = ['side', 'solution'].map(
        (name) => this.scratch.reserve(`${name} ${level}`, Float64Array, rows).address,
      );
      return {
        ...{ coarseSide, coarseSolution },
        descend: (side: number, x: number) =>
          kernel.call((exports) => exports.sparse_descend(level, side, x, coarseSide)),
        ascend: (side: number, x: number) =>
          kernel.call((exports) => exports.sparse_ascend(level, side, x, coarseSolution)),
      };
    });
    const cycle = multigridCycle(levels, (side, x) => kernel.call((exports) => exports.sparse_substitute(side, x)));
    this.inverse = (input, output) => cycle(this.at(input), this.at(output));
  }

  private at(vector: Float64Array): number {
    if (!this.own.has(vector)) throw new RangeError("The vector is not one of this system's space.");
    return vector.byteOffset;
  }

  multiply = (input: Float64Array, output: Float64Array): void =>
    this.kernel.call((exports) => exports.sparse_multiply(this.at(input), this.at(output)));

  precondition = (input: Float64Array, output: Float64Array): void => {
    if (!this.inverse) throw new RangeError('Call prepare before solving.');
    this.inverse(input, output);
  };

  /** Takes any arrays. `solution` holds the first guess. */
  solve(rightHandSide: Float64Array, solution: Float64Array, limits: KrylovLimits): KrylovOutcome {
    const size = this.starts.length - 1;
    if (rightHandSide.length !== size || solution.length !== size)
      throw new RangeError(
        `The arrays have ${rightHandSide.length} and ${solution.length} values, and the matrix ${size} rows.`,
      );
    const { method, vectors } = (this.solver ??= {
      method: new (this.options.symmetric === false ? BiCgStab : ConjugateGradients)(this.space),
      vectors: [this.space.create(), this.space.create()],
    });
    vectors[0].set(rightHandSide);
    vectors[1].set(solution);
    const outcome = method.solve(this, vectors[0], vectors[1], limits);
    solution.set(vectors[1]);
    return outcome;
  }

  dispose(): void {
    this.kernel.dispose();
  }
}
