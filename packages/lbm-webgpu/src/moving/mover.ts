import { RigidBody, type Pose } from '@wave/bodies';
import { MODES } from '@wave/fields';
import { solveDense } from '@wave/numerics';
import { gravityOf, type LatticeOptions, type MovingSolid } from '../lattice/options.js';

/** The step is stable while the mass, and twice the virtual mass, exceed its length times the impedance. This is the margin. */
const MARGIN = 1.5;

const dot = (a: ArrayLike<number>, b: ArrayLike<number>, from = 0): number =>
  Array.from(a).reduce((total, value, k) => total + value * b[from + k], 0);
const solve = (rows: number[][], side: number[]): number[] => solveDense(rows, side) ?? side.map(() => NaN);
const sum = (a: number[][], b: number[][]): number[][] => a.map((row, i) => row.map((value, j) => value + b[i][j]));

/** One body in time. The lattice sees it in its predicted state at the middle of each interval. */
export class Mover {
  /** The free coordinates, their rates, and the accelerations of the last interval. */
  readonly state: Float64Array;
  readonly rigid: RigidBody;

  /** `interval` is in seconds. */
  constructor(
    readonly solid: MovingSolid,
    options: LatticeOptions,
    private readonly interval: number,
  ) {
    const body = { ...solid.moves, reference: solid.reference };
    this.rigid = new RigidBody(body, { gravity: gravityOf(options), ramp: options.ramp ?? 0 });
    this.state = new Float64Array(3 * this.rigid.freeCount);
    this.state.set(this.rigid.start());
  }

  private stateAfter(seconds: number): number[] {
    const [{ state }, count] = [this, this.rigid.freeCount];
    return Array.from({ length: 2 * count }, (_, k) =>
      k < count
        ? state[k] + seconds * (state[count + k] + (seconds / 2) * state[2 * count + k])
        : state[k] + seconds * state[count + k],
    );
  }

  /** At a `share` of the interval that starts at `time`. */
  pose(time: number, share: number): Pose {
    return this.rigid.pose(time + share * this.interval, this.stateAfter(share * this.interval));
  }

  /**
   * A wall that has moved too fast meets the water's impedance Z at once, which would throw a light body back harder
   * still. So (m + V) a = F + V a₀, with the last acceleration a₀ and the virtual mass V = ½ X (m + X)⁻¹ X, where X is
   * Z times the interval and the margin. It vanishes for a heavy body, and for any body as the interval does.
   */
  private virtualMass(mass: number[][], { axes }: Pose, impedance: Float64Array): number[][] {
    const resisted = axes.map((axis) => MODES.map((_, row) => dot(axis, impedance, 6 * row)));
    const stiff = resisted.map((load) => axes.map((axis) => MARGIN * this.interval * dot(axis, load)));
    const both = sum(mass, stiff);
    return stiff.map((column) => solve(both, column)).map((solved) => stiff.map((row) => dot(row, solved) / 2));
  }

  /** Through an interval, under the water's mean load at the `middle` pose. All in the units of the body's mass. */
  advance(middle: Pose, load: Float64Array, impedance: Float64Array): void {
    const [{ state, rigid, interval }, count, { free }] = [this, this.rigid.freeCount, this.solid.moves];
    if (count === 0) return;
    const { mass, force } = rigid.equations(middle, this.solid.moves.water?.(middle.time, middle.origin));
    const virtual = this.virtualMass(mass, middle, impedance);
    const total = force.map((own, k) => own + dot(middle.axes[k], load) + dot(virtual[k], state, 2 * count));
    const matrix = sum(mass, virtual);
    // Dampers and springs follow the trapezoidal rule in place of the prediction, so they may be as stiff as they like.
    MODES.filter((mode) => free?.modes.includes(mode)).forEach((mode, k) => {
      const [damper, spring] = [
        ((free?.dampers?.[mode] ?? 0) * interval) / 2,
        ((free?.springs?.[mode] ?? 0) * interval ** 2) / 4,
      ];
      matrix[k][k] += damper + spring;
      total[k] += (damper + spring / 2) * state[2 * count + k];
    });
    state.set(solve(matrix, total), 2 * count);
    state.set(this.stateAfter(interval));
  }
}
