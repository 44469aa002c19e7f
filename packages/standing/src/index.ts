export { quarticElements } from './elements/method.js';
export type { ElementOptions } from './elements/method.js';
export { findStandingWaves } from './family.js';
export type { StandingFamily } from './family.js';
export type { ModeAmplitude, StandingProblem, StandingSettings } from './problem.js';
export type { StandingWave } from './wave.js';
