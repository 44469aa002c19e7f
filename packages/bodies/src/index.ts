export { catenary } from './catenary.js';
export type { Catenary } from './catenary.js';
export { placePoint, velocityAt } from './pose.js';
export type { Pose } from './pose.js';
export { RigidBody } from './rigid-body.js';
