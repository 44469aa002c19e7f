import type { Job, Level, Pass } from './layout.js';

/** Where a lattice's memory lives. Calls take effect in their order. */
export interface Device {
  readonly name: 'wasm' | 'webgpu';
  write(at: number, words: Float32Array): void;
  run(pass: Pass, level: Level, job?: Job): void;
  /** A copy. */
  read(at: number, count: number): Promise<Float32Array>;
  dispose(): void;
}

export const JOB_WORDS = 9;

/** As `Job` in the kernels. */
export function writeJob(
  integers: Int32Array,
  floats: Float32Array,
  at: number,
  { counts, base }: Level,
  job: Job,
): void {
  for (let axis = 0; axis < 3; axis++) integers[at + axis] = counts[axis];
  integers[at + 3] = base;
  integers[at + 4] = job.other ?? 0;
  integers[at + 5] = job.a ?? 0;
  integers[at + 6] = job.b ?? 0;
  integers[at + 7] = job.c ?? 0;
  floats[at + 8] = job.weight ?? 0;
}
