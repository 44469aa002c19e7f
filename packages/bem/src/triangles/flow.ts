import type { Flow, FlowSamples, PotentialSamples, SurfaceSamples, Vector } from '@wave/fields';
import { dot, subtract, vectorAt } from '@wave/fields/vector';
import { NearestPoints } from '@wave/mesh/water';
import { requirePresent, shiftedJet } from '../flow/jet.js';
import { JET_SIZE, type Densities } from '../laplace/kernel.js';
import type { Dynamics } from './dynamics.js';
import type { Facets } from './facets.js';
import { SurfaceLocator } from './locator.js';
import type { Sheets } from './sheets.js';

/** Within this share of a triangle's size from it, the flow is carried over from its vertices: the integrals feel its edges. */
const STAND_OFF = 0.4;
/** A point on a round hull may lie this share of that size inside its triangles. */
const INSIDE_HULL = 0.1;

/** The flow of one instant: the surface from its triangles, the interior from Green's identity. */
export class TriangleFlow implements Flow {
  private locator?: SurfaceLocator;
  private cut?: { facets: Facets; nearest: NearestPoints };
  private readonly atNodes = new Map<Densities, Float64Array>();

  constructor(
    private readonly time: number,
    private readonly dynamics: Dynamics,
    private readonly elevation: Float64Array,
    private readonly sheets: Sheets,
  ) {}

  sampleSurface(time: number, points: Float64Array, out: SurfaceSamples): void {
    requirePresent(this.time, time);
    const { incident, placement, surface, layout } = this.dynamics.geometry;
    const [{ mesh, pool }, { plan }, slopes] = [layout, placement, surface.gradients.elevation];
    this.locator ??= new SurfaceLocator(
      placement.points.subarray(0, 3 * mesh.surfaceCount),
      mesh.triangles.subarray(0, 3 * mesh.parts[0].to),
    );
    const alone = { elevation: new Float64Array(points.length / 2), slope: new Float64Array(points.length) };
    incident.sampleSurface(time, points, alone);
    for (let i = 0; 2 * i < points.length; i++) {
      const side = pool.half && points[2 * i + 1] < 0 ? -1 : 1;
      const [x, y] = [points[2 * i], side * points[2 * i + 1]];
      const found = this.locator.locate(x, y);
      const sums = found ? [alone.elevation[i], alone.slope[2 * i], alone.slope[2 * i + 1]] : [0, 0, 0];
      // With half of each corner's slope, the weighted mean is exact for a quadratic.
      found?.corners.forEach((vertex, k) => {
        const [weight, alongX, alongY] = [found.weights[k], slopes[2 * vertex], slopes[2 * vertex + 1]];
        sums[0] +=
          weight *
          (this.elevation[vertex] + (alongX * (x - plan[2 * vertex]) + alongY * (y - plan[2 * vertex + 1])) / 2);
        sums[1] += weight * alongX;
        sums[2] += weight * side * alongY;
      });
      if (out.elevation) out.elevation[i] = sums[0];
      out.slope?.set(sums.slice(1), 2 * i);
    }
  }

  private get boundary(): { facets: Facets; nearest: NearestPoints } {
    const facets = this.cut?.facets ?? this.sheets.facets(this.dynamics.geometry.placement.points);
    return (this.cut ??= { facets, nearest: new NearestPoints(facets) });
  }

  /** How to find a solution's jet at a point of the computed half; undefined if that is out of the water. */
  private readerAt(point: Vector): ((solution: Densities) => ReturnType<typeof shiftedJet>) | undefined {
    const [{ facets, nearest }, { laplace, geometry }] = [this.boundary, this.dynamics];
    const foot = nearest.find(point);
    if (!foot || point[2] < -1.001 * geometry.layout.pool.depth) return undefined;
    const [size, offset] = [Math.sqrt(2 * facets.areas[foot.triangle]), subtract(point, foot.point)];
    const outside = dot(offset, nearest.normals[foot.triangle]) > 0.5 * foot.distance;
    const onSurface = foot.triangle < geometry.layout.mesh.parts[0].to;
    if (outside && foot.distance > (onSurface ? 1e-9 : INSIDE_HULL) * size) return undefined;
    if (foot.distance > STAND_OFF * size)
      return (solution) =>
        shiftedJet(
          laplace.operator.interior({ ...solution, potential: laplace.bulge.raise(solution.potential) }, point),
          0,
          [0, 0, 0],
        );
    return (solution) => {
      const jets = this.atNodes.get(solution) ?? this.sheets.jets(facets, solution);
      this.atNodes.set(solution, jets);
      const nodes = vectorAt(facets.triangles, foot.triangle);
      const mixed = Float64Array.from({ length: JET_SIZE }, (_, k) =>
        nodes.reduce((sum, node, j) => sum + foot.weights[j] * jets[JET_SIZE * node + k], 0),
      );
      return shiftedJet(mixed, 0, offset);
    };
  }

  sample(time: number, points: Float64Array, out: FlowSamples & Pick<PotentialSamples, 'potential'>): void {
    requirePresent(this.time, time);
    const [{ dynamics }, { incident, layout, problem }] = [this, this.dynamics.geometry];
    const array = (components: number): Float64Array => new Float64Array((components * points.length) / 3);
    const alone = { velocity: array(3), velocityGradient: array(9), potential: array(1), potentialRate: array(1) };
    incident.sample(time, points, alone);
    [out.velocity, out.velocityGradient, out.pressure, out.potential].forEach((values) => values?.fill(0));
    for (let i = 0; 3 * i < points.length; i++) {
      const [x, y, z] = vectorAt(points, i);
      const signs = [1, layout.pool.half && y < 0 ? -1 : 1, 1];
      const read = this.readerAt([x, signs[1] * y, z]);
      if (!read) continue;
      const { value, gradient, hessian } = read(dynamics.potential.solution);
      const velocity = gradient.map((part, axis) => signs[axis] * part + alone.velocity[3 * i + axis]);
      out.potential?.set([value + alone.potential[i]], i);
      out.velocity?.set(velocity, 3 * i);
      out.velocityGradient?.set(
        hessian.map((part, k) => signs[k % 3] * signs[Math.floor(k / 3)] * part + alone.velocityGradient[9 * i + k]),
        9 * i,
      );
      if (!out.pressure) continue;
      const head = alone.potentialRate[i] + read(dynamics.solveRate(time)).value + Math.hypot(...velocity) ** 2 / 2;
      out.pressure[i] = -problem.water.density * (head + problem.water.gravity * z);
    }
  }
}
