import { host } from '#host';
import { InputError, KernelError } from '@wave/fields';
import { allocate, type HeapArray, type ViewType } from './heap.js';
import { runThread, type RuntimeExports } from './instance.js';

/** One instance of a module, with its own memory and workers. */
export interface Kernel<Exports> {
  readonly threads: number;
  /** False once disposed of, or after a failure. */
  readonly alive: boolean;
  /** Runs `action` on the module's exports. A trap or panic on any thread becomes a `KernelError`. */
  call<Result>(action: (exports: Exports) => Result): Result;
  /** A zeroed array in the module's memory. */
  allocate<View>(type: ViewType<View>, length: number): HeapArray<View>;
  /** A view of bytes that the module owns. */
  bytes(address: number, length: number): Uint8Array;
  dispose(): void;
}

const MOST_THREADS = 256;
/** In pages of 64 KiB: room for a module's stack and data, and the 4 GiB that it can address. */
const MEMORY = { initial: 64, maximum: 65536, shared: true };

const compiled = new Map<string, WebAssembly.Module>();

/** How many threads a kernel will get: those asked for, else all cores; one where threads are not to be had. */
export function availableThreads(requested = Math.min(host.cores(), MOST_THREADS)): number {
  if (!Number.isInteger(requested) || requested < 1 || requested > MOST_THREADS) {
    throw new InputError(`threads is ${requested}, but must be a whole number from 1 to ${MOST_THREADS}.`);
  }
  return host.canUseThreads() ? requested : 1;
}

function readPanic(memory: WebAssembly.Memory, address: number): string {
  const bytes = new Uint8Array(memory.buffer, address);
  return new TextDecoder().decode(bytes.slice(0, bytes.indexOf(0))).replaceAll('\n', ' ');
}

/** Loads a module that was built with the crate `wave-runtime`. */
export async function loadKernel<Exports>(url: URL, options: { threads?: number } = {}): Promise<Kernel<Exports>> {
  const threads = availableThreads(options.threads);
  const module = compiled.get(url.href) ?? (await WebAssembly.compile(await host.read(url)));
  compiled.set(url.href, module);
  const memory = new WebAssembly.Memory(MEMORY);
  const exports = runThread({ module, memory, index: 0 }) as RuntimeExports & Exports;
  const panicAddress = exports.record_panics();
  exports.expect_workers(threads - 1);
  const workers = Array.from({ length: threads - 1 }, (_, worker) =>
    host.startWorker(runThread.toString(), { module, memory, index: worker + 1 }),
  );
  let alive = true;
  const dispose = (): void => {
    alive = false;
    workers.splice(0).forEach((worker) => worker.stop());
  };
  await Promise.all(workers.map((worker) => worker.ready)).catch((error: unknown) => {
    dispose();
    throw error;
  });

  function call<Result>(action: (exports: RuntimeExports & Exports) => Result): Result {
    if (!alive) throw new KernelError('This object was disposed of, or has failed. Create a new one.');
    try {
      return action(exports);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      dispose();
      const cause = readPanic(memory, panicAddress) || `${error.message}; its 4 GiB of memory may have run out`;
      throw new KernelError(`A WebAssembly kernel failed: ${cause}.`, { cause: error });
    }
  }

  return {
    threads,
    get alive() {
      return alive;
    },
    call,
    allocate(type, length) {
      const array = call(() => allocate(exports, memory, type, length));
      return { ...array, release: () => (alive ? call(() => array.release()) : undefined) };
    },
    bytes: (address, length) => new Uint8Array(memory.buffer, address >>> 0, length),
    dispose,
  };
}
