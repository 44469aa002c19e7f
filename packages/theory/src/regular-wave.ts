import { InputError, requirePositive, type Wave } from '@wave/fields';
import { planeFlow, planeSettings, type PlaneProfile, type PlaneWaveOptions } from './plane-wave.js';

export interface RegularWaveOptions extends PlaneWaveOptions {
  /** Crest to trough. */
  readonly height: number;
  /** May be `Infinity`. */
  readonly depth: number;
  /** Give this or `length`. */
  readonly period?: number;
  readonly length?: number;
  /** The mean velocity at a fixed point, along the heading. If absent, the one that cancels the mass flux. */
  readonly current?: number;
}

/** A steady wave train, with a crest at the origin at t = 0. */
export interface RegularWave extends Wave {
  readonly kind: 'regular';
  readonly speed: number;
  readonly current: number;
  /** Amplitudes of the elevation at 1, 2, 3, … times the wave frequency. */
  readonly harmonics: readonly number[];
}

/**
 * With θ = k(s − ct):
 *
 *   η = Σ aⱼ cos jθ        φ = U s + Σ bⱼ sin jθ cosh jk(z + h) / cosh jkh − C t
 */
export interface WaveSeries {
  readonly wavenumber: number;
  readonly speed: number;
  readonly current: number;
  readonly elevations: readonly number[];
  readonly potentials: readonly number[];
  readonly bernoulli: number;
}

export function checkRegularWave(options: RegularWaveOptions): void {
  planeSettings(options);
  requirePositive('height', options.height);
  if (options.depth !== Infinity) requirePositive('depth', options.depth);
  if ((options.period === undefined) === (options.length === undefined)) {
    throw new InputError('A regular wave needs either period or length, and not both.');
  }
  requirePositive(options.period === undefined ? 'length' : 'period', options.period ?? options.length ?? NaN);
  if (!Number.isFinite(options.current ?? 0)) {
    throw new InputError(`current is ${options.current}, but must be finite.`, ['current']);
  }
}

export function seriesProfile(series: WaveSeries, depth: number): PlaneProfile {
  const { wavenumber: k, speed, current, elevations, potentials, bernoulli } = series;
  // Terms that add under 1e-12 to the velocity gradient at the crest are not worth their time.
  const crest = elevations.reduce((a, b) => a + b);
  const weights = potentials.map((b, index) => Math.abs(b) * (index + 1) ** 2 * Math.exp(index * k * crest));
  const needed = potentials.slice(0, weights.findLastIndex((weight) => weight > 1e-12 * weights[0]) + 1);
  const scaled = needed.map((b, index) => b / (1 + Math.exp(-2 * (index + 1) * k * depth)));
  return {
    surface(s, time, out) {
      const [cos, sin] = [Math.cos(k * (s - speed * time)), Math.sin(k * (s - speed * time))];
      out.elevation = out.slope = 0;
      for (let j = 1, cosJ = cos, sinJ = sin; j <= elevations.length; j++) {
        out.elevation += elevations[j - 1] * cosJ;
        out.slope -= j * k * elevations[j - 1] * sinJ;
        const next = cosJ * cos - sinJ * sin;
        sinJ = sinJ * cos + cosJ * sin;
        cosJ = next;
      }
    },
    kinematics(s, z, time, out) {
      const [cos, sin] = [Math.cos(k * (s - speed * time)), Math.sin(k * (s - speed * time))];
      // The hyperbolic ratios as powers of two exponentials, which cannot overflow in deep water.
      const [rise, fall] = [Math.exp(k * z), Math.exp(-k * (z + 2 * depth))];
      out.potential = out.u = out.w = out.stretch = out.shear = 0;
      for (let j = 1, cosJ = cos, sinJ = sin, riseJ = rise, fallJ = fall; j <= scaled.length; j++) {
        const even = scaled[j - 1] * (riseJ + fallJ);
        const odd = scaled[j - 1] * (riseJ - fallJ);
        out.potential += even * sinJ;
        out.u += j * k * even * cosJ;
        out.w += j * k * odd * sinJ;
        out.stretch -= (j * k) ** 2 * even * sinJ;
        out.shear += (j * k) ** 2 * odd * cosJ;
        const next = cosJ * cos - sinJ * sin;
        sinJ = sinJ * cos + cosJ * sin;
        cosJ = next;
        riseJ *= rise;
        fallJ *= fall;
      }
      out.potentialRate = -speed * out.u - bernoulli;
      out.uRate = -speed * out.stretch;
      out.wRate = -speed * out.shear;
      out.potential += current * s;
      out.u += current;
    },
  };
}

export function regularWave(series: WaveSeries, options: RegularWaveOptions): RegularWave {
  const { wavenumber, speed, current, elevations } = series;
  if (!(speed > 0)) {
    throw new InputError(`current is ${current} m/s, which sweeps this wave backwards. Weaken it.`, ['current']);
  }
  const length = (2 * Math.PI) / wavenumber;
  const moment = (power: number): number =>
    elevations.reduce((total, a, j) => total + Math.abs(a) * (j + 1) ** power, 0);
  return {
    ...planeFlow(seriesProfile(series, options.depth), options),
    kind: 'regular',
    height: options.height,
    period: options.period ?? length / speed,
    length,
    // The sine wave with the same height and curvature of crest.
    detailLength: length * Math.sqrt(moment(0) / moment(2)),
    speed,
    current,
    imposedCurrent: options.current,
    harmonics: elevations,
  };
}
