import { addSevenPointSmoothing } from '@wave/numerics';
import type { SurfaceState } from '../surface/state.js';
import type { TriangleLayout } from './layout.js';
import { shoreSides } from './placement.js';

/** The filter needs so many points. */
const STENCIL = 7;
/** It turns by more than this cosine at a corner. */
const CORNER = Math.cos(Math.PI / 5);

/** Each waterline's vertices in turn. One that ends on the plane of symmetry goes on through its image. */
function closedLines(layout: TriangleLayout): number[][] {
  const walls = new Set(layout.mesh.parts[1].vertices);
  const next = new Map(shoreSides(layout).filter(([from]) => !walls.has(from)));
  const reached = new Set(next.values());
  return [...[...next.keys()].filter((vertex) => !reached.has(vertex)), ...next.keys()].flatMap((first) => {
    const line = [first];
    for (let to; (to = next.get(line[line.length - 1])) !== undefined; line.push(to))
      next.delete(line[line.length - 1]);
    if (line.length === 1) return [];
    return [line.at(-1) === first ? line.slice(1) : [...line, ...line.slice(1, -1).toReversed()]];
  });
}

/**
 * Dombre et al. (2019), eq. 40, which stands for the local breaking beside a body. It acts as fast as the water crosses
 * the triangles of that waterline, and so not on small waves; and not round a corner, where nothing is smooth.
 */
export class WaterlineFilter {
  private readonly lines: { vertices: number[]; smooth: boolean[] }[];

  constructor(layout: TriangleLayout) {
    const { points } = layout.mesh;
    this.lines = closedLines(layout)
      .filter(({ length }) => length >= STENCIL)
      .map((vertices) => {
        const at = (k: number): number => vertices[(k + vertices.length) % vertices.length];
        const corners = vertices.map((vertex, k) => {
          const side = at(k - 1) === at(k + 1) ? -1 : 1;
          const [a, b] = [at(k - 1), at(k + 1)].map((other) =>
            [0, 1].map((axis) => points[3 * other + axis] - points[3 * vertex + axis]),
          );
          return -(a[0] * b[0] + side * a[1] * b[1]) < CORNER * Math.hypot(...a) * Math.hypot(...b);
        });
        return {
          vertices,
          smooth: vertices.map((_, k) => ![-2, -1, 0, 1, 2].some((step) => corners.at((k + step) % vertices.length))),
        };
      });
  }

  addRates(crossing: Float64Array, state: SurfaceState, rates: SurfaceState): void {
    for (const { vertices, smooth } of this.lines) {
      const fastest = vertices.reduce((most, vertex) => Math.max(most, crossing[vertex]), 0);
      for (const key of ['elevation', 'potential'] as const) {
        const change = new Float64Array(vertices.length);
        addSevenPointSmoothing(
          Float64Array.from(vertices, (vertex) => state[key][vertex]),
          change,
        );
        // A vertex and its image are the same, and count once.
        for (const [vertex, k] of new Map(vertices.map((own, place) => [own, place])))
          if (smooth[k]) rates[key][vertex] += fastest * change[k];
      }
    }
  }
}
