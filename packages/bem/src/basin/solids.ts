import { depthAt, type Vector } from '@wave/fields';
import { ramp } from '@wave/theory';
import type { BasinPlan } from './plan.js';
import { slideHeight } from './slide.js';
import type { BasinState } from './state.js';

/** A solid as a function of place and time that is zero on it and rises out of the water. */
export type Level = (point: Vector, time: number) => number;

/** An absorbing piston about one time: for each mode its place, speed and acceleration. */
export interface PistonMotion {
  readonly time: number;
  readonly terms: readonly [Float64Array, Float64Array, Float64Array];
}

/** Differences span these shares of an element, and of the time in which a wave crosses one. */
const REACH = 0.01;

/** The stroke of a snake wavemaker at still water level: Σ a sin(ωt + k((x_f − x₀) cos θ + (y_f − y) sin θ)). */
function snake({ problem }: BasinPlan, end: number): (y: number, time: number) => number {
  const { tank, waves, paddle } = problem;
  if (!paddle || !waves || tank.ends[end] !== 'waves') return () => 0;
  const [{ amplitude, period, phase = 0, headings = [0], focus }, k] = [paddle, (2 * Math.PI) / waves.length];
  const [ahead, aside] = focus ? [Math.abs(focus[0] - tank.start - end * tank.length), focus[1]] : [0, 0];
  const parts = headings.map((heading) => (heading * Math.PI) / 180).map((angle) => [Math.cos(angle), Math.sin(angle)]);
  return (y, time) => {
    const now = 2 * Math.PI * (time / period + phase / 360);
    const sum = parts.reduce((total, [cos, sin]) => total + Math.sin(now + k * (ahead * cos + (aside - y) * sin)), 0);
    return amplitude * ramp(time, problem.ramp).value * sum;
  };
}

/** The ends and the bed of a basin, as they move. */
export class Solids {
  readonly pistons: (PistonMotion | undefined)[] = [];
  private readonly reach: number;
  private readonly strokes: ReturnType<typeof snake>[];
  private readonly slide?: ReturnType<typeof slideHeight>;

  constructor(private readonly plan: BasinPlan) {
    const { tank, bed } = plan.problem;
    this.reach = REACH * Math.min(plan.open.sizes[0], ...plan.windows.map(({ sizes }) => sizes[0]));
    this.strokes = [0, 1].map((end) => snake(plan, end));
    this.slide = tank.slide && slideHeight(bed, tank.slide, plan.windows[plan.windows.length - 1].sizes[0]);
  }

  private mode(index: number, y: number): number {
    return Math.cos(Math.PI * index * (y / this.plan.problem.tank.width + 0.5));
  }

  endX(end: number, y: number, z: number, time: number): number {
    const [{ open, problem }, piston] = [this.plan, this.pistons[end]];
    const lean = Math.max(0, 1 + z / (problem.paddle?.hingeDepth ?? Infinity));
    let x = open.ranges[0][end] + (1 - 2 * end) * lean * this.strokes[end](y, time);
    if (!piston) return x;
    const [[places, speeds, accelerations], since] = [piston.terms, time - piston.time];
    places.forEach(
      (place, m) => (x += (place + since * (speeds[m] + (since * accelerations[m]) / 2)) * this.mode(m, y)),
    );
    return x;
  }

  /** The still water that a paddle has pushed aside, by the trapezoidal rule over the `rows`. */
  sweptVolume(rows: Float64Array, time: number): number {
    const { open, problem } = this.plan;
    return rows.reduce((total, y, j) => {
      const width = ((rows[j + 1] ?? y) - (rows[j - 1] ?? y)) / 2;
      const areas = this.strokes.map((stroke, end) => {
        const hinge = problem.paddle?.hingeDepth ?? Infinity;
        const depth = Math.min(hinge, -this.bedZ(open.ranges[0][end], y, time));
        return stroke(y, time) * depth * (1 - depth / (2 * hinge));
      });
      return total + width * (areas[0] + areas[1]);
    }, 0);
  }

