import type { Gpu } from '@wave/runtime';
import { PARAMETER_WORDS, RECORD_COUNTS, writeParameters, type Parameters, type Pass } from '../lattice/layout.js';
import { latticeShader, usedPasses, WORKGROUP } from '../wgsl/shader.js';
import { MARK_CELLS } from '../wgsl/state.js';
import { MOST_QUEUED, type Backend, type GridSize, type GridStore } from './backend.js';
import { bind, createStorage, createUniforms, dispatch, readBuffer } from './buffers.js';

/** Every device binds eight storage buffers, and the tables and the marks take two. */
const MOST_BUFFERS = 6;
const PARAMETER_BYTES = 4 * PARAMETER_WORDS;

/** How many planes go in each buffer; 0 if the device cannot hold the grid. */
export function planesPerBuffer(limits: GPUSupportedLimits, { grid, planes }: GridSize, mostBytes = Infinity): number {
  const bytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize, mostBytes);
  const share = Math.min(planes, Math.floor(bytes / (4 * grid.stride)));
  return share * MOST_BUFFERS >= planes ? share : 0;
}

/** A grid with the number of its planes in each buffer. */
type SharedSize = GridSize & { readonly share: number };

/** One call of `run`: what it binds, and its passes with their numbers of invocations. */
interface Queued {
  readonly group: GPUBindGroup;
  readonly passes: readonly (readonly [GPUComputePipeline, number])[];
}

function invocations({ grid }: GridSize, pass: Pass, parameters: Parameters): number {
  if (pass in RECORD_COUNTS) return parameters[RECORD_COUNTS[pass as keyof typeof RECORD_COUNTS]];
  return pass === 'survey' ? grid.rows : grid.counts[2] * grid.layer;
}

/** The state stays on the device. Commands gather until something is read or written. */
export class WebGpuBackend implements Backend {
  readonly name = 'webgpu';
  private tables!: GPUBuffer;
  private uniforms!: GPUBuffer;
  private readonly floats = new Float32Array(MOST_QUEUED * PARAMETER_WORDS);
  private readonly integers = new Int32Array(this.floats.buffer);
  private readonly queued: Queued[] = [];
  /** Commands that were sent without waiting. Their faults surface at the next read. */
  private sent: Promise<unknown>[] = [];

  constructor(
    private readonly gpu: Gpu,
    private readonly sizes: readonly SharedSize[],
  ) {}

  prepare(parameters: readonly Parameters[], tableWords: number): Promise<GridStore[]> {
    return this.gpu.call((device) => {
      this.tables = createStorage(device, tableWords);
      this.uniforms = createUniforms(device, this.floats.length);
      return Promise.all(this.sizes.map((size, k) => this.createStore(device, size, parameters[k])));
    });
  }

  private async createStore(device: GPUDevice, size: SharedSize, fixed: Parameters): Promise<GridStore> {
    const [{ planes, share }, { stride }] = [size, size.grid];
    const buffers = Array.from({ length: Math.ceil(planes / share) }, (_, k) =>
      createStorage(device, Math.min(share, planes - k * share) * stride),
    );
    const [group, layout] = bind(device, [
      { buffer: this.uniforms, size: PARAMETER_BYTES },
      ...[this.tables, createStorage(device, Math.ceil(stride / MARK_CELLS)), ...buffers].map((buffer) => ({ buffer })),
    ]);
    const module = device.createShaderModule({ code: latticeShader(fixed, buffers.length, share) });
    const used = usedPasses(fixed, this.sizes.length > 1);
    const pipelines = await Promise.all(
      used.map((pass) => device.createComputePipelineAsync({ layout, compute: { module, entryPoint: `${pass}Pass` } })),
    );
    const locate = (plane: number) => [buffers[Math.floor(plane / share)], 4 * (plane % share) * stride] as const;
    return {
      writePlanes: (first, count, write) => {
        const words = new Float32Array(count * stride);
        write(words);
        for (let k = 0; k < count; k++)
          this.send(({ queue }) => queue.writeBuffer(...locate(first + k), words, k * stride, stride));
      },
      run: (names, parameters) => {
        if (this.queued.length === MOST_QUEUED) this.send(() => undefined);
        writeParameters(parameters, this.floats, this.integers, this.queued.length * PARAMETER_WORDS);
        const passes = names.map(
          (pass) => [pipelines[used.indexOf(pass)], invocations(size, pass, parameters)] as const,
        );
        this.queued.push({ group, passes });
      },
      readPlane: (plane) => this.read(...locate(plane), stride),
    };
  }

  private encode(device: GPUDevice): GPUCommandBuffer {
    const encoder = device.createCommandEncoder();
    const compute = encoder.beginComputePass();
    device.queue.writeBuffer(this.uniforms, 0, this.floats);
    this.queued.splice(0).forEach(({ group, passes }, slot) => {
      compute.setBindGroup(0, group, [slot * PARAMETER_BYTES]);
      for (const [pipeline, count] of passes) {
        const groups = Math.ceil(count / WORKGROUP);
        if (count === 0) continue;
        compute.setPipeline(pipeline);
        dispatch(compute, groups);
      }
    });
    compute.end();
    return encoder.finish();
  }

  /** Submits the queued passes, and then does `action`. */
  private call<Result>(action: (device: GPUDevice) => Result | Promise<Result>): Promise<Result> {
    return this.gpu.call((device) => {
      if (this.queued.length > 0) device.queue.submit([this.encode(device)]);
      return action(device);
    });
  }

  private send(action: (device: GPUDevice) => void): void {
    const done = this.call(action);
    done.catch(() => undefined);
    this.sent.push(done);
  }

  writeTables(at: number, words: Float32Array): void {
    if (words.length > 0) this.send((device) => device.queue.writeBuffer(this.tables, 4 * at, words.slice()));
  }

  private async read(buffer: GPUBuffer, offset: number, words: number): Promise<Float32Array> {
    if (words === 0) return new Float32Array();
    const result = this.call((device) => readBuffer(device, buffer, offset, words));
    return (await Promise.all([result, ...this.sent.splice(0)]))[0];
  }

  readTables(at: number, count: number): Promise<Float32Array> {
    return this.read(this.tables, 4 * at, count);
  }

  dispose(): void {
    this.gpu.dispose();
  }
}
