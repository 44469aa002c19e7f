import { RigidBody, type Pose } from '@wave/bodies';
import { add, cross, dot, subtract, vectorAt } from '@wave/fields/vector';
import type { RampedWaves } from '@wave/theory/surface';
import type { Facets } from './facets.js';
import type { FreeModes } from './laplace.js';
import type { TriangleLayout } from './layout.js';
import type { TriangleProblem } from './outlines.js';
import { isUpright } from './symmetry.js';

/** The bodies of a problem. Their state is each one's free coordinates and rates, in turn. */
export class Fleet {
  readonly bodies: RigidBody[];
  readonly start: Float64Array;
  /** The body of each free mode, and which of its own that is. */
  readonly modes: { body: number; own: number }[];
  private readonly firsts: number[] = [0];

  constructor(
    private readonly problem: TriangleProblem,
    private readonly layout: TriangleLayout,
  ) {
    const setting = { gravity: problem.water.gravity, ramp: problem.ramp };
    this.bodies = problem.bodies.map(({ free, ...body }) => {
      const modes = free?.modes.filter((mode) => !layout.pool.half || isUpright(mode)) ?? [];
      return new RigidBody({ ...body, free: free && { ...free, modes } }, setting);
    });
    this.modes = this.bodies.flatMap(({ freeCount }, body) =>
      Array.from({ length: freeCount }, (_, own) => ({ body, own })),
    );
    this.bodies.forEach(({ freeCount }, k) => this.firsts.push(this.firsts[k] + 2 * freeCount));
    this.start = Float64Array.from(this.bodies.flatMap((body) => [...body.start()]));
  }

  poses(time: number, state: Float64Array): Pose[] {
    return this.bodies.map((body, k) => body.pose(time, state.subarray(this.firsts[k], this.firsts[k + 1])));
  }

  /** Where a mode's coordinate and its rate stand in the state. */
  placesOf(mode: number): [coordinate: number, rate: number] {
    const { body, own } = this.modes[mode];
    return [this.firsts[body] + own, this.firsts[body] + own + this.bodies[body].freeCount];
  }

  /** The equations of all the modes, without the water's load. */
  equations(time: number, poses: readonly Pose[], incident: RampedWaves): Pick<FreeModes, 'mass' | 'force'> {
    const own = this.bodies.map((body, k) => {
      const velocity = new Float64Array(3);
      if (this.problem.bodies[k].free?.drag)
        incident.sample(
          time,
          Float64Array.of(poses[k].origin[0], poses[k].origin[1], Math.min(0, poses[k].origin[2])),
          { velocity },
        );
      return body.freeCount > 0 ? body.equations(poses[k], vectorAt(velocity, 0)) : { mass: [], force: [] };
    });
    return {
      mass: this.modes.map((row) =>
        this.modes.map((column) => (row.body === column.body ? own[row.body].mass[row.own][column.own] : 0)),
      ),
      force: own.flatMap(({ force }) => force),
    };
  }

  /** How the modes push the water, and how its ∂φ/∂t pushes back. `shift` is that of `Solids`. */
  coupling(
    poses: readonly Pose[],
    { points, triangles, normals, areas }: Facets,
    shift: number,
  ): Pick<FreeModes, 'addFlux' | 'reaction'> {
    const { mesh, pool } = this.layout;
    const shapes = this.modes.map(({ body, own }) => {
      const [{ from, to }, { axes, origin }] = [mesh.parts[body + 2], poses[body]];
      const [fluxes, weights] = [new Float64Array(3 * (to - from)), new Float64Array(points.length / 3)];
      for (let k = 0; k < fluxes.length; k++) {
        const arm = subtract(vectorAt(points, triangles[3 * from + k]), origin);
        fluxes[k] = dot(
          add(vectorAt(axes[own], 0), cross(vectorAt(axes[own], 1), arm)),
          vectorAt(normals, from + Math.floor(k / 3)),
        );
      }
      for (let k = 0; k < fluxes.length; k++) {
        const [first, area] = [k - (k % 3), areas[from + Math.floor(k / 3)]];
        weights[triangles[3 * from + k]] +=
          (area / 12) * (fluxes[k] + fluxes[first] + fluxes[first + 1] + fluxes[first + 2]);
      }
      return { first: shift + 3 * from, fluxes, weights };
    });
    const density = this.problem.water.density * (pool.half ? 2 : 1);
    return {
      addFlux(accelerations, flux) {
        shapes.forEach(({ first, fluxes }, mode) => {
          for (let k = 0; k < fluxes.length; k++) flux[first + k] += accelerations[mode] * fluxes[k];
        });
      },
      reaction: (potential) =>
        shapes.map(({ weights }) => {
          let total = 0;
          for (let vertex = 0; vertex < weights.length; vertex++) total += weights[vertex] * potential[vertex];
          return density * total;
        }),
    };
  }
}
