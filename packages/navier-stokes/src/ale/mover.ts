import { vectorAt } from '@wave/fields/vector';
import type { LiveState } from '../common/history.js';
import { CellMotion } from './cell-motion.js';
import { Constraints, displace, type MeshSolver } from './constraints.js';
import type { Domain } from './domain.js';
import { sweepFreely, sweepVertically } from './sweep.js';
import { VertexMotion } from './vertex-motion.js';

/** Moves a domain's mesh through a step. */
export class Mover {
  /** By each face since the step began, out of its owner. */
  readonly swept: Float64Array;
  readonly startVolumes: Float64Array;
  private readonly startPoints: Float64Array;
  private readonly displacements: Float64Array;

  private constructor(
    private readonly domain: Domain,
    private readonly constraints: Constraints,
    readonly solver?: MeshSolver,
  ) {
    [this.swept, this.startVolumes] = [new Float64Array(domain.mesh.active), new Float64Array(domain.mesh.cells)];
    [this.startPoints, this.displacements] = [0, 1].map(() => new Float64Array(domain.points.length));
  }

  static async create(domain: Domain): Promise<Mover> {
    const [constraints, { displacement, meshSolver }] = [new Constraints(domain), domain.problem];
    if (displacement || !constraints.moving) return new Mover(domain, constraints);
    return new Mover(
      domain,
      constraints,
      await (meshSolver === 'cell' ? CellMotion : VertexMotion).create(domain, constraints),
    );
  }

  get state(): LiveState {
    return { points: this.domain.points, ...this.solver?.state };
  }

  begin(): void {
    this.startPoints.set(this.domain.points);
    this.startVolumes.set(this.domain.geometry.volumes);
  }

  /** To the end of the step, and under the surface's `ahead`. It may be called again with a better surface. */
  move(time: number, step: number): void {
    const { domain, displacements, startPoints, solver } = this;
    const [{ displacement, mesh }, { points }] = [domain.problem, domain];
    if (displacement) {
      domain.mesh.twins.forEach((_, vertex) =>
        displacements.set(displacement(time + step, vectorAt(mesh.points, vertex)), 3 * vertex),
      );
      displace(domain, displacements);
    } else if (solver) {
      this.constraints.aim(time, step, startPoints, displacements);
      solver.move(time + step, displacements);
    } else return;
    let vertical = true;
    for (let n = 0; n < points.length && vertical; n += 3)
      vertical = points[n] === startPoints[n] && points[n + 1] === startPoints[n + 1];
    (vertical ? sweepVertically : sweepFreely)(domain.mesh, startPoints, points, this.swept);
    domain.measure();
  }
}
