import { RungeKutta, type RateFunction } from '@wave/numerics';
import { Outline, partOf, stateSize, viewState } from './geometry/outline.js';
import { withMarkers, type Layout } from './layout/layout.js';
import type { LaplaceEngine } from './method.js';
import { advanceLevelSet, cellOf } from './level-set/level-set.js';
import { isRungeKutta, orderOf } from './options.js';
import { adapt, finestSpacing, type FreshMarkers } from './surface/adaptation.js';
import { Dynamics, type Instant } from './surface/dynamics.js';
import { Forcing } from './surface/forcing.js';
import { Limits } from './surface/limits.js';

/** What all the stages of a run share. */
export interface Setting {
  /** The layout with which it began. */
  readonly start: Layout;
  readonly current: number;
  /** Those of `Limits`. */
  readonly records: Float64Array;
  createEngine(layout: Layout): Promise<LaplaceEngine>;
}

/** An overturning wave may multiply the markers by this, and add so many more. */
const MOST_MARKERS = { factor: 2, more: 1000 };

/** The state of a run, and what steps it, for one number of markers. */
export class Stage {
  readonly state: Float64Array;
  readonly limits: Limits;
  readonly dynamics: Dynamics;
  private readonly rungeKutta?: RungeKutta;

  constructor(
    private readonly setting: Setting,
    readonly layout: Layout,
    readonly engine: LaplaceEngine,
  ) {
    const { integrator } = layout;
    [this.state, this.limits] = [new Float64Array(stateSize(layout)), new Limits(layout, setting.records)];
    this.dynamics = new Dynamics(layout, new Forcing(layout, setting.current), engine, this.limits);
    if (isRungeKutta(integrator)) this.rungeKutta = new RungeKutta(integrator, this.state.length);
  }

  /** Of the level set's grid. */
  cell = (outline: Outline): number => cellOf(outline, finestSpacing(this.setting.start, this.setting.records[2]));

  /** Gives the stage that holds the markers after the step. */
  async advance(before: Instant, step: number): Promise<Stage> {
    const [{ outline, surface, rates }, { integrator, settings }] = [before, this.layout];
    const [{ state, dynamics, rungeKutta }, { x, z, potential }] = [this, outline.state];
    [x, z, potential].forEach((values, k) => state.set(values, k * x.length));
    if (settings.options.markers === 'levelSet' && isRungeKutta(integrator)) {
      const grid = { scheme: integrator, cell: this.cell(outline), start: this.setting.start };
      return (
        (await this.withMarkers(outline.time + step, advanceLevelSet(dynamics, grid, before, step, state))) ?? this
      );
    }
    const rate: RateFunction = (time, trial, out) => out.set(dynamics.evaluate(time, trial).rates);
    if (rungeKutta) rungeKutta.advance(rate, outline.time, step, state, rates);
    else
      [...surface.place, surface.potential].forEach((series, k) =>
        state.set(series.sum(orderOf(integrator), step), k * x.length),
      );
    return this;
  }

  /** This stage, if it has these markers; else an empty one that takes its place. */
  async withRests(rests: readonly Float64Array[]): Promise<Stage> {
    if (rests.every((rest, k) => rest === this.layout.pieces[k].rest)) return this;
    const layout = withMarkers(this.setting.start, rests);
    const next = new Stage(this.setting, layout, await this.setting.createEngine(layout));
    this.engine.dispose();
    return next;
  }

  /** The stage that holds the markers once they are set out afresh; undefined if they need not be. */
  adapted(time: number): Promise<Stage | undefined> {
    const [{ layout, limits, setting }, state] = [this, viewState(this.state, this.layout)];
    limits.checkFinite(time, state);
    return this.withMarkers(
      time,
      layout.settings.options.regrid ? [] : adapt(layout, setting.start, state, setting.records[2]),
    );
  }

  private async withMarkers(time: number, adapted: readonly (FreshMarkers | undefined)[]): Promise<Stage | undefined> {
    const [{ layout, limits, setting }, old] = [this, viewState(this.state.slice(), this.layout)];
    if (!adapted.some(Boolean)) return undefined;
    const rests = layout.pieces.map(({ rest, period }, k) => {
      const [shares, span] = [adapted[k]?.shares, period || rest[rest.length - 1] - rest[0]];
      return shares && shares.length !== rest.length
        ? Float64Array.from(shares, (share) => rest[0] + share * span)
        : rest;
    });
    const count = rests.reduce((total, { length }) => total + length, 0);
    if (count > MOST_MARKERS.factor * setting.start.markerCount + MOST_MARKERS.more && !layout.settings.options.regrid)
      limits.stopAtRoughest(
        new Outline(layout, time, old),
        'the waves break in more places than the markers can follow. Use the solver coupled.',
      );
    const next = await this.withRests(rests);
    const state = viewState(next.state, next.layout);
    state.pistons.set(old.pistons);
    state.bodies.set(old.bodies);
    next.layout.pieces.forEach(({ first }, k) => {
      for (const key of ['x', 'z', 'potential'] as const)
        state[key].set(adapted[k]?.[key] ?? partOf(layout.pieces[k], old[key]), first);
    });
    return next;
  }
}
