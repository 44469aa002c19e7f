import type { HeapArray, ViewType } from './heap.js';
import type { Kernel } from './kernel.js';

type Numbers = Float64Array | Int32Array | Uint32Array;

/** Named arrays in a module's memory, for calls whose sizes vary. Each is valid until its name is used again. */
export class Scratch {
  private readonly blocks = new Map<string, HeapArray<Uint8Array>>();

  constructor(private readonly kernel: Kernel<unknown>) {}

  /** Holds whatever was there before. */
  reserve<View extends Numbers>(name: string, type: ViewType<View>, length: number): { address: number; view: View } {
    let block = this.blocks.get(name);
    if (!block || block.view.length < length * type.BYTES_PER_ELEMENT) {
      block?.release();
      block = this.kernel.allocate(Uint8Array, Math.ceil(1.25 * length) * type.BYTES_PER_ELEMENT);
      this.blocks.set(name, block);
    }
    return { address: block.address, view: new type(block.view.buffer, block.address, length) };
  }

  upload<View extends Numbers>(name: string, values: View): { address: number; view: View } {
    const array = this.reserve(name, values.constructor as ViewType<View>, values.length);
    array.view.set(values);
    return array;
  }
}
