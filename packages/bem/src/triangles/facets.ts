import type { Vector } from '@wave/fields';
import { cross, scale, subtract, vectorAt } from '@wave/fields/vector';

/** The areas and normals of triangles whose points move. */
export class Facets {
  readonly areas: Float64Array;
  readonly normals: Float64Array;

  constructor(
    readonly points: Float64Array,
    readonly triangles: Uint32Array,
  ) {
    [this.areas, this.normals] = [new Float64Array(triangles.length / 3), new Float64Array(triangles.length)];
    this.update();
  }

  /** Dombre et al. (2019), eq. 21. */
  update(): void {
    for (let triangle = 0; triangle < this.areas.length; triangle++) {
      const [x, y, z] = cross(this.opposite(triangle, 0), this.opposite(triangle, 1));
      const doubled = Math.sqrt(x * x + y * y + z * z);
      this.areas[triangle] = doubled / 2;
      this.normals[3 * triangle] = x / doubled;
      this.normals[3 * triangle + 1] = y / doubled;
      this.normals[3 * triangle + 2] = z / doubled;
    }
  }

  /** The side that faces a corner, anticlockwise. */
  opposite(triangle: number, corner: number): Vector {
    const { points, triangles } = this;
    return subtract(
      vectorAt(points, triangles[3 * triangle + ((corner + 2) % 3)]),
      vectorAt(points, triangles[3 * triangle + ((corner + 1) % 3)]),
    );
  }

  /** Of the linear function with these values at the corners (eq. 20). */
  gradient(triangle: number, a: number, b: number, c: number): Vector {
    const [first, second] = [this.opposite(triangle, 1), this.opposite(triangle, 2)];
    const [p, q] = [b - a, c - a];
    const sum: Vector = [p * first[0] + q * second[0], p * first[1] + q * second[1], p * first[2] + q * second[2]];
    return scale(cross(vectorAt(this.normals, triangle), sum), 0.5 / this.areas[triangle]);
  }

  /** Of values at the vertices. */
  gradientOf(triangle: number, values: ArrayLike<number>): Vector {
    const { triangles } = this;
    return this.gradient(
      triangle,
      values[triangles[3 * triangle]],
      values[triangles[3 * triangle + 1]],
      values[triangles[3 * triangle + 2]],
    );
  }
}
