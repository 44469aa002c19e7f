import { InputError } from '@wave/fields';
import { angularFrequency, groupSpeed, wavenumber } from './dispersion.js';
import { planeSettings } from './plane-wave.js';
import {
  checkRegularWave,
  regularWave,
  type RegularWave,
  type RegularWaveOptions,
  type WaveSeries,
} from './regular-wave.js';

/** k from (ω − kU)² = gk tanh kh, on the branch whose energy travels forwards. */
export function linearWavenumber(options: RegularWaveOptions): number {
  const { period, length, depth, current = 0 } = options;
  if (period === undefined) return (2 * Math.PI) / (length ?? NaN);
  const [omega, { gravity }] = [(2 * Math.PI) / period, planeSettings(options)];
  // The frequency is concave in k, so Newton's method rises to the root from below, or finds the waves blocked.
  let k = 1e-3 * wavenumber(omega, depth, gravity);
  for (let iteration = 0; iteration < 200; iteration++) {
    const energySpeed = groupSpeed(k, depth, gravity) + current;
    if (energySpeed <= 0) break;
    const change = (omega - angularFrequency(k, depth, gravity) - k * current) / energySpeed;
    k += change;
    if (Math.abs(change) < 1e-14 * k) return k;
  }
  throw new InputError(`current is ${current} m/s, which blocks waves of period ${period} s. Weaken it.`, ['current']);
}

export function airySeries(options: RegularWaveOptions): WaveSeries {
  const { height, depth, current = 0 } = options;
  const [k, { gravity }] = [linearWavenumber(options), planeSettings(options)];
  const intrinsic = angularFrequency(k, depth, gravity);
  return {
    wavenumber: k,
    speed: intrinsic / k + current,
    current,
    elevations: [height / 2],
    potentials: [(gravity * height) / (2 * intrinsic)],
    bernoulli: current ** 2 / 2,
  };
}

/** The linear wave. Its mass flux is of second order, so its default current is zero. */
export function airyWave(options: RegularWaveOptions): RegularWave {
  checkRegularWave(options);
  return regularWave(airySeries(options), options);
}
