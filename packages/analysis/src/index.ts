export { waveStatistics, zeroCrossingWaves } from './crossings.js';
export type { CrossingOptions, IndividualWave, WaveStatistics } from './crossings.js';
export { fitHarmonics, runningHarmonics } from './harmonics.js';
export type { Harmonic, HarmonicFit } from './harmonics.js';
export { separateReflection } from './reflection.js';
export { separateWaves } from './separation.js';
export type { GaugeRecords, SeparatedComponent, Separation, SeparationOptions } from './separation.js';
export type { TimeSeries } from './series.js';
