import { addHighOrderDamping } from '@wave/numerics';
import type { ChannelMesh } from './mesh.js';

/** The two values before a line, on the parabola through its first three. */
const continued = ([a, b, c]: readonly number[]): number[] => [3 * a - 3 * b + c, 6 * a - 8 * b + 3 * c];

/** Slopes and smoothing of functions on the surface's vertices. */
export class SurfaceCalculus {
  /** Terms of the slopes: the vertex, the one whose value it takes, and its factors along x and y. */
  private readonly terms: [number, number, number, number][];

  /** Each vertex takes the mean of its elements. At a side wall, their images cancel the slope across. */
  constructor(private readonly mesh: ChannelMesh) {
    const [elements, { sizes, positions, plan }] = [mesh.elements.filter(({ outward }) => !outward), mesh];
    const counts = new Float64Array(mesh.surfaceCount);
    for (const { vertices } of elements) vertices.forEach((vertex) => counts[vertex]++);
    this.terms = elements.flatMap(({ kind, vertices }) =>
      kind.nodes.flatMap((node, own) => {
        const [shapes, vertex, count] = [kind.shapes(...node), vertices[own], vertices.length];
        const free = Number(Math.abs(positions[1][vertex]) < plan.width / 2);
        return Array.from(vertices, (other, k): [number, number, number, number] => [
          vertex,
          other,
          shapes[count + k] / sizes[0] / counts[vertex],
          (free * shapes[2 * count + k]) / sizes[1] / counts[vertex],
        ]);
      }),
    );
  }

  /** The two slopes of each vertex side by side. */
  gradient(values: Float64Array): Float64Array {
    const slopes = new Float64Array(2 * this.mesh.surfaceCount);
    for (const [vertex, other, along, across] of this.terms) {
      slopes[2 * vertex] += along * values[other];
      slopes[2 * vertex + 1] += across * values[other];
    }
    return slopes;
  }

  /** A `share` of the five-point filter (−1, 4, 10, 4, −1)/16, along and then across. It is mirrored in the ends that are `walls`. */
  smooth(values: Float64Array, share: number, walls: readonly boolean[]): void {
    const { grid, columns } = this.mesh;
    const around = (place: number, ways: number[]): number =>
      ways.reduce((total, way) => total + values[grid[place + way]] + values[grid[place - way]], 0);
    // A quadrilateral has no vertex in its middle.
    const all = Float64Array.from(grid, (vertex, place) =>
      vertex >= 0 ? values[vertex] : around(place, [1, columns]) / 2 - around(place, [columns - 1, columns + 1]) / 4,
    );
    const rows = grid.length / columns;
    const damp = (places: number[], mirrored: readonly boolean[]): void => {
      const line = places.map((place) => all[place]);
      const [before, after] = [line, line.toReversed()].map((own, end) =>
        mirrored[end] ? [own[1], own[2]] : continued(own),
      );
      const change = new Float64Array(line.length + 4);
      addHighOrderDamping(Float64Array.of(...before.reverse(), ...line, ...after), false, change, 2);
      places.forEach((place, k) => (all[place] += share * change[k + 2]));
    };
    for (let j = 0; j < rows; j++)
      damp(
        Array.from({ length: columns }, (_, i) => i + columns * j),
        walls,
      );
    for (let i = 0; i < columns; i++)
      damp(
        Array.from({ length: rows }, (_, j) => i + columns * j),
        [true, true],
      );
    grid.forEach((vertex, place) => vertex >= 0 && (values[vertex] = all[place]));
  }
}
