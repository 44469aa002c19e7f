import { loadKernel, type Kernel } from '@wave/runtime';
import { PARAMETER_WORDS, PASSES, PLANE, writeParameters } from '../lattice/layout.js';
import type { Backend, GridSize, GridStore } from './backend.js';

interface Exports {
  run(pass: number, parameters: number, planes: number, tables: number, marks: number): void;
  copy_columns(
    packs: number,
    place: number,
    message: number,
    parameters: number,
    planes: number,
    marks: number,
  ): number;
}

/** One array of a module holds less than 2 GiB. */
export const MOST_WASM_BYTES = 2 ** 31 - 2 ** 10;
const LINE_WORDS = 16;

export class WasmBackend implements Backend {
  readonly name = 'wasm';
  private tables: Float32Array = new Float32Array();
  private readonly arrays: { release(): void }[] = [];

  constructor(
    private readonly kernel: Kernel<Exports>,
    private sizes: readonly GridSize[],
  ) {}

  /** Frees its grids and tables, so that it can be prepared for others in the same memory. */
  resize(sizes: readonly GridSize[]): void {
    this.arrays.splice(0).forEach((array) => array.release());
    this.sizes = sizes;
  }

  /** Starting on a cache line. */
  private allocate(words: number): Float32Array {
    const array = this.kernel.allocate(Float32Array, words + LINE_WORDS);
    const { address, view } = array;
    this.arrays.push(array);
    return view.subarray(LINE_WORDS - ((address / 4) % LINE_WORDS)).subarray(0, words);
  }

  private createStore({ grid: { stride }, planes: count }: GridSize): GridStore {
    const [planes, marks, floats] = [count * stride, stride / 4, PARAMETER_WORDS].map((words) => this.allocate(words));
    const integers = new Int32Array(floats.buffer, floats.byteOffset, PARAMETER_WORDS);
    /** Whether the marks of wet rows and groups are older than the planes. */
    let stale = false;
    return {
      columns: {
        allocate: (words) => this.allocate(words),
        copy: (way, place, { byteOffset }, parameters) => {
          writeParameters(parameters, floats, integers);
          const packs = Number(way === 'pack');
          return this.kernel.call((exports) =>
            exports.copy_columns(packs, place, byteOffset, floats.byteOffset, planes.byteOffset, marks.byteOffset),
          );
        },
      },
      writePlanes(first, count, write) {
        write(planes.subarray(first * stride, (first + count) * stride));
        stale ||= first <= PLANE.FILL;
      },
      run: (passes, parameters) => {
        writeParameters(parameters, floats, integers);
        const numbers = [...(stale ? [PASSES.length] : []), ...passes.map((pass) => PASSES.indexOf(pass))];
        stale = false;
        this.kernel.call((exports) => {
          for (const pass of numbers)
            exports.run(pass, floats.byteOffset, planes.byteOffset, this.tables.byteOffset, marks.byteOffset);
        });
      },
      readPlane: (plane) => Promise.resolve(planes.subarray(plane * stride, (plane + 1) * stride)),
    };
  }

  prepare(_: unknown, tableWords: number): Promise<GridStore[]> {
    const stores = this.sizes.map((size) => this.createStore(size));
    this.tables = this.allocate(tableWords);
    return Promise.resolve(stores);
  }

  writeTables(at: number, words: Float32Array): void {
    this.tables.set(words, at);
  }

  readTables(at: number, count: number): Promise<Float32Array> {
    return Promise.resolve(this.tables.subarray(at, at + count));
  }

  dispose(): void {
    this.kernel.dispose();
  }
}

export async function openWasm(sizes: readonly GridSize[], threads?: number): Promise<WasmBackend> {
  const kernel = await loadKernel<Exports>(new URL('../../wasm/lbm-webgpu.wasm', import.meta.url), { threads });
  return new WasmBackend(kernel, sizes);
}
