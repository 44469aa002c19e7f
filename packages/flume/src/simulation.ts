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
import { Outline, shoreMarkers, viewState } from './geometry/outline.js';
import type { Layout } from './layout/layout.js';
import { longestTransport } from './level-set/level-set.js';
import type { FlumeMethod, LaplaceEngine } from './method.js';
import { createFlow, takeSnapshot } from './results/flow.js';
import { stillMoments, bodyLoads, findBudget } from './results/integrals.js';
import { Pressure } from './results/pressure.js';
import { Stage } from './stage.js';
import { finestSpacing } from './surface/adaptation.js';
import { bluntTips } from './surface/blunting.js';
import { Breaking } from './surface/breaking.js';
import type { Instant } from './surface/dynamics.js';
import { followNeighbours } from './surface/following.js';
import { Swash } from './surface/swash.js';
import {
  bodyRate,
  fastestFrequency,
  longestStep,
  measureStiffness,
  runUpRate,
  strainRate,
} from './surface/time-step.js';
import { filter, initialState, markersAsNodes, regrid, relax, takenState } from './surface/upkeep.js';

/** Runs an action now, and reports its result or its failure through a promise. */
export const promised = <Result>(action: () => Result): Promise<Result> => new Promise((resolve) => resolve(action()));

/** The filter takes out this share of the sawtooth for each radian of its oscillation. */
const FILTER_RATE = 0.5;

/** The boundary of the water at rest. */
export const stillOutline = (layout: Layout): Outline =>
  new Outline(layout, 0, viewState(initialState(layout, true).packed, layout));

export class FlumeSimulation implements Simulation {
  time = 0;
  private readonly counts = { steps: 0, regrids: 0 };
  private readonly records = new Float64Array(3);
  private readonly swash?: Swash;
  private readonly breaker = new Breaking();
  private readonly stiffness: number;
  private readonly still: readonly number[];
  private stage: Stage;
  private present?: { instant: Instant; pressure?: Pressure };

  constructor(
    private readonly start: Layout,
    private readonly method: FlumeMethod,
    engine: LaplaceEngine,
    threads?: number,
  ) {
    const [{ packed, current }, still] = [initialState(start), stillOutline(start)];
    this.still = stillMoments(still);
    if (shoreMarkers(still).length > 0) this.swash = new Swash();
    const createEngine = (layout: Layout): Promise<LaplaceEngine> => method.plan(layout, threads).create();
    this.stage = new Stage({ start, current, records: this.records, createEngine }, start, engine);
    const { takeover } = start.problem;
    this.stage.state.set(takeover ? takenState(start, takeover) : packed);
    this.time = takeover?.time ?? 0;
    this.stiffness = measureStiffness(start, engine.factorise(still));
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

  /** The longest step, and the frequency of the shortest wave. */
  private stepLimit(instant: Instant): [step: number, frequency: number] {
    const [{ layout }, water] = [this.stage, instant.surface.velocity[0].term(0)];
    const frequency = fastestFrequency(
      layout,
      instant.outline.state,
      this.stiffness,
      (i) => water[i] - instant.rates[i],
    );
    const stable = longestStep(
      layout,
      Math.max(frequency + runUpRate(instant), strainRate(instant), bodyRate(instant)),
    );
    const carried =
      layout.settings.options.markers === 'levelSet'
        ? longestTransport(instant, this.stage.cell(instant.outline))
        : Infinity;
    return [Math.min(stable, carried, layout.overturns ? this.breaker.longestStep(instant) : Infinity), frequency];
  }

  /** `radians` is how far the shortest wave has turned in the step. */
  private async tidyMarkers(radians: number): Promise<void> {
    const [{ layout }, state] = [this.stage, viewState(this.stage.state, this.stage.layout)];
    const { filter: filtered, markers } = layout.settings.options;
    if (filtered) filter(layout, Math.min(1, FILTER_RATE * radians), state);
    if (filtered && layout.overturns) bluntTips(layout, state);
    const adapted = layout.overturns ? await this.stage.adapted(this.time) : undefined;
    if (adapted ?? (!layout.overturns && markers === 'lagrangian' && regrid(layout, state))) this.counts.regrids++;
    this.stage = adapted ?? this.stage;
  }

  /** The instant after the joined ends have followed their neighbours. */
  private follow(step: number): Instant {
    const [{ time }, { layout, state, dynamics }] = [this, this.stage];
    const wavelength = Math.max(...layout.ends.map(({ followed = 0 }) => followed));
    followNeighbours(layout.problem, wavelength, { time, step }, markersAsNodes(viewState(state, layout)));
    return dynamics.evaluate(time, state);
  }

  async step(limit: number): Promise<void> {
    const [{ time }, { layout }] = [this, this.stage];
    requireAhead(time, limit);
    let before = this.instant();
    const [longest, frequency] = this.stepLimit(before);
    const count = Math.ceil(((limit - time) / longest) * (1 - 1e-9));
    const step = (limit - time) / count;
    if (layout.problem.neighbours) before = this.follow(step);
    this.present = undefined;
    this.stage = await this.stage.advance(before, step);
    this.time = count === 1 ? limit : time + step;
    this.counts.steps++;
    relax(layout, this.time, step, viewState(this.stage.state, this.stage.layout));
    await this.tidyMarkers(frequency * step);
    const [after, height] = [this.instant(), this.records[2]];
    this.swash?.observe(after.outline);
    if (layout.overturns) this.breaker.observe(before.outline, after, height, finestSpacing(layout, height));
    this.stage.limits.observe(after.outline);
  }

  flow = (): Promise<Flow> => promised(() => createFlow(this.instant(), this.stage.dynamics.forcing, this.pressure));
  budget = (): Promise<Budget> => promised(() => findBudget(this.instant(), this.stage.dynamics.forcing, this.still));
  snapshot = (): Promise<SurfaceSnapshot> =>
    promised(() => takeSnapshot(this.instant(), this.stage.dynamics.forcing, this.pressure()));
  measures = (): QualityMeasure[] => [...this.stage.limits.measures(), ...(this.swash ? [this.swash.measure()] : [])];

  loads(): Promise<Float64Array> {
    return promised(() =>
      this.stage.layout.problem.bodies.length > 0
        ? bodyLoads(this.instant().outline, this.pressure())
        : new Float64Array(),
    );
  }

  motions(): Promise<Float64Array> {
    return promised(() =>
      Float64Array.from(this.instant().outline.floating.flatMap(({ floater, pose }) => floater.rigid.motions(pose))),
    );
  }

  statistics(): Record<string, number> {
    return { ...this.counts, steepestSlope: this.records[0] };
  }

  runUp = (): number | undefined => this.swash?.records[0];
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
      ...(this.swash && { swash: this.swash.records.slice() }),
    });
  }

  async restore(saved: SavedState): Promise<void> {
    this.stage = await this.stage.withRests(this.start.pieces.map(({ rest }, k) => saved[`rest${k}`] ?? rest));
    const clock = new Float64Array(3);
    restoreArrays(saved, {
      clock,
      surface: this.stage.state,
      records: this.records,
      ...(this.swash && { swash: this.swash.records }),
    });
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

/** Throws an `InputError` unless a step can be taken from `time` towards `limit`. */
export function requireAhead(time: number, limit: number): void {
  if (!(limit > time && limit < Infinity)) throw new InputError(`Cannot step from t = ${time} s towards ${limit} s.`);
}
