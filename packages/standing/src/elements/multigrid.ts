import { SparseSystem } from '@wave/numerics';
import { rowsOf } from '../separable.js';
import type { Mesh } from './mesh.js';

/**
 * A V-cycle for the seven-point operator on the same nodes, whose spectrum stays within fixed bounds of the quartic one's
 * (Orszag 1980). The coarse levels are Galerkin products, and the quartic matrix is never stored.
 */
export class Multigrid {
  private readonly slots: Uint32Array;
  private readonly vectors: Float64Array[];
  /** For each axis: the length that each node stands for, and the distance to the next. */
  private readonly shares: number[][];
  private readonly gaps: number[][];

  private constructor(
    private readonly mesh: Mesh,
    private readonly system: SparseSystem,
    links: readonly number[],
  ) {
    this.shares = mesh.lines.map((line) => rowsOf(line.integrals(0, 0)).map((row) => row.reduce((a, b) => a + b)));
    this.gaps = mesh.lines.map(({ places }) => places.slice(1).map((place, k) => place - places[k]));
    this.slots = new Uint32Array(2 * links.length).map((_, n) => system.slot(links[n >> 1], links[(n >> 1) ^ (n & 1)]));
    this.vectors = [system.space.create(), system.space.create()];
    this.setDepths(new Float64Array(mesh.columns).fill(mesh.depth));
  }

  /** Each pair of neighbours, with the axis and the indices of the first. The surface node is no unknown. */
  private static forEachLink(
    { lines: [x, y], layers }: Mesh,
    visit: (column: number, other: number, layer: number, axis: number, i: number, j: number) => void,
  ): void {
    for (let column = 0; column < x.size * y.size; column++) {
      const [i, j] = [column % x.size, Math.floor(column / x.size)];
      for (let layer = 0; layer < layers; layer++) {
        if (i + 1 < x.places.length) visit(column, ((i + 1) % x.size) + x.size * j, layer, 0, i, j);
        if (j + 1 < y.places.length) visit(column, i + x.size * ((j + 1) % y.size), layer, 1, i, j);
        if (layer + 1 < layers) visit(column, column, layer, 2, i, j);
      }
    }
  }

  static async create(mesh: Mesh, threads?: number): Promise<Multigrid> {
    const [{ layers, columns }, links] = [mesh, [] as number[]];
    Multigrid.forEachLink(mesh, (column, other, layer, axis) =>
      links.push(column * layers + layer, other * layers + layer + (axis >> 1)),
    );
    return new Multigrid(mesh, await SparseSystem.create(columns * layers, links, { threads }), links);
  }

  /** Water of depth η conducts as η along the layers, and as 1/η across them. The coarse levels stay those of still water. */
  setDepths(depths: Float64Array): void {
    const [{ mesh, system, slots }, [wide, broad, tall], gaps] = [this, this.shares, this.gaps];
    const [values, top] = [system.values.fill(0), mesh.layers - 1];
    const upward = (column: number, layer: number): number =>
      (wide[column % wide.length] * broad[Math.floor(column / wide.length)]) / (depths[column] * gaps[2][layer]);
    let slot = 0;
    Multigrid.forEachLink(mesh, (column, other, layer, axis, i, j) => {
      const level = axis === 0 ? broad[j] / gaps[0][i] : wide[i] / gaps[1][j];
      const conductance =
        axis === 2 ? upward(column, layer) : (level * tall[layer] * (depths[column] + depths[other])) / 2;
      for (let k = 0; k < 4; k++) values[slots[slot++]] += k % 2 ? -conductance : conductance;
    });
    for (let column = 0, node = top; column < mesh.columns; column++, node += mesh.layers)
      values[system.slot(node, node)] += upward(column, top);
    system.prepare({ keepLevels: true });
  }

  cycle = (input: Float64Array, out: Float64Array): void => {
    const [side, solution] = this.vectors;
    for (let first = 0; first < input.length; first += side.length) {
      side.set(input.subarray(first, first + side.length));
      this.system.precondition(side, solution);
      out.set(solution, first);
    }
  };

  dispose(): void {
    this.system.dispose();
  }
}
