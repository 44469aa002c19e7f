import type { Bed } from '@wave/fields';
import { enclose, floorDepth, type Enclosure, type Vertex } from './enclose.js';
import type { ElementFamily } from './line.js';
import { Patch, type Part } from './patch.js';
import { createCoordinates, cross, pointOf, type Coordinates } from './vector.js';

/** The whole boundary of the water, in its present place. */
export class Boundary {
  readonly patches: Patch[] = [];
  readonly nodeCount: number = 0;
  readonly controlCount: number = 0;
  /** The first vertices are those of the free surface. */
  readonly surfaceCount: number;
  readonly vertexCount: number;
  /** The mirror image of each vertex; itself where there is no plane of symmetry. */
  readonly mirrors: Int32Array;
  readonly positions: Coordinates;
  /** The controls of x, y and z. */
  readonly geometry: Coordinates;
  /** Unit normals at the nodes in still water. Those of solid parts stay so. */
  readonly normals: Coordinates;
  private readonly vertices: readonly Vertex[];
  private readonly bed: Bed;
  private readonly floors: Float64Array;

  constructor(enclosure: Enclosure, family: ElementFamily) {
    const { vertices, shapes, mirrors } = enclose(enclosure);
    for (const shape of shapes) {
      const patch = new Patch(shape, family, this.nodeCount, this.controlCount);
      this.patches.push(patch);
      this.nodeCount += patch.vertices.length;
      this.controlCount += patch.controlCount;
    }
    [this.vertices, this.mirrors, this.bed] = [vertices, mirrors, enclosure.bed];
    [this.surfaceCount, this.vertexCount] = [enclosure.plan.points.length / 2, vertices.length];
    this.positions = [
      Float64Array.from(vertices, ({ x }) => x),
      Float64Array.from(vertices, ({ y }) => y),
      new Float64Array(vertices.length),
    ];
    this.geometry = createCoordinates(this.controlCount);
    this.floors = new Float64Array(vertices.length);
    this.slide(this.positions[0], this.positions[1]);
    this.lift(new Float64Array(this.surfaceCount));
    this.normals = this.findNormals();
  }

  patchesOf(part: Part): Patch[] {
    return this.patches.filter((patch) => patch.part === part);
  }

  /** Writes the controls of a quantity given at the vertices. */
  interpolate(atVertices: Float64Array, controls: Float64Array, patches: readonly Patch[] = this.patches): void {
    for (const patch of patches) patch.interpolate(patch.gather(atVertices), controls);
  }

  /** Moves the surface points sideways, with all that lies under them. Call `lift` afterwards. */
  slide(surfaceX: Float64Array, surfaceY: Float64Array): void {
    const [x, y] = this.positions;
    this.vertices.forEach((vertex, i) => {
      if (vertex.anchor !== undefined) [x[i], y[i]] = [surfaceX[vertex.anchor], surfaceY[vertex.anchor]];
      this.floors[i] = -floorDepth(vertex, this.bed, x[i], y[i]);
    });
    this.interpolate(x, this.geometry[0]);
    this.interpolate(y, this.geometry[1]);
  }

  /** Sets the surface's height, and stretches the walls between it and their floors. */
  lift(elevation: Float64Array): void {
    const z = this.positions[2];
    this.vertices.forEach(({ anchor, fraction }, i) => {
      z[i] = (1 - fraction) * this.floors[i] + (anchor === undefined ? 0 : fraction * elevation[anchor]);
    });
    this.interpolate(z, this.geometry[2]);
  }

  private findNormals(): Coordinates {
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
