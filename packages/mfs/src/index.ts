export type { BoundaryPoints, BoundaryValues, PanelPart, SourcePart } from './laplace/boundary.js';
export { sourceHeight } from './laplace/height.js';
export { createLaplaceSolver } from './laplace/laplace.js';
export type { LaplaceProblem, LaplaceSolution, LaplaceSolver } from './laplace/laplace.js';
export type { MfsOptions } from './options.js';
export { mfs } from './solver.js';
