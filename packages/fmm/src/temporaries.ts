import type { HeapArray, Kernel } from '@wave/runtime';

/** Arrays in the kernel's memory that last for one call. */
export class Temporaries {
  private readonly arrays: HeapArray<unknown>[] = [];

  constructor(private readonly kernel: Kernel<unknown>) {}

  readonly reserve: Kernel<unknown>['allocate'] = (type, length) => {
    const array = this.kernel.allocate(type, length);
    this.arrays.push(array);
    return array;
  };

  /** The address of a copy; 0 for none. */
  copy(values: Float64Array | undefined): number {
    const array = values && this.reserve(Float64Array, values.length);
    array?.view.set(values ?? []);
    return array?.address ?? 0;
  }

  release(): void {
    this.arrays.forEach((array) => array.release());
  }
}
