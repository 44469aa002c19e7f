export { createLaplaceSolver } from './laplace.js';
export type {
  LaplaceBoundary,
  LaplaceDomain,
  LaplaceFactors,
  LaplaceSolution,
  LaplaceSolver,
  PlaneCurve,
} from './laplace.js';
export { tankModes } from './modes.js';
export type { LinearTank } from './modes.js';
export { defaultHpcOptions } from './options.js';
export type { HpcOptions } from './options.js';
export { hpc } from './solver.js';
