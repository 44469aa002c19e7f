import type { ConformalWave } from './babenko.js';

/** z(ζ) − ζ and its first two derivatives, as real and imaginary parts. */
export interface MapValue {
  shiftX: number;
  shiftZ: number;
  firstReal: number;
  firstImaginary: number;
  secondReal: number;
  secondImaginary: number;
}

/**
 * The map from the strip −1 ≤ Im ζ ≤ 0 onto the water under a solitary wave:
 *
 *   z = ζ + a₀(ζ + i) + Σ aⱼ sin kⱼ(ζ + i) / sinh kⱼ
 */
export class ConformalMap {
  private readonly scaled: Float64Array;
  private readonly spacing: number;
  /** How far above the surface the series still converges well. */
  private readonly ceiling: number;

  constructor(private readonly wave: ConformalWave) {
    this.spacing = Math.PI / wave.halfLength;
    this.scaled = wave.amplitudes.map((a, j) => (j === 0 ? a : -a / Math.expm1(-2 * j * this.spacing)));
    this.ceiling = 12 / (this.spacing * wave.amplitudes.length);
  }

  at(alpha: number, beta: number): MapValue {
    const { scaled, spacing, wave } = this;
    // Beyond the period of the series the water is at rest.
    const angle = spacing * Math.max(-wave.halfLength, Math.min(wave.halfLength, alpha));
    const [cos, sin, rise, fall] = [
      Math.cos(angle),
      Math.sin(angle),
      Math.exp(spacing * beta),
      Math.exp(-spacing * (beta + 2)),
    ];
    const [shiftX, shiftZ] = [(scaled[0] * angle) / spacing, scaled[0] * (beta + 1)];
    const value = { shiftX, shiftZ, firstReal: scaled[0], firstImaginary: 0, secondReal: 0, secondImaginary: 0 };
    for (let j = 1, cosJ = cos, sinJ = sin, riseJ = rise, fallJ = fall; j < scaled.length; j++) {
      const k = j * spacing;
      const even = scaled[j] * (riseJ + fallJ);
      const odd = scaled[j] * (riseJ - fallJ);
      value.shiftX += even * sinJ;
      value.shiftZ += odd * cosJ;
      value.firstReal += k * even * cosJ;
      value.firstImaginary -= k * odd * sinJ;
      value.secondReal -= k * k * even * sinJ;
      value.secondImaginary -= k * k * odd * cosJ;
      const next = cosJ * cos - sinJ * sin;
      sinJ = sinJ * cos + cosJ * sin;
      cosJ = next;
      riseJ *= rise;
      fallJ *= fall;
    }
    return value;
  }

  /** The map at the surface point above x. */
  onSurface(x: number): MapValue & { alpha: number } {
    // The shift rises with α, so the root lies between 0 and x, where x(α) is concave and Newton's method safe.
    for (let alpha = 0, iteration = 0; ; iteration++) {
      const value = this.at(alpha, 0);
      const change = (x - alpha - value.shiftX) / (1 + value.firstReal);
      if (!(Math.abs(change) > 1e-12 * (1 + Math.abs(x))) || iteration === 50) return { ...value, alpha };
      alpha += change;
    }
  }

  /** The map at the point (x, z); for a point far above the surface, at the highest one that the series reaches. */
  inside(x: number, z: number): MapValue {
    const top = this.onSurface(x);
    const confine = (beta: number): number => Math.max(-1.5, Math.min(this.ceiling, beta));
    let [alpha, beta] = [top.alpha, Math.min(0, confine((z - top.shiftZ) / (1 + top.shiftZ)))];
    for (let iteration = 0; ; iteration++) {
      const value = this.at(alpha, beta);
      const [missX, missZ] = [x - alpha - value.shiftX, z - beta - value.shiftZ];
      const [real, imaginary] = [1 + value.firstReal, value.firstImaginary];
      const norm = real ** 2 + imaginary ** 2;
      const along = (missX * real + missZ * imaginary) / norm;
      const up = confine(beta + (missZ * real - missX * imaginary) / norm) - beta;
      if (!(Math.hypot(along, up) > 1e-12 * (1 + Math.abs(x))) || iteration === 50) return value;
      [alpha, beta] = [alpha + along, beta + up];
    }
  }
}
