import type { HeapArray, Kernel } from '@wave/runtime';
import type { FmmExports } from './exports.js';
import { requireUsable } from './inputs.js';

/** Arrays in the kernel's memory that last for one call. */
export class Temporaries {
  private readonly arrays: HeapArray<unknown>[] = [];

  constructor(private readonly kernel: Kernel<FmmExports>) {}

  static during<Result>(kernel: Kernel<FmmExports>, action: (memory: Temporaries) => Result): Result {
    const memory = new Temporaries(kernel);
    try {
      return action(memory);
    } finally {
      memory.release();
    }
  }

  readonly reserve: Kernel<FmmExports>['allocate'] = (type, length) => {
    const array = this.kernel.allocate(type, length);
    this.arrays.push(array);
    return array;
  };

  /** The address of a checked copy, and the largest size of its values; zeros for none. */
  copy(name: string, values: Float64Array | undefined): { address: number; largest: number } {
    if (!values) return { address: 0, largest: 0 };
    const { address, view } = this.reserve(Float64Array, values.length);
    view.set(values);
    const largest = this.kernel.call((wasm) => wasm.largest_size(address, values.length));
    requireUsable(name, values, largest);
    return { address, largest };
  }

  release(): void {
    this.arrays.forEach((array) => array.release());
  }
}
