import type { Vector } from '@wave/fields';
import { dot } from '@wave/fields/vector';

/** The flow about which the surface's conditions are made linear, at one point. */
export interface BaseFlow {
  /** The whole velocity, stream included. */
  readonly velocity: Vector;
  /** The velocity's change along itself, (u·∇)u, and its change upwards. */
  readonly acceleration: Vector;
  readonly shear: Vector;
}

export function baseFlow(jets: Float64Array, point: number, speed: number): BaseFlow {
  const [, u, v, w, xx, yy, zz, xy, xz, yz] = jets.subarray(10 * point, 10 * point + 10);
  const [velocity, shear]: Vector[] = [
    [u + speed, v, w],
    [xz, yz, zz],
  ];
  return {
    velocity,
    shear,
    acceleration: [dot([xx, xy, xz], velocity), dot([xy, yy, yz], velocity), dot(shear, velocity)],
  };
}

/** K = u·(u·∇)u + gw, which is zero on a steady surface (Lalli 1997, eq. 13). */
export const surfaceCondition = ({ velocity, acceleration }: BaseFlow, gravity: number): number =>
  dot(velocity, acceleration) + gravity * velocity[2];

/**
 * K for the disturbance φ, to first order in its difference from the base flow's (eqs. 15, 17 and 42): weights of
 * its jet, and the value that they must give. With a = (u·∇)u,
 *
 *   u·∇∇φ·u + 2a·∇φ + g ∂φ/∂z = 2a·(u − U)
 */
export function linearCondition(
  { velocity, acceleration }: BaseFlow,
  speed: number,
  gravity: number,
): { weights: number[]; value: number } {
  const [[u, v, w], [ax, ay, az]] = [velocity, acceleration];
  return {
    weights: [0, 2 * ax, 2 * ay, 2 * az + gravity, u * u, v * v, w * w, 2 * u * v, 2 * u * w, 2 * v * w],
    value: 2 * (dot(velocity, acceleration) - speed * ax),
  };
}

/** The height that Bernoulli's equation gives to the same order (eqs. 14, 16 and 18), times g: `head` − u·∇φ. */
export const headOf = ({ velocity }: BaseFlow, speed: number): number =>
  (speed ** 2 + dot(velocity, velocity)) / 2 - speed * velocity[0];
