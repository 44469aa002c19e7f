import { depthAt, shortNumber, SimulationStopped } from '@wave/fields';
import type { Boundary } from '../boundary/boundary.js';
import { pointOf } from '../boundary/vector.js';
import type { Enclosure } from '../boundary/enclose.js';
import type { BemProblem } from '../problem.js';

/** No wave stands steeper than 45° without breaking. Beside a body the run-up is steeper, and the filter holds it. */
const STEEPEST_IN_OPEN_WATER = 1.1;
const STEEPEST_BESIDE_A_BODY = 4;
/** The share of a wall's still-water height that must stay wet. */
const LEAST_WET_SHARE = 0.05;

/** Why a run must stop at an elevation, if it must. */
export function levelFault(eta: number, depth: number, freeboard = Infinity): string | undefined {
  if (!Number.isFinite(eta)) return 'the solution diverged. Try a finer resolution or a shorter time step.';
  if (eta < (LEAST_WET_SHARE - 1) * depth) return 'the bed runs dry.';
  return eta > freeboard ? `the water spills over the freeboard of ${freeboard} m.` : undefined;
}

/** And at a slope, which may be beside a body. */
export function slopeFault(steepness: number, body?: string): string | undefined {
  if (steepness < (body === undefined ? STEEPEST_IN_OPEN_WATER : STEEPEST_BESIDE_A_BODY)) return undefined;
  const [where, angle] = [
    body === undefined ? '' : ` beside ${body}`,
    shortNumber((Math.atan(steepness) * 180) / Math.PI, 2),
  ];
  return `the wave breaks${where}, with a surface slope of ${angle}°. Potential flow ends here, unless a finer resolution carries it through.`;
}

/** Stops a run whose surface has left what a single-valued potential flow describes. */
export class SurfaceLimits {
  /** The steepest slope so far, away from the bodies. */
  steepest = 0;
  private readonly bodyBeside: Int32Array;
  private readonly onWall: Uint8Array;

  constructor(
    private readonly problem: BemProblem,
    private readonly enclosure: Enclosure,
    private readonly boundary: Boundary,
  ) {
    const [x, y] = boundary.positions;
    const beside = (i: number): number =>
      problem.bodies.findIndex(
        ({ reference, shape }) => Math.hypot(x[i] - reference[0], y[i] - reference[1]) < 3 * shape.radius,
      );
    this.bodyBeside = Int32Array.from({ length: boundary.surfaceCount }, (_, i) => beside(i));
    this.onWall = new Uint8Array(boundary.surfaceCount);
    for (const { points, circle } of enclosure.plan.shores)
      if (circle === undefined) points.forEach((point) => (this.onWall[point] = 1));
  }

  stop(cause: string, time: number, vertex: number): never {
    throw new SimulationStopped(cause, time, pointOf(this.boundary.positions, vertex));
  }

  /** Call before the boundary is lifted to `elevation`. */
  checkLevels(time: number, elevation: Float64Array): void {
    const [{ tank, bodies }, [x, y]] = [this.problem, this.boundary.positions];
    const freeboard = (tank.kind === 'basin' ? tank.freeboard : undefined) ?? Infinity;
    elevation.forEach((eta, i) => {
      const fault = levelFault(eta, depthAt(this.enclosure.bed, [x[i], y[i]]), this.onWall[i] ? freeboard : Infinity);
      if (fault) this.stop(fault, time, i);
    });
    bodies.forEach(({ name, shape: { draft = Infinity } }, body) => {
      const exposed = this.enclosure.plan.rings[body][0].find((i) => elevation[i] < (LEAST_WET_SHARE - 1) * draft);
      if (exposed !== undefined)
        this.stop(`the trough uncovers the bottom of ${name}. Deepen its draft or lower the waves.`, time, exposed);
    });
  }

  checkSlopes(time: number, slope: Float64Array): void {
    this.bodyBeside.forEach((body, i) => {
      const steepness = Math.sqrt(slope[2 * i] ** 2 + slope[2 * i + 1] ** 2);
      if (body < 0) this.steepest = Math.max(this.steepest, steepness);
      const fault = slopeFault(steepness, this.problem.bodies[body]?.name);
      if (fault) this.stop(fault, time, i);
    });
  }
}
