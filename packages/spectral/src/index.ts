export { defaultSpectralOptions } from './options.js';
export type { SpectralOptions } from './options.js';
export { spectral } from './solver.js';
