import { dot, vectorAt } from '@wave/fields/vector';
import type { WaterMesh } from '@wave/mesh/water';
import { Facets } from './facets.js';

/** The correction grows over this many rings of triangles from a hull, on which it would raise a meniscus. */
const RINGS = 4;

/**
 * Linear triangles of side h make ω² too small by k²h²/16. A tension that is that share of gravity makes up for it, so
 * that waves run at their speed to third order. Unlike a correction of the flux, it keeps their energy on a graded mesh:
 *
 *   ∂φ/∂t += g ∇·(h²/16 ∇η)
 */
export class DispersionCorrection {
  /** For each side of each triangle: its ends, and the stiffness between them. */
  private readonly ends: Uint32Array;
  private readonly stiffnesses: Float64Array;

  constructor({ points, triangles: all, parts, surfaceCount }: WaterMesh) {
    const triangles = all.subarray(0, 3 * parts[0].to);
    const facets = new Facets(points, triangles);
    const [sums, counts, rings] = [0, 0, RINGS].map((start) => new Float64Array(surfaceCount).fill(start));
    for (const vertex of all.subarray(3 * parts[1].to)) if (vertex < surfaceCount) rings[vertex] = 0;
    for (let ring = 0; ring < RINGS; ring++)
      triangles.forEach((vertex, corner) => {
        for (const other of vectorAt(triangles, Math.floor(corner / 3)))
          rings[other] = Math.min(rings[other], rings[vertex] + 1);
      });
    triangles.forEach((vertex, corner) => {
      sums[vertex] += facets.areas[Math.floor(corner / 3)];
      counts[vertex]++;
    });
    const tensions = sums.map((sum, vertex) => (sum / (4 * Math.sqrt(3) * counts[vertex])) * (rings[vertex] / RINGS));
    this.ends = Uint32Array.from(
      { length: 2 * triangles.length },
      (_, k) => triangles[3 * Math.floor(k / 6) + (((k >> 1) + 1 + (k % 2)) % 3)],
    );
    this.stiffnesses = Float64Array.from(triangles, (_, corner) => {
      const triangle = Math.floor(corner / 3);
      const tension = vectorAt(triangles, triangle).reduce((sum, vertex) => sum + tensions[vertex], 0) / 3;
      return (
        (-tension * dot(facets.opposite(triangle, corner + 1), facets.opposite(triangle, corner + 2))) /
        (4 * facets.areas[triangle])
      );
    });
  }

  addRates(elevation: Float64Array, areas: Float64Array, gravity: number, rates: Float64Array): void {
    const { ends, stiffnesses } = this;
    for (let side = 0; side < stiffnesses.length; side++) {
      const pull = gravity * stiffnesses[side] * (elevation[ends[2 * side + 1]] - elevation[ends[2 * side]]);
      rates[ends[2 * side]] += pull / areas[ends[2 * side]];
      rates[ends[2 * side + 1]] -= pull / areas[ends[2 * side + 1]];
    }
  }

  /** What it adds to ∫ η² dA. */
  squares(elevation: Float64Array): number {
    const { ends } = this;
    return this.stiffnesses.reduce(
      (sum, own, side) => sum + own * (elevation[ends[2 * side + 1]] - elevation[ends[2 * side]]) ** 2,
      0,
    );
  }
}
