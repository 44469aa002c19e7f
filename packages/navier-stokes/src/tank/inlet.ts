import { sampleWaves } from './forcing.js';
import type { Layout } from './layout.js';
import type { Model } from './model.js';
import { edgeNormal } from './plan.js';

/**
 * Where water enters, the kinematic condition needs the elevation that it brings (Lin and Li 2002 prescribe it). So the
 * nodes of an inlet are drawn to the incident wave as fast as the water renews them. A generating zone does that itself.
 */
export class InletHeights {
  private readonly nodes: { node: number; axis: number; renewal: number }[] = [];
  private readonly plan: Float64Array;
  private readonly arrays: Float64Array[];

  constructor(
    private readonly layout: Layout,
    private readonly model: Model,
  ) {
    const [{ plan, sides, zones }, places] = [layout, [] as number[]];
    const zoned = (side: number): boolean => zones.some(({ direction }) => direction === 2 * side - 1);
    for (const edge of plan.edges.filter(({ side }) => sides[side] === 'inlet' && !zoned(side)))
      for (const vertex of [edge.from, edge.to]) {
        const [node, axis] = [model.nodeOf(vertex), edge.side >> 1];
        this.nodes.push({ node, axis, renewal: -edgeNormal(plan, edge)[axis] / (2 * model.surface.areas[node]) });
        places.push(plan.points[2 * vertex], plan.points[2 * vertex + 1]);
      }
    this.plan = Float64Array.from(places);
    this.arrays = [1, 3, 3].map((width) => new Float64Array(width * this.nodes.length));
  }

  apply(time: number, step: number): void {
    const [{ layout, plan }, [incident, points, velocity], { heights }] = [this, this.arrays, this.model.surface];
    if (incident.length === 0) return;
    sampleWaves(layout, time, plan, incident);
    incident.forEach((z, n) => points.set([plan[2 * n], plan[2 * n + 1], z], 3 * n));
    sampleWaves(layout, time, points, velocity);
    this.nodes.forEach(({ node, axis, renewal }, n) => {
      heights[node] -=
        Math.expm1(-Math.max(0, renewal * velocity[3 * n + axis]) * step) * (incident[n] - heights[node]);
    });
  }
}
