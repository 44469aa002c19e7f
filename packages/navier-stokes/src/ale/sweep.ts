/**
 * The volumes that faces sweep as their vertices move in straight lines. Those of a cell add up to its change of volume,
 * which is the geometric conservation law (Ferrand and Harris 2021, eq. 24).
 */
import { add, addScaled, cross, dot, scale, subtract, vectorAt } from '@wave/fields/vector';
import type { Topology } from './mesh.js';

/** Vertical motion keeps each face's shadow, so one evaluation is exact (their eqs. 20, 23). */
export function sweepVertically(
  { starts, corners, active }: Topology,
  from: Float64Array,
  to: Float64Array,
  out: Float64Array,
): void {
  for (let face = 0; face < active; face++) {
    const first = starts[face];
    const last = starts[face + 1] - 1;
    let x = 0,
      y = 0,
      rise = 0,
      total = 0;
    for (let slot = first; slot <= last; slot++) {
      const at = 3 * corners[slot];
      x += from[at];
      y += from[at + 1];
      rise += to[at + 2] - from[at + 2];
    }
    const share = 1 / (last + 1 - first);
    for (let slot = first, a = 3 * corners[last]; slot <= last; slot++) {
      const b = 3 * corners[slot];
      const shadow =
        (from[a] - share * x) * (from[b + 1] - share * y) - (from[b] - share * x) * (from[a + 1] - share * y);
      total += shadow * (share * rise + (to[a + 2] - from[a + 2]) + (to[b + 2] - from[b + 2]));
      a = b;
    }
    out[face] = total / 6;
  }
}

/** A triangle's area vector is then quadratic in time, and is averaged exactly. */
export function sweepFreely(
  { faces, active }: Topology,
  from: Float64Array,
  to: Float64Array,
  out: Float64Array,
): void {
  for (let face = 0; face < active; face++) {
    const { corners } = faces[face];
    const places = corners.map((vertex) => vectorAt(from, vertex));
    const moves = corners.map((vertex, n) => subtract(vectorAt(to, vertex), places[n]));
    const [apex, apexMove] = [places, moves].map((all) => scale(all.reduce(add), 1 / all.length));
    out[face] = corners.reduce((total, _, a) => {
      const b = (a + 1) % corners.length;
      const [changeA, changeB] = [subtract(moves[a], apexMove), subtract(moves[b], apexMove)];
      const halfway = cross(
        addScaled(subtract(places[a], apex), changeA, 0.5),
        addScaled(subtract(places[b], apex), changeB, 0.5),
      );
      return (
        total + dot(addScaled(halfway, cross(changeA, changeB), 1 / 12), add(apexMove, add(moves[a], moves[b]))) / 6
      );
    }, 0);
  }
}
