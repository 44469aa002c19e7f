import { InputError, SimulationStopped, type SavedState, type Vector } from '@wave/fields';
import { Cells, layoutFor } from './cells.js';
import type { Device } from './device.js';
import { TwoPhaseFlow } from './flow.js';
import { PLANE } from './layout.js';
import { checkSize, openDevice } from './open-device.js';
import { checkOptions, DEFAULT_WIDTH, type TwoPhaseLatticeOptions } from './options.js';
import { profile } from './profile.js';
import { Stepper } from './stepper.js';
import { COURANT, longestStep } from './steps.js';

/** Water and air on one grid. Await each call before the next. */
export interface TwoPhaseLattice {
  readonly backend: 'wasm' | 'webgpu';
  readonly time: number;
  readonly steps: number;
  /** Of the pressure, in all steps together. */
  readonly iterations: number;
  /** Up to a time, or for some steps towards it. Throws `SimulationStopped`. */
  advance(until: number, mostSteps?: number): Promise<void>;
  /** The present flow. It answers in the air too. */
  flow(): Promise<TwoPhaseFlow>;
  /** It opens on either back end. */
  save(): Promise<SavedState>;
  restore(state: SavedState): Promise<void>;
  dispose(): void;
}

/** The first pressure has no earlier one to correct, so it is solved for again. The same goes for the first velocity. */
const FIRST_ROUNDS = 3;
/** The first step as a share of the longest, the growth from one to the next, and the share at which a run is lost. */
const STEP = { first: 0.25, growth: 1.25, least: 1e-4 };
const MOST_WILDEST = 1;
const SAVED = { phase: [PLANE.PHASE, 1], pressure: [PLANE.PRESSURE, 1], velocities: [PLANE.VELOCITY, 9] } as const;

class Lattice implements TwoPhaseLattice {
  readonly backend: Device['name'];
  time = 0;
  steps = 0;
  iterations = 0;
  /** The seconds by which the velocity is ahead, and the most that the last step might have had. */
  private lead = 0;
  private allowed = 0;
  private extremes = { fastest: 0, fastestWater: 0, wildest: 0 };
  private readonly stepper: Stepper;
  private readonly longest: number;
  private present?: TwoPhaseFlow;

  constructor(
    private readonly cells: Cells,
    private readonly device: Device,
  ) {
    [this.backend, this.stepper, this.longest] = [device.name, new Stepper(cells, device), longestStep(cells.options)];
  }

  private write(plane: number, values: Float32Array): void {
    this.device.write(this.cells.level.at(plane), values);
  }

  private read(plane: number, count = 1): Promise<Float32Array> {
    return this.device.read(this.cells.level.at(plane), count * this.cells.level.planeWords);
  }

  private async projectFirst(): Promise<void> {
    await this.stepper.project(this.extremes.fastest);
    this.extremes = await this.stepper.survey();
  }

  /** The water's momentum, with none in the air, made free of divergence. */
  private async startVelocity(phase: Float32Array): Promise<void> {
    const [{ cells, device }, { start, spacing, water, air }] = [this, this.cells.options];
    const [points, velocity] = [0, 1].map(() => new Float64Array(3 * cells.count));
    cells.forEach((_, x, y, z, n) => points.set([x, y, z], 3 * n));
    start?.sample(0, points, { velocity });
    const share = (own: number): number => (own * water.density) / (own * water.density + (1 - own) * air.density);
    for (let round = 0; round < FIRST_ROUNDS; round++) {
      for (const axis of cells.options.counts[1] > 1 ? [0, 1, 2] : [0, 2])
        this.write(
          PLANE.TRIAL + axis,
          cells.planeOf(
            (_x, _y, _z, n, cell) => phase[cell] && (share(phase[cell]) * velocity[3 * n + axis]) / spacing,
          ),
        );
      await this.projectFirst();
    }
    device.run('scale', cells.level, { b: PLANE.PRESSURE, weight: 0 });
  }

  /** Ends with the half step by which the velocity leads. */
  async start(): Promise<this> {
    const [{ cells, stepper, device }, { spacing, start, settling = 0, width = DEFAULT_WIDTH }] = [
      this,
      this.cells.options,
    ];
    const phase = cells.planeOf((x, y, z) => profile(cells.options.distance(x, y, z) / spacing, width));
    if (phase.some(Number.isNaN))
      throw new InputError('The distance from the surface is NaN in some cell.', ['distance']);
    this.write(PLANE.PHASE, phase);
    stepper.planRest();
    device.run('potential', cells.level);
    for (let k = 0; k < settling; k++) stepper.drift();
    if (start) await this.startVelocity(phase);
    const [{ fastest }, velocity] = [this.extremes, await this.read(PLANE.VELOCITY, 6)];
    this.allowed = STEP.first * Math.min(this.longest, COURANT / fastest);
    if (this.allowed === Infinity) throw new InputError('Nothing sets the length of a step. Give one.', ['step']);
    this.lead = this.allowed / 2;
    stepper.plan(0, { drift: 0, kick: this.lead, lead: this.lead }, 0);
    for (let round = 0; round < FIRST_ROUNDS; round++) {
      this.write(PLANE.VELOCITY, velocity);
      stepper.predict();
      await this.projectFirst();
    }
    return this;
  }

