/**
 * ∂φ/∂n from φ on a closed surface, in three ways. The derivative of a sheet of dipoles μ is integrated by parts:
 *
 *   ∂/∂n ∫ μ ∂G/∂n ds = (1/r) d(rA)/ds,    A = ∫ G̃ dμ/ds ds
 *
 * where G̃ is G in the plane, and the vector potential of a vortex ring about an axis (Pelekasis et al. 1992, eqs. 33–35).
 */
import { Curves, TARGET_SIZE, type Shape } from '../plane/curves.js';
import { Placement, type Influence } from '../plane/integrals.js';
import { CurveOperator } from '../plane/operator.js';
import type { DropSettings } from './options.js';
import type { Ring } from './ring.js';

/** From the controls of φ to those of ∂φ/∂n. */
export type FluxOf = (potential: Float64Array) => Float64Array;

/** In radii. The plane's G is singular on a circle of this size. */
const PLANE_SCALE = 20;
/** The sheet's eigenvalues lie between ½ and 1, so this factor makes each pass divide the error by three. */
const ITERATION = { factor: 4 / 3, tolerance: 1e-11, most: 500 };

export class DropLaplace {
  readonly work = { factorisations: 0, solves: 0 };
  private readonly zeros: Float64Array;

  private constructor(
    private readonly ring: Ring,
    private readonly formulation: DropSettings['formulation'],
    private readonly operator: CurveOperator,
  ) {
    this.zeros = new Float64Array(ring.count);
  }

  static async create(ring: Ring, { formulation, order }: DropSettings, rest: Shape): Promise<DropLaplace> {
    const curves = new Curves([{ panels: ring.panels, closed: !ring.mirrored }], [rest]);
    const sites = Array.from({ length: ring.count }, (_, parameter) => ({ curve: 0, parameter }));
    return new DropLaplace(ring, formulation, await CurveOperator.create(curves, sites, [false], order > 6 ? 8 : 4, 1));
  }

  /** The result is valid until the next call. */
  factorise(shape: Shape): FluxOf {
    const { curves } = this.operator;
    const green = { kind: this.ring.mirrored ? 'ring' : 'free', size: PLANE_SCALE } as const;
    const placement = new Placement(curves, curves.geometry([shape]), green);
    const solve = this.formulation === 'direct' ? this.direct(placement) : this.bySheets(placement, shape);
    this.work.factorisations++;
    return (potential) => (this.work.solves++, solve(potential));
  }

  private direct(placement: Placement): FluxOf {
    const [{ curves }, solve] = [this.operator, this.operator.factorise(placement)];
    return (potential) => curves.controlsOf(0, solve(curves.gather([potential])).flux);
  }

  private bySheets(placement: Placement, shape: Shape): FluxOf {
    const [{ ring, zeros }, { curves, integrals, solver }] = [this, this.operator];
    const targets = curves.place(this.operator.targets, placement.geometry);
    const adjoint = integrals.integrate(
      'adjoint',
      new Placement(curves, placement.geometry, { ...placement.green, adjoint: true }),
      targets,
    );
    const radii = zeros.map((_, i) => targets[TARGET_SIZE * i]);
    const speeds = zeros.map((_, i) =>
      Math.hypot(ring.panels.evaluate(shape.x, i, 1), ring.panels.evaluate(shape.z, i, 1)),
    );
    const derivative = (sheet: Float64Array): Float64Array =>
      ring.divergence(adjoint.product(sheet, zeros), radii).map((value, i) => value / speeds[i]);
    const doubles = new Uint8Array(ring.count).fill(1);
    if (this.formulation === 'secondKind') {
      // (K′ − ½) ∂φ/∂n is the derivative of the sheet φ (Machane and Canot 1997, section 2.2).
      solver.factorise(adjoint.addFreeTerms(curves, targets, () => -0.5).select(doubles));
      return (potential) => curves.controlsOf(0, solver.solve(derivative(curves.gather([potential]))));
    }
    // The sheet whose potential ∫ μ ∂G/∂n ds is φ on the inner side.
    const sheet = integrals.integrate('boundary', placement, targets);
    sheet.addFreeTerms(curves, targets, (i) => sheet.wetShare(i) - 1);
    if (this.formulation === 'indirectIterated')
      return (potential) => ring.controls(derivative(this.iterate(sheet, ring.values(potential))));
    solver.factorise(sheet.select(doubles));
    return (potential) => ring.controls(derivative(solver.solve(ring.values(potential).slice())));
  }

  private iterate(sheet: Influence, values: Float64Array): Float64Array {
    const [strengths, scale] = [this.zeros.slice(), Math.max(...values.map(Math.abs))];
    for (let pass = 0; pass < ITERATION.most; pass++) {
      const residual = sheet.product(this.zeros, strengths).map((negative, i) => values[i] + negative);
      if (residual.every((value) => Math.abs(value) <= ITERATION.tolerance * scale)) return strengths;
      this.operator.curves
        .gather([this.ring.controls(residual)])
        .forEach((change, k) => (strengths[k] -= ITERATION.factor * change));
    }
    throw new RangeError('The dipoles do not settle.');
  }

  dispose(): void {
    this.operator.dispose();
  }
}
