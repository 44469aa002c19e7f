export { defaultSpectralOptions } from './options.js';
export type { SpectralOptions } from './options.js';
export { spectralOperator } from './shared-operator.js';
export { spectral } from './solver.js';
