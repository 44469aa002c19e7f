/**
 * Green's identity over the surface and the ends alone (Ning and Teng 2007, eq. 12), collocated at the vertices:
 *
 *   ∫ (φ − φᵢ) ∂G/∂n dS = ∫ G ∂φ/∂n dS
 *
 * Both ends are closed by elements, so φᵢ stands in for the solid angle, also where a vertex meets its own images.
 */
import type { Vector } from '@wave/fields';
import { pointOf } from '../boundary/vector.js';
import { RowSolver } from '../plane/row-solver.js';
import { ChannelGreen, summedRow, tabulatedRow } from './green.js';
import type { ChannelMesh, Element } from './mesh.js';
import { placeRule, POINT_SIZE, Quadrature, type Rule } from './quadrature.js';

/** By vertex. One on a waterline has a flux through the surface and another through the end. */
export type Densities = Readonly<Record<'potential' | 'surfaceFlux' | 'endFlux', Float64Array>>;

/** An element with a rule and its `placed` points, and the rows to which its integrals are added. */
interface Task extends Readonly<Record<'rule' | 'placed' | 'dipoles' | 'sources', Float64Array>> {
  readonly vertices: Int32Array;
}

const taskOf = (
  element: Element,
  rule: Rule,
  { positions }: ChannelMesh,
  [dipoles, surface, ends]: Float64Array[],
): Task => ({
  vertices: element.vertices,
  rule,
  placed: placeRule(element, rule, positions),
  dipoles,
  sources: element.outward ? ends : surface,
});

/** Adds ∫ h ∂G/∂n dS and ∫ h G dS, for each shape function h, to its vertex in the row that starts at `first`. */
function integrate(
  green: ChannelGreen,
  point: Float64Array,
  { vertices, rule, placed, dipoles, sources }: Task,
  first: number,
): void {
  const { result } = green;
  const count = vertices.length;
  for (let n = 0, at = 1; n < placed.length; n += POINT_SIZE, at += 1 + 3 * count) {
    green.evaluate(point, placed[n], placed[n + 1], placed[n + 2]);
    const dipole = result[1] * placed[n + 3] + result[2] * placed[n + 4] + result[3] * placed[n + 5];
    const source = result[0] * placed[n + 6];
    for (let k = 0; k < count; k++) {
      dipoles[first + vertices[k]] += rule[at + k] * dipole;
      sources[first + vertices[k]] += rule[at + k] * source;
    }
  }
}

export class ChannelLaplace {
  /** For each element, the vertices that each rule serves. They are chosen in still water, as vertices only rise and fall. */
  private readonly rules: Map<Rule, number[]>[];
  private readonly matrices: Readonly<Record<'dipoles' | 'surface' | 'ends' | 'unknown', Float64Array>>;
  private readonly tabulated: ChannelGreen;
  private readonly summed: ChannelGreen;

  private constructor(
    private readonly mesh: ChannelMesh,
    private readonly solver: RowSolver,
  ) {
    const [{ x, width, depth }, quadrature] = [mesh.plan, new Quadrature(mesh.positions)];
    [this.tabulated, this.summed] = [tabulatedRow, summedRow].map(
      (row) => new ChannelGreen(width, depth, x[1] - x[0], row),
    );
    const [dipoles, surface, ends, unknown] = [0, 1, 2, 3].map(() => new Float64Array(mesh.count ** 2));
    this.matrices = { dipoles, surface, ends, unknown };
    this.rules = mesh.elements.map((element) => {
      const served = new Map<Rule, number[]>();
      for (let vertex = 0; vertex < mesh.count; vertex++) {
        const rule = quadrature.ruleFor(element, pointOf(mesh.positions, vertex), vertex);
        if (served.get(rule)?.push(vertex) === undefined) served.set(rule, [vertex]);
      }
      return served;
    });
  }

  static async create(mesh: ChannelMesh): Promise<ChannelLaplace> {
    return new ChannelLaplace(mesh, await RowSolver.create());
  }

  /** For the present shape of the mesh. */
  factorise(): void {
    const [{ mesh, tabulated }, { dipoles, surface, ends, unknown }, size] = [this, this.matrices, this.mesh.count];
    [dipoles, surface, ends].forEach((values) => values.fill(0));
    const points = Array.from({ length: size }, (_, vertex) => Float64Array.from(pointOf(mesh.positions, vertex)));
    mesh.elements.forEach((element, index) => {
      for (const [rule, vertices] of this.rules[index]) {
        const task = taskOf(element, rule, mesh, [dipoles, surface, ends]);
        for (const vertex of vertices) integrate(tabulated, points[vertex], task, vertex * size);
      }
    });
    for (let row = 0; row < size; row++) {
      let total = 0;
      for (let at = row * size; at < (row + 1) * size; at++) total += dipoles[at];
      dipoles[row * size + row] -= total;
      for (let n = 0, at = row * size; n < size; n++, at++)
        unknown[at] = n < mesh.surfaceCount ? surface[at] : -dipoles[at];
    }
    const starts = new Uint32Array(size + 1).map((_, row) => row * size);
    this.solver.factorise({ size, starts, values: unknown, firsts: new Uint32Array(size) });
  }

  /** Given φ on the surface's vertices and the flux through the ends. */
  solve(given: Float64Array, endFlux: Float64Array): Densities {
    const [{ dipoles, ends }, { count, surfaceCount }] = [this.matrices, this.mesh];
    const found = this.solver.solve(
      endFlux.map((_, row) => {
        let total = 0;
        for (let n = 0; n < surfaceCount; n++) total += dipoles[row * count + n] * given[n];
        for (let n = 0; n < count; n++) total -= ends[row * count + n] * endFlux[n];
        return total;
      }),
    );
    const potential = found.map((own, n) => (n < surfaceCount ? given[n] : own));
    return { potential, surfaceFlux: found.subarray(0, surfaceCount), endFlux };
  }

  /** For each solution, its values at some `points` close to a `centre` in the water. One rule serves them all. */
  interior(centre: Vector, points: readonly Vector[], solutions: readonly Densities[]): number[][] {
    const [{ mesh, summed }, quadrature] = [this, new Quadrature(this.mesh.positions)];
    const [dipoles, surface, ends] = [0, 1, 2].map(() => new Float64Array(points.length * mesh.count));
    for (const element of mesh.elements) {
      const task = taskOf(element, quadrature.ruleFor(element, centre), mesh, [dipoles, surface, ends]);
      points.forEach((point, k) => integrate(summed, Float64Array.from(point), task, k * mesh.count));
    }
    const sum = (weights: Float64Array, k: number, values: Float64Array): number =>
      values.reduce((total, value, n) => total + weights[k * mesh.count + n] * value, 0);
    const ones = new Float64Array(mesh.count).fill(1);
    return solutions.map(({ potential, surfaceFlux, endFlux }) =>
      points.map(
        (_, k) =>
          (sum(dipoles, k, potential) - sum(surface, k, surfaceFlux) - sum(ends, k, endFlux)) / sum(dipoles, k, ones),
      ),
    );
  }

  dispose(): void {
    this.solver.dispose();
  }
}
