export { openGpu } from './gpu.js';
export type { Gpu } from './gpu.js';
export { availableThreads, loadKernel } from './kernel.js';
export type { Kernel } from './kernel.js';
export type { HeapArray } from './heap.js';
export { slowness } from './speed.js';
export { Scratch } from './scratch.js';