  /** The bed is level beyond the ends of the tank. */
  bedZ(x: number, y: number, time: number): number {
    const { tank, bed } = this.plan.problem;
    return (
      (this.slide?.(x, y, time) ?? 0) - depthAt(bed, [Math.max(tank.start, Math.min(tank.start + tank.length, x)), y])
    );
  }

  /** For each solid patch of the grid in turn, if it moves. */
  get levels(): (Level | undefined)[] {
    const { tank } = this.plan.problem;
    const end = (index: number): Level | undefined =>
      tank.ends[index] === 'waves' || this.pistons[index]
        ? ([x, y, z], time) => (2 * index - 1) * (x - this.endX(index, y, z, time))
        : undefined;
    return [undefined, end(1), undefined, end(0), this.slide && (([x, y, z], time) => this.bedZ(x, y, time) - z)];
  }

  /** The gradient of a level, and its rate. */
  private slopes(level: Level, [x, y, z]: Vector, time: number): [Vector, number] {
    const { reach } = this;
    const change = (a: number, b: number, c: number, later: number): number =>
      (level([x + a, y + b, z + c], time + later) - level([x - a, y - b, z - c], time - later)) /
      (2 * (a + b + c + later));
    return [
      [change(reach, 0, 0, 0), change(0, reach, 0, 0), change(0, 0, reach, 0)],
      change(0, 0, 0, reach / this.plan.speed),
    ];
  }

  /** The normal out of the water, and the solid's speed along it. */
  motion(level: Level, point: Vector, time: number): { normal: Vector; flux: number } {
    const [[x, y, z], rate] = this.slopes(level, point, time);
    const size = Math.hypot(x, y, z);
    return { normal: [x / size, y / size, z / size], flux: -rate / size };
  }

  /**
   * ∂φₜ/∂n + q ∂²φ/∂n², where the solid moves along its normal at the speed q. It follows from u·∇F + Fₜ = 0, which
   * must go on holding at a point that moves so.
   */
  fluxRate(level: Level, point: Vector, time: number, velocity: Vector): number {
    const [{ normal, flux }, reach] = [
      this.motion(level, point, time),
      (REACH * this.plan.open.sizes[0]) / this.plan.speed,
    ];
    const [later, earlier] = [reach, -reach].map((shift) => {
      const [x, y, z] = point.map((part, axis) => part + shift * flux * normal[axis]);
      const [gradient, rate] = this.slopes(level, [x, y, z], time + shift);
      return gradient.reduce((total, part, axis) => total + part * velocity[axis], rate);
    });
    return (earlier - later) / (2 * reach * Math.hypot(...this.slopes(level, point, time)[0]));
  }

  /**
   * The speeds of a piston's modes, given the elevations; or their rates, given those of the elevations. It takes in a
   * long wave at η√(g/h). The weight −ln tanh(πx/4h) makes η its share of the force, so that it can only draw energy out.
   */
  pistonSpeeds(end: number, { place: [x, y] }: BasinState, z: Float64Array, along: number): Float64Array {
    const [{ zones, problem }, rows] = [this.plan, x.length / along];
    const speeds = new Float64Array(zones[end]?.modes ?? 0);
    for (let j = 0; j < rows && speeds.length > 0; j++) {
      const [edge, row] = [along * j + end * (along - 1), x.subarray(along * j, along * (j + 1))];
      const depth = -this.bedZ(x[edge], y[edge], 0);
      const weights = row.map((at, i) => {
        const width = Math.abs((row[i + 1] ?? at) - (row[i - 1] ?? at)) / 2;
        return -width * Math.log(Math.tanh((Math.PI * Math.max(width / Math.E, Math.abs(at - x[edge]))) / (4 * depth)));
      });
      const mean =
        weights.reduce((total, weight, i) => total + weight * z[along * j + i], 0) / weights.reduce((a, b) => a + b);
      const share = ((y[edge + along] ?? y[edge]) - (y[edge - along] ?? y[edge])) / (2 * problem.tank.width);
      const speed = (2 * end - 1) * mean * Math.sqrt(problem.water.gravity / depth);
      speeds.forEach((_, m) => (speeds[m] += (m === 0 ? 1 : 2) * share * speed * this.mode(m, y[edge])));
    }
    return speeds;
  }
}
