export { fitHarmonics, runningHarmonics } from './harmonics.js';
export type { Harmonic, HarmonicFit, TimeSeries } from './harmonics.js';
export { separateReflection } from './reflection.js';
