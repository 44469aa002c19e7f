import { solveDense } from '@wave/numerics';

/**
 * The collocation equations of Rienecker and Fenton (1981), with g = 1. In the frame of the wave
 *
 *   ψ = −ū z + Σ Bⱼ cos jθ sinh jk(z + h) / cosh jkh
 *
 * and at θ = mπ/N the surface is the streamline ψ = −q, on which ½|u|² + η = R.
 */
export interface SteadyWave {
  /** η at the N + 1 points from crest to trough. */
  readonly surface: number[];
  /** B₁ … B_N */
  readonly terms: number[];
  readonly meanSpeed: number;
  readonly flux: number;
  readonly head: number;
  readonly wavenumber: number;
}

/** Without a frequency the wavenumber is 1; without a current the mass flux is zero. */
export interface SteadyTarget {
  readonly height: number;
  readonly depth: number;
  readonly frequency?: number;
  readonly current?: number;
}

export const pack = (wave: SteadyWave): number[] => [
  ...wave.surface,
  ...wave.terms,
  wave.meanSpeed,
  wave.flux,
  wave.head,
  wave.wavenumber,
];

export function unpack(unknowns: number[]): SteadyWave {
  const count = (unknowns.length - 5) / 2;
  const [meanSpeed, flux, head, wavenumber] = unknowns.slice(-4);
  return {
    surface: unknowns.slice(0, count + 1),
    terms: unknowns.slice(count + 1, -4),
    meanSpeed,
    flux,
    head,
    wavenumber,
  };
}

export function currentOf(wave: SteadyWave, target: SteadyTarget): number {
  return target.current ?? wave.flux / target.depth;
}

/** Each equation as its residual followed by its derivatives, but for the one with respect to k. */
function equations(wave: SteadyWave, target: SteadyTarget): number[][] {
  const { surface, terms, meanSpeed, flux, head, wavenumber: k } = wave;
  const n = terms.length;
  const [atMeanSpeed, atFlux, atHead] = [2 * n + 2, 2 * n + 3, 2 * n + 4];
  const rows = Array.from({ length: 2 * n + 5 }, () => new Array<number>(2 * n + 6).fill(0));
  const [level, height, dispersion] = rows.slice(-3);
  surface.forEach((eta, m) => {
    const [streamline, pressure] = [rows[2 * m], rows[2 * m + 1]];
    const modes = terms.map((_, index) => {
      const [kj, angle] = [(index + 1) * k, ((index + 1) * m * Math.PI) / n];
      const [rise, fall] = [Math.exp(kj * eta), Math.exp(-kj * (eta + 2 * target.depth))];
      const [even, odd] = [rise + fall, rise - fall].map((value) => value / (1 + Math.exp(-2 * kj * target.depth)));
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return {
        psi: odd * cos,
        u: kj * even * cos,
        w: kj * odd * sin,
        uz: kj * kj * odd * cos,
        wz: kj * kj * even * sin,
      };
    });
    const total = (part: keyof (typeof modes)[0]): number =>
      modes.reduce((sum, mode, j) => sum + terms[j] * mode[part], 0);
    const [u, w] = [total('u') - meanSpeed, total('w')];
    [streamline[0], pressure[0]] = [total('psi') - meanSpeed * eta + flux, (u * u + w * w) / 2 + eta - head];
    [streamline[1 + m], pressure[1 + m]] = [u, 1 + u * total('uz') + w * total('wz')];
    modes.forEach((mode, j) => ([streamline[n + 2 + j], pressure[n + 2 + j]] = [mode.psi, u * mode.u + w * mode.w]));
    [streamline[atMeanSpeed], streamline[atFlux], pressure[atMeanSpeed], pressure[atHead]] = [-eta, 1, -u, -1];
    level[1 + m] = m === 0 || m === n ? 0.5 : 1;
    level[0] += level[1 + m] * eta;
  });
  [height[0], height[1], height[1 + n]] = [surface[0] - surface[n] - target.height, 1, -1];
  dispersion[0] = target.frequency ? meanSpeed + currentOf(wave, target) - target.frequency / k : k - 1;
  if (target.frequency)
    [dispersion[atMeanSpeed], dispersion[atFlux]] = [1, target.current === undefined ? 1 / target.depth : 0];
  return rows;
}

/** Newton's method from a close guess; undefined if it fails or ends on a wave with more than one crest. */
export function solveSteadyWave(guess: SteadyWave, target: SteadyTarget): SteadyWave | undefined {
  const nudge = 1e-7;
  for (let [wave, iteration] = [guess, 0]; iteration < 15; iteration++) {
    const rows = equations(wave, target);
    const residual = Math.max(...rows.map((row) => Math.abs(row[0])));
    if (residual < 1e-10 * target.height + 1e-15 * wave.terms.length) {
      const falling = wave.surface.every((eta, m) => m === 0 || eta < wave.surface[m - 1] + 1e-3 * target.height);
      return falling ? wave : undefined;
    }
    if (!Number.isFinite(residual)) break;
    const shifted = equations({ ...wave, wavenumber: wave.wavenumber + nudge }, target);
    const jacobian = rows.map((row, i) => [...row.slice(1, -1), (shifted[i][0] - row[0]) / nudge]);
    const change = solveDense(
      jacobian,
      rows.map((row) => row[0]),
    );
    if (!change) break;
    wave = unpack(pack(wave).map((value, i) => value - change[i]));
  }
  return undefined;
}
