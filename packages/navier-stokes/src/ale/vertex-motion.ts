import { dot } from '@wave/fields/vector';
import { SparseSystem } from '@wave/numerics';
import { converged } from '../common/breakdown.js';
import { threadsFor } from '../common/settings.js';
import { History, type LiveState } from '../common/history.js';
import { AXES, displace, MESH_LIMITS, type Constraints, type MeshSolver } from './constraints.js';
import type { Domain } from './domain.js';
import { cellStiffness } from './hodge.js';

/** Entries below this share of their diagonal are rounding. */
const NEGLIGIBLE = 1e-10;

/** Pairs of numbers with a value each. */
interface Entries {
  readonly pairs: number[];
  readonly values: number[];
}

/** The matrix between the unknowns, which are the free directions of the vertices; and that from driven coordinates to them. */
function assemble(domain: Domain, { free, driven }: Constraints, firsts: Int32Array): [inner: Entries, given: Entries] {
  const [inner, given]: Entries[] = [0, 1].map(() => ({ pairs: [], values: [] }));
  const { twins } = domain.mesh;
  const put = (entries: Entries, row: number, column: number, value: number): unknown =>
    value !== 0 && entries.pairs.push(row, column) && entries.values.push(value);
  for (const shell of domain.mesh.shells()) {
    const { vertices, matrix } = cellStiffness(
      shell,
      domain.problem.mesh.points,
      domain.problem.stiffness ?? (() => AXES),
    );
    matrix.forEach((value, n) => {
      const a = Math.floor(n / vertices.length),
        b = n % vertices.length;
      if (Math.abs(value) < NEGLIGIBLE * Math.min(matrix[a * (vertices.length + 1)], matrix[b * (vertices.length + 1)]))
        return;
      const own = twins[vertices[a]],
        other = twins[vertices[b]];
      free[own].forEach((direction, k) => {
        if (driven.has(other))
          direction.forEach((part, axis) => put(given, firsts[own] + k, 3 * other + axis, value * part));
        free[other].forEach(
          (second, l) =>
            firsts[own] + k <= firsts[other] + l &&
            put(inner, firsts[own] + k, firsts[other] + l, value * dot(direction, second)),
        );
      });
    });
  }
  return [inner, given];
}

/** Displacements at the vertices, from a matrix of the mesh at rest (Ferrand and Harris 2021, §3.4.3). */
export class VertexMotion implements MeshSolver {
  readonly state: LiveState;
  private readonly history: History;
  private readonly side: Float64Array;
  private readonly solution: Float64Array;
  /** For each unknown: its vertex, and its direction. */
  private readonly owners: Int32Array;
  private readonly directions: Float64Array;
  private readonly corrected: Float64Array;

  private constructor(
    private readonly domain: Domain,
    { free }: Constraints,
    private readonly system: SparseSystem,
    private readonly given: Entries,
  ) {
    this.owners = Int32Array.from(free.flatMap((own, vertex) => own.map(() => vertex)));
    this.directions = Float64Array.from(free.flat(2));
    [this.side, this.solution] = [0, 1].map(() => new Float64Array(this.owners.length));
    this.history = new History(this.owners.length);
    this.state = this.history.state('mesh');
    this.corrected = new Float64Array(domain.surfaceFaces.length);
  }

  static async create(domain: Domain, constraints: Constraints): Promise<VertexMotion> {
    const firsts = new Int32Array(constraints.free.length + 1);
    constraints.free.forEach(({ length }, vertex) => (firsts[vertex + 1] = firsts[vertex] + length));
    const [[{ pairs, values }, given], size] = [assemble(domain, constraints, firsts), firsts[constraints.free.length]];
    const system = await SparseSystem.create(size, pairs, { threads: threadsFor(size, domain.problem.threads) });
    values.forEach((value, n) => {
      system.values[system.slot(pairs[2 * n], pairs[2 * n + 1])] += value;
      if (pairs[2 * n] !== pairs[2 * n + 1]) system.values[system.slot(pairs[2 * n + 1], pairs[2 * n])] += value;
    });
    system.prepare();
    return new VertexMotion(domain, constraints, system, given);
  }

  move(time: number, displacements: Float64Array): void {
    const { side, solution, owners, directions, history } = this;
    const { pairs, values } = this.given;
    side.fill(0);
    for (let n = 0; n < values.length; n++) side[pairs[2 * n]] -= values[n] * displacements[pairs[2 * n + 1]];
    converged('mesh', this.system.solve(side, history.extrapolate(time, solution), MESH_LIMITS));
    history.record(time, solution);
    for (let n = 0; n < owners.length; n++)
      for (let axis = 0; axis < 3; axis++) {
        const at = 3 * owners[n] + axis;
        displacements[at] =
          (n > 0 && owners[n - 1] === owners[n] ? displacements[at] : 0) + solution[n] * directions[3 * n + axis];
      }
    displace(this.domain, displacements);
  }

  /**
   * Their eq. 41, which keeps the volume. Going to the nodes and back to the faces loses sin²(kΔ/2) of a wave's rise, which
   * would slow it; so that loss is spread as well.
   */
  spread(rises: Float64Array, out: Float64Array): void {
    const [{ surface }, { corrected }] = [this.domain, this];
    surface.toFaces(surface.toNodes(rises, out), corrected);
    for (let face = 0; face < rises.length; face++) corrected[face] = 2 * rises[face] - corrected[face];
    surface.toNodes(corrected, out);
  }

  dispose(): void {
    this.system.dispose();
  }
}
