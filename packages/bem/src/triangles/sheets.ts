import { vectorAt } from '@wave/fields/vector';
import type { WaterMesh } from '@wave/mesh/water';
import type { Densities } from '../laplace/kernel.js';
import { Facets } from './facets.js';
import { oneRingJets } from './one-ring.js';

/** The mesh cut along its creases, so that nothing is averaged across them. It has a node for each vertex and patch. */
export class Sheets {
  /** Of each node. */
  readonly vertices: number[] = [];
  readonly triangles: Uint32Array;

  constructor(private readonly mesh: WaterMesh) {
    const nodes = new Map<number, number>();
    this.triangles = mesh.triangles.map((vertex, corner) => {
      const key = mesh.patches[Math.floor(corner / 3)] * mesh.points.length + vertex;
      if (!nodes.has(key)) nodes.set(key, this.vertices.push(vertex) - 1);
      return nodes.get(key) ?? 0;
    });
  }

  facets(points: Float64Array): Facets {
    return new Facets(Float64Array.from(this.vertices.flatMap((vertex) => vectorAt(points, vertex))), this.triangles);
  }

  /** `JET_SIZE` values at each node. */
  jets(facets: Facets, { potential, flux }: Densities): Float64Array {
    const [{ surfaceCount, parts, triangles }, [sums, areas]] = [
      this.mesh,
      [0, 1].map(() => new Float64Array(this.vertices.length)),
    ];
    this.triangles.forEach((node, corner) => {
      const [area, solid] = [facets.areas[Math.floor(corner / 3)], corner - 3 * parts[0].to];
      sums[node] += area * flux[solid < 0 ? triangles[corner] : surfaceCount + solid];
      areas[node] += area;
    });
    return oneRingJets(
      facets,
      this.vertices.map((vertex) => potential[vertex]),
      sums.map((sum, node) => sum / areas[node]),
    );
  }
}
