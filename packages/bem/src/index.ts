export { defaultBemOptions } from './options.js';
export type { BemOptions } from './options.js';
export { bem } from './solver.js';
