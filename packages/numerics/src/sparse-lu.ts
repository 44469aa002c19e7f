import { loadKernel, Scratch, type Kernel } from '@wave/runtime';

/** Row i holds the entries from `starts[i]` up to `starts[i + 1]`. Those of one column add up. */
export interface SparseRows {
  readonly starts: Uint32Array;
  readonly columns: Uint32Array;
  readonly values: Float64Array;
}

interface Exports {
  factorise(size: number, starts: number, columns: number, values: number): number;
  solve(size: number, values: number): void;
}

/**
 * LU factors of a square sparse matrix, by the frontal method. Put the rows in the order of a sweep along the domain;
 * the order of the columns does not matter.
 */
export class SparseLu {
  private size = 0;
  private readonly scratch: Scratch;

  private constructor(private readonly kernel: Kernel<Exports>) {
    this.scratch = new Scratch(kernel);
  }

  static async create(): Promise<SparseLu> {
    return new SparseLu(await loadKernel(new URL('../wasm/numerics.wasm', import.meta.url), { threads: 1 }));
  }

  /** Replaces the factors. Throws a `RangeError` for a singular matrix. */
  factorise({ starts, columns, values }: SparseRows): void {
    const [size, count] = [starts.length - 1, starts[starts.length - 1]];
    const [first, second, third] = [
      this.scratch.upload('starts', starts),
      this.scratch.upload('columns', columns.subarray(0, count)),
      this.scratch.upload('values', values.subarray(0, count)),
    ];
    const singular = this.kernel.call((exports) =>
      exports.factorise(size, first.address, second.address, third.address),
    );
    this.size = singular < 0 ? size : 0;
    if (singular >= 0)
      throw new RangeError(`The sparse matrix is singular at row ${singular}, or its factors grow without bound.`);
  }

  /** Overwrites the right-hand side with the solution. */
  solve(values: Float64Array): void {
    if (values.length !== this.size)
      throw new RangeError(`The right-hand side has ${values.length} values, and the factors ${this.size} rows.`);
    const { address, view } = this.scratch.upload('side', values);
    this.kernel.call((exports) => exports.solve(this.size, address));
    values.set(view);
  }

  dispose(): void {
    this.kernel.dispose();
  }
}
