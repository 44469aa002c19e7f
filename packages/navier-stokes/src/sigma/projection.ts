import { SparseSystem } from '@wave/numerics';
import { TOLERANCE, type SigmaOptions } from '../options.js';
import { converged } from '../common/breakdown.js';
import { threadsFor } from '../common/settings.js';
import type { Layout } from '../tank/layout.js';
import type { Faces } from './faces.js';
import type { SigmaGrid } from './grid.js';

const MOST_ITERATIONS = { multigrid: 200, incompleteCholesky: 5000 };

/** Calls `visit` with the pairs of nodes that are coupled, in the order of `Projection.weights`. */
function forEachPair({ links, levels, columns }: SigmaGrid, visit: (a: number, b: number) => void): void {
  for (let node = 0; node < columns * levels; node++) visit(node, node % levels === levels - 1 ? node : node + 1);
  for (const { from, to } of links)
    for (let k = 0, a = from * levels, b = to * levels; k + 1 < levels; k++, a++, b++) {
      visit(a, b);
      visit(a, b + 1);
      visit(a + 1, b);
    }
}

/**
 * The Poisson equation of the pressure (Lin and Li 2002, eqs. 33-38), in the form that makes its 19 diagonals symmetric:
 *
 *   ∂ₓ(D pₓ − s p_σ) + ∂_σ((1 + s²) p_σ / D − s pₓ) = D ∇·u / Δt,    s = ∂z/∂x along σ
 *
 * It is summed over the quadrilaterals between two columns and two levels. The nodes at the surface are given.
 */
export class Projection {
  private readonly weights: Float64Array;
  private readonly side: Float64Array;
  private readonly solution: Float64Array;
  private readonly diagonals: Int32Array;
  /** For each coupled pair of unknowns: its weight, the slots of its entries, and those of its diagonals. */
  private readonly inner: Int32Array;
  /** For each pair with a node at the surface: its weight, its unknown, and that node. */
  private readonly given: Int32Array;

  private constructor(
    private readonly grid: SigmaGrid,
    private readonly options: SigmaOptions,
    private readonly system: SparseSystem,
  ) {
    const [{ levels, columns }, inner, given] = [grid, [] as number[], [] as number[]];
    [this.side, this.solution] = [0, 1].map(() => new Float64Array(columns * (levels - 1)));
    this.diagonals = Int32Array.from(this.side, (_, row) => system.slot(row, row));
    let count = 0;
    forEachPair(grid, (a, b) => {
      const [first, second] = [unknownOf(a, levels), unknownOf(b, levels)];
      if (first >= 0 && second >= 0)
        inner.push(
          count,
          system.slot(first, second),
          system.slot(second, first),
          this.diagonals[first],
          this.diagonals[second],
        );
      else if (a !== b) given.push(count, Math.max(first, second), first < 0 ? a : b);
      count++;
    });
    [this.weights, this.inner, this.given] = [new Float64Array(count), Int32Array.from(inner), Int32Array.from(given)];
    // The coarse levels are those of still water, so that a resumed run has the same.
    this.assemble();
  }

  static async create(grid: SigmaGrid, { options, threads }: Layout<SigmaOptions>): Promise<Projection> {
    const links: number[] = [];
    forEachPair(grid, (a, b) => {
      const pair = [unknownOf(a, grid.levels), unknownOf(b, grid.levels)];
      if (!pair.includes(-1)) links.push(...pair);
    });
    const preconditioner = options.preconditioner === 'incompleteCholesky' ? 'incomplete' : 'multigrid';
    const size = grid.columns * (grid.levels - 1);
    return new Projection(
      grid,
      options,
      await SparseSystem.create(size, links, { preconditioner, threads: threadsFor(size, threads) }),
    );
  }

