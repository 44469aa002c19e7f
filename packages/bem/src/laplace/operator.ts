import type { Fmm, FmmPlan } from '@wave/fmm';
import type { Densities, IntegralKernel } from './kernel.js';
import type { Unknowns } from './unknowns.js';

/** What splines and triangles both offer. */
export type OperatorKernel = Pick<
  IntegralKernel,
  'assemble' | 'setDensities' | 'integrate' | 'farPositions' | 'farStrengths' | 'dispose'
>;

/** ∫ (G ∂φ/∂n − φ ∂G/∂n) dΓ at the targets, by dense matrices or, given an `Fmm`, by multipoles. */
export class BoundaryOperator<Kernel extends OperatorKernel = IntegralKernel> {
  private plan?: FmmPlan;
  private readonly reflected: Float64Array;

  constructor(
    readonly kernel: Kernel,
    private readonly unknowns: Pick<Unknowns, 'reflections'> & { readonly targets: { readonly length: number } },
    private readonly fmm?: Fmm,
  ) {
    this.reflected = new Float64Array(fmm ? 3 * unknowns.targets.length * unknowns.reflections.length : 0);
  }

  assemble(): void {
    const targets = this.kernel.assemble(!this.fmm);
    if (!this.fmm) return;
    // Reflecting the targets is cheaper than reflecting the sources, of which there are four times as many.
    this.unknowns.reflections.forEach((m, image) => {
      for (let i = 0; i < targets.length; i += 3) {
        for (let axis = 0; axis < 3; axis++) {
          const linear = m[3 * axis] * targets[i] + m[3 * axis + 1] * targets[i + 1] + m[3 * axis + 2] * targets[i + 2];
          this.reflected[image * targets.length + i + axis] = linear + m[9 + axis];
        }
      }
    });
    this.plan?.dispose();
    this.plan = this.fmm.plan({ sources: this.kernel.farPositions(), targets: this.reflected });
  }

  /** `tolerance` may loosen that of the multipole sum. */
  apply(densities: Densities, out: Float64Array, tolerance?: number): void {
    this.kernel.setDensities(densities);
    out.set(this.kernel.integrate());
    const far = this.plan?.evaluate({ ...this.kernel.farStrengths(), tolerance }).potential ?? [];
    for (let start = 0; start < far.length; start += out.length) {
      for (let i = 0; i < out.length; i++) out[i] += far[start + i];
    }
  }

  dispose(): void {
    this.kernel.dispose();
    this.fmm?.dispose();
  }
}
