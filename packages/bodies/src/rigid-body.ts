import { InputError, MODES, SimulationStopped } from '@wave/fields';
import type { Body, ByMode, Freedom, Vector } from '@wave/fields';
import { add, addScaled, cross, dot, scale, subtract, transform, vectorAt } from '@wave/fields/vector';
import { oscillationAt } from '@wave/theory';
import { catenary, type Catenary } from './catenary.js';
import { placePoint, poseOf, type Coordinates, type Pose } from './pose.js';

/** Of each mode's unit in a case, in metres and radians. */
const UNITS = MODES.map((_, mode) => (mode < 3 ? 1 : Math.PI / 180));
/** At a pitch of 90° roll and yaw turn about one axis. This is the cosine of 89°. */
const GIMBAL_LOCK = 0.01745;

const listed = (values: ByMode<number> = {}): number[] => MODES.map((mode) => values[mode] ?? 0);
const atRest = (): Coordinates => [new Float64Array(6), new Float64Array(6), new Float64Array(6)];

/** The inertia tensor as the body lies now, R I Rᵀ, times a vector. */
function turnedInertia({ inertia }: Freedom, { rotation }: Pose, vector: Vector): Vector {
  const [x, y, z] = rotation;
  const own = addScaled(addScaled(scale(x, vector[0]), y, vector[1]), z, vector[2]);
  return transform(rotation, transform(inertia, own));
}

/** The velocity at the end of an arm, from the six values of a velocity and a spin; or the same of their rates. */
const alongArm = (twist: Float64Array, arm: Vector): Vector => add(vectorAt(twist, 0), cross(vectorAt(twist, 1), arm));

/** A fixed, forced or free body. Its coordinates are the six modes, and those that are not free keep their start. */
export class RigidBody {
  readonly freeCount: number;
  /** Positions in `MODES`, rising. */
  private readonly free: readonly number[];
  private readonly released: readonly number[];
  private readonly restingEnergy: number;

  constructor(
    private readonly body: Omit<Body, 'shape'> & Partial<Body>,
    private readonly setting: { readonly gravity: number; readonly ramp: number },
  ) {
    this.free = MODES.flatMap((mode, index) => (body.free?.modes.includes(mode) ? [index] : []));
    this.freeCount = this.free.length;
    this.released = listed(body.free?.start).map((value, mode) => value * UNITS[mode]);
    const poses = [poseOf(0, body.reference, atRest(), this.free), this.pose(0, this.start())];
    [this.restingEnergy] = poses.map((pose) => this.lineEnergy(pose, true));
  }

  /** The state: the free coordinates in the order of `MODES`, then their rates. */
  start(): Float64Array {
    return Float64Array.of(...this.free.map((mode) => this.released[mode]), ...this.free.map(() => 0));
  }

  pose(time: number, state: ArrayLike<number>): Pose {
    const [{ motion, reference }, coordinates] = [this.body, atRest()];
    const [displacement, rates] = coordinates;
    displacement.set(this.released);
    MODES.forEach((name, mode) => {
      if (!motion?.[name]) return;
      oscillationAt(motion[name], time, this.setting.ramp).forEach((value, order) => {
        coordinates[order][mode] = value * UNITS[mode];
      });
    });
    this.free.forEach((mode, k) => {
      [displacement[mode], rates[mode]] = [state[k], state[this.freeCount + k]];
    });
    return poseOf(time, reference, coordinates, this.free);
  }

