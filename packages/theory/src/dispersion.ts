import { findRoot } from '@wave/numerics';

/** ω from ω² = gk tanh kh. The depth may be `Infinity`. */
export function angularFrequency(k: number, depth: number, gravity = 9.81): number {
  return Math.sqrt(gravity * k * Math.tanh(k * depth));
}

/** k from ω² = gk tanh kh. */
export function wavenumber(omega: number, depth: number, gravity = 9.81): number {
  const deep = (omega * omega) / gravity;
  const estimate = deep / Math.sqrt(Math.tanh(deep * depth));
  return findRoot((k) => k * Math.tanh(k * depth) - deep, 1.01 * estimate, estimate);
}

/** dω/dk = (ω/2k)(1 + 2kh / sinh 2kh) */
export function groupSpeed(k: number, depth: number, gravity = 9.81): number {
  const twice = Math.min(2 * k * depth, 100);
  return (angularFrequency(k, depth, gravity) / (2 * k)) * (1 + twice / Math.sinh(twice));
}
