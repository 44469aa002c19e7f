import type { TriangleMesh, Vector } from '@wave/fields';
import { distance, vectorAt } from '@wave/fields/vector';
import { meshBounds } from '../triangles/geometry.js';
import { NearestPoints } from '../triangles/nearest.js';

/** The halves of a hull may differ by this share of its size, as they do when they are faceted apart. */
const TOLERANCE = 1e-3;
const SAMPLES = 3000;

/** Whether a hull is its own image in the plane y = 0. */
export function isMirrored(mesh: TriangleMesh): boolean {
  const [low, high] = meshBounds(mesh);
  const tolerance = TOLERANCE * Math.min(distance(low, high), 3 * (high[1] - low[1]));
  if (Math.abs(low[1] + high[1]) > tolerance) return false;
  const [nearest, count] = [new NearestPoints(mesh), mesh.points.length / 3];
  const image = ([x, y, z]: Vector): Vector => [x, -y, z];
  for (let point = 0; point < count; point += Math.ceil(count / SAMPLES))
    if (!nearest.find(image(vectorAt(mesh.points, point)), undefined, tolerance)) return false;
  return true;
}
