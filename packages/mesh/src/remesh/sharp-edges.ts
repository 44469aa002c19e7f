import type { Vector } from '@wave/fields';
import { distance, dot, subtract, vectorAt } from '@wave/fields/vector';
import { nextCorner } from '../triangles/geometry.js';
import type { Reference } from './reference.js';

/** The outer edges at which faces turn by more than 60°. The velocity of a potential flow is singular there. */
export function sharpEdges({ mesh, nearest: { normals }, opposite, features }: Reference): {
  curves: Set<number>;
  length: number;
} {
  const at = (corner: number): Vector => vectorAt(mesh.points, mesh.triangles[corner]);
  const sharp = features.filter(({ side }) => {
    const [own, other] = [side, opposite[side]].map((corner) => normals[Math.floor(corner / 3)]);
    return (
      opposite[side] >= 0 &&
      dot(own, other) < 0.5 &&
      dot(subtract(at(nextCorner(nextCorner(opposite[side]))), at(side)), own) < 0
    );
  });
  return {
    curves: new Set(sharp.map(({ curve }) => curve)),
    length: sharp.reduce((total, { side }) => total + distance(at(side), at(nextCorner(side))), 0),
  };
}
