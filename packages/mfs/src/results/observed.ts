import type { Budget, Flow, QualityMeasure, SavedState, Simulation, SurfaceSnapshot } from '@wave/fields';
import type { Engine } from '../laplace/engine.js';
import type { GaussianFit, Sampler } from '../surface/gaussian-fit.js';
import type { Layout } from '../tank/layout.js';
import { budgetFinder } from './budget.js';
import { SourceFlow } from './flow.js';
import { findLoads } from './loads.js';
import type { Moment } from './moment.js';
import { takeSnapshot } from './snapshot.js';

/** Gauges, probes and frames ask at the same points again and again. */
const KEPT_SAMPLERS = 6;

/** What steady and unsteady simulations share: the results of their present moment. */
export abstract class Observed implements Simulation {
  abstract readonly time: number;
  private readonly samplers: { places: Float64Array; sampler: Sampler }[] = [];
  private known?: { moment: Moment; flow: SourceFlow; loads?: Float64Array };
  private findBudget?: (moment: Moment) => Budget;

  constructor(
    protected readonly layout: Layout,
    protected readonly engine: Engine,
    protected readonly fit: GaussianFit,
  ) {}

  abstract step(limit: number): Promise<void>;
  abstract statistics(): Record<string, number>;
  abstract measures(): QualityMeasure[];
  abstract save(): Promise<SavedState>;
  abstract restore(state: SavedState): Promise<void>;
  protected abstract describe(): Moment;

  private readonly samplerFor = (places: Float64Array): Sampler => {
    const same = (own: { places: Float64Array }): boolean =>
      own.places.length === places.length && own.places.every((at, k) => at === places[k]);
    const index = this.samplers.findIndex(same);
    const [entry] =
      index < 0
        ? [{ places: places.slice(), sampler: this.fit.sampler(places.slice()) }]
        : this.samplers.splice(index, 1);
    this.samplers.unshift(entry);
    this.samplers.splice(KEPT_SAMPLERS);
    return entry.sampler;
  };

  protected get present(): NonNullable<Observed['known']> {
    const moment = this.known?.moment ?? this.describe();
    return (this.known ??= { moment, flow: new SourceFlow(this.layout, this.engine, this.samplerFor, moment) });
  }

  protected forget(): void {
    this.known = undefined;
  }

  flow = (): Promise<Flow> => Promise.resolve(this.present.flow);
  snapshot = (): Promise<SurfaceSnapshot> =>
    Promise.resolve(takeSnapshot(this.layout, this.present.moment, this.present.flow));
  budget = (): Promise<Budget> =>
    Promise.resolve((this.findBudget ??= budgetFinder(this.layout, this.fit))(this.present.moment));

  loads(): Promise<Float64Array> {
    const { present } = this;
    return Promise.resolve(
      (present.loads ??= findLoads(this.layout, this.engine, present.moment, present.flow)).slice(),
    );
  }

  dispose(): void {
    this.engine.dispose();
    this.fit.dispose();
  }
}
