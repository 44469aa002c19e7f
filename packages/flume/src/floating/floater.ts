import { RigidBody, type Pose as SpacePose } from '@wave/bodies';
import { MODES, type Body, type Freedom, type Water } from '@wave/fields';
import { hydrostatics, hydrostaticStiffness, type Hydrostatics } from '@wave/mesh';
import type { Pose, Twist } from '../geometry/solid.js';

/** Of a velocity and a spin in space. */
export const inPlane = ([u, , w, , spin]: Iterable<number>): Twist => ({ u, w, spin });

/** Its acceleration is left at nought, until that has been solved for. */
export function planePose({ origin, rotation, velocity, spin }: SpacePose): Pose {
  const [[x, , z], [cos, , sin]] = [origin, rotation[0]];
  return { x, z, cos, sin, velocity: inPlane([...velocity, ...spin]), acceleration: { u: 0, w: 0, spin: 0 } };
}

/** A free section, and its place among the bodies' part of the state. */
export class Floater {
  readonly rigid: RigidBody;
  readonly afloat: Hydrostatics;
  /** Positions in `MODES`. */
  readonly modes: readonly number[];
  private readonly buoyancy: number[][];

  constructor(
    readonly body: Body,
    free: Freedom,
    water: Water,
    readonly first = 0,
  ) {
    this.rigid = new RigidBody(body, { gravity: water.gravity, ramp: 0 });
    this.afloat = hydrostatics(body, { flume: true });
    this.modes = MODES.flatMap((mode, index) => (free.modes.includes(mode) ? [index] : []));
    this.buoyancy = hydrostaticStiffness(this.afloat, water);
  }

  /** Its coordinates, then their rates. */
  partOf(bodies: Float64Array): Float64Array {
    return bodies.subarray(this.first, this.first + 2 * this.modes.length);
  }

  /** How the load in each mode falls with that mode's own displacement, and with its rate. */
  resistances(state: Float64Array): { stiffness: number; damping: number }[] {
    const [{ rigid, modes }, shift] = [this, 1e-7];
    const force = (own: Float64Array): number[] => rigid.equations(rigid.pose(0, own)).force;
    const present = force(state);
    const slope = (k: number, entry: number): number =>
      (present[k] - force(state.with(entry, state[entry] + shift))[k]) / shift;
    return modes.map((mode, k) => ({
      stiffness: this.buoyancy[mode][mode] + slope(k, k),
      damping: slope(k, modes.length + k),
    }));
  }
}

/** For each body, if it is free. */
export function findFloaters({ bodies, water }: { bodies: readonly Body[]; water: Water }): (Floater | undefined)[] {
  let next = 0;
  return bodies.map((body) => {
    const floater = body.free && new Floater(body, body.free, water, next);
    next += 2 * (floater?.modes.length ?? 0);
    return floater;
  });
}
