import { groupSpeed } from './dispersion.js';

/** The share of a zone's full strength at a fraction of its length (Harris et al. 2022, eq. 46). */
export function dampingProfile(fraction: number): number {
  return Math.min(1, Math.max(0, fraction)) ** 2;
}

/** A wave that crosses a zone and returns is smaller by e to this power. */
const ROUND_TRIP_DECAY = 6;

/**
 * A zone that relaxes elevation and velocity towards a target. Its `strength` is the rate, in 1/s, at its far end:
 * a wave decays as exp(−∫ν dx / c_g), and the profile averages one third.
 */
export function defaultZone(input: { wavelength: number; depth: number; gravity: number; length?: number }): {
  length: number;
  strength: number;
} {
  const { wavelength, depth, gravity, length = 1.5 * wavelength } = input;
  const speed = groupSpeed((2 * Math.PI) / wavelength, depth, gravity);
  return { length, strength: (1.5 * ROUND_TRIP_DECAY * speed) / length };
}

/** The rate at the far end of a zone that follows another solver. It is crossed once, and so is twice as strong. */
export const followingStrength = (input: Required<Parameters<typeof defaultZone>[0]>): number =>
  2 * defaultZone(input).strength;
