export type { Face, Polyhedra } from './ale/mesh.js';
export { createMeshFlow } from './ale/mesh-flow.js';
export type { MeshFlow } from './ale/mesh-flow.js';
export { prismMesh } from './ale/prisms.js';
export type { PrismOptions } from './ale/prisms.js';
export type { Boundary, BoundaryMotion, MeshProblem, VertexField } from './ale/problem.js';
export { ale } from './ale/solver.js';
export type { AleOptions, AleScheme, Friction, SigmaOptions, VolumeOptions } from './options.js';
export { sigma } from './sigma/solver.js';
