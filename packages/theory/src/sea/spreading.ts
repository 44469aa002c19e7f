import { InputError } from '@wave/fields';
import { interpolated } from './spectra.js';
import { radians } from './terms.js';

/**
 * The s of the spreading cos²ˢ(θ/2) (Longuet-Higgins, Cartwright and Smith 1963); or, for each frequency in Hz, that and
 * the degrees by which its mean direction lies off the heading.
 */
export type Spreading = number | ((frequency: number) => { readonly exponent: number; readonly offset: number });

/** No wave travels more than this many degrees off the heading, as none could enter a tank. */
const WIDEST = 90;
const STEPS = 180;

/** The share of the energy of one frequency that lies to the right of each angle off the heading. */
export function directionsAt(spreading: Spreading, frequency: number): { angles: number[]; shares: number[] } {
  const { exponent, offset } =
    typeof spreading === 'number' ? { exponent: spreading, offset: 0 } : spreading(frequency);
  if (!(exponent >= 0 && exponent <= 1e4))
    throw new InputError(`spreading is ${exponent}, but must be from 0 to 10000.`, ['spreading']);
  const angles = Array.from({ length: STEPS + 1 }, (_, n) => WIDEST * ((2 * n) / STEPS - 1));
  let total = 0;
  const weight = (angle: number): number => Math.cos(radians(angle - WIDEST / STEPS - offset) / 2) ** 2;
  const sums = angles.map((angle, n) => (total += n && 1e-30 + weight(angle) ** exponent));
  return { angles, shares: sums.map((sum) => sum / total) };
}

export function directionOf(spreading: Spreading, frequency: number, share: number): number {
  const { angles, shares } = directionsAt(spreading, frequency);
  return interpolated(shares, angles, share);
}
