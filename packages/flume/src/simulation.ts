import {
  InputError,
  type Budget,
  type Flow,
  type QualityMeasure,
  type SavedState,
  type Simulation,
  type SurfaceSnapshot,
} from '@wave/fields';
import { RungeKutta } from '@wave/numerics';
import { Outline, viewState } from './geometry/outline.js';
import type { Layout } from './layout/layout.js';
import type { FlumeMethod, LaplaceEngine } from './method.js';
import { orderOf } from './options.js';
import { createFlow, takeSnapshot } from './results/flow.js';
import { areaMoments, bodyLoads, findBudget } from './results/integrals.js';
import { Pressure } from './results/pressure.js';
import { Dynamics, type Instant } from './surface/dynamics.js';
import { Forcing } from './surface/forcing.js';
import { Limits } from './surface/limits.js';
import { fastestFrequency, longestStep, measureStiffness, runUpRate } from './surface/time-step.js';
import { filter, initialState, regrid, relax } from './surface/upkeep.js';

/** Runs an action now, and reports its result or its failure through a promise. */
export const promised = <Result>(action: () => Result): Promise<Result> => new Promise((resolve) => resolve(action()));

/** The filter takes out this share of the sawtooth for each radian of its oscillation. */
const FILTER_RATE = 0.5;

export const stillOutline = (layout: Layout): Outline =>
  new Outline(layout, 0, viewState(initialState(layout, true).packed));

export class FlumeSimulation implements Simulation {
  time = 0;
  private readonly counts = { steps: 0, regrids: 0 };
  private readonly state: Float64Array;
  private readonly limits: Limits;
  private readonly dynamics: Dynamics;
  private readonly rungeKutta?: RungeKutta;
  private readonly stiffness: number;
  private readonly still: readonly number[];
  private present?: { instant: Instant; pressure?: Pressure };

  constructor(
    private readonly layout: Layout,
    private readonly method: FlumeMethod,
    private readonly engine: LaplaceEngine,
  ) {
    const [{ packed, current }, { integrator }, still] = [initialState(layout), layout, stillOutline(layout)];
    [this.state, this.limits, this.still] = [packed, new Limits(layout), areaMoments(still)];
    this.dynamics = new Dynamics(layout, new Forcing(layout, current), engine, this.limits);
    this.stiffness = measureStiffness(layout, engine.factorise(still));
    if (integrator === 'rk1' || integrator === 'rk2' || integrator === 'rk3' || integrator === 'rk4')
      this.rungeKutta = new RungeKutta(integrator, packed.length);
  }

  /** Evaluated when first needed. */
  private instant(): Instant {
    return (this.present ??= { instant: this.dynamics.evaluate(this.time, this.state) }).instant;
  }

  private readonly pressure = (): Pressure => {
    const instant = this.instant();
    return (this.present = {
      instant,
      pressure: this.present?.pressure ?? new Pressure(this.dynamics, instant, this.method.acceleration),
    }).pressure;
  };

  private advance({ outline, surface, rates }: Instant, step: number): void {
    const [{ state, dynamics }, { x, z, potential }] = [this, outline.state];
    [x, z, potential].forEach((values, k) => state.set(values, k * x.length));
    if (this.rungeKutta)
      return this.rungeKutta.advance(
        (time, trial, out) => out.set(dynamics.evaluate(time, trial).rates),
        this.time,
        step,
        state,
        rates,
      );
    const order = orderOf(this.layout.integrator);
    [...surface.place, surface.potential].forEach((series, k) => state.set(series.sum(order, step), k * x.length));
  }

  step(limit: number): Promise<void> {
    return promised(() => {
      const [{ time, layout }, state] = [this, viewState(this.state)];
      if (!(limit > time && limit < Infinity))
        throw new InputError(`Cannot step from t = ${time} s towards ${limit} s.`);
      const instant = this.instant();
      const water = instant.surface.velocity[0].term(0);
      const frequency = fastestFrequency(
        layout,
        instant.outline.state,
        this.stiffness,
        (i) => water[i] - instant.rates[i],
      );
      const count = Math.ceil(((limit - time) / longestStep(layout, frequency + runUpRate(instant))) * (1 - 1e-9));
      const step = (limit - time) / count;
      this.present = undefined;
      this.advance(instant, step);
      this.time = count === 1 ? limit : time + step;
      this.counts.steps++;
      relax(layout, this.time, step, state);
      if (layout.settings.options.filter) filter(layout, Math.min(1, FILTER_RATE * frequency * step), state);
      if (layout.settings.options.markers === 'lagrangian' && regrid(layout, state)) this.counts.regrids++;
      this.limits.observe(this.instant().outline);
    });
  }

  flow = (): Promise<Flow> => promised(() => createFlow(this.instant(), this.dynamics.forcing, this.pressure));
  budget = (): Promise<Budget> => promised(() => findBudget(this.instant(), this.dynamics.forcing, this.still));
  snapshot = (): Promise<SurfaceSnapshot> =>
    promised(() => takeSnapshot(this.instant(), this.dynamics.forcing, this.pressure()));
  measures = (): QualityMeasure[] => this.limits.measures();

  loads(): Promise<Float64Array> {
    return promised(() =>
      this.layout.problem.bodies.length > 0 ? bodyLoads(this.instant().outline, this.pressure()) : new Float64Array(),
    );
  }

  statistics(): Record<string, number> {
    return { ...this.counts, steepestSlope: this.limits.records[0] };
  }

  save(): Promise<SavedState> {
    const clock = Float64Array.of(this.time, this.counts.steps, this.counts.regrids);
    return Promise.resolve({ clock, surface: this.state.slice(), records: this.limits.records.slice() });
  }

  restore(saved: SavedState): Promise<void> {
    return promised(() => {
      const clock = new Float64Array(3);
      restoreArrays(saved, { clock, surface: this.state, records: this.limits.records });
      [this.time, this.counts.steps, this.counts.regrids] = clock;
      this.present = undefined;
    });
  }

  dispose(): void {
    this.engine.dispose();
  }
}

/** Fills each of a simulation's arrays from the saved one of its name. */
export function restoreArrays(saved: SavedState, arrays: SavedState): void {
  for (const [name, values] of Object.entries(arrays)) {
    if (saved[name]?.length !== values.length)
      throw new InputError(`The saved "${name}" does not fit this case's grid.`);
    values.set(saved[name]);
  }
}
