import type { Vector } from '@wave/fields';
import { add, addScaled, cross, scale, subtract, transform, vectorAt } from '@wave/fields/vector';

/** Where a body is and how it moves. Modes are in the order of `MODES`, in metres and radians. */
export interface Pose {
  /** In seconds. */
  readonly time: number;
  readonly displacement: Float64Array;
  readonly rates: Float64Array;
  /** The reference point now. */
  readonly origin: Vector;
  /** By rows. */
  readonly rotation: readonly [Vector, Vector, Vector];
  /** Of `origin`. */
  readonly velocity: Vector;
  /** About the fixed axes. */
  readonly spin: Vector;
  /** The rates of `velocity` and `spin` when no free mode accelerates: the whole acceleration of a forced body. */
  readonly bias: Float64Array;
  /** For each free mode, the six values that a unit of its acceleration adds to `bias`. */
  readonly axes: readonly Float64Array[];
}

/** The six modes with their first and second derivatives. */
export type Coordinates = readonly [displacement: Float64Array, rates: Float64Array, accelerations: Float64Array];

/**
 * With R = Rx(roll) Ry(pitch) Rz(yaw) (Dombre et al. 2019, eq. 32), the angles turn about x, Rx y and Rx Ry z.
 * Each of those axes is itself turned by the angles before it.
 */
export function poseOf(time: number, reference: Vector, coordinates: Coordinates, free: readonly number[]): Pose {
  const [displacement, rates, accelerations] = coordinates;
  const [[cx, cy, cz], [sx, sy, sz]] = [Math.cos, Math.sin].map((part) => vectorAt(displacement, 1).map(part));
  const hinges: Vector[] = [
    [1, 0, 0],
    [0, cx, sx],
    [sy, -sx * cy, cx * cy],
  ];
  let spin: Vector = [0, 0, 0];
  let spinRate = spin;
  for (const [k, hinge] of hinges.entries()) {
    const turning = scale(hinge, rates[3 + k]);
    spinRate = addScaled(add(spinRate, cross(spin, turning)), hinge, accelerations[3 + k]);
    spin = add(spin, turning);
  }
  return {
    time,
    displacement,
    rates,
    origin: add(reference, vectorAt(displacement, 0)),
    rotation: [
      [cy * cz, -cy * sz, sy],
      [cx * sz + sx * sy * cz, cx * cz - sx * sy * sz, -sx * cy],
      [sx * sz - cx * sy * cz, sx * cz + cx * sy * sz, cx * cy],
    ],
    velocity: vectorAt(rates, 0),
    spin,
    bias: Float64Array.of(...vectorAt(accelerations, 0), ...spinRate),
    axes: free.map((mode) =>
      mode < 3 ? new Float64Array(6).fill(1, mode, mode + 1) : Float64Array.of(0, 0, 0, ...hinges[mode - 3]),
    ),
  };
}

/** Where a point of the body is now. */
export const placePoint = (pose: Pose, fromReference: Vector): Vector =>
  add(pose.origin, transform(pose.rotation, fromReference));

/** The body's velocity at a point of space. */
export const velocityAt = (pose: Pose, point: Vector): Vector =>
  add(pose.velocity, cross(pose.spin, subtract(point, pose.origin)));
