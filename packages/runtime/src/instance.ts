/** The exports that the crate `wave-runtime` and wasm-bindgen give every module. */
export interface RuntimeExports {
  __wbindgen_start(): void;
  record_panics(): number;
  allocate(words: number): number;
  release(address: number, words: number): void;
  expect_workers(count: number): void;
  serve(thread: number): void;
  abandon(): void;
}

export interface Thread {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** 0 for the caller; workers count from 1. */
  readonly index: number;
}

/**
 * Instantiates a module on this thread. A worker then serves the pool until it is terminated or traps.
 *
 * Workers receive this function as text, so that bundlers have no worker file to find. It must therefore
 * use nothing from outside itself, and give no inner function a name (some compilers wrap those in a helper).
 */
export function runThread({ module, memory, index }: Thread, reportReady?: () => void): RuntimeExports {
  const imports: Record<string, WebAssembly.ModuleImports> = {};
  for (const entry of WebAssembly.Module.imports(module)) {
    // The only imported function fills wasm-bindgen's table of JavaScript values, which no kernel reads.
    (imports[entry.module] ??= {})[entry.name] = entry.kind === 'memory' ? memory : () => undefined;
  }
  const exports = new WebAssembly.Instance(module, imports).exports as unknown as RuntimeExports;
  exports.__wbindgen_start();
  if (reportReady) {
    reportReady();
    try {
      exports.serve(index);
    } catch {
      exports.abandon();
    }
  }
  return exports;
}
