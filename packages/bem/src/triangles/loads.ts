import { velocityAt, type Pose } from '@wave/bodies';
import type { TriangleMesh, Vector } from '@wave/fields';
import { add, addScaled, cross, dot, subtract, vectorAt } from '@wave/fields/vector';
import { hydrostatics } from '@wave/mesh';
import { meshBounds, staticLoad } from '@wave/mesh/water';
import type { Facets } from './facets.js';
import type { TriangleLayout } from './layout.js';
import type { Solid, TriangleProblem } from './outlines.js';
import type { Solids } from './solids.js';

/** ∫ p n dΓ and its moment on each hull, with p = −ρ (∂φ/∂t + ½|u|² + gz). */
export class HullLoads {
  /** The buoyancy of each hull as given less that of its triangles, so that a body in balance stays so. */
  readonly corrections: number[][];

  constructor(
    private readonly problem: TriangleProblem,
    private readonly layout: TriangleLayout,
    private readonly facets: Facets,
    private readonly solids: Solids,
  ) {
    const { density, gravity } = problem.water;
    this.corrections = layout.hulls.map(({ exact, mesh }, body) => {
      const own = problem.bodies[body];
      const loadOn = (wetted: TriangleMesh): number[] =>
        this.whole(staticLoad(wetted, (z) => -density * gravity * z, this.centred(own.reference)));
      const standing = meshBounds(exact)[0][2] <= -layout.pool.depth;
      const [given, meshed] = [standing ? loadOn(exact) : this.buoyancy(own), loadOn(mesh)];
      return given.map((part, k) => part - meshed[k]);
    });
  }

  private buoyancy(body: Solid): number[] {
    const [{ volume, centreOfBuoyancy }, { density, gravity }] = [hydrostatics(body), this.problem.water];
    const [force, arm]: Vector[] = [
      [0, 0, density * gravity * volume],
      add(centreOfBuoyancy, subtract(body.reference, this.centred(body.reference))),
    ];
    return [...force, ...cross(arm, force)];
  }

  private centred([x, y, z]: Vector): Vector {
    return [x, this.layout.pool.half ? 0 : y, z];
  }

  /** With the mirror image, if there is one. */
  private whole(load: readonly number[]): number[] {
    return load.map((part, k) => (!this.layout.pool.half ? part : k % 2 === 0 ? 2 * part : 0));
  }

  /** About the body's reference point. Without `rate` it lacks the computed part of ∂φ/∂t. */
  on(body: number, pose: Pose, potential: Float64Array, rate?: Float64Array): number[] {
    const [{ facets, solids }, { density, gravity }, { from, to }] = [
      this,
      this.problem.water,
      this.layout.mesh.parts[body + 2],
    ];
    const origin = this.centred(pose.origin);
    let [force, moment]: Vector[] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (let triangle = from; triangle < to; triangle++) {
      const [normal, gradient] = [vectorAt(facets.normals, triangle), facets.gradientOf(triangle, potential)];
      let [total, arms, weighted]: [number, Vector, Vector] = [0, [0, 0, 0], [0, 0, 0]];
      for (const vertex of vectorAt(facets.triangles, triangle)) {
        const point = vectorAt(facets.points, vertex);
        const [own, arm] = [velocityAt(pose, point), subtract(point, origin)];
        const slip = solids.slip(triangle, vertex, gradient, own);
        const velocity = add(own, slip);
        const squared = dot(velocity, velocity) + dot(slip, solids.edges.excess(triangle, slip));
        const pressure =
          -density * (solids.wave.potentialRate[vertex] + (rate?.[vertex] ?? 0) + squared / 2 + gravity * point[2]);
        [total, arms, weighted] = [total + pressure, add(arms, arm), addScaled(weighted, arm, pressure)];
      }
      force = addScaled(force, normal, (total * facets.areas[triangle]) / 3);
      moment = addScaled(moment, cross(addScaled(weighted, arms, total), normal), facets.areas[triangle] / 12);
    }
    const load = this.whole([...force, ...moment]).map((part, k) => part + this.corrections[body][k]);
    return [...vectorAt(load, 0), ...add(vectorAt(load, 1), cross(subtract(origin, pose.origin), vectorAt(load, 0)))];
  }
}
