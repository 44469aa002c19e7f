import { type Budget, type Flow, type SavedState, type Simulation, type SurfaceSnapshot } from '@wave/fields';
import { promised, requireAhead, restoreArrays } from '@wave/flume';
import type { RateFunction, RungeKutta } from '@wave/numerics';
import { addWaves, viewState } from '../surface/state.js';
import { createIntegrator } from '../time-step.js';
import { ChannelDynamics, type Instant } from './dynamics.js';
import { ChannelFlow } from './flow.js';
import type { ChannelLaplace } from './laplace.js';
import type { ChannelPlan } from './plan.js';

/** Each tenth of forty steps, spread over them all. */
const SMOOTHINGS_TO_PERIOD = 4;

/** A channel on quadratic elements (Ning and Teng 2007). */
export class ChannelSimulation implements Simulation {
  time = 0;
  private steps = 0;
  private readonly state: Float64Array;
  private readonly dynamics: ChannelDynamics;
  private readonly integrator: RungeKutta;
  private present?: Instant;

  constructor(
    private readonly plan: ChannelPlan,
    private readonly laplace: ChannelLaplace,
  ) {
    this.state = new Float64Array(plan.points.length);
    addWaves(plan.problem.initial, plan.points, viewState(this.state, plan.mesh.surfaceCount));
    this.dynamics = new ChannelDynamics(plan, laplace);
    this.integrator = createIntegrator(plan.settings.options, this.state.length);
  }

  private instant = (): Instant => (this.present ??= this.dynamics.evaluate(this.time, this.state));
  private presentFlow = (): ChannelFlow => new ChannelFlow(this.plan, this.laplace, this.instant());

  step(limit: number): Promise<void> {
    return promised(() => {
      const [{ time, state, dynamics, plan }, { filter, linear }] = [this, this.plan.settings.options];
      requireAhead(time, limit);
      const [count, { rates }] = [Math.ceil(((limit - time) / plan.step) * (1 - 1e-9)), this.instant()];
      const [step, { elevation, potential }] = [(limit - time) / count, viewState(state, plan.mesh.surfaceCount)];
      const rate: RateFunction = (at, trial, out) => out.set(dynamics.evaluate(at, trial).rates);
      this.present = undefined;
      this.integrator.advance(rate, time, step, state, rates);
      for (const values of filter && !linear ? [elevation, potential] : [])
        dynamics.calculus.smooth(
          values,
          Math.min(1, (SMOOTHINGS_TO_PERIOD * step) / plan.period),
          plan.domain.ends.map(({ kind }) => kind !== 'waves'),
        );
      [this.time, this.steps] = [count === 1 ? limit : time + step, this.steps + 1];
      this.instant();
    });
  }

  flow = (): Promise<Flow> => promised(this.presentFlow);
  loads = (): Promise<Float64Array> => Promise.resolve(new Float64Array());
  budget = (): Promise<Budget> => promised(() => this.presentFlow().budget());
  snapshot = (): Promise<SurfaceSnapshot> => promised(() => this.presentFlow().snapshot());
  statistics = (): Record<string, number> => ({ steps: this.steps, steepestSlope: this.dynamics.steepest[0] });

  save(): Promise<SavedState> {
    const clock = Float64Array.of(this.time, this.steps, this.dynamics.steepest[0]);
    return Promise.resolve({ clock, surface: this.state.slice() });
  }

  restore(saved: SavedState): Promise<void> {
    return promised(() => {
      const clock = new Float64Array(3);
      restoreArrays(saved, { clock, surface: this.state });
      [this.time, this.steps, this.dynamics.steepest[0]] = clock;
      this.present = undefined;
    });
  }

  dispose(): void {
    this.laplace.dispose();
  }
}
