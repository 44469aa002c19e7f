import type { PlanMesh } from '@wave/mesh';
import { addHighOrderDamping, addSevenPointSmoothing } from '@wave/numerics';
import type { Line } from '../boundary/line.js';
import type { SurfaceMetric } from './metric.js';

/** A sawtooth decays at this multiple of its own frequency, … */
const FREQUENCY_DAMPING = 0.5;
/** … plus this multiple of the rate at which the water crosses the elements. */
const CROSSING_DAMPING = 2;
const SMOOTHED_RINGS = 3;
/** Fewer stencils reach the last nodes of a line. These factors bring the damping of a sawtooth there up to full. */
const END_WEIGHTS = [16, 3.2, 1.45, 1.07];

function damp(line: Line, values: Float64Array, change: Float64Array): void {
  addHighOrderDamping(values, line.periodic, change);
}

function writeEndWeights({ count, periodic }: Line, _: Float64Array, weights: Float64Array): void {
  weights.forEach((__, i) => (weights[i] = periodic ? 1 : (END_WEIGHTS[Math.min(i, count - 1 - i)] ?? 1)));
}

function copyNearerEnd({ count }: Line, values: Float64Array, out: Float64Array): void {
  out.forEach(
    (_, i) =>
      (out[i] = 2 * i + 1 === count ? (values[0] + values[count - 1]) / 2 : values[2 * i < count ? 0 : count - 1]),
  );
}

/**
 * Removes waves too short for the grid. Both filters act at a rate, not once a step, so that their effect does not
 * depend on the time step and vanishes with the spacing.
 */
export class SurfaceFilter {
  private readonly atNodes: Float64Array;
  /** The elements crossed each second along a line, at its nearer end. */
  private readonly throughEnd: Float64Array;
  private readonly change: Float64Array;
  private readonly crossings: Float64Array;
  /** For each direction and node. */
  private readonly endWeights: Float64Array[];
  private readonly rings: { vertices: Int32Array; values: Float64Array; change: Float64Array }[];
  private readonly besideBody: Uint8Array;

  constructor(
    private readonly metric: SurfaceMetric,
    plan: PlanMesh,
    private readonly gravity: number,
  ) {
    [this.atNodes, this.throughEnd] = [0, 1].map(() => new Float64Array(metric.vertices.length));
    [this.change, this.crossings] = [0, 1].map(() => new Float64Array(metric.shares.length));
    this.endWeights = ([0, 1] as const).map((direction) => {
      const weights = new Float64Array(metric.vertices.length);
      for (const patch of metric.patches)
        patch.mapLines(direction, this.atNodes, patch.nodesOf(weights), writeEndWeights);
      return weights;
    });
    const innermost = (count: number): Int32Array[] => plan.rings.flatMap((rings) => rings.slice(0, count));
    this.rings = innermost(SMOOTHED_RINGS).map((vertices) => ({
      vertices,
      values: new Float64Array(vertices.length),
      change: new Float64Array(vertices.length),
    }));
    this.besideBody = new Uint8Array(metric.shares.length);
    innermost(END_WEIGHTS.length).forEach((ring) => ring.forEach((vertex) => (this.besideBody[vertex] = 1)));
  }

  apply(fields: readonly Float64Array[], velocity: Float64Array, step: number): void {
    const { metric, crossings } = this;
    metric.vertices.forEach(
      (vertex, node) => (crossings[vertex] = metric.crossingRate(node, velocity[3 * vertex], velocity[3 * vertex + 1])),
    );
    for (const values of fields) {
      this.dampAlong(0, values, velocity, step);
      this.dampAlong(1, values, velocity, step);
      this.smoothWaterlines(values, step);
    }
  }

  /**
   * Short waves that run outwards into a coarser grid would otherwise be reflected by it. At the ends of a line the
   * damping is only of fourth order, and may even feed a long wave. So there it acts only where instabilities grow:
   * beside a body, and as fast as water flows through that end.
   */
  private dampAlong(direction: 0 | 1, values: Float64Array, velocity: Float64Array, step: number): void {
    const { metric, atNodes, throughEnd, change } = this;
    const [gx, gy] = direction === 0 ? [metric.ux, metric.uy] : [metric.vx, metric.vy];
    metric.vertices.forEach(
      (vertex, node) =>
        (throughEnd[node] = Math.abs(velocity[3 * vertex] * gx[node] + velocity[3 * vertex + 1] * gy[node])),
    );
    for (const patch of metric.patches) {
      patch.mapLines(direction, patch.nodesOf(throughEnd), patch.nodesOf(throughEnd), copyNearerEnd);
      patch.mapLines(direction, patch.gather(values), patch.nodesOf(atNodes), damp);
    }
    change.fill(0);
    metric.vertices.forEach((vertex, node) => {
      const weight = this.endWeights[direction][node];
      const frequency = Math.sqrt(this.gravity * Math.PI * Math.sqrt(gx[node] ** 2 + gy[node] ** 2));
      const rate =
        weight === 1 || this.besideBody[vertex]
          ? FREQUENCY_DAMPING * frequency + CROSSING_DAMPING * this.crossings[vertex]
          : CROSSING_DAMPING * throughEnd[node];
      change[vertex] -= metric.shares[vertex] * weight * Math.expm1(-rate * step) * atNodes[node];
    });
    change.forEach((amount, vertex) => (values[vertex] += amount));
  }

  /** Harris et al. (2022), eq. 43: stands for the local breaking beside a slender cylinder. */
  private smoothWaterlines(field: Float64Array, step: number): void {
    for (const { vertices, values, change } of this.rings) {
      const fastest = vertices.reduce((most, vertex) => Math.max(most, this.crossings[vertex]), 0);
      const share = -Math.expm1(-fastest * step);
      vertices.forEach((vertex, i) => (values[i] = field[vertex]));
      addSevenPointSmoothing(values, change.fill(0));
      vertices.forEach((vertex, i) => (field[vertex] += share * change[i]));
    }
  }
}
