import { dot, transform, vectorAt } from '@wave/fields/vector';
import { SparseSystem } from '@wave/numerics';
import { converged } from '../common/breakdown.js';
import { threadsFor } from '../common/settings.js';
import type { LiveState } from '../common/history.js';
import { AXES, displace, MESH_LIMITS, type Constraints, type MeshSolver } from './constraints.js';
import type { Domain } from './domain.js';
import { motionOf } from './problem.js';

/**
 * Motion at the cells' centroids, by two-point fluxes on the present mesh, which is then interpolated to the vertices
 * (Ferrand and Harris 2021, §3.4.2). The unknowns are the components along the domain's axes, cell after cell.
 */
export class CellMotion implements MeshSolver {
  /** The last solutions: of a step's displacement, and of the velocity. */
  readonly state: LiveState;
  /** Of the boundary faces that do not slide. */
  private readonly given: Float64Array;
  private readonly sliding: readonly boolean[];
  /** n·λn of each face at rest. */
  private readonly stiffnesses: Float64Array;
  private readonly values: Float64Array;
  private readonly gradients: Float64Array;
  private readonly side: Float64Array;
  /** Each cell with each of its vertices, in turn. */
  private readonly incidences: Int32Array;
  private readonly sums: Float64Array;
  private readonly weights: Float64Array;

  private constructor(
    private readonly domain: Domain,
    private readonly constraints: Constraints,
    private readonly system: SparseSystem,
  ) {
    const { mesh, axes, boundaries, geometry, problem } = domain;
    this.side = new Float64Array(axes.length * mesh.cells);
    this.state = { 'mesh.step': this.side.slice(), 'mesh.velocity': this.side.slice() };
    this.given = new Float64Array(3 * boundaries.length);
    this.sliding = boundaries.map((boundary) => boundary.kind !== 'surface' && motionOf(boundary) === 'sliding');
    this.stiffnesses = geometry.sizes.map((size, face) => {
      const area = vectorAt(geometry.areas, face);
      return dot(area, transform(problem.stiffness?.(vectorAt(geometry.centres, face)) ?? AXES, area)) / size ** 2;
    });
    [this.values, this.gradients] = [3, 9].map((width) => new Float64Array(width * mesh.cells));
    this.incidences = Int32Array.from(
      mesh.shells().flatMap((shell, cell) => [...new Set(shell.flat())].flatMap((vertex) => [cell, vertex])),
    );
    [this.sums, this.weights] = [3, 1].map((width) => new Float64Array(width * mesh.twins.length));
    this.assemble();
  }

  static async create(domain: Domain, constraints: Constraints): Promise<CellMotion> {
    const [{ mesh, axes, problem }, links, pairs] = [domain, [] as number[], domain.mesh.links()];
    const size = axes.length * mesh.cells;
    axes.forEach((_, k) => {
      pairs.forEach((cell) => links.push(axes.length * cell + k));
      for (let first = 0; first < size; first += axes.length) links.push(first + k, first + ((k + 1) % axes.length));
    });
    return new CellMotion(
      domain,
      constraints,
      await SparseSystem.create(size, links, { threads: threadsFor(size, problem.threads) }),
    );
  }

  private assemble(): void {
    const [{ system, side, given, sliding, stiffnesses }, { mesh, axes, geometry }] = [this, this.domain];
    const add = (row: number, column: number, value: number): number =>
      (system.values[system.slot(row, column)] += value);
    system.values.fill(0);
    side.fill(0);
    for (let face = 0; face < mesh.active; face++) {
      const weight = stiffnesses[face] * geometry.conductances[face],
        outer = face - mesh.interior;
      for (let k = 0, own = axes.length * mesh.owners[face]; k < axes.length; k++) {
        if (outer >= 0 && sliding[outer]) {
          // The normal part vanishes, which couples the components.
          const scaled = (weight * geometry.areas[3 * face + axes[k]]) / geometry.sizes[face] ** 2;
          for (let l = 0; l < axes.length; l++) add(own + k, own + l, scaled * geometry.areas[3 * face + axes[l]]);
          continue;
        }
        add(own + k, own + k, weight);
        if (outer >= 0) side[own + k] += weight * given[3 * outer + axes[k]];
        else {
          const other = axes.length * mesh.neighbours[face] + k;
          add(other, other, weight);
          add(own + k, other, -weight);
          add(other, own + k, -weight);
        }
      }
    }
    system.prepare({ keepLevels: true });
  }

