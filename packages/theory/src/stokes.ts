import { InputError, shortNumber } from '@wave/fields';
import { findRoot } from '@wave/numerics';
import { linearWavenumber } from './airy.js';
import { breakingHeight, pastBreaking } from './breaking.js';
import { planeSettings } from './plane-wave.js';
import {
  checkRegularWave,
  regularWave,
  type RegularWave,
  type RegularWaveOptions,
  type WaveSeries,
} from './regular-wave.js';

/** Beyond this HL²/h³ the series grows false crests in its troughs (Hedges 1995). */
const LARGEST_URSELL_NUMBER = 40;

/** Fenton (1985), table 1. Row n of `a` and `b` holds the terms in εⁿ of harmonics 1 to 5. */
function coefficients(kh: number): { a: number[][]; b: number[][]; c: number[]; d: number[]; e: number[] } {
  const [s, sinh, tanh] = [1 / Math.cosh(2 * kh), Math.sinh(kh), Math.tanh(kh)];
  const series = (...terms: number[]): number => terms.reduceRight((total, term) => total * s + term);
  const [m, p, q] = [1 - s, 3 + 2 * s, 4 + s];
  const a22 = (3 * s ** 2) / (2 * m ** 2);
  const [a31, a33] = [series(-4, -20, 10, -13), series(0, 0, -2, 11)].map((value) => value / (8 * sinh * m ** 3));
  const a42 = series(0, 12, -14, -264, -45, -13) / (24 * m ** 5);
  const a44 = series(0, 0, 0, 10, -174, 291, 278) / (48 * p * m ** 5);
  const a51 = series(-1184, 32, 13232, 21712, 20940, 12554, -500, -3341, -670) / (64 * sinh * p * q * m ** 6);
  const a53 = series(0, 4, 105, 198, -1376, -1302, -117, 58) / (32 * sinh * p * m ** 6);
  const a55 = series(0, 0, 0, -6, 272, -1552, 852, 2029, 430) / (64 * sinh * p * q * m ** 6);
  const b22 = series(1, 2) / (2 * tanh * m);
  const b31 = (-3 * series(1, 3, 3, 2)) / (8 * m ** 3);
  const b42 = series(6, -26, -182, -204, -25, 26) / (6 * tanh * p * m ** 4);
  const b44 = series(24, 92, 122, 66, 67, 34) / (24 * tanh * p * m ** 4);
  const b53 = (9 * series(132, 17, -2216, -5897, -6292, -2687, 194, 467, 82)) / (128 * p * q * m ** 6);
  const b55 = (5 * series(300, 1579, 3176, 2949, 1188, 675, 1326, 827, 130)) / (384 * p * q * m ** 6);
  const root = Math.sqrt(tanh);
  return {
    a: [[], [1 / sinh], [0, a22], [a31, 0, a33], [0, a42, 0, a44], [a51, 0, a53, 0, a55]],
    b: [[], [1], [0, b22], [b31, 0, -b31], [0, b42, 0, b44], [-b53 - b55, 0, b53, 0, b55]],
    c: [
      root,
      0,
      (root * series(2, 0, 7)) / (4 * m ** 2),
      0,
      (root * series(4, 32, -116, -400, -71, 146)) / (32 * m ** 5),
    ],
    d: [0, 0, -0.5 / root, 0, series(2, 4, 1, 2) / (8 * root * m ** 3)],
    e: [
      tanh / 2,
      0,
      (tanh * series(2, 2, 5)) / (4 * m ** 2),
      0,
      (tanh * series(8, 12, -152, -308, -42, 77)) / (32 * m ** 5),
    ],
  };
}

function stokesSeries(k: number, order: number, options: RegularWaveOptions): WaveSeries {
  const { gravity } = planeSettings(options);
  // Past kh = 30 the coefficients have their deep-water values to rounding.
  const [kh, steepness, unit] = [Math.min(k * options.depth, 30), (k * options.height) / 2, Math.sqrt(gravity / k)];
  const { a, b, c, d, e } = coefficients(kh);
  const expand = (terms: number[], highest = order): number =>
    terms.reduce((total, term, n) => (n <= highest ? total + term * steepness ** n : total), 0);
  const harmonics = (table: number[][]): number[] =>
    Array.from({ length: order }, (_, j) => expand(table.map((row) => row[j] ?? 0)));
  // The speed at one order enters the surface conditions at the next.
  const meanSpeed = unit * expand(c, order - 1);
  const current = options.current ?? (unit * expand(d)) / (k * options.depth);
  const speed = meanSpeed + current;
  const head = unit ** 2 * expand(e) - (unit * expand(c)) ** 2 / 2;
  return {
    wavenumber: k,
    speed,
    current,
    elevations: harmonics(b).map((value) => value / k),
    potentials: harmonics(a).map((value, j) => (c[0] * unit * value * Math.cosh((j + 1) * kh)) / k),
    bernoulli: head + current ** 2 / 2,
  };
}

/** Stokes's wave of order 2 or 5 (the default), after Fenton (1985). */
export function stokesWave(options: RegularWaveOptions & { order?: 2 | 5 }): RegularWave {
  checkRegularWave(options);
  const { height, depth, period, order = 5 } = options;
  if (order !== 2 && order !== 5) throw new InputError(`order is ${String(order)}, but must be 2 or 5.`, ['order']);
  let k = linearWavenumber(options);
  const ursell = (height * (2 * Math.PI) ** 2) / (k ** 2 * depth ** 3);
  const requireUnbroken = (lengthening: number): void => {
    const limit = breakingHeight({ length: (lengthening * 2 * Math.PI) / k, depth });
    if (height > limit) throw pastBreaking(height, limit);
  };
  // No wave is more than 1.2 times as long as the linear one of its period.
  requireUnbroken(period === undefined || order === 2 ? 1 : 1.2);
  if (ursell > LARGEST_URSELL_NUMBER) {
    const value = `The Ursell number HL²/h³ is ${shortNumber(ursell, 3)}, above the ${LARGEST_URSELL_NUMBER}`;
    throw new InputError(`${value} up to which Stokes theory holds. Use stream-function theory.`);
  }
  if (period !== undefined) {
    k = findRoot((trial) => trial * stokesSeries(trial, order, options).speed - (2 * Math.PI) / period, k, 0.98 * k);
  }
  requireUnbroken(1);
  return regularWave(stokesSeries(k, order, options), options);
}
