import type { Vector } from '@wave/fields';
import { add, addScaled, cross, dot, norm, scale, subtract, unit } from '@wave/fields/vector';
import { areaVector } from '../triangles/geometry.js';
import { placesOf, type Draft, type Face, type Vertex } from './draft.js';

/** Holds back a vertex in the directions that its triangles leave free. */
const RESTRAINT = 0.01;

/** How far the reference lies outside a face on average. The rule of the sides' middles is exact for a paraboloid. */
function gapOf(draft: Draft, face: Face): number {
  const [places, normal] = [placesOf(face), unit(areaVector(placesOf(face)))];
  const middles = places.map((place, k) => scale(add(place, places[(k + 1) % 3]), 0.5));
  return middles.reduce((sum, middle) => sum + dot(subtract(draft.foot(face, middle).point, middle), normal), 0) / 3;
}

/**
 * For each vertex, the shift that lets its triangles cut the reference and not lie inside it. That restores the volume
 * which chords lose. `free` is 0 along the axes on which a vertex must stay, and else 1.
 */
export function inflation(draft: Draft, free: (vertex: Vertex) => Vector): Vector[] {
  const gaps = new Map(draft.faces.map((face) => [face, gapOf(draft, face)]));
  return draft.vertices.map((vertex) => {
    const [mask, areas] = [free(vertex), vertex.faces.map((face) => areaVector(placesOf(face)))];
    const total = areas.reduce((sum, area) => sum + norm(area), 0);
    let rows = [0, 1, 2].map((k): Vector => [
      k === 0 ? RESTRAINT : 0,
      k === 1 ? RESTRAINT : 0,
      k === 2 ? RESTRAINT : 0,
    ]);
    let right: Vector = [0, 0, 0];
    vertex.faces.forEach((face, k) => {
      const [[x, y, z], share] = [unit(areas[k]), norm(areas[k]) / total];
      const normal: Vector = [x * mask[0], y * mask[1], z * mask[2]];
      rows = rows.map((row, axis) => addScaled(row, normal, share * normal[axis]));
      right = addScaled(right, normal, share * (gaps.get(face) ?? 0));
    });
    const [a, b, c] = [0, 1, 2].map((k) => cross(rows[(k + 1) % 3], rows[(k + 2) % 3]));
    return scale([dot(a, right), dot(b, right), dot(c, right)], 1 / dot(a, rows[0]));
  });
}
