import {
  InputError,
  type BreakingEvent,
  type Budget,
  type Flow,
  type QualityMeasure,
  type SavedState,
  type Simulation,
  type SurfaceSnapshot,
} from '@wave/fields';
import { RungeKutta } from '@wave/numerics';
import { Outline, partOf, viewState } from './geometry/outline.js';
import { withMarkers, type Layout } from './layout/layout.js';
import type { FlumeMethod, LaplaceEngine } from './method.js';
import { orderOf } from './options.js';
import { createFlow, takeSnapshot } from './results/flow.js';
import { areaMoments, bodyLoads, findBudget } from './results/integrals.js';
import { Pressure } from './results/pressure.js';
import { adapt, finestSpacing } from './surface/adaptation.js';
import { bluntTips } from './surface/blunting.js';
import { Breaking } from './surface/breaking.js';
import { Dynamics, type Instant } from './surface/dynamics.js';
import { Forcing } from './surface/forcing.js';
import { Limits } from './surface/limits.js';
import { fastestFrequency, longestStep, measureStiffness, runUpRate, strainRate } from './surface/time-step.js';
import { filter, initialState, regrid, relax } from './surface/upkeep.js';

/** Runs an action now, and reports its result or its failure through a promise. */
export const promised = <Result>(action: () => Result): Promise<Result> => new Promise((resolve) => resolve(action()));

/** The filter takes out this share of the sawtooth for each radian of its oscillation. */
const FILTER_RATE = 0.5;

export const stillOutline = (layout: Layout): Outline =>
  new Outline(layout, 0, viewState(initialState(layout, true).packed));

/** What depends on the number of markers. */
interface Stage {
  readonly layout: Layout;
  readonly engine: LaplaceEngine;
  readonly state: Float64Array;
  readonly limits: Limits;
  readonly dynamics: Dynamics;
  readonly rungeKutta?: RungeKutta;
}

/** An overturning wave may multiply the markers by this, and add so many more. */
const MOST_MARKERS = { factor: 2, more: 1000 };

export class FlumeSimulation implements Simulation {
  time = 0;
  private readonly counts = { steps: 0, regrids: 0 };
  private readonly records = new Float64Array(3);
  private readonly breaker = new Breaking();
  private readonly current: number;
  private readonly stiffness: number;
  private readonly still: readonly number[];
  private stage: Stage;
  private present?: { instant: Instant; pressure?: Pressure };

  constructor(
    private readonly start: Layout,
    private readonly method: FlumeMethod,
    engine: LaplaceEngine,
    private readonly threads?: number,
  ) {
    const [{ packed, current }, still] = [initialState(start), stillOutline(start)];
    [this.current, this.still] = [current, areaMoments(still)];
    this.stage = this.createStage(start, engine);
    this.stage.state.set(packed);
    this.stiffness = measureStiffness(start, engine.factorise(still));
  }

  private createStage(layout: Layout, engine: LaplaceEngine): Stage {
    const [{ integrator }, state, limits] = [
      layout,
      new Float64Array(3 * layout.markerCount + 2),
      new Limits(layout, this.records),
    ];
    const dynamics = new Dynamics(layout, new Forcing(layout, this.current), engine, limits);
    const staged = integrator === 'rk1' || integrator === 'rk2' || integrator === 'rk3' || integrator === 'rk4';
    return {
      layout,
      engine,
      state,
      limits,
      dynamics,
      rungeKutta: staged ? new RungeKutta(integrator, state.length) : undefined,
    };
  }

  /** Leaves the state empty. */
  private async changeMarkers(rests: readonly Float64Array[]): Promise<void> {
    const layout = withMarkers(this.start, rests);
    const engine = await this.method.plan(layout, this.threads).create();
    this.stage.engine.dispose();
    this.stage = this.createStage(layout, engine);
  }

  /** Returns whether any piece got new markers. */
  private async adaptMarkers(): Promise<boolean> {
    const [{ layout, limits }, old] = [this.stage, viewState(this.stage.state.slice())];
    limits.checkFinite(this.time, old);
    const adapted = adapt(layout, this.start, old, this.records[2]);
    const rests = layout.pieces.map(({ rest, period }, k) => {
      const [shares, span] = [adapted[k]?.shares, period || rest[rest.length - 1] - rest[0]];
      return shares && shares.length !== rest.length
        ? Float64Array.from(shares, (share) => rest[0] + share * span)
        : rest;
    });
    if (
      rests.reduce((total, { length }) => total + length, 0) >
      MOST_MARKERS.factor * this.start.markerCount + MOST_MARKERS.more
    )
      limits.stopAtRoughest(
        new Outline(layout, this.time, old),
        'the waves break in more places than the markers can follow. Use the solver lbm.',
      );
    if (rests.some((rest, k) => rest !== layout.pieces[k].rest)) await this.changeMarkers(rests);
    const state = viewState(this.stage.state);
    state.pistons.set(old.pistons);
    this.stage.layout.pieces.forEach(({ first }, k) => {
      for (const key of ['x', 'z', 'potential'] as const)
        state[key].set(adapted[k]?.[key] ?? partOf(layout.pieces[k], old[key]), first);
    });
    return adapted.some(Boolean);
  }

