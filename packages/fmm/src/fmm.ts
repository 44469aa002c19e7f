import { InputError, type Communicator } from '@wave/fields';
import { loadKernel, openGpu, type Gpu } from '@wave/runtime';
import type { FmmExports } from './exports.js';
import { requireTolerance } from './inputs.js';
import { createPlan, type FmmPlan, type FmmPoints } from './plan.js';
import { createSharedPlan } from './shared-plan.js';

export interface FmmOptions {
  /** Bound on the relative L2 error of the potential and of its gradient, from 1e-13 to 0.1. Default 1e-6. */
  readonly tolerance?: number;
  /** Default: all cores. Results do not depend on it. */
  readonly threads?: number;
  /**
   * Where `evaluateAsync` sums the near field. `auto` (default) takes a hardware GPU at tolerances from 1e-5, and
   * otherwise WebAssembly. `webgpu` requires a GPU, and accepts an emulated one.
   */
  readonly backend?: 'auto' | 'wasm' | 'webgpu';
  /**
   * Ranks that share the sums, in WebAssembly. All call `plan` and `evaluate` together, each with its own points, and
   * each gets the field of all sources at its own targets. `bisect` divides points well.
   */
  readonly communicator?: Communicator;
}

export interface Fmm {
  /** The threads in use: one in a browser, unless in a worker of a cross-origin isolated page. */
  readonly threads: number;
  /** Sorts the points once, for any number of evaluations. */
  plan(points: FmmPoints): FmmPlan;
  /** Frees the memory and threads, and with them every plan. */
  dispose(): void;
}

/** GPUs work in single precision, as `rust/src/accuracy.rs` does from this tolerance. */
const TIGHTEST_FOR_GPU = 1e-5;

async function requireGpu(tolerance: number): Promise<Gpu> {
  if (tolerance < TIGHTEST_FOR_GPU) {
    throw new InputError(
      `tolerance is ${tolerance}, but WebGPU meets 1e-5 at best. Loosen it, or use the backend wasm.`,
    );
  }
  const gpu = await openGpu({ software: true });
  if (!gpu) throw new InputError('The backend is webgpu, but there is no WebGPU adapter here. Use auto or wasm.');
  return gpu;
}

/** Fast sums of (q + d·r/|r|²) / (4π|r|) with r = target − source. Coincident pairs are skipped. */
export async function createFmm({
  tolerance = 1e-6,
  threads,
  backend = 'auto',
  communicator,
}: FmmOptions = {}): Promise<Fmm> {
  requireTolerance(tolerance, 1e-13);
  if (!['auto', 'wasm', 'webgpu'].includes(backend)) {
    throw new InputError(`backend is ${backend}, but must be auto, wasm or webgpu.`);
  }
  if (communicator && backend === 'webgpu')
    throw new InputError('backend is webgpu, but ranks share their sums in WebAssembly only. Use auto or wasm.');
  const kernel = await loadKernel<FmmExports>(new URL('../wasm/fmm.wasm', import.meta.url), { threads });
  let gpu: Promise<Gpu | undefined> | undefined;
  const findGpu = (): Promise<Gpu | undefined> =>
    (gpu ??= backend === 'auto' && tolerance >= TIGHTEST_FOR_GPU ? openGpu() : Promise.resolve(undefined));
  const dispose = (): void => {
    kernel.dispose();
    gpu?.then((opened) => opened?.dispose()).catch(() => undefined);
  };
  if (backend === 'webgpu') {
    await (gpu = requireGpu(tolerance)).catch((error: unknown) => {
      dispose();
      throw error;
    });
  }
  const plan: Fmm['plan'] = (points) =>
    communicator
      ? createSharedPlan(kernel, points, tolerance, communicator)
      : createPlan(kernel, points, tolerance, findGpu);
  return { threads: kernel.threads, plan, dispose };
}
