import { InputError } from '@wave/fields';
import { loadKernel } from '@wave/runtime';
import { createPlan, type FmmExports, type FmmPlan, type FmmPoints } from './plan.js';

export interface FmmOptions {
  /** Bound on the relative L2 error of the potential and of its gradient, from 1e-13 to 0.1. Default 1e-6. */
  readonly tolerance?: number;
  /** Default: all cores. Results do not depend on it. */
  readonly threads?: number;
}

export interface Fmm {
  /** The threads in use: one in a browser, unless in a worker of a cross-origin isolated page. */
  readonly threads: number;
  /** Sorts the points once, for any number of evaluations. */
  plan(points: FmmPoints): FmmPlan;
  /** Frees the memory and threads, and with them every plan. */
  dispose(): void;
}

/** Fast sums of (q + d·r/|r|²) / (4π|r|) with r = target − source. Coincident pairs are skipped. */
export async function createFmm({ tolerance = 1e-6, threads }: FmmOptions = {}): Promise<Fmm> {
  if (!(tolerance >= 1e-13 && tolerance <= 0.1)) {
    throw new InputError(`tolerance is ${tolerance}, but must lie between 1e-13 and 0.1.`);
  }
  const kernel = await loadKernel<FmmExports>(new URL('../wasm/fmm.wasm', import.meta.url), { threads });
  return {
    threads: kernel.threads,
    plan: (points) => createPlan(kernel, points, tolerance),
    dispose: () => kernel.dispose(),
  };
}
