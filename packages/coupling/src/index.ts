export { createDriver } from './driver.js';
export type { Driver } from './driver.js';
export { startFrom } from './start.js';
export type { Setting } from './start.js';
export { defaultCoupledOptions } from './tank/options.js';
export type { CoupledOptions, Potential } from './tank/options.js';
export { coupledSolver } from './tank/solver.js';
