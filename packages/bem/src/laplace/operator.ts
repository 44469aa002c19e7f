import { createFmm, type Fmm, type FmmPlan } from '@wave/fmm';
import type { Division } from './division.js';
import { JET_SIZE, type Densities, type IntegralKernel } from './kernel.js';
import type { Unknowns } from './unknowns.js';

/** What splines and triangles both offer. */
export type OperatorKernel = Pick<IntegralKernel, keyof IntegralKernel>;

export interface OperatorSettings {
  readonly products: 'dense' | 'multipole';
  readonly tolerance: number;
  readonly threads?: number;
}

/** The multipole tolerance covers distant targets; on the surface that holds the sources the sums err far less. */
export const sumTolerance = (error: number): number => Math.min(0.1, 30 * error);

/** ∫ (G ∂φ/∂n − φ ∂G/∂n) dΓ at the targets, by dense matrices or by multipoles, and a rough inverse of it. */
export class BoundaryOperator {
  private plan?: FmmPlan;
  /** This rank's targets, and their images. */
  private readonly reflected: Float64Array;

  static async create(
    kernel: OperatorKernel,
    reflections: Unknowns['reflections'],
    division: Division,
    { products, tolerance, threads }: OperatorSettings,
  ): Promise<BoundaryOperator> {
    const { communicator } = division;
    const fmm =
      products === 'multipole'
        ? await createFmm({ tolerance: sumTolerance(tolerance), threads, backend: 'wasm', communicator })
        : undefined;
    return new BoundaryOperator(kernel, reflections, division, fmm);
  }

  private constructor(
    private readonly kernel: OperatorKernel,
    private readonly reflections: Unknowns['reflections'],
    readonly division: Division,
    private readonly fmm?: Fmm,
  ) {
    this.reflected = new Float64Array(fmm ? 3 * division.unknowns.length * reflections.length : 0);
    kernel.share(division);
  }

  assemble(): void {
    const targets = this.kernel.assemble(!this.fmm);
    if (!this.fmm) return;
    // Reflecting the targets is cheaper than reflecting the sources, of which there are four times as many.
    let place = 0;
    for (const m of this.reflections) {
      for (const unknown of this.division.unknowns) {
        const [x, y, z] = [targets[3 * unknown], targets[3 * unknown + 1], targets[3 * unknown + 2]];
        for (let axis = 0; axis < 3; axis++)
          this.reflected[place++] = m[3 * axis] * x + m[3 * axis + 1] * y + m[3 * axis + 2] * z + m[9 + axis];
      }
    }
    this.plan?.dispose();
    this.plan = this.fmm.plan({ sources: this.kernel.farPositions(), targets: this.reflected });
  }

  /** `tolerance` may loosen that of the multipole sum. */
  apply(densities: Densities, out: Float64Array, tolerance?: number): void {
    const { unknowns } = this.division;
    this.kernel.setDensities(densities);
    out.set(this.kernel.integrate());
    const far = this.plan?.evaluate({ ...this.kernel.farStrengths(), tolerance }).potential ?? [];
    for (let start = 0; start < far.length; start += unknowns.length) {
      for (let i = 0; i < unknowns.length; i++) out[unknowns[i]] += far[start + i];
    }
    this.division.total(out);
  }

  /** Builds the preconditioner for the boundary as last assembled. */
  invertBlocks(solidAngles: Float64Array): void {
    const { kernel, division } = this;
    const useElements = (share: Parameters<OperatorKernel['share']>[0]): void => {
      kernel.share(share);
      kernel.assemble(false);
    };
    if (division.ranks > 1) useElements(division.widened);
    kernel.invertBlocks(division.blocks, solidAngles);
    if (division.ranks > 1) useElements(division);
  }

  /** Zero but at this rank's unknowns. */
  precondition(residual: Float64Array): Float64Array {
    return this.kernel.precondition(residual);
  }

  /** The potential, its gradient and its Hessian at points inside the boundary. */
  interior(densities: Densities, points: ArrayLike<number>): Float64Array {
    this.kernel.setDensities(densities);
    return this.division.atPoints(points, JET_SIZE, (own) => this.kernel.interior(own));
  }

  dispose(): void {
    this.kernel.dispose();
    this.fmm?.dispose();
  }
}
