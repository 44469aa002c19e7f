export { defaultBemOptions } from './options.js';
export type { BemOptions } from './options.js';
export { bem, flumeModes } from './solver.js';
