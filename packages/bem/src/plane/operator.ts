import type { Curves, Site } from './curves.js';
import { CurveIntegrals, type Placement } from './integrals.js';
import { RowSolver } from './row-solver.js';

/** The controls of φ and ∂φ/∂n on all curves, by column. */
export type Densities = Readonly<Record<'potential' | 'flux', Float64Array>>;

/** Green's identity on curves, where each has either φ or ∂φ/∂n given. One factorisation serves any number of them. */
export class CurveOperator {
  readonly targets: Float64Array;
  /** For each column: 0 where φ is given, so that G meets the unknown, and 1 where ∂φ/∂n is. */
  private readonly kinds: Uint8Array;
  private matrix = new Float64Array();

  private constructor(
    readonly curves: Curves,
    sites: readonly Site[],
    givesFlux: readonly boolean[],
    readonly integrals: CurveIntegrals,
    readonly solver: RowSolver,
  ) {
    this.targets = curves.targets(sites);
    this.kinds = new Uint8Array(curves.size);
    curves.columnNumbers.forEach((numbers, c) =>
      numbers.forEach((column) => (this.kinds[column] = Number(givesFlux[c]))),
    );
  }

  /** `sites` should run along x. With more of them than controls, the fit is by least squares. */
  static async create(
    curves: Curves,
    sites: readonly Site[],
    givesFlux: readonly boolean[],
    gaussPoints: number,
    threads?: number,
  ): Promise<CurveOperator> {
    const solver = await RowSolver.create();
    return new CurveOperator(curves, sites, givesFlux, await CurveIntegrals.load(gaussPoints, threads), solver);
  }

  /** The result takes the given controls by column, and is valid until the next factorisation. */
  factorise(placement: Placement): (given: Float64Array) => Densities {
    const { curves, kinds, solver } = this;
    const targets = curves.place(this.targets, placement.geometry);
    const influence = this.integrals.integrate('boundary', placement, targets).addFreeTerms(curves, targets);
    if (2 * this.matrix.length < influence.values.length)
      this.matrix = new Float64Array(Math.ceil(0.55 * influence.values.length));
    solver.factorise(influence.select(kinds, this.matrix));
    return (given) => {
      const [potential, flux] = [
        given.map((value, k) => (kinds[k] ? 0 : value)),
        given.map((value, k) => (kinds[k] ? value : 0)),
      ];
      // The unknowns are −∂φ/∂n and φ.
      solver
        .solve(influence.product(flux, potential))
        .forEach((value, k) => (kinds[k] ? (potential[k] = value) : (flux[k] = -value)));
      return { potential, flux };
    };
  }

  dispose(): void {
    this.integrals.dispose();
    this.solver.dispose();
  }
}
