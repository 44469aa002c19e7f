import type { Simulation, TankProblem } from '@wave/fields';
import { planRadius } from '../case/bodies.js';
import { drivingPeriods } from '../case/periods.js';
import { isFlume } from '../case/tank.js';
import { recordCount, type RunPlan } from './plan.js';
import { SectionSampler, type Sections } from './sections.js';

/** The surface on an even grid, at even times. That of a flume in potential flow is a single row. */
export interface Frames {
  readonly x: readonly [low: number, high: number];
  readonly y: readonly [low: number, high: number];
  readonly counts: readonly [x: number, y: number];
  readonly times: number[];
  /** For each time, along x first. */
  readonly elevations: Float64Array[];
  /** From a solver whose surface may overturn. */
  readonly sections?: Sections;
}

const MOST_FRAMES = 96;
const FRAMES_PER_PERIOD = 16;
const POINTS = 3600;
const PROFILE_POINTS = 861;

function view({ tank, bodies, waves }: TankProblem): Pick<Frames, 'x' | 'y'> {
  if (tank.kind === 'basin') {
    const half = (tank.width ?? tank.length / 20) / 2;
    return { x: [tank.start, tank.start + tank.length], y: [-half, half] };
  }
  // Within the absorbing ring, and close enough to show the bodies.
  const around = Math.min(tank.radius / 2, 0.7 * (waves?.length ?? Infinity));
  const half = Math.min(
    tank.radius,
    Math.max(
      around,
      ...bodies.map(
        (body) => Math.max(Math.abs(body.reference[0]), Math.abs(body.reference[1])) + 3 * planRadius(body),
      ),
    ),
  );
  return { x: [-half, half], y: [-half, half] };
}

function gridCounts({ x, y }: Pick<Frames, 'x' | 'y'>): Frames['counts'] {
  const along = Math.max(12, Math.min(240, Math.round(Math.sqrt((POINTS * (x[1] - x[0])) / (y[1] - y[0])))));
  return [
    along,
    Math.min(Math.round(POINTS / along), Math.max(6, Math.round((along * (y[1] - y[0])) / (x[1] - x[0])))),
  ];
}

/** Keeps the whole of a transient run, and the last periods of one that is driven periodically. */
export class FrameRecorder {
  readonly frames: Frames;
  private readonly points: Float64Array;
  private readonly stride: number;
  private readonly sampler?: SectionSampler;

  constructor({ problem, case: definition }: RunPlan, { bounds }: Simulation) {
    const { x, y } = view(problem);
    const [along, across] = isFlume(problem) && !bounds ? [PROFILE_POINTS, 1] : gridCounts({ x, y });
    const place = ([low, high]: Frames['x'], index: number, count: number): number =>
      low + (high - low) * (count > 1 ? index / (count - 1) : 0.5);
    this.points = Float64Array.from({ length: 2 * along * across }, (_, k) =>
      k % 2 === 0 ? place(x, (k >> 1) % along, along) : place(y, Math.floor(k / 2 / along), across),
    );
    this.sampler = bounds && new SectionSampler(x, bounds, this.points);
    this.frames = { x, y, counts: [along, across], times: [], elevations: [], sections: this.sampler?.sections };
    const perPeriod = Math.min(...drivingPeriods(problem)) / definition.output.every;
    this.stride = Math.max(
      1,
      Math.min(Math.ceil(recordCount(definition) / MOST_FRAMES), Math.round(perPeriod / FRAMES_PER_PERIOD)),
    );
  }

  async sample(simulation: Simulation): Promise<Float64Array> {
    const elevation = new Float64Array(this.points.length / 2);
    (await simulation.flow()).sampleSurface(simulation.time, this.points, { elevation });
    return elevation;
  }

  async record(simulation: Simulation, index: number): Promise<void> {
    if (index % this.stride !== 0) return;
    const elevation = await this.sample(simulation);
    this.sampler?.sample(await simulation.flow(), simulation.time, elevation);
    this.add(simulation.time, elevation);
  }

  private add(time: number, elevation: Float64Array): void {
    const { times, elevations, sections } = this.frames;
    times.push(time);
    elevations.push(elevation);
    if (times.length > MOST_FRAMES) [times, elevations, sections?.frames].forEach((list) => list?.shift());
  }

  /** `frames` holds each frame's time, followed by its elevations. */
  save(): { frames: Float64Array; sections?: Float64Array } {
    const [{ times, elevations }, width] = [this.frames, 1 + this.points.length / 2];
    const packed = new Float64Array(times.length * width);
    times.forEach((time, i) => {
      packed[i * width] = time;
      packed.set(elevations[i], i * width + 1);
    });
    return { frames: packed, sections: this.sampler?.save() };
  }

  restore(packed: Float64Array, sections?: Float64Array): void {
    if (sections) this.sampler?.restore(sections);
    const width = 1 + this.points.length / 2;
    for (let start = 0; start < packed.length; start += width)
      this.add(packed[start], packed.slice(start + 1, start + width));
  }
}
