/** A sea as plane terms: its linear waves, and the waves that each two of them bind (Dalzell 1999). */
import type { LinearComponent } from '@wave/fields';
import { angularFrequency } from '../dispersion.js';

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** With E = (real + i·imaginary) e^(i(ωt − k·x)), the elevation is Re E × `rise`, and the potential at z = 0 is Re iE × `push`. */
export interface Term {
  kx: number;
  ky: number;
  omega: number;
  real: number;
  imaginary: number;
  rise: number;
  push: number;
}

export interface Medium {
  readonly depth: number;
  readonly gravity: number;
}

/** `sigma` is the frequency as seen from the current. */
type Free = Term & { readonly sigma: number };

function freeTerm(
  { amplitude, period, phase, heading, wavenumber }: LinearComponent,
  { depth, gravity }: Medium,
): Free {
  const [sigma, angle] = [angularFrequency(wavenumber, depth, gravity), radians(heading)];
  return {
    kx: wavenumber * Math.cos(angle),
    ky: wavenumber * Math.sin(angle),
    omega: (2 * Math.PI) / period,
    real: amplitude * Math.cos(radians(phase)),
    imaginary: amplitude * Math.sin(radians(phase)),
    rise: 1,
    push: gravity / sigma,
    sigma,
  };
}

/**
 * The sum wave of two, or with `sign` −1 their difference wave, for which the second's k and σ count as negative:
 *
 *   P = σ₁σ₂ − g² k₁·k₂/σ₁σ₂,   Q = Σ (g²k²/σ − σ³),   A = (Q/2 − ΩP)/(Ω² − gK tanh Kh),   B = (σ₁² + σ₂² + P + 2ΩA)/2g
 */
function bind(a: Free, b: Free, sign: number, { depth, gravity }: Medium, out: Term): void {
  const second = sign * b.sigma;
  const [product, both, squared] = [a.sigma * second, a.sigma + second, gravity * gravity];
  out.kx = a.kx + sign * b.kx;
  out.ky = a.ky + sign * b.ky;
  out.omega = a.omega + sign * b.omega;
  const k = Math.sqrt(out.kx * out.kx + out.ky * out.ky);
  const p = product - (squared * sign * (a.kx * b.kx + a.ky * b.ky)) / product;
  const q =
    (squared * (a.kx * a.kx + a.ky * a.ky)) / a.sigma +
    (squared * (b.kx * b.kx + b.ky * b.ky)) / second -
    a.sigma * a.sigma * a.sigma -
    second * second * second;
  const share = a === b ? 0.5 : 1;
  out.push = (share * (q / 2 - both * p)) / (both * both - (k && gravity * k * Math.tanh(k * depth)));
  out.rise = (share * (a.sigma * a.sigma + second * second + p) + 2 * both * out.push) / (2 * gravity);
  out.real = a.real * b.real - sign * a.imaginary * b.imaginary;
  out.imaginary = a.imaginary * b.real + sign * a.real * b.imaginary;
}

/** No two components may be the same wave. Bound waves beyond the wavenumber `shortest` are left out. The term is reused. */
export function eachTerm(
  components: readonly LinearComponent[],
  { order, shortest, ...medium }: Medium & { order: number; shortest: number },
  visit: (term: Term) => void,
): void {
  const free = components.map((own) => freeTerm(own, medium)).sort((a, b) => a.omega - b.omega);
  const term = { kx: 0, ky: 0, omega: 0, real: 0, imaginary: 0, rise: 0, push: 0 };
  free.forEach((a, i) => {
    visit(
      Object.assign(term, {
        kx: a.kx,
        ky: a.ky,
        omega: a.omega,
        real: a.real,
        imaginary: a.imaginary,
        rise: 1,
        push: a.push,
      }),
    );
    for (let j = 0; j <= i && order > 1; j++) {
      for (let sign = 1; sign >= (j < i ? -1 : 1); sign -= 2) {
        bind(a, free[j], sign, medium, term);
        if (term.kx * term.kx + term.ky * term.ky <= shortest * shortest) visit(term);
      }
    }
  });
}

/** The mean of ∂φ/∂t at second order that keeps the mean level at z = 0: −Σ g k a² / (2 sinh 2kh). */
export const setDownRate = (components: readonly LinearComponent[], { depth, gravity }: Medium): number =>
  components.reduce(
    (total, { amplitude, wavenumber: k }) => total - (gravity * k * amplitude ** 2) / (2 * Math.sinh(2 * k * depth)),
    0,
  );
