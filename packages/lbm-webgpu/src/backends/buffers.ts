/** Node has no global `GPUBufferUsage`, `GPUShaderStage` or `GPUMapMode`. */
const USAGE = { MAP_READ: 1, COPY_SRC: 4, COPY_DST: 8, UNIFORM: 64, STORAGE: 128 };
const [COMPUTE, READ] = [4, 1];
const MOST_GROUPS = 65535;

export const createStorage = (device: GPUDevice, words: number): GPUBuffer =>
  device.createBuffer({ size: 4 * words, usage: USAGE.STORAGE | USAGE.COPY_SRC | USAGE.COPY_DST });

/** The first resource is the parameters. */
export function bind(device: GPUDevice, resources: GPUBufferBinding[]): [GPUBindGroup, GPUPipelineLayout] {
  const kinds = resources.map((_, k): GPUBufferBindingLayout =>
    k === 0 ? { type: 'uniform', hasDynamicOffset: true } : { type: 'storage' },
  );
  const layout = device.createBindGroupLayout({
    entries: kinds.map((buffer, binding) => ({ binding, visibility: COMPUTE, buffer })),
  });
  const entries = resources.map((resource, binding) => ({ binding, resource }));
  return [device.createBindGroup({ layout, entries }), device.createPipelineLayout({ bindGroupLayouts: [layout] })];
}

export const createUniforms = (device: GPUDevice, words: number): GPUBuffer =>
  device.createBuffer({ size: 4 * words, usage: USAGE.UNIFORM | USAGE.COPY_DST });

/** In rows of workgroups, as one dimension may not hold them all. */
export const dispatch = (compute: GPUComputePassEncoder, groups: number): void =>
  compute.dispatchWorkgroups(Math.min(groups, MOST_GROUPS), Math.ceil(groups / MOST_GROUPS));

export async function readBuffer(
  device: GPUDevice,
  buffer: GPUBuffer,
  offset: number,
  words: number,
): Promise<Float32Array> {
  const [copy, encoder] = [
    device.createBuffer({ size: 4 * words, usage: USAGE.MAP_READ | USAGE.COPY_DST }),
    device.createCommandEncoder(),
  ];
  encoder.copyBufferToBuffer(buffer, offset, copy, 0, 4 * words);
  device.queue.submit([encoder.finish()]);
  try {
    await copy.mapAsync(READ);
    return new Float32Array(copy.getMappedRange().slice(0));
  } finally {
    copy.destroy();
  }
}
