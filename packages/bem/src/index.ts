export { defaultBemOptions } from './options.js';
export type { BemOptions } from './options.js';
export { bem, flumeModes } from './solver.js';
export { createDrop } from './drop/drop.js';
export type { Drop } from './drop/drop.js';
export type { DropOptions } from './drop/options.js';
