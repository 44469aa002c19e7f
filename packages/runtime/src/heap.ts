import { KernelError } from '@wave/fields';
import type { RuntimeExports } from './instance.js';

/** An array in a module's memory. The memory is shared, so the view stays valid when it grows. */
export interface HeapArray<View> {
  /** Never 0, which kernels read as "absent". */
  readonly address: number;
  readonly view: View;
  release(): void;
}

export interface ViewType<View> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, offset: number, length: number): View;
}

const WORD_BYTES = 8;
const MOST_WORDS = 2 ** 28;

export function allocate<View>(
  exports: RuntimeExports,
  memory: WebAssembly.Memory,
  type: ViewType<View>,
  length: number,
): HeapArray<View> {
  const words = Math.max(1, Math.ceil((length * type.BYTES_PER_ELEMENT) / WORD_BYTES));
  // Addresses above 2 GiB arrive as negative numbers.
  const address = words < MOST_WORDS ? exports.allocate(words) >>> 0 : 0;
  if (address === 0) {
    throw new KernelError(`No room for ${Math.ceil(words / 2 ** 17)} MiB more in the 4 GiB of a WebAssembly module.`);
  }
  return { address, view: new type(memory.buffer, address, length), release: () => exports.release(address, words) };
}
