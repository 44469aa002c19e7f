export { createLattice } from './lattice/lattice.js';
export type { Lattice } from './lattice/lattice.js';
export type { WallStress } from './lattice/wall-stress.js';
export type { Background, Forcing, FreeSurface, LatticeOptions, Nest, Side, Solid, Zones } from './lattice/options.js';
export type { Totals } from './lattice/survey.js';
export { defaultLbmOptions } from './tank/options.js';
export type { LbmOptions } from './tank/options.js';
export { lbm } from './tank/solver.js';
export { bodySolid } from './tank/solids.js';
