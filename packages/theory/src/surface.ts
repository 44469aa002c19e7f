/** For solvers that hold a free surface at points: waves on it, and the zones that make and absorb them. */
export { columns, endAbsorber, localAbsorber, sideAbsorber } from './absorbers.js';
export type { Absorber, SurfaceValues, Zone } from './absorbers.js';
export { RampedWaves, WaveSurface } from './ramped-waves.js';