  /**
   * mass · accelerations = force + axes · load, where the load is the water's force and moment about the origin.
   * These are Newton's and Euler's equations along each free mode, which moves the centre of mass by v and turns by r:
   *
   *   v · m (a − g) + r · (I α + ω × I ω) = the mode's share of the other loads
   *
   * `water` is the velocity of the undisturbed water at the body, for its drag.
   */
  equations(pose: Pose, water: Vector = [0, 0, 0]): { mass: number[][]; force: number[] } {
    const [{ free }, { spin, bias, axes }] = [this.body, pose];
    if (!free) return { mass: [], force: [] };
    this.checkAttitude(pose);
    const arm = transform(pose.rotation, free.centreOfMass);
    const [moves, turns] = [axes.map((axis) => alongArm(axis, arm)), axes.map((axis) => vectorAt(axis, 1))];
    const momenta = turns.map((turn) => turnedInertia(free, pose, turn));
    const falling = subtract([0, 0, -this.setting.gravity], add(alongArm(bias, arm), cross(spin, cross(spin, arm))));
    const gyroscopic = add(turnedInertia(free, pose, vectorAt(bias, 1)), cross(spin, turnedInertia(free, pose, spin)));
    const [lines, arms] = [this.lines(pose), (free.moorings ?? []).map((m) => transform(pose.rotation, m.fairlead))];
    return {
      mass: moves.map((move, i) => moves.map((other, j) => free.mass * dot(move, other) + dot(turns[i], momenta[j]))),
      force: this.free.map((mode, i) =>
        lines.reduce(
          (total, line, k) => total + dot(line.force, alongArm(axes[i], arms[k])),
          free.mass * dot(moves[i], falling) - dot(turns[i], gyroscopic) - resistance(free, pose, mode, water),
        ),
      ),
    };
  }

  /** Kinetic, gravitational, the springs' and the moorings', from the undisplaced body at rest. 0 unless it is free. */
  energy(pose: Pose): number {
    const [{ free }, { spin, displacement }] = [this.body, pose];
    if (!free) return 0;
    const arm = transform(pose.rotation, free.centreOfMass);
    const velocity = add(pose.velocity, cross(spin, arm));
    const kinetic = (free.mass * dot(velocity, velocity) + dot(spin, turnedInertia(free, pose, spin))) / 2;
    const rise = displacement[2] + arm[2] - free.centreOfMass[2];
    const springs = listed(free.springs).reduce((total, own, mode) => total + (own * displacement[mode] ** 2) / 2, 0);
    return kinetic + free.mass * this.setting.gravity * rise + springs + this.lineEnergy(pose) - this.restingEnergy;
  }

  /** The six displacements in metres and degrees, then their rates. */
  motions({ displacement, rates }: Pose): number[] {
    return [...displacement, ...rates].map((value, k) => value / UNITS[k % 6]);
  }

  private checkAttitude({ displacement, time, origin }: Pose): void {
    if (!this.free.includes(3) || !this.free.includes(5) || Math.abs(Math.cos(displacement[4])) > GIMBAL_LOCK) return;
    const cause = `${this.body.name} has pitched to 90°, where roll and yaw cannot be told apart. Lock one of them.`;
    throw new SimulationStopped(cause, time, origin);
  }

  private lineEnergy(pose: Pose, starting = false): number {
    return this.lines(pose, starting).reduce((total, line) => total + line.energy, 0);
  }

  private lines(pose: Pose, starting = false): Catenary[] {
    return (this.body.free?.moorings ?? []).map((mooring, index) => {
      const fairlead = placePoint(pose, mooring.fairlead);
      try {
        return catenary(mooring, fairlead);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const message = `Line ${index + 1} of ${this.body.name}: ${error.message}`;
        if (starting) throw new InputError(message, ['moorings', index, ...error.path]);
        throw new SimulationStopped(message, pose.time, fairlead);
      }
    });
  }
}

/** Of the spring, the damper and the drag in one mode. */
function resistance({ springs, dampers, drag }: Freedom, pose: Pose, mode: number, water: Vector): number {
  const [name, rate] = [MODES[mode], pose.rates[mode]];
  const slip = mode < 3 ? rate - water[mode] : rate;
  return (
    (springs?.[name] ?? 0) * pose.displacement[mode] +
    (dampers?.[name] ?? 0) * rate +
    (drag?.[name] ?? 0) * slip * Math.abs(slip)
  );
}