  /** Evaluated when first needed. */
  private instant(): Instant {
    return (this.present ??= { instant: this.stage.dynamics.evaluate(this.time, this.stage.state) }).instant;
  }

  private readonly pressure = (): Pressure => {
    const instant = this.instant();
    return (this.present = {
      instant,
      pressure: this.present?.pressure ?? new Pressure(this.stage.dynamics, instant, this.method.acceleration),
    }).pressure;
  };

  private advance({ outline, surface, rates }: Instant, step: number): void {
    const [{ state, dynamics }, { x, z, potential }] = [this.stage, outline.state];
    [x, z, potential].forEach((values, k) => state.set(values, k * x.length));
    if (this.stage.rungeKutta)
      return this.stage.rungeKutta.advance(
        (time, trial, out) => out.set(dynamics.evaluate(time, trial).rates),
        this.time,
        step,
        state,
        rates,
      );
    const order = orderOf(this.stage.layout.integrator);
    [...surface.place, surface.potential].forEach((series, k) => state.set(series.sum(order, step), k * x.length));
  }

  async step(limit: number): Promise<void> {
    const [{ time }, { layout }, state] = [this, this.stage, viewState(this.stage.state)];
    if (!(limit > time && limit < Infinity)) throw new InputError(`Cannot step from t = ${time} s towards ${limit} s.`);
    const instant = this.instant();
    const water = instant.surface.velocity[0].term(0);
    const frequency = fastestFrequency(
      layout,
      instant.outline.state,
      this.stiffness,
      (i) => water[i] - instant.rates[i],
    );
    const longest = Math.min(
      longestStep(layout, Math.max(frequency + runUpRate(instant), strainRate(instant))),
      layout.overturns ? this.breaker.longestStep(instant) : Infinity,
    );
    const count = Math.ceil(((limit - time) / longest) * (1 - 1e-9));
    const step = (limit - time) / count;
    this.present = undefined;
    this.advance(instant, step);
    this.time = count === 1 ? limit : time + step;
    this.counts.steps++;
    relax(layout, this.time, step, state);
    const { filter: filtered, markers } = layout.settings.options;
    if (filtered) filter(layout, Math.min(1, FILTER_RATE * frequency * step), state);
    if (filtered && layout.overturns) bluntTips(layout, state);
    if (layout.overturns ? await this.adaptMarkers() : markers === 'lagrangian' && regrid(layout, state))
      this.counts.regrids++;
    const height = this.records[2];
    if (layout.overturns) this.breaker.observe(instant.outline, this.instant(), height, finestSpacing(layout, height));
    this.stage.limits.observe(this.instant().outline);
  }

  flow = (): Promise<Flow> => promised(() => createFlow(this.instant(), this.stage.dynamics.forcing, this.pressure));
  budget = (): Promise<Budget> => promised(() => findBudget(this.instant(), this.stage.dynamics.forcing, this.still));
  snapshot = (): Promise<SurfaceSnapshot> =>
    promised(() => takeSnapshot(this.instant(), this.stage.dynamics.forcing, this.pressure()));
  measures = (): QualityMeasure[] => this.stage.limits.measures();

  loads(): Promise<Float64Array> {
    return promised(() =>
      this.stage.layout.problem.bodies.length > 0
        ? bodyLoads(this.instant().outline, this.pressure())
        : new Float64Array(),
    );
  }

  statistics(): Record<string, number> {
    return { ...this.counts, steepestSlope: this.records[0] };
  }

  breaking = (): BreakingEvent[] => this.breaker.events();

  save(): Promise<SavedState> {
    const [{ layout, state }, clock] = [this.stage, Float64Array.of(this.time, this.counts.steps, this.counts.regrids)];
    const rests = layout === this.start ? [] : layout.pieces.map(({ rest }, k) => [`rest${k}`, rest.slice()] as const);
    const { onset } = this.breaker.records;
    return Promise.resolve({
      clock,
      surface: state.slice(),
      records: this.records.slice(),
      ...Object.fromEntries(rests),
      ...(onset.length > 0 && { onset }),
    });
  }

  async restore(saved: SavedState): Promise<void> {
    const rests = this.start.pieces.map(({ rest }, k) => saved[`rest${k}`] ?? rest);
    if (rests.some((rest, k) => rest !== this.stage.layout.pieces[k].rest)) await this.changeMarkers(rests);
    const clock = new Float64Array(3);
    restoreArrays(saved, { clock, surface: this.stage.state, records: this.records });
    [this.time, this.counts.steps, this.counts.regrids] = clock;
    Object.assign(this.breaker.records, { onset: saved.onset ?? new Float64Array(), touchdown: new Float64Array() });
    this.present = undefined;
  }

  dispose(): void {
    this.stage.engine.dispose();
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
