import type { PotentialFlow, Water } from '@wave/fields';

/** φ; u, v, w; ∂u/∂x, ∂u/∂y, ∂v/∂y, ∂u/∂z, ∂v/∂z; then the rates of the first four. */
const JET_SIZE = 13;

/** The first `terms` of the series of eˣ. */
function cutExponential(x: number, terms: number): number {
  let total = 1;
  for (let power = terms - 1; power > 0; power--) total = 1 + (total * x) / power;
  return total;
}

/** η = Σ Re h e^(−ik·x) and φ = Σ Re c e^(−ik·x) cosh k(z + d)/cosh kd at one time. Real and imaginary parts alternate. */
export class Modes {
  readonly h: Float64Array;
  readonly c: Float64Array;
  /** The rate of c. */
  readonly rate: Float64Array;
  /** From where x and y are measured. */
  origin: readonly [x: number, y: number] = [0, 0];
  private readonly k: Float64Array;
  private readonly scales: Float64Array;
  /** Whether the wavenumbers are 0, 1, 2 … times the second, so that each exponential follows from the last. */
  private readonly even: boolean;

  /** Above still water e^(kz) is cut to `order` terms, unless that is negative. */
  constructor(
    private readonly kx: Float64Array,
    private readonly ky: Float64Array,
    private readonly depth: number,
    private readonly order = -1,
  ) {
    [this.h, this.c, this.rate] = [0, 1, 2].map(() => new Float64Array(2 * kx.length));
    const k = (this.k = kx.map((own, n) => Math.hypot(own, ky[n])));
    this.scales = k.map((own) => 1 / (1 + (depth < Infinity ? Math.exp(-2 * own * depth) : 0)));
    this.even = k.length > 2 && k.every((_, n) => Math.hypot(kx[n] - n * kx[1], ky[n] - n * ky[1]) < 1e-10 * k[1]);
  }

  /** η and its two slopes. */
  surface(x: number, y: number, out: Float64Array): void {
    const { kx, ky, h, even, origin } = this;
    const [dx, dy] = [x - origin[0], y - origin[1]];
    const [turnCos, turnSin] = even ? [Math.cos(kx[1] * dx + ky[1] * dy), Math.sin(kx[1] * dx + ky[1] * dy)] : [1, 0];
    let [cos, sin, elevation, slopeX, slopeY] = [1, 0, 0, 0, 0];
    for (let n = 0; n < kx.length; n++) {
      if (!even) cos = Math.cos(kx[n] * dx + ky[n] * dy);
      if (!even) sin = Math.sin(kx[n] * dx + ky[n] * dy);
      const imaginary = h[2 * n + 1] * cos - h[2 * n] * sin;
      elevation += h[2 * n] * cos + h[2 * n + 1] * sin;
      slopeX += kx[n] * imaginary;
      slopeY += ky[n] * imaginary;
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
    [out[0], out[1], out[2]] = [elevation, slopeX, slopeY];
  }

  /** The values that `JET_SIZE` lists. */
  jet(x: number, y: number, z: number, out: Float64Array): void {
    const { kx, ky, k, c, rate, scales, even, origin, order } = this;
    const [dx, dy, image, cut] = [x - origin[0], y - origin[1], -z - 2 * this.depth, order >= 0 && z > 0];
    const [turnCos, turnSin] = even ? [Math.cos(kx[1] * dx + ky[1] * dy), Math.sin(kx[1] * dx + ky[1] * dy)] : [1, 0];
    const [rise, fall, finite] = [Math.exp(k[1] * z), Math.exp(k[1] * image), image > -Infinity];
    let [cos, sin, upper, lower] = [1, 0, 1, Number(finite)];
    out.fill(0);
    for (let n = 0; n < k.length; n++) {
      if (!even) cos = Math.cos(kx[n] * dx + ky[n] * dy);
      if (!even) sin = Math.sin(kx[n] * dx + ky[n] * dy);
      if (!even && finite) lower = Math.exp(k[n] * image);
      if (cut || !even) upper = cut ? cutExponential(k[n] * z, order) : Math.exp(k[n] * z);
      const cosh = scales[n] * (upper + lower);
      const sinh = scales[n] * (upper - lower) * k[n];
      const real = c[2 * n] * cos + c[2 * n + 1] * sin;
      const imaginary = c[2 * n + 1] * cos - c[2 * n] * sin;
      const realRate = rate[2 * n] * cos + rate[2 * n + 1] * sin;
      const imaginaryRate = (rate[2 * n + 1] * cos - rate[2 * n] * sin) * cosh;
      out[0] += real * cosh;
      out[1] += kx[n] * imaginary * cosh;
      out[2] += ky[n] * imaginary * cosh;
      out[3] += real * sinh;
      out[4] -= kx[n] * kx[n] * real * cosh;
      out[5] -= kx[n] * ky[n] * real * cosh;
      out[6] -= ky[n] * ky[n] * real * cosh;
      out[7] += kx[n] * imaginary * sinh;
      out[8] += ky[n] * imaginary * sinh;
      out[9] += realRate * cosh;
      out[10] += kx[n] * imaginaryRate;
      out[11] += ky[n] * imaginaryRate;
      out[12] += realRate * sinh;
      const next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
      upper *= rise;
      lower *= fall;
    }
  }
}

export interface ModeSetting extends Pick<Water, 'density' | 'gravity'> {
  readonly current?: readonly [u: number, v: number];
  /** The part of ∂φ/∂t that is the same everywhere and always. */
  readonly steadyRate?: number;
}

/** `modesAt` gives those that hold at a time and a place. */
export function modeFlow(
  modesAt: (time: number, x: number, y: number) => Modes,
  { density, gravity, current = [0, 0], steadyRate = 0 }: ModeSetting,
): PotentialFlow {
  const jet = new Float64Array(JET_SIZE);
  return {
    sampleSurface(time, points, { elevation, slope }) {
      for (let i = 0; 2 * i < points.length; i++) {
        modesAt(time, points[2 * i], points[2 * i + 1]).surface(points[2 * i], points[2 * i + 1], jet);
        if (elevation) elevation[i] = jet[0];
        slope?.set([jet[1], jet[2]], 2 * i);
      }
    },
    sample(time, points, out) {
      for (let i = 0; 3 * i < points.length; i++) {
        const [x, y, z] = [points[3 * i], points[3 * i + 1], points[3 * i + 2]];
        modesAt(time, x, y).jet(x, y, z, jet);
        const [u, v, w, rate] = [jet[1] + current[0], jet[2] + current[1], jet[3], jet[9] + steadyRate];
        if (out.potential) out.potential[i] = jet[0] + current[0] * x + current[1] * y;
        if (out.potentialRate) out.potentialRate[i] = rate;
        if (out.pressure) out.pressure[i] = -density * (rate + (u * u + v * v + w * w) / 2 + gravity * z);
        out.velocity?.set([u, v, w], 3 * i);
        out.acceleration?.set([jet[10], jet[11], jet[12]], 3 * i);
        out.velocityGradient?.set(
          [jet[4], jet[5], jet[7], jet[5], jet[6], jet[8], jet[7], jet[8], -jet[4] - jet[6]],
          9 * i,
        );
      }
    },
  };
}
