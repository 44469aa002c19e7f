export { bisect } from './bisect.js';
export { createFmm } from './fmm.js';
export type { Fmm, FmmOptions } from './fmm.js';
export type { FmmPlan, FmmPoints, FmmResult, FmmStrengths } from './plan.js';
