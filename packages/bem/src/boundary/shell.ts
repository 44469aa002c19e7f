import type { ElementFamily } from './line.js';
import { Patch, type Part, type PatchShape } from './patch.js';
import { createCoordinates, cross, pointOf, type Coordinates } from './vector.js';

/** A closed surface of patches. */
export class Shell {
  readonly patches: Patch[] = [];
  readonly nodeCount: number = 0;
  readonly controlCount: number = 0;
  readonly vertexCount: number;
  /** The controls of x, y and z. */
  readonly geometry: Coordinates;

  constructor(
    shapes: readonly PatchShape[],
    family: ElementFamily,
    readonly positions: Coordinates,
    /** The first vertices are those of the free surface. */
    readonly surfaceCount = 0,
    /** The mirror image of each vertex; itself where there is no plane of symmetry. */
    readonly mirrors: Int32Array = Int32Array.from(positions[0].keys()),
  ) {
    for (const shape of shapes) {
      const patch = new Patch(shape, family, this.nodeCount, this.controlCount);
      this.patches.push(patch);
      this.nodeCount += patch.vertices.length;
      this.controlCount += patch.controlCount;
    }
    this.vertexCount = positions[0].length;
    this.geometry = createCoordinates(this.controlCount);
    positions.forEach((values, axis) => this.interpolate(values, this.geometry[axis]));
  }

  patchesOf(part: Part): Patch[] {
    return this.patches.filter((patch) => patch.part === part);
  }

  /** Writes the controls of a quantity given at the vertices. */
  interpolate(atVertices: Float64Array, controls: Float64Array, patches: readonly Patch[] = this.patches): void {
    for (const patch of patches) patch.interpolate(patch.gather(atVertices), controls);
  }

  /** Unit normals at the nodes. */
  findNormals(): Coordinates {
    const [alongU, alongV, normals] = [0, 1, 2].map(() => createCoordinates(this.nodeCount));
    for (const patch of this.patches) {
      this.positions.forEach((values, axis) => patch.differentiate(values, alongU[axis], alongV[axis]));
      const width = patch.u.count;
      patch.vertices.forEach((_, node) => {
        const row = node - (node % width);
        // A row collapsed onto an axis takes the normals of the next.
        const shift = patch.vertices[row] !== patch.vertices[row + 1] ? 0 : row === 0 ? width : -width;
        const normal = cross(
          pointOf(alongU, patch.firstNode + node + shift),
          pointOf(alongV, patch.firstNode + node + shift),
        );
        normal.forEach((part, axis) => (normals[axis][patch.firstNode + node] = part / Math.hypot(...normal)));
      });
    }
    return normals;
  }
}