  /** For `given`, which it overwrites. */
  private solve(solution: Float64Array, tolerance: number): void {
    const [{ values, given, sliding }, { mesh, axes, geometry, gradient }] = [this, this.domain];
    this.assemble();
    converged('mesh', this.system.solve(this.side, solution, { tolerance }));
    for (let cell = 0, n = 0; cell < mesh.cells; cell++)
      for (let k = 0; k < axes.length; k++) values[3 * cell + axes[k]] = solution[n++];
    sliding.forEach((slides, outer) => {
      const face = mesh.interior + outer,
        cell = mesh.owners[face];
      const normal = geometry.through(face, values, cell) / geometry.sizes[face] ** 2;
      for (let axis = 0; axis < 3; axis++)
        given[3 * outer + axis] = slides
          ? -normal * geometry.areas[3 * face + axis]
          : given[3 * outer + axis] - values[3 * cell + axis];
    });
    gradient.of(values, given, 3, this.gradients);
  }

  /** The change of a cell's component from a point to a vertex. */
  private change(cell: number, axis: number, from: Float64Array, index: number, vertex: number): number {
    let total = 0;
    for (let n = 0; n < 3; n++)
      total += this.gradients[9 * cell + 3 * axis + n] * (this.domain.points[3 * vertex + n] - from[3 * index + n]);
    return total;
  }

  /** Their eqs. 37 and 39. */
  move(_: number, displacements: Float64Array): void {
    const [{ given, sums, weights, incidences, values }, { mesh, points, problem, geometry, axes }] = [
      this,
      this.domain,
    ];
    const present = (n: number): number => points[n] - problem.mesh.points[n];
    given.fill(0);
    for (let face = mesh.interior; face < mesh.active; face++)
      for (const vertex of mesh.faces[face].corners)
        for (const axis of axes)
          given[3 * (face - mesh.interior) + axis] +=
            (displacements[3 * mesh.twins[vertex] + axis] - present(3 * vertex + axis)) /
            mesh.faces[face].corners.length;
    this.solve(this.state['mesh.step'], MESH_LIMITS.tolerance);
    sums.fill(0);
    weights.fill(0);
    for (let n = 0; n < incidences.length; n += 2) {
      const cell = incidences[n],
        vertex = incidences[n + 1];
      weights[mesh.twins[vertex]] += 1 / geometry.volumes[cell];
      for (const axis of axes)
        sums[3 * mesh.twins[vertex] + axis] +=
          (values[3 * cell + axis] + this.change(cell, axis, geometry.centroids, cell, vertex)) /
          geometry.volumes[cell];
    }
    this.constraints.free.forEach((directions, vertex) => {
      if (directions.length === 0) return;
      for (let axis = 0; axis < 3; axis++) displacements[3 * vertex + axis] = present(3 * vertex + axis);
      for (const own of directions) {
        const along = dot(own, vectorAt(sums, vertex)) / weights[vertex];
        for (let axis = 0; axis < 3; axis++) displacements[3 * vertex + axis] += along * own[axis];
      }
    });
    displace(this.domain, displacements);
  }

  /** Their eq. 38. The surface follows the gradient, so this solution is a tight one. */
  spread(rises: Float64Array, out: Float64Array): void {
    const [{ given, weights }, { mesh, geometry, surface, surfaceFaces, boundaryVelocity }] = [this, this.domain];
    given.set(boundaryVelocity);
    surfaceFaces.forEach((face, n) => given.set([0, 0, rises[n]], 3 * (face - mesh.interior)));
    this.solve(this.state['mesh.velocity'], MESH_LIMITS.tolerance / 100);
    out.fill(0);
    weights.fill(0);
    surfaceFaces.forEach((face, n) => {
      for (const vertex of mesh.faces[face].corners) {
        weights[surface.nodeOf[vertex]] += 1 / geometry.sizes[face];
        out[surface.nodeOf[vertex]] +=
          (rises[n] + this.change(mesh.owners[face], 2, geometry.centres, face, vertex)) / geometry.sizes[face];
      }
    });
    out.forEach((total, node) => (out[node] = total / weights[node]));
  }

  dispose(): void {
    this.system.dispose();
  }
}
