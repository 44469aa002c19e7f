import { ramp } from '@wave/theory';
import { forcedPose, normalPart, rigidField } from '../geometry/solid.js';
import type { Layout } from '../layout/layout.js';
import type { SolidFlux } from '../method.js';

/** Central differences on five points, for derivatives 0 to 3. */
const DIFFERENCES = [
  [0, 0, 1, 0, 0],
  [1 / 12, -2 / 3, 0, 2 / 3, -1 / 12],
  [-1 / 12, 4 / 3, -5 / 2, 4 / 3, -1 / 12],
  [-1 / 2, 1, 0, -1, 1 / 2],
];

/** What drives the water from outside: gravity and the tank's motion, a current, and the flow through solids. */
export class Forcing {
  /** The x about which the tank pitches. */
  readonly middle: number;
  private readonly sample = { point: new Float64Array(3), velocity: new Float64Array(3) };

  /** `current` is the uniform part of the flow, which the potential leaves out. */
  constructor(
    private readonly layout: Layout,
    readonly current: number,
  ) {
    this.middle = layout.problem.tank.start + layout.problem.tank.length / 2;
  }

  /** A derivative of a function of time that is smooth on the scale of a step. */
  derivative(order: number, time: number, value: (time: number) => number): number {
    if (order === 0) return value(time);
    const gap = this.layout.accurateStep / 16;
    return (
      DIFFERENCES[order].reduce((total, weight, k) => total + weight * value(time + (k - 2) * gap), 0) / gap ** order
    );
  }

  /** Potential energy in the tank's frame is `x`·(x − middle) + `z`·z for each unit of mass. `spin` is the tank's. */
  frame(time: number): Record<'x' | 'z' | 'spin', number> {
    const { tank, water, ramp: rampSeconds } = this.layout.problem;
    if (!tank.motion) return { x: 0, z: water.gravity, spin: 0 };
    const { cos, sin, velocity, acceleration } = forcedPose([0, 0], tank.motion, time, rampSeconds);
    const up = water.gravity + acceleration.w;
    return { x: cos * acceleration.u - sin * up, z: sin * acceleration.u + cos * up, spin: velocity.spin };
  }

  /** The velocity in the tank's frame is ∇φ plus this. */
  background(time: number, x: number, z: number): [number, number] {
    const spin = this.layout.problem.tank.motion?.pitch ? this.frame(time).spin : 0;
    return [this.current - spin * z, spin * (x - this.middle)];
  }

  /** ∂φ/∂n on the solids; or a derivative of it in time, which is complete on fixed ones only. */
  flux(time: number, order = 0): SolidFlux {
    const { waves, tank, ramp: rampSeconds } = this.layout.problem;
    return ({ stretch: { solid }, pose }, point) => {
      const own = order === 0 ? normalPart(point, rigidField(pose, point.x, point.z)) : 0;
      if (tank.motion?.pitch)
        return own - this.derivative(order, time, (t) => normalPart(point, this.background(t, point.x, point.z)));
      if (solid.kind === 'wall') return own;
      if (solid.kind !== 'inlet') return order === 0 ? own - normalPart(point, [this.current, 0]) : own;
      const { point: place, velocity } = this.sample;
      place.set([point.x, 0, point.z]);
      return this.derivative(order, time, (t) => {
        waves?.sample(t, place, { velocity });
        return (
          (rampSeconds > 0 ? ramp(t, rampSeconds).value : 1) *
          normalPart(point, [velocity[0] - this.current, velocity[2]])
        );
      });
    };
  }
}
