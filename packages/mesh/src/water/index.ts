/** Triangles for boundary elements: hulls, and the water around them. */
export { remesh } from '../remesh/remesh.js';
export { clipMesh } from '../triangles/clip.js';
export { staticLoad } from './load.js';
export { mapPoints, meshBounds, nextCorner, oppositeSides } from '../triangles/geometry.js';
export { NearestPoints } from '../triangles/nearest.js';
export { revolve } from '../triangles/primitives.js';
export { encloseHulls } from './enclosure.js';
export type { Pool, WaterMesh } from './enclosure.js';
export { isMirrored } from './mirror.js';
export { traceTracks } from './tracks.js';
export type { Tracks } from './tracks.js';
export { wetHull } from './wetted.js';
export type { HullSizes, WettedHull } from './wetted.js';
