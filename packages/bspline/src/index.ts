export { SplineBasis } from './basis.js';
export type { SplineOptions } from './basis.js';
export { interpolateCurve } from './curve.js';
export type { Curve } from './curve.js';
export { GridInterpolator } from './grid.js';
export type { LineInterpolator } from './grid.js';
export { interpolateSurface } from './surface.js';
export type { Surface } from './surface.js';
