export { InputError, KernelError, SimulationStopped, requirePositive, shortNumber } from './errors.js';
export type { KeyPath } from './errors.js';
export type { Communicator } from './communicator.js';
export { createField } from './field.js';
export type { Field, Quantity, Support, SurfaceMesh, Values, VolumeGrid } from './field.js';
export type { Flow, FlowSamples, PotentialFlow, PotentialSamples, SurfaceSamples, Water, Wave } from './flow.js';
export type { LinearComponent, ModeHistory, WaveComponent } from './flow.js';
export { depthAt, depthRange, inflowDepth, MODES } from './problem.js';
export type { BedGrid, ByMode, Freedom, Hull, Mode, Mooring, PanelMesh, TriangleMesh } from './problem.js';
export type {
  Basin,
  Bed,
  Block,
  Body,
  Box,
  Cushion,
  Cylinder,
  Motion,
  Neighbour,
  OpenSea,
  Oscillation,
  Paddle,
  Section,
  Shape,
  Slide,
  Sphere,
  Takeover,
  TankEnd,
  TankProblem,
  Vector,
} from './problem.js';
export type {
  BreakingEvent,
  Budget,
  Estimate,
  HandOver,
  QualityMeasure,
  Resolution,
  SavedState,
  Simulation,
  Solver,
  SolverSettings,
  SurfaceSnapshot,
} from './solver.js';
export { basinOnlyRefusals, flumeOnlyRefusals } from './features.js';
export type { DirichletNeumann, DirichletNeumannMethod, PeriodicBox } from './dirichlet-neumann.js';
export { piecewiseFlow } from './compose.js';
export { partOfState, prefixedState } from './state.js';
