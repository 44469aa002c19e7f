import type { Vector } from '@wave/fields';
import { cross, dot, scale, subtract, vectorAt } from '@wave/fields/vector';
import { nextCorner, oppositeSides, type WaterMesh } from '@wave/mesh/water';
import type { Facets } from './facets.js';

/** Faces that turn by less make no edge; at a knife's, which turns by more, the suction has no finite pressure. */
const TURNS = [Math.PI / 3, (2 * Math.PI) / 3];

interface Edge {
  readonly ends: readonly [number, number];
  readonly excess: number;
}

/**
 * Where a hull turns by δ, the slip across its edge grows as r^(λ−1), with λ = π/(π + δ). Its mean square over the
 * first row of triangles is λ²/(2λ − 1) times the square of its mean, which is all that a linear potential gives.
 * Without that factor, 4/3 for a right angle, the suction would converge only as h^(1/3).
 */
export class SharpEdges {
  private readonly beside = new Map<number, Edge>();

  /** `facets` are at rest. */
  constructor(
    mesh: WaterMesh,
    private readonly facets: Facets,
  ) {
    const [{ triangles, parts }, opposite, atVertex] = [mesh, oppositeSides(mesh), new Map<number, Edge>()];
    for (let side = 3 * parts[1].to; side < triangles.length; side++) {
      const [triangle, other] = [Math.floor(side / 3), Math.floor(opposite[side] / 3)];
      if (other < parts[1].to) continue;
      const [own, next] = [vectorAt(facets.normals, triangle), vectorAt(facets.normals, other)];
      const turn = Math.acos(Math.min(1, dot(own, next)));
      // The normals point into the hull.
      if (turn < TURNS[0] || dot(cross(own, next), facets.opposite(triangle, side + 2)) > 0) continue;
      const power = Math.PI / (Math.PI + Math.min(turn, TURNS[1]));
      const edge: Edge = {
        ends: [triangles[side], triangles[nextCorner(side)]],
        excess: power ** 2 / (2 * power - 1) - 1,
      };
      this.beside.set(triangle, edge);
      for (const end of edge.ends) atVertex.set(end, edge);
    }
    for (let corner = 3 * parts[1].to; corner < triangles.length; corner++) {
      const [triangle, edge] = [Math.floor(corner / 3), atVertex.get(triangles[corner])];
      if (edge && !this.beside.has(triangle)) this.beside.set(triangle, edge);
    }
  }

  /** What a slip on a triangle gains in its products with others. */
  excess(triangle: number, slip: Vector): Vector {
    const [edge, { points, normals }] = [this.beside.get(triangle), this.facets];
    if (!edge) return [0, 0, 0];
    const across = cross(
      vectorAt(normals, triangle),
      subtract(vectorAt(points, edge.ends[1]), vectorAt(points, edge.ends[0])),
    );
    return scale(across, (edge.excess * dot(slip, across)) / (dot(across, across) || 1));
  }
}
