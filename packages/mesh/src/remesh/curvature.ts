import { cross, distance, dot, norm } from '@wave/fields/vector';
import { areaVector, cornersOf } from '../triangles/geometry.js';
import { centroidOf } from './edits.js';
import type { Reference } from './reference.js';

/** For each triangle, the largest angle to a smooth neighbour over their mean height above the side between them. */
function curvatures(reference: Reference): Float64Array {
  const { normals } = reference.nearest;
  const areas = normals.map((_, triangle) => norm(areaVector(cornersOf(reference.mesh, triangle))));
  return Float64Array.from(normals, (normal, triangle) => {
    const corners = cornersOf(reference.mesh, triangle);
    const across = corners.map((corner, k) => {
      const other = reference.smoothNeighbour(3 * triangle + k);
      if (other < 0) return 0;
      const angle = Math.atan2(norm(cross(normal, normals[other])), dot(normal, normals[other]));
      return (angle * distance(corner, corners[(k + 1) % 3])) / (areas[triangle] + areas[other]);
    });
    return Math.max(...across);
  });
}

/** For each triangle of a part that was cut from a whole. They are measured on that, as a cut leaves slivers that overstate them. */
export function curvaturesOn(part: Reference, whole: Reference): Float64Array {
  const known = curvatures(whole);
  return Float64Array.from(
    part.patches,
    (_, triangle) => known[whole.nearest.find(centroidOf(cornersOf(part.mesh, triangle)))?.triangle ?? 0],
  );
}
