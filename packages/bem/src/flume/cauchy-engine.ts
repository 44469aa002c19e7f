/**
 * The velocity formulation (Dold and Peregrine 1986; Colicchio and Landrini 2003, eqs. 34–36). With ζ = x + iz and
 * primes along the markers, f = (u − iw) ζ′ = φ′ − iν, where ν is the flux through a unit of marker number. Cauchy's
 * integral over the surface and its image ζ* in the bed, summed by the Euler–Maclaurin rule, gives
 *
 *   πνₖ = −φₖ″ + Re Σ (Aₖⱼ fⱼ − Bₖⱼ f̄ⱼ)
 *
 * with Aₖⱼ = ζₖ′ K(ζₖ − ζⱼ), Aₖₖ = ζₖ″/2ζₖ′, Bₖⱼ = ζₖ′ K(ζₖ − ζⱼ*) and K(d) = (π/L) cot(πd/L).
 */
import type { LaplaceEngine, LaplaceSolve, Outline } from '@wave/flume';
import { CurveIntegrals } from '../plane/integrals.js';
import { RowSolver } from '../plane/row-solver.js';
import type { FlumePanels } from './panels.js';

type Derivative = (values: Float64Array, jump: number) => Float64Array;

export class CauchyEngine implements LaplaceEngine {
  private constructor(
    private readonly panels: FlumePanels,
    readonly differentiate: Derivative,
    private readonly solver: RowSolver,
    /** For points under the surface. */
    private readonly integrals: CurveIntegrals,
  ) {}

  static async create(panels: FlumePanels, differentiate: Derivative, gaussPoints: number): Promise<CauchyEngine> {
    return new CauchyEngine(panels, differentiate, await RowSolver.create(), await CurveIntegrals.load(gaussPoints, 1));
  }

  /** The matrices of ν and of φ′. With w = exp(2πi ζ̄/L), K is the conjugate of (iπ/L)(wₖ + wⱼ)/(wₖ − wⱼ). */
  private matrices({ state: { x, z }, layout }: Outline, [dx, dz]: Float64Array[]): Float64Array[] {
    const [count, k] = [x.length, (2 * Math.PI) / layout.pieces[0].period];
    const [ddx, ddz] = [dx, dz].map((values) => this.differentiate(values, 0));
    const [cos, sin] = [x.map((at) => Math.cos(k * at)), x.map((at) => Math.sin(k * at))];
    const moduli = [z.map((at) => Math.exp(k * at)), z.map((at) => Math.exp(k * (2 * layout.floor - at)))];
    const [normal, along] = [new Float64Array(count * count), new Float64Array(count * count)];
    for (let i = 0; i < count; i++) {
      const [own, twice] = [moduli[0][i], 2 * (dx[i] ** 2 + dz[i] ** 2)];
      normal[i * count + i] = Math.PI - (ddz[i] * dx[i] - ddx[i] * dz[i]) / twice;
      along[i * count + i] = (ddx[i] * dx[i] + ddz[i] * dz[i]) / twice;
      for (let image = 0; image < 2; image++) {
        for (let j = 0; j < count; j++) {
          if (j === i && image === 0) continue;
          const other = moduli[image][j];
          const scale = k / 2 / ((own * cos[i] - other * cos[j]) ** 2 + (own * sin[i] - other * sin[j]) ** 2);
          const real = 2 * own * other * (sin[i] * cos[j] - cos[i] * sin[j]) * scale;
          const imaginary = (other * other - own * own) * scale;
          normal[i * count + j] -= dx[i] * imaginary + dz[i] * real;
          along[i * count + j] += (1 - 2 * image) * (dx[i] * real - dz[i] * imaginary);
        }
      }
    }
    return [normal, along];
  }

  factorise(outline: Outline): LaplaceSolve {
    const [{ panels, differentiate, solver }, { x, z }] = [this, outline.state];
    const [[{ line, period }], size] = [outline.layout.pieces, x.length];
    const [dx, dz] = [differentiate(x, period), differentiate(z, 0)];
    const [[values, along], placement] = [this.matrices(outline, [dx, dz]), panels.place(outline)];
    solver.factorise({
      size,
      values,
      firsts: new Uint32Array(size),
      starts: new Uint32Array(size + 1).map((_, i) => i * size),
    });
    return (potential) => {
      const slopes = differentiate(potential, 0);
      const side = differentiate(slopes, 0).map((second, i) => {
        let total = -second;
        for (let j = 0; j < size; j++) total += along[i * size + j] * slopes[j];
        return total;
      });
      const flux = solver.solve(side).map((through, i) => through / Math.hypot(dx[i], dz[i]));
      const gather = (own: Float64Array): Float64Array => panels.curves.gather([line.controls(own)]);
      return panels.harmonic(this.integrals, outline, placement, { potential: gather(potential), flux: gather(flux) });
    };
  }

  dispose(): void {
    this.integrals.dispose();
    this.solver.dispose();
  }
}
