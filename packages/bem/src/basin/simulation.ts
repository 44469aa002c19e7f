import { type BreakingEvent, type Budget, type Flow, type SavedState } from '@wave/fields';
import type { Simulation, SurfaceSnapshot } from '@wave/fields';
import { followNeighbours, promised, requireAhead, restoreArrays } from '@wave/flume';
import { pointOf } from '../boundary/vector.js';
import { alignWithFront } from './alignment.js';
import { Breaking } from './breaking.js';
import { cushionLoads } from './cushions.js';
import type { Instant } from './dynamics.js';
import { BasinFlow } from './flow.js';
import { dotAt } from './kinematics.js';
import { checkLimits } from './limits.js';
import { freshLines, frontNode, moveTo } from './regrid.js';
import { Stage, type Origin } from './stage.js';
import { nodesOf, stateSize, symmetrise, viewState } from './state.js';
import { filter, longestStep } from './stepping.js';

/** The preconditioner is built anew after a solve of this many iterations, but not within so many steps. */
const STALE = { iterations: 18, steps: 8 };
/** A jet is lost once its step is this share of that in which a wave crosses the finest spacing. */
const SHORTEST_STEP = 0.01;

/** A basin whose nodes follow the water as it overturns (Grilli et al. 2010). */
export class BasinSimulation implements Simulation {
  time: number;
  private readonly counts = { steps: 0, regrids: 0, renewed: 0, solves: 0, iterations: 0, largestSkew: 0 };
  private readonly breaker = new Breaking();
  /** `memory` is that of the solves before this instant was evaluated, from which a restored run repeats that. */
  private present?: { instant: Instant; flow: BasinFlow; memory: SavedState };

  constructor(private stage: Stage) {
    this.time = stage.origin.time;
  }

  private get memory(): SavedState {
    const { histories, work } = this.stage.dynamics;
    return { work, ...Object.fromEntries(histories.map(({ entries }, k) => [`history${k}`, entries])) };
  }

  /** Evaluated when first needed. */
  private now(): NonNullable<BasinSimulation['present']> {
    if (this.present) return this.present;
    const memory = Object.fromEntries(Object.entries(this.memory).map(([name, values]) => [name, values.slice()]));
    const instant = this.stage.dynamics.evaluate(this.time, this.stage.state);
    return (this.present = { instant, memory, flow: new BasinFlow(this.stage, instant) });
  }

  private async replaceStage(origin: Origin): Promise<void> {
    const [old, next] = [this.stage, await Stage.create(this.stage.plan, origin)];
    old.laplace.dispose();
    this.counts.solves += old.dynamics.work[0];
    this.counts.iterations += old.dynamics.work[1];
    [this.stage, this.present, this.counts.renewed] = [next, undefined, this.counts.steps];
  }

  /** Sets the nodes out afresh, or only renews the preconditioner, if either is needed. */
  private async tidy(): Promise<void> {
    const [{ time, counts }, { plan, grid, dynamics, state }, { instant }] = [this, this.stage, this.now()];
    const lines = freshLines(plan, grid, instant);
    if (lines) counts.regrids++;
    if (lines) await this.replaceStage({ lines, time, state: moveTo(plan, grid, instant.state, lines) });
    else if (dynamics.work[2] > STALE.iterations && counts.steps >= counts.renewed + STALE.steps)
      await this.replaceStage({ lines: grid.lines, time, state });
  }

  /** The instant after the joined ends have followed their neighbours. */
  private follow(step: number): Instant {
    const [{ time, stage }, { plan, grid, state }] = [this, this.stage];
    const view = viewState(plan, state);
    followNeighbours(plan.problem, plan.wavelength, { time, step }, nodesOf(view, grid.counts[0]));
    if (plan.mirrored) symmetrise(view, grid.shell.mirrors);
    return stage.dynamics.evaluate(time, state);
  }

