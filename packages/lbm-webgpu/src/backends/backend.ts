import type { Grid } from '../lattice/grid.js';
import type { Parameters, Pass } from '../lattice/layout.js';

/** Calls to `run` that a back end may hold before it starts on them. */
export const MOST_QUEUED = 64;

export interface GridSize {
  readonly grid: Grid;
  readonly planes: number;
}

/** Moves the ghosts of a grid that several ranks share. */
export interface ColumnStore {
  /** Room for messages. */
  allocate(words: number): Float32Array;
  /** Between the four columns from a place in memory on, and a message. Returns the length of that. */
  copy(way: 'pack' | 'unpack', place: number, message: Float32Array, parameters: Parameters): number;
}

/** The planes of one grid, and the passes over them. */
export interface GridStore {
  /** Of WebAssembly only. */
  readonly columns?: ColumnStore;
  /** `write` gets zeros or the planes' present words, and sets all that matter. */
  writePlanes(first: number, count: number, write: (words: Float32Array) => void): void;
  run(passes: readonly Pass[], parameters: Parameters): void;
  /** What is read may be a view, valid until the next `run`. */
  readPlane(plane: number): Promise<Float32Array>;
}

/** Where the grids of a lattice live, with the tables that they share. Calls take effect in their order. */
export interface Backend {
  readonly name: 'wasm' | 'webgpu';
  /** Makes room, and compiles for the parameters of each grid that never change. It comes before any other call. */
  prepare(parameters: readonly Parameters[], tableWords: number): Promise<GridStore[]>;
  writeTables(at: number, words: Float32Array): void;
  /** As for `readPlane`. */
  readTables(at: number, count: number): Promise<Float32Array>;
  dispose(): void;
}
