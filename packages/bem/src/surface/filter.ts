import type { PlanMesh } from '@wave/mesh';
import { addHighOrderDamping, addSevenPointSmoothing } from '@wave/numerics';
import type { Line } from '../boundary/line.js';
import type { SurfaceMetric } from './metric.js';

const env = (globalThis as unknown as {process:{env:Record<string,string>}}).process.env;
/** A sawtooth decays at this multiple of its own frequency. */
const GRID_DAMPING = Number(env.GD ?? 0.5);
/** A sawtooth around a waterline decays at this multiple of the rate at which the water crosses its elements. */
const WATERLINE_DAMPING = Number(env.WD ?? 1);
const FILTERED_RINGS = 3;

const damp = (line: Line, values: Float64Array, change: Float64Array): void => addHighOrderDamping(values, line.periodic, change);

/**
 * Removes waves too short for the grid. Both filters act at a rate, not once a step, so that their effect does not
 * depend on the time step and vanishes with the spacing.
 */
export class SurfaceFilter {
  private readonly atNodes: Float64Array;
  private readonly change: Float64Array;
  private readonly rings: { vertices: Int32Array; values: Float64Array; change: Float64Array }[];
  private readonly crossings: Float64Array;

  constructor(
    private readonly metric: SurfaceMetric,
    plan: PlanMesh,
    private readonly gravity: number,
  ) {
    this.atNodes = new Float64Array(metric.vertices.length);
    [this.change, this.crossings] = [0, 1].map(() => new Float64Array(metric.shares.length));
    this.rings = plan.rings
      .flatMap((rings) => rings.slice(0, FILTERED_RINGS))
      .map((vertices) => ({ vertices, values: new Float64Array(vertices.length), change: new Float64Array(vertices.length) }));
  }

  apply(fields: readonly Float64Array[], velocity: Float64Array, step: number): void {
    const { metric, crossings } = this;
    metric.vertices.forEach((vertex, node) => (crossings[vertex] = metric.crossingRate(node, velocity[3 * vertex], velocity[3 * vertex + 1])));
    for (const values of fields) {
      this.dampAlong(0, values, step);
      this.dampAlong(1, values, step);
      this.smoothWaterlines(values, step);
    }
  }

  /** Short waves that run outwards into a coarser grid would otherwise be reflected by it. */
  private dampAlong(direction: 0 | 1, values: Float64Array, step: number): void {
    const { metric, atNodes, change } = this;
    const [gx, gy] = direction === 0 ? [metric.ux, metric.uy] : [metric.vx, metric.vy];
    for (const patch of metric.patches) patch.mapLines(direction, patch.gather(values), patch.nodesOf(atNodes), damp);
    change.fill(0);
    metric.vertices.forEach((vertex, node) => {
      const frequency = Math.sqrt(this.gravity * Math.PI * Math.sqrt(gx[node] ** 2 + gy[node] ** 2));
      change[vertex] -= metric.shares[vertex] * Math.expm1(-GRID_DAMPING * (frequency + this.crossings[vertex]) * step) * atNodes[node];
    });
    change.forEach((amount, vertex) => (values[vertex] += amount));
  }

  /** Harris et al. (2022), eq. 43: stands for the local breaking beside a slender cylinder. */
  private smoothWaterlines(field: Float64Array, step: number): void {
    for (const { vertices, values, change } of this.rings) {
      const fastest = vertices.reduce((most, vertex) => Math.max(most, this.crossings[vertex]), 0);
      const share = -Math.expm1(-WATERLINE_DAMPING * fastest * step);
      vertices.forEach((vertex, i) => (values[i] = field[vertex]));
      addSevenPointSmoothing(values, change.fill(0));
      vertices.forEach((vertex, i) => (field[vertex] += share * change[i]));
    }
  }
}
