import type { PeriodicBox } from '@wave/fields';

/** How many points the arrays of a box hold along an axis. */
export const storedCount = ({ counts, even }: PeriodicBox, axis: number): number =>
  even ? (counts[axis] >> 1) + 1 : counts[axis];

/** k tanh kh, which is ω²/g. */
export const flatResponse = (wavenumber: number, depth: number): number =>
  wavenumber && wavenumber * Math.tanh(wavenumber * depth);
