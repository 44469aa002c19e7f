import { Breakdown } from '../common/breakdown.js';
import type { Topology } from './mesh.js';

/**
 * The measures of a mesh at one time. A face is a fan of triangles about the mean of its corners, so cells close and
 * fill space even where faces are warped. Vectors have three numbers each.
 */
export class Geometry {
  /** Of each face: out of its owner, with its area. */
  readonly areas: Float64Array;
  readonly sizes: Float64Array;
  readonly centres: Float64Array;
  /** From the owner's centroid to the neighbour's; or to the boundary, along its normal unless it holds the pressure. */
  readonly spans: Float64Array;
  /** The neighbour's share in a value at the face; 1 on the boundary. */
  readonly weights: Float64Array;
  /** |S|²/(S·d), of the two-point flux. */
  readonly conductances: Float64Array;
  readonly volumes: Float64Array;
  readonly centroids: Float64Array;
  /** A face of each cell, whose centre is the apex of its pyramids. */
  private readonly apexes: Int32Array;

  constructor(
    readonly mesh: Topology,
    private readonly holdsPressure: (face: number) => boolean,
  ) {
    [this.areas, this.centres, this.spans, this.sizes, this.weights, this.conductances] = [3, 3, 3, 1, 1, 1].map(
      (width) => new Float64Array(width * mesh.active),
    );
    [this.volumes, this.centroids] = [1, 3].map((width) => new Float64Array(width * mesh.cells));
    this.apexes = new Int32Array(mesh.cells);
    for (let face = 0; face < mesh.active; face++) this.apexes[mesh.owners[face]] = face;
    mesh.neighbours.forEach((cell, face) => (this.apexes[cell] = face));
  }

  private measureFaces(points: Float64Array): void {
    const { areas, centres, sizes } = this;
    const { starts, corners, active } = this.mesh;
    for (let face = 0; face < active; face++) {
      const first = 3 * corners[starts[face]];
      const originX = points[first],
        originY = points[first + 1],
        originZ = points[first + 2];
      let x = 0,
        y = 0,
        z = 0,
        lastX = 0,
        lastY = 0,
        lastZ = 0,
        sumX = 0,
        sumY = 0,
        sumZ = 0;
      for (let slot = starts[face] + 1; slot < starts[face + 1]; slot++) {
        const nextX = points[3 * corners[slot]] - originX;
        const nextY = points[3 * corners[slot] + 1] - originY;
        const nextZ = points[3 * corners[slot] + 2] - originZ;
        x += lastY * nextZ - lastZ * nextY;
        y += lastZ * nextX - lastX * nextZ;
        z += lastX * nextY - lastY * nextX;
        sumX += lastX = nextX;
        sumY += lastY = nextY;
        sumZ += lastZ = nextZ;
      }
      const share = 1 / (starts[face + 1] - starts[face]);
      areas[3 * face] = x / 2;
      areas[3 * face + 1] = y / 2;
      areas[3 * face + 2] = z / 2;
      sizes[face] = Math.sqrt(x * x + y * y + z * z) / 2;
      centres[3 * face] = originX + share * sumX;
      centres[3 * face + 1] = originY + share * sumY;
      centres[3 * face + 2] = originZ + share * sumZ;
    }
  }

  private addPyramid(cell: number, face: number, sign: number): void {
    const { areas, centres, volumes, centroids } = this;
    const apex = 3 * this.apexes[cell];
    const x = centres[3 * face] - centres[apex];
    const y = centres[3 * face + 1] - centres[apex + 1];
    const z = centres[3 * face + 2] - centres[apex + 2];
    const product = sign * (x * areas[3 * face] + y * areas[3 * face + 1] + z * areas[3 * face + 2]);
    volumes[cell] += product;
    centroids[3 * cell] += product * x;
    centroids[3 * cell + 1] += product * y;
    centroids[3 * cell + 2] += product * z;
  }

  /** In a plane flow the pyramids are wedges. */
  private measureCells(): void {
    const { volumes, centroids, centres, apexes } = this;
    const { owners, neighbours, interior, active, cells, dimensions } = this.mesh;
    volumes.fill(0);
    centroids.fill(0);
    for (let face = 0; face < active; face++) this.addPyramid(owners[face], face, 1);
    for (let face = 0; face < interior; face++) this.addPyramid(neighbours[face], face, -1);
    for (let cell = 0; cell < cells; cell++) {
      if (!(volumes[cell] > 0)) throw new Breakdown('the mesh folds over.');
      const share = dimensions / ((dimensions + 1) * volumes[cell]);
      for (let axis = 0; axis < 3; axis++)
        centroids[3 * cell + axis] = centres[3 * apexes[cell] + axis] + share * centroids[3 * cell + axis];
      volumes[cell] /= dimensions;
    }
  }

  private measureSpans(): void {
    const { areas, sizes, centres, centroids, spans, weights, conductances } = this;
    const { owners, neighbours, interior, active } = this.mesh;
    for (let face = 0; face < active; face++) {
      let toFace = 0;
      let across = 0;
      for (let axis = 0, n = 3 * face; axis < 3; axis++, n++) {
        const own = centroids[3 * owners[face] + axis];
        spans[n] = (face < interior ? centroids[3 * neighbours[face] + axis] : centres[n]) - own;
        toFace += (centres[n] - own) * areas[n];
        across += spans[n] * areas[n];
      }
      if (!(across > 0)) throw new Breakdown('the mesh folds over.');
      weights[face] = toFace / across;
      conductances[face] = (sizes[face] * sizes[face]) / across;
      if (face >= interior && !this.holdsPressure(face))
        for (let n = 3 * face; n < 3 * face + 3; n++) spans[n] = areas[n] / conductances[face];
    }
  }

  update(points: Float64Array): void {
    this.measureFaces(points);
    this.measureCells();
    this.measureSpans();
  }

  /** A vector of an array, times a face's area vector. */
  through(face: number, vectors: Float64Array, index: number): number {
    const { areas } = this;
    return (
      areas[3 * face] * vectors[3 * index] +
      areas[3 * face + 1] * vectors[3 * index + 1] +
      areas[3 * face + 2] * vectors[3 * index + 2]
    );
  }
}