  private weigh(): void {
    const { weights } = this;
    const { links, columns, levels, nodes, sigma, shares, totals, points, surface } = this.grid;
    for (let column = 0; column < columns; column++)
      for (let k = 0; k + 1 < levels; k++)
        weights[column * levels + k] = surface.areas[column] / (totals[column] * (sigma[k + 1] - sigma[k]));
    let n = nodes;
    for (const { from, to, gap, width } of links) {
      const total = 0.5 * (totals[from] + totals[to]);
      for (let k = 0, a = from * levels, b = to * levels; k + 1 < levels; k++, a++, b++, n += 3) {
        const slope = (points[3 * b + 2] + points[3 * b + 5] - points[3 * a + 2] - points[3 * a + 5]) / (2 * gap);
        const shear = (width * slope * slope * gap) / (2 * total * (sigma[k + 1] - sigma[k]));
        weights[a] += shear;
        weights[b] += shear;
        weights[n] = (width * total * shares[k]) / gap;
        weights[n + 1] = -0.5 * width * slope;
        weights[n + 2] = 0.5 * width * slope;
      }
    }
  }

  private assemble(): void {
    const { weights, inner, given, diagonals } = this;
    const { values } = this.system;
    this.weigh();
    values.fill(0);
    for (let n = 0; n < inner.length; n += 5) {
      const weight = weights[inner[n]];
      values[inner[n + 1]] -= weight;
      values[inner[n + 2]] -= weight;
      values[inner[n + 3]] += weight;
      values[inner[n + 4]] += weight;
    }
    for (let n = 0; n < given.length; n += 3) values[diagonals[given[n + 1]]] += weights[given[n]];
    this.system.prepare({ keepLevels: true });
  }

  /**
   * `pressure` holds a guess, and the given values at the surface. `sideOutflow` is that of each node's box, and `up` the
   * velocity above it. Returns the iterations.
   */
  solve(pressure: Float64Array, sideOutflow: Float64Array, up: Float64Array, step: number): number {
    const { side, solution, given, weights, options } = this;
    const { columns, levels, surface } = this.grid;
    this.assemble();
    for (let column = 0, row = 0; column < columns; column++)
      for (let k = 0, node = column * levels; k + 1 < levels; k++, node++, row++) {
        side[row] = -(sideOutflow[node] + surface.areas[column] * (up[node] - (k > 0 ? up[node - 1] : 0))) / step;
        solution[row] = pressure[node];
      }
    for (let n = 0; n < given.length; n += 3) side[given[n + 1]] += weights[given[n]] * pressure[given[n + 2]];
    const limits = {
      tolerance: options.tolerance ?? TOLERANCE,
      mostIterations: MOST_ITERATIONS[options.preconditioner ?? 'multigrid'],
    };
    const iterations = converged('pressure', this.system.solve(side, solution, limits));
    for (let column = 0, row = 0; column < columns; column++)
      for (let k = 0; k + 1 < levels; k++) pressure[column * levels + k] = solution[row++];
    return iterations;
  }

  /** Takes Δt∇p from the faces, by the same differences as the matrix has. */
  correct({ along, up }: Faces, pressure: Float64Array, step: number): void {
    const { weights } = this;
    const { links, columns, levels, nodes, shares, totals, surface } = this.grid;
    for (let column = 0; column < columns; column++)
      for (let node = column * levels; node + 1 < (column + 1) * levels; node++)
        up[node] -= (step * weights[node] * (pressure[node + 1] - pressure[node])) / surface.areas[column];
    for (let link = 0, n = nodes; link < links.length; link++) {
      const { from, to, gap, width } = links[link];
      const overSection = (2 * step) / (width * (totals[from] + totals[to]));
      for (let k = 0, a = from * levels, b = to * levels, face = link * levels; k < levels; k++, a++, b++, face++) {
        along[face] -= (step * (pressure[b] - pressure[a])) / gap;
        if (k + 1 === levels) break;
        const cross = 0.5 * weights[n + 2];
        const upward = cross * overSection * (pressure[a + 1] + pressure[b + 1] - pressure[a] - pressure[b]);
        const sideways = cross * step * (pressure[b] + pressure[b + 1] - pressure[a] - pressure[a + 1]);
        along[face] += upward / shares[k];
        along[face + 1] += upward / shares[k + 1];
        up[a] += sideways / surface.areas[from];
        up[b] += sideways / surface.areas[to];
        n += 3;
      }
    }
  }

  dispose(): void {
    this.system.dispose();
  }
}

/** −1 at the surface. */
const unknownOf = (node: number, levels: number): number =>
  node % levels === levels - 1 ? -1 : node - Math.floor(node / levels);
