import type { Gpu } from '@wave/runtime';
import { bind, createStorage, createUniforms, dispatch, readBuffer } from '../backends/buffers.js';
import { writeJob, type Device } from './device.js';
import { PASS_LIST, type Layout, type Level, type Pass } from './layout.js';
import { twoPhaseShader, WORKGROUP } from './wgsl/shader.js';

/** A job's place among the uniforms is a multiple of 256 bytes. */
const [SLOT_WORDS, MOST_QUEUED] = [64, 512];

function groupsOf(pass: Pass, { counts, rows }: Level): number {
  if (pass === 'total') return 1;
  if (pass === 'dot' || pass === 'peak') return rows;
  const halved = pass === 'coarsen' || pass === 'restrict';
  return Math.ceil(counts.reduce((cells, count) => cells * (halved ? (count + 1) >> 1 : count), 1) / WORKGROUP);
}

/** Passes gather until something is read or written. The faults of what was sent surface at the next read. */
export function openWebGpu(gpu: Gpu, { levels, words }: Layout): Promise<Device> {
  return gpu.call(async (device) => {
    const [memory, uniforms] = [createStorage(device, words), createUniforms(device, SLOT_WORDS * MOST_QUEUED)];
    const [group, layout] = bind(device, [{ buffer: uniforms, size: 4 * SLOT_WORDS }, { buffer: memory }]);
    const module = device.createShaderModule({ code: twoPhaseShader(levels[0].counts[1] === 1) });
    const pipelines = await Promise.all(
      PASS_LIST.map((pass) =>
        device.createComputePipelineAsync({ layout, compute: { module, entryPoint: `${pass}Pass` } }),
      ),
    );
    const floats = new Float32Array(SLOT_WORDS * MOST_QUEUED);
    const [integers, queued, sent] = [new Int32Array(floats.buffer), [] as [Pass, number][], [] as Promise<unknown>[]];

    function submit(): void {
      const encoder = device.createCommandEncoder();
      const compute = encoder.beginComputePass();
      device.queue.writeBuffer(uniforms, 0, floats, 0, SLOT_WORDS * queued.length);
      queued.splice(0).forEach(([pass, groups], slot) => {
        compute.setBindGroup(0, group, [4 * SLOT_WORDS * slot]);
        compute.setPipeline(pipelines[PASS_LIST.indexOf(pass)]);
        dispatch(compute, groups);
      });
      compute.end();
      device.queue.submit([encoder.finish()]);
    }

    function send<Result>(action: () => Result | Promise<Result>): Promise<Result> {
      const done = gpu.call(() => (queued.length > 0 && submit(), action()));
      done.catch(() => undefined);
      sent.push(done);
      return done;
    }

    return {
      name: 'webgpu',
      write: (at, values) => void send(() => device.queue.writeBuffer(memory, 4 * at, values.slice())),
      run(pass, level, job = {}) {
        if (queued.length === MOST_QUEUED) void send(() => undefined);
        writeJob(integers, floats, SLOT_WORDS * queued.length, level, job);
        queued.push([pass, groupsOf(pass, level)]);
      },
      async read(at, count) {
        const result = send(() => readBuffer(device, memory, 4 * at, count));
        await Promise.all(sent.splice(0));
        return result;
      },
      dispose: () => gpu.dispose(),
    };
  });
}
