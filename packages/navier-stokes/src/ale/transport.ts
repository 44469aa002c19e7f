import { SparseSystem } from '@wave/numerics';
import { Breakdown, converged } from '../common/breakdown.js';
import type { Topology } from './mesh.js';

/** Of the change in a step. */
const LIMITS = { tolerance: 1e-5 };

/** The implicit part of convection and diffusion, for the change of a quantity in a step (Ferrand and Harris 2021, eq. 28). */
export class Transport {
  /** Of each interior face: the neighbour's share in the convected value, and the diffusive conductance. */
  readonly blends: Float64Array;
  readonly diffusion: Float64Array;
  private readonly slots: Int32Array;
  private readonly diagonalSlots: Int32Array;
  private readonly diagonal: Float64Array;

  private constructor(
    private readonly mesh: Topology,
    private readonly system: SparseSystem,
  ) {
    [this.blends, this.diffusion] = [0, 1].map(() => new Float64Array(mesh.interior));
    this.slots = mesh.links().map((cell, n, all) => system.slot(cell, all[n ^ 1]));
    this.diagonalSlots = Int32Array.from({ length: mesh.cells }, (_, cell) => system.slot(cell, cell));
    this.diagonal = new Float64Array(mesh.cells);
  }

  static async create(mesh: Topology): Promise<Transport> {
    return new Transport(
      mesh,
      await SparseSystem.create(mesh.cells, mesh.links(), { symmetric: false, preconditioner: 'incomplete' }),
    );
  }

  /** `fluxes` are relative to the faces. */
  assemble(fluxes: Float64Array, implicitness: number): void {
    const { blends, diffusion, slots, diagonal } = this;
    const [{ values }, { owners, neighbours, interior }] = [this.system, this.mesh];
    values.fill(0);
    diagonal.fill(0);
    for (let face = 0; face < interior; face++) {
      const forward = implicitness * (fluxes[face] * blends[face] - diffusion[face]);
      const backward = implicitness * (fluxes[face] * (blends[face] - 1) - diffusion[face]);
      values[slots[2 * face]] += forward;
      values[slots[2 * face + 1]] += backward;
      diagonal[owners[face]] -= forward;
      diagonal[neighbours[face]] -= backward;
    }
  }

  /** `inertia` is the rest of the diagonal: V/Δt, boundaries and sinks. The factors of a like equation may be kept. */
  solve(what: string, inertia: Float64Array, side: Float64Array, change: Float64Array, keepFactors = false): void {
    const { system, diagonal, diagonalSlots } = this;
    for (let cell = 0; cell < diagonal.length; cell++)
      system.values[diagonalSlots[cell]] = diagonal[cell] + inertia[cell];
    try {
      if (!keepFactors) system.prepare();
    } catch (error) {
      throw error instanceof RangeError ? new Breakdown(`the equation of the ${what} has no solution.`) : error;
    }
    converged(what, system.solve(side, change.fill(0), LIMITS));
  }

  dispose(): void {
    this.system.dispose();
  }
}
