export { availableThreads, loadKernel } from './kernel.js';
export type { Kernel } from './kernel.js';
export type { HeapArray } from './heap.js';