  async step(limit: number): Promise<void> {
    const { time, breaker } = this;
    requireAhead(time, limit);
    await this.tidy();
    const [{ plan, grid, state, finest }, { instant, flow }] = [this.stage, this.now()];
    const [stable, frequency] = longestStep(plan, grid, instant);
    if (stable < (SHORTEST_STEP * finest) / plan.speed && stable !== plan.settings.step) {
      const up = instant.frames.normal[2];
      const place = pointOf(instant.state.place, up.indexOf(up.reduce((a, b) => Math.min(a, b))));
      breaker.stop('the wave breaks, and the nodes in its jet crowd too closely.', time, place);
    }
    const count = Math.ceil(((limit - time) / Math.min(stable, breaker.longestStep(grid, instant, flow))) * (1 - 1e-9));
    const step = (limit - time) / count;
    this.present = undefined;
    this.stage.advance(plan.problem.neighbours ? this.follow(step) : instant, step);
    if (plan.settings.options.filter) filter(grid, viewState(plan, state), frequency * step);
    const front = plan.problem.tank.speed ? undefined : frontNode(grid, instant);
    if (front !== undefined) alignWithFront(plan, grid, viewState(plan, state), front, instant.velocity[0][front] > 0);
    if (plan.mirrored) symmetrise(viewState(plan, state), grid.shell.mirrors);
    this.time = count === 1 ? limit : time + step;
    this.counts.steps++;
    const after = this.now();
    this.counts.largestSkew = Math.max(this.counts.largestSkew, after.instant.frames.skew);
    breaker.observe(grid, after.instant, after.flow, finest);
    checkLimits(this.stage, after.instant, breaker);
  }

  flow = (): Promise<Flow> => promised(() => this.now().flow);
  snapshot = (): Promise<SurfaceSnapshot> => promised(() => this.now().flow.snapshot());
  budget = (): Promise<Budget> => promised(() => this.stage.budget(this.now().instant.time));
  loads = (): Promise<Float64Array> =>
    promised(() => cushionLoads(this.stage.plan.problem, this.stage.grid.shell, this.now().instant.time));
  breaking = (): BreakingEvent[] => this.breaker.events();

  statistics(): Record<string, number> {
    const [{ steps, regrids, solves, iterations, largestSkew }, { dynamics, grid }] = [this.counts, this.stage];
    const velocity = this.present?.instant.velocity;
    return {
      ...{ steps, regrids, largestSkew, solves: solves + dynamics.work[0], lastUnknowns: grid.unknowns.targets.length },
      iterationsPerSolve: (iterations + dynamics.work[1]) / Math.max(1, solves + dynamics.work[0]),
      ...(velocity && {
        lastSpeed: Math.sqrt(velocity[0].reduce((most, _, n) => Math.max(most, dotAt(velocity, velocity, n)), 0)),
      }),
    };
  }

  save(): Promise<SavedState> {
    return promised(() => {
      const [{ memory }, { origin, state }, { onset, last }] = [this.now(), this.stage, this.breaker.records];
      const clock = Float64Array.of(this.time, origin.time, ...Object.values(this.counts));
      const [linesX, linesY] = origin.lines;
      return { ...memory, clock, linesX, linesY, origin: origin.state, surface: state.slice(), onset, last };
    });
  }

  async restore(saved: SavedState): Promise<void> {
    const [names, lines] = [Object.keys(this.counts), [saved.linesX, saved.linesY] as const];
    const clock = new Float64Array(2 + names.length);
    restoreArrays(saved, { clock });
    const origin = new Float64Array(stateSize(this.stage.plan, lines));
    restoreArrays(saved, { origin });
    await this.replaceStage({ lines, time: clock[1], state: origin });
    restoreArrays(saved, { ...this.memory, surface: this.stage.state });
    Object.assign(this.counts, Object.fromEntries(names.map((name, k) => [name, clock[2 + k]])));
    Object.assign(this.breaker.records, { onset: saved.onset, last: saved.last, touchdown: new Float64Array() });
    this.time = clock[0];
  }

  dispose(): void {
    this.stage.laplace.dispose();
  }
}
