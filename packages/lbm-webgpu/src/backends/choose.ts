import { InputError, shortNumber } from '@wave/fields';
import { openGpu } from '@wave/runtime';
import { countPlanes } from '../lattice/background.js';
import type { Tier } from '../lattice/nesting.js';
import type { LatticeOptions } from '../lattice/options.js';
import type { Backend, GridSize } from './backend.js';
import { MOST_WASM_BYTES, openWasm } from './wasm.js';
import { planesPerBuffer, WebGpuBackend } from './webgpu.js';

/** The set-up is done on the processor, in arrays of several planes that JavaScript must be able to hold. */
const MOST_GPU_WORDS = 1.4e8;

/** Why some grids are too large for a back end on any machine, if they are. */
export function sizeFault(sizes: readonly GridSize[], backend: LatticeOptions['backend']): string | undefined {
  const [{ planes }, words] = [sizes[0], sizes.reduce((total, { grid }) => total + grid.stride, 0)];
  const most = backend === 'webgpu' ? MOST_GPU_WORDS : MOST_WASM_BYTES / (4 * planes);
  if (words <= most) return undefined;
  const counts = sizes.map(({ grid }) => grid.counts.join(' × ')).join(' and ');
  const size = `The grid of ${counts} cells needs ${shortNumber((4 * planes * words) / 2 ** 30, 3)} GiB`;
  return `${size}; ${shortNumber((4 * planes * most) / 2 ** 30, 3)} GiB is the most for ${backend === 'webgpu' ? 'WebGPU' : 'WebAssembly'}.`;
}

export async function openBackend(
  tiers: readonly Tier[],
  { backend = 'auto', threads, bufferBytes }: LatticeOptions,
): Promise<Backend> {
  const sizes = tiers.map(({ grid, options }) => ({ grid, planes: countPlanes(grid, options) }));
  const fault = sizeFault(sizes, backend);
  if (fault) throw new InputError(fault, ['counts']);
  const gpu = backend === 'wasm' ? undefined : await openGpu({ software: backend === 'webgpu' });
  const shared = sizes.map((size) => ({
    ...size,
    share: gpu ? planesPerBuffer(gpu.device.limits, size, bufferBytes) : 0,
  }));
  const unfit = shared.find(({ share }) => share === 0);
  if (gpu && !unfit) return new WebGpuBackend(gpu, shared);
  gpu?.dispose();
  if (backend !== 'webgpu') return openWasm(sizes, threads);
  const cause = gpu
    ? `its buffers cannot hold ${unfit?.grid.counts.join(' × ')} cells. Use a coarser grid`
    : 'there is no adapter here. Use auto or wasm';
  throw new InputError(`The backend is webgpu, but ${cause}.`, ['solver', 'backend']);
}
