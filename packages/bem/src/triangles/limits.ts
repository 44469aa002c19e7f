import { SimulationStopped } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import { levelFault, slopeFault } from '../surface/limits.js';
import type { TriangleLayout } from './layout.js';
import type { TriangleProblem } from './outlines.js';
import type { Surface } from './surface.js';

/** A vertex is beside a body within this many of its waterline's own heights of triangles. */
const BESIDE = 12;
/** The surface's triangles may shrink to this share of their height. */
const LEAST_HEIGHT = 0.12;

/** Stops a run that has left what the method describes. */
export class Limits {
  /** The steepest slope so far, away from the bodies. */
  steepest = 0;
  /** And beside them. */
  steepestBeside = 0;
  /** Of each vertex of the free surface; −1 in open water. */
  readonly bodyBeside: Int32Array;
  private readonly heights: Float64Array;
  private readonly onWall: Set<number>;

  /** `surface` is at rest. */
  constructor(
    private readonly problem: TriangleProblem,
    private readonly layout: TriangleLayout,
    private readonly points: Float64Array,
    surface: Surface,
  ) {
    const { parts, surfaceCount } = layout.mesh;
    const waterlines = parts.slice(2).map(({ vertices }) => vertices.filter((vertex) => vertex < surfaceCount));
    const apart = (a: number, b: number): number =>
      Math.hypot(points[3 * a] - points[3 * b], points[3 * a + 1] - points[3 * b + 1]);
    this.heights = surface.heights.slice();
    this.bodyBeside = Int32Array.from(this.heights, (_, vertex) =>
      waterlines.findIndex((line) => line.some((other) => apart(vertex, other) < BESIDE * this.heights[other])),
    );
    this.onWall = new Set(parts[1].vertices);
  }

  stop(cause: string, time: number, vertex: number): never {
    throw new SimulationStopped(cause, time, vectorAt(this.points, vertex));
  }

  checkFinite(time: number, state: Float64Array): void {
    const worst = state.findIndex((value) => !Number.isFinite(value));
    if (worst >= 0) this.stop(levelFault(NaN, 1) ?? '', time, worst % this.heights.length);
  }

  checkSurface(time: number, { elevation, slope, heights }: Surface): void {
    const { tank, bodies } = this.problem;
    const freeboard = (tank.kind === 'basin' ? tank.freeboard : undefined) ?? Infinity;
    this.bodyBeside.forEach((body, vertex) => {
      const steepness = Math.sqrt(slope[2 * vertex] ** 2 + slope[2 * vertex + 1] ** 2);
      const fault =
        levelFault(
          elevation[vertex],
          this.layout.pool.depth,
          freeboard < Infinity && this.onWall.has(vertex) ? freeboard : Infinity,
        ) ??
        (heights[vertex] > LEAST_HEIGHT * this.heights[vertex]
          ? slopeFault(steepness, bodies[body]?.name)
          : 'the grid of the surface folds, as a body has moved too far towards a wall or another body. Moor it, or give it more room.');
      if (fault) this.stop(fault, time, vertex);
      if (body < 0) this.steepest = Math.max(this.steepest, steepness);
      else this.steepestBeside = Math.max(this.steepestBeside, steepness);
    });
  }

  /** A vertex that has passed through another part of the boundary has gained or lost a whole sphere of solid angle. */
  checkContact(time: number, solidAngles: Float64Array): void {
    const vertex = solidAngles.findIndex((angle) => !(angle > 0 && angle < 1));
    if (vertex < 0) return;
    const name =
      this.problem.bodies.find((_, k) => this.layout.mesh.parts[k + 2].vertices.includes(vertex))?.name ?? 'a body';
    const cause =
      vertex < this.heights.length
        ? `the surface folds against ${name}, as it does where fast water rounds a sharp corner. Lower the waves or the motion`
        : `${name} breaks through the surface, or touches the bed, a wall or another body. Give it more room`;
    this.stop(`${cause}, or use the solver lbm.`, time, vertex);
  }
}