  /** Where the flow is not a number, or else fastest. */
  private async stop(cause: string): Promise<never> {
    const [{ cells }, velocity] = [this, await this.read(PLANE.VELOCITY, 3)];
    let [place, most]: [Vector, number] = [cells.origin, -1];
    cells.forEach((cell, x, y, z) => {
      const speed = Math.hypot(...[0, 1, 2].map((axis) => velocity[cell + axis * cells.level.planeWords]));
      if (!(speed <= most) && !Number.isNaN(most)) [place, most] = [[x, y, z], speed];
    });
    throw new SimulationStopped(`${cause}. Try a shorter time.step, or another resolution.`, this.time, place);
  }

  private async step(until: number): Promise<void> {
    const [{ stepper }, { fastest, fastestWater }] = [this, this.extremes];
    this.allowed = Math.min(this.longest, STEP.growth * this.allowed, COURANT / fastest);
    const count = Math.ceil((until - this.time) / this.allowed - 1e-6) || 1;
    const drift = (until - this.time) / count;
    const [time, kick] = [count === 1 ? until : this.time + drift, Math.max(drift / 2, 1.5 * drift - this.lead)];
    this.lead += kick - drift;
    stepper.plan(time, { drift, kick, lead: this.lead }, fastestWater);
    stepper.drift();
    stepper.predict();
    const converged = await stepper.project(fastest);
    [this.extremes, this.present] = [await stepper.survey(), undefined];
    [this.time, this.steps, this.iterations] = [time, this.steps + 1, this.iterations + stepper.pressure.iterations];
    if (!converged) await this.stop('the pressure did not converge');
    const lost = this.longest < Infinity && this.extremes.fastest * STEP.least * this.longest > COURANT;
    if (lost || !(this.extremes.wildest < MOST_WILDEST)) await this.stop('the flow diverged');
  }

  async advance(until: number, mostSteps = Infinity): Promise<void> {
    if (!Number.isFinite(until)) throw new InputError(`The time to reach is ${until}, but must be finite.`);
    for (let k = 0; k < mostSteps && this.time < until; k++) {
      // A step much shorter than the last would find its pressure in rounding errors.
      if (until - this.time < 1e-4 * this.allowed) this.time = until;
      else await this.step(until);
    }
  }

  async flow(): Promise<TwoPhaseFlow> {
    return (this.present ??= new TwoPhaseFlow(this.cells, {
      phase: await this.read(PLANE.PHASE),
      pressure: await this.read(PLANE.PRESSURE),
      velocity: await this.read(PLANE.TRIAL, 3),
    }));
  }

  /** Two singles go in each double. */
  async save(): Promise<SavedState> {
    const { cells, time, steps, iterations, lead, allowed } = this;
    const state: Record<string, Float64Array> = {
      counts: Float64Array.from(cells.options.counts),
      clock: Float64Array.of(time, steps, iterations, lead, allowed, this.stepper.pressure.iterations),
    };
    for (const [name, [first, count]] of Object.entries(SAVED)) {
      const words = new Float32Array((state[name] = new Float64Array(Math.ceil((count * cells.count) / 2))).buffer);
      for (let k = 0; k < count; k++) words.set(cells.valuesOf(await this.read(first + k)), k * cells.count);
    }
    return state;
  }

  async restore(state: SavedState): Promise<void> {
    const { cells, stepper } = this;
    const fits = ([name, [, count]]: [string, readonly number[]]) =>
      state[name]?.length === Math.ceil((count * cells.count) / 2);
    if (
      String(state.counts) !== String(cells.options.counts) ||
      state.clock?.length !== 6 ||
      !Object.entries(SAVED).every(fits)
    )
      throw new InputError(
        `The saved state is not one of a two-phase lattice of ${cells.options.counts.join(' × ')} cells.`,
      );
    for (const [name, [first, count]] of Object.entries(SAVED)) {
      const words = new Float32Array(state[name].slice().buffer);
      for (let k = 0; k < count; k++)
        this.write(
          first + k,
          cells.planeOf((_x, _y, _z, n) => words[k * cells.count + n]),
        );
    }
    [this.time, this.steps, this.iterations, this.lead, this.allowed, stepper.pressure.iterations] = state.clock;
    this.device.run('potential', cells.level);
    [this.extremes, this.present] = [await stepper.survey(), undefined];
  }

  dispose(): void {
    this.device.dispose();
  }
}

/** Two fluids with a diffuse interface, at density ratios up to 2000 (Banari, Janßen and Grilli 2014). */
export async function createTwoPhaseLattice(options: TwoPhaseLatticeOptions): Promise<TwoPhaseLattice> {
  checkOptions(options);
  checkSize(layoutFor(options), 'counts');
  const cells = new Cells(options);
  const device = await openDevice(cells.layout, options.backend ?? 'auto', options.threads);
  try {
    return await new Lattice(cells, device).start();
  } catch (error) {
    device.dispose();
    throw error;
  }
}
