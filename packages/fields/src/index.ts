export { InputError, KernelError, SimulationStopped, requirePositive, shortNumber } from './errors.js';
export type { KeyPath } from './errors.js';
export { createField } from './field.js';
export type { Field, Quantity, Support, SurfaceMesh, Values } from './field.js';
export type { Flow, FlowSamples, PotentialFlow, PotentialSamples, SurfaceSamples, Water, Wave } from './flow.js';
export { depthAt } from './problem.js';
export type { Basin, Bed, Body, Cylinder, OpenSea, TankEnd, TankProblem, Vector } from './problem.js';
export type {
  Budget,
  Estimate,
  Resolution,
  SavedState,
  Simulation,
  Solver,
  SolverSettings,
  SurfaceSnapshot,
} from './solver.js';
