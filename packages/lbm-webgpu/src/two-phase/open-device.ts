import { InputError, shortNumber } from '@wave/fields';
import { loadKernel, openGpu } from '@wave/runtime';
import { MOST_WASM_BYTES } from '../backends/wasm.js';
import { JOB_WORDS, writeJob, type Device } from './device.js';
import { PASS_LIST, type Layout } from './layout.js';
import { openWebGpu } from './webgpu.js';

interface Exports {
  run_two_phase(pass: number, job: number, memory: number): void;
}

const NUMBERS = new Map(PASS_LIST.map((pass, number) => [pass, number]));

async function openWasm({ words }: Layout, threads?: number): Promise<Device> {
  const kernel = await loadKernel<Exports>(new URL('../../wasm/lbm-webgpu.wasm', import.meta.url), { threads });
  const [memory, own] = [words, JOB_WORDS].map((count) => kernel.allocate(Float32Array, count));
  const integers = new Int32Array(own.view.buffer, own.address, JOB_WORDS);
  return {
    name: 'wasm',
    write: (at, values) => memory.view.set(values, at),
    run(pass, level, job = {}) {
      writeJob(integers, own.view, 0, level, job);
      kernel.call((exports) => exports.run_two_phase(NUMBERS.get(pass) ?? 0, own.address, memory.address));
    },
    read: (at, count) => Promise.resolve(memory.view.slice(at, at + count)),
    dispose: () => kernel.dispose(),
  };
}

/** It is one array, or one buffer, so the limit is the same on both back ends. */
export function checkSize({ levels: [{ counts }], words }: Layout, path: string): void {
  if (4 * words <= MOST_WASM_BYTES) return;
  const size = `The grid of ${counts.join(' × ')} cells needs ${shortNumber(words / 2 ** 28, 3)} GiB`;
  throw new InputError(`${size}; 2 GiB is the most. Choose a coarser resolution or a smaller tank.`, [path]);
}

export async function openDevice(layout: Layout, backend: 'auto' | Device['name'], threads?: number): Promise<Device> {
  const gpu = backend === 'wasm' ? undefined : await openGpu({ software: backend === 'webgpu' });
  const { maxBufferSize = 0, maxStorageBufferBindingSize = 0 } = gpu?.device.limits ?? {};
  if (gpu && 4 * layout.words <= Math.min(maxBufferSize, maxStorageBufferBindingSize)) return openWebGpu(gpu, layout);
  gpu?.dispose();
  if (backend !== 'webgpu') return openWasm(layout, threads);
  const cause = gpu
    ? 'its buffers cannot hold this grid. Use a coarser one'
    : 'there is no adapter here. Use auto or wasm';
  throw new InputError(`The backend is webgpu, but ${cause}.`, ['solver', 'backend']);
}
