import type { Bed } from '@wave/fields';
import { enclose, floorDepth, type Enclosure, type Vertex } from './enclose.js';
import type { ElementFamily } from './line.js';
import { Shell } from './shell.js';
import { createCoordinates, type Coordinates } from './vector.js';

/** The whole boundary of the water in a tank, in its present place. */
export class Boundary extends Shell {
  /** Unit normals at the nodes in still water. Those of solid parts stay so. */
  readonly normals: Coordinates;
  private readonly vertices: readonly Vertex[];
  private readonly bed: Bed;
  private readonly floors: Float64Array;

  constructor(enclosure: Enclosure, family: ElementFamily) {
    const { vertices, shapes, mirrors } = enclose(enclosure);
    const positions = createCoordinates(vertices.length);
    vertices.forEach(({ x, y }, i) => ([positions[0][i], positions[1][i]] = [x, y]));
    super(shapes, family, positions, enclosure.plan.points.length / 2, mirrors);
    [this.vertices, this.bed, this.floors] = [vertices, enclosure.bed, new Float64Array(vertices.length)];
    this.findFloors();
    this.lift(new Float64Array(this.surfaceCount));
    this.normals = this.findNormals();
  }

  private findFloors(): void {
    const [x, y] = this.positions;
    this.vertices.forEach((vertex, i) => (this.floors[i] = -floorDepth(vertex, this.bed, x[i], y[i])));
  }

  /** Sets the surface's height, and stretches the walls between it and their floors. */
  lift(elevation: Float64Array): void {
    const z = this.positions[2];
    this.vertices.forEach(({ anchor, fraction }, i) => {
      z[i] = (1 - fraction) * this.floors[i] + (anchor === undefined ? 0 : fraction * elevation[anchor]);
    });
    this.interpolate(z, this.geometry[2]);
  }
}
