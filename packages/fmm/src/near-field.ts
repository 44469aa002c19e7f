import type { Gpu } from '@wave/runtime';
import { NEAR_FIELD_SHADER, WORKGROUP_SIZE } from './near-field-shader.js';

/** Of a target, a neighbour and a source alike. */
export const RECORD_BYTES = 32;
/** For each target: the potential, its gradient and a mark. */
export const FIELD_VALUES = 5;

/** The flags of `GPUBufferUsage` and `GPUMapMode`, which are not global in Node. */
const [MAP_READ, COPY_SOURCE, COPY_DESTINATION, STORAGE] = [1, 4, 8, 128];
const GROUPS_IN_A_ROW = 4096;

function upload(device: GPUDevice, bytes: Uint8Array): GPUBuffer {
  const size = Math.max(RECORD_BYTES, bytes.length);
  const buffer = device.createBuffer({ size, usage: STORAGE, mappedAtCreation: true });
  new Uint8Array(buffer.getMappedRange()).set(bytes);
  buffer.unmap();
  return buffer;
}

const pipelines = new WeakMap<GPUDevice, GPUComputePipeline[]>();

function pipelineFor(device: GPUDevice, gradient: boolean): GPUComputePipeline {
  const known = pipelines.get(device) ?? [];
  pipelines.set(device, known);
  return (known[Number(gradient)] ??= device.createComputePipeline({
    layout: 'auto',
    compute: {
      module: device.createShaderModule({ code: NEAR_FIELD_SHADER }),
      constants: { GRADIENT: Number(gradient) },
    },
  }));
}

/** One plan's near field on a GPU. The lists are views of the module's memory. */
export class DeviceNearField {
  private fixed?: GPUBuffer[];

  constructor(
    private readonly gpu: Gpu,
    private readonly lists: Record<'targets' | 'neighbours' | 'sources', Uint8Array>,
  ) {}

  get fits(): boolean {
    const { maxBufferSize, maxStorageBufferBindingSize } = this.gpu.device.limits;
    return Object.values(this.lists).every(
      ({ length }) => length <= Math.min(maxBufferSize, maxStorageBufferBindingSize),
    );
  }

  /** Sends the sources as they are now loaded, and starts the sum, before it returns. */
  sum(gradient: boolean, out: Float32Array): Promise<void> {
    return this.gpu.call(async (device) => {
      const { targets, neighbours, sources } = this.lists;
      this.fixed ??= [upload(device, targets), upload(device, neighbours)];
      const [fields, readable] = [STORAGE | COPY_SOURCE, MAP_READ | COPY_DESTINATION].map((usage) =>
        device.createBuffer({ size: out.byteLength, usage }),
      );
      const [strengths, encoder] = [upload(device, sources), device.createCommandEncoder()];
      this.encode(encoder, pipelineFor(device, gradient), [...this.fixed, strengths, fields]);
      encoder.copyBufferToBuffer(fields, 0, readable, 0, out.byteLength);
      device.queue.submit([encoder.finish()]);
      try {
        await readable.mapAsync(MAP_READ);
        out.set(new Float32Array(readable.getMappedRange()));
      } finally {
        [strengths, fields, readable].forEach((buffer) => buffer.destroy());
      }
    });
  }

  private encode(encoder: GPUCommandEncoder, pipeline: GPUComputePipeline, buffers: GPUBuffer[]): void {
    const groups = Math.ceil(this.lists.targets.length / RECORD_BYTES / WORKGROUP_SIZE);
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.gpu.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
    pass.dispatchWorkgroups(Math.min(groups, GROUPS_IN_A_ROW), Math.ceil(groups / GROUPS_IN_A_ROW));
    pass.end();
  }

  dispose(): void {
    this.fixed?.forEach((buffer) => buffer.destroy());
  }
}
