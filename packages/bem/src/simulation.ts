import { type Budget, type Flow, type SavedState, type Simulation, type SurfaceSnapshot } from '@wave/fields';
import { followNeighbours, promised, requireAhead, restoreArrays } from '@wave/flume';
import type { RungeKutta } from '@wave/numerics';
import type { Discretisation } from './discretisation.js';
import { BoundaryFlow, type Instant } from './flow/boundary-flow.js';
import { surfaceBudget } from './flow/budget.js';
import { bodyLoads } from './flow/loads.js';
import { Locator } from './flow/locator.js';
import { takeSnapshot } from './flow/snapshot.js';
import type { LaplaceSolver } from './laplace/laplace-solver.js';
import type { BemSettings } from './options.js';
import { SurfaceDynamics } from './surface/dynamics.js';
import { SurfaceFilter } from './surface/filter.js';
import { initialState, nodesOf, symmetrise, viewState } from './surface/state.js';
import { accurateStep, createIntegrator, stableStep } from './time-step.js';
import type { BemProblem } from './problem.js';

export class BemSimulation implements Simulation {
  time = 0;
  private steps = 0;
  private readonly state: Float64Array;
  private readonly rates: Float64Array;
  private readonly dynamics: SurfaceDynamics;
  private readonly integrator: RungeKutta;
  private readonly filter?: SurfaceFilter;
  /** The solves' memory before the present state was evaluated, from which a restored run repeats that evaluation. */
  private readonly before: Record<'potentialHistory' | 'work', Float64Array>;
  private present?: Instant;
  private locators?: Instant['locators'];

  constructor(
    private readonly problem: BemProblem,
    private readonly settings: BemSettings,
    private readonly grid: Discretisation,
    private readonly laplace: LaplaceSolver,
  ) {
    const { filter } = settings.options;
    this.time = problem.takeover?.time ?? 0;
    this.state = initialState(problem, grid.layout);
    this.rates = new Float64Array(this.state.length);
    this.dynamics = new SurfaceDynamics(problem, grid, laplace);
    this.integrator = createIntegrator(settings.options, this.state.length);
    this.filter = filter
      ? new SurfaceFilter(grid.metric, grid.layout.enclosure.plan, problem.water.gravity)
      : undefined;
    this.before = {
      potentialHistory: this.dynamics.potential.history.entries.slice(),
      work: this.dynamics.work.slice(),
    };
  }

  /** The present instant, evaluated when first needed. */
  private instant(): Instant {
    if (this.present) return this.present;
    const { time, problem, grid, laplace, dynamics } = this;
    const { boundary, metric } = grid;
    this.before.potentialHistory.set(dynamics.potential.history.entries);
    this.before.work.set(dynamics.work);
    dynamics.evaluate(time, this.state, this.rates);
    const elevation = new Float64Array(boundary.controlCount);
    boundary.interpolate(this.state, elevation, metric.patches);
    let rateSolved = false;
    const potentialRate: Instant['potentialRate'] = () => {
      if (!rateSolved) dynamics.solvePotentialRate(time, this.rates);
      rateSolved = true;
      return dynamics.potentialRate.solution;
    };
    const locator = (part: 'surface' | 'bed'): Locator =>
      new Locator(boundary.patchesOf(part), boundary.positions, boundary.geometry);
    const locators = (this.locators ??= { surface: locator('surface'), bed: locator('bed') });
    const { incident, potential } = dynamics;
    return (this.present = {
      time,
      problem,
      grid,
      laplace,
      incident,
      elevation,
      potential: potential.solution,
      potentialRate,
      locators,
    });
  }

  private longestStep(): number {
    const [{ grid, integrator }, { velocity }] = [this, this.dynamics.surface];
    const crossingRate = (node: number, vertex: number): number =>
      grid.metric.crossingRate(node, velocity[3 * vertex], velocity[3 * vertex + 1]);
    const stable = stableStep(grid, this.problem.water.gravity, integrator, crossingRate);
    return Math.min(stable, this.settings.step ?? accurateStep(grid, integrator));
  }

  private follow(step: number): void {
    const [{ problem, time, state }, { layout, boundary }] = [this, this.grid];
    const { tank } = problem;
    if (tank.kind !== 'basin') return;
    const nodes = nodesOf(layout.enclosure.plan, viewState(state, boundary.surfaceCount));
    followNeighbours({ ...problem, tank }, layout.scales.wavelength, { time, step }, nodes);
    this.present = undefined;
    this.instant();
  }

  step(limit: number): Promise<void> {
    return promised(() => {
      const { time, state, grid, dynamics } = this;
      requireAhead(time, limit);
      this.instant();
      const count = Math.ceil(((limit - time) / this.longestStep()) * (1 - 1e-9));
      const [step, surface] = [(limit - time) / count, viewState(state, grid.boundary.surfaceCount)];
      if (this.problem.neighbours) this.follow(step);
      this.present = undefined;
      this.integrator.advance(dynamics.evaluate, time, step, state, this.rates);
      this.filter?.apply([surface.elevation, surface.potential], dynamics.surface.velocity, step);
      symmetrise(surface, grid.layout.enclosure.mirrorPoints);
      [this.time, this.steps] = [count === 1 ? limit : time + step, this.steps + 1];
      this.instant();
    });
  }

  flow = (): Promise<Flow> => promised(() => new BoundaryFlow(this.instant()));
  loads = (): Promise<Float64Array> => promised(() => bodyLoads(this.instant()));
  budget = (): Promise<Budget> => promised(() => surfaceBudget(this.instant()));
  snapshot = (): Promise<SurfaceSnapshot> => promised(() => takeSnapshot(this.instant()));

  statistics(): Record<string, number> {
    const { work, limits } = this.dynamics;
    return {
      steps: this.steps,
      solves: work[0],
      iterationsPerSolve: work[1] / Math.max(1, work[0]),
      steepestSlope: limits.steepest,
    };
  }

  save(): Promise<SavedState> {
    return promised(() => {
      this.instant();
      const { potentialRate, limits } = this.dynamics;
      return {
        clock: Float64Array.of(this.time, this.steps, limits.steepest),
        surface: this.state.slice(),
        potentialHistory: this.before.potentialHistory.slice(),
        rateHistory: potentialRate.history.entries.slice(),
        work: this.before.work.slice(),
      };
    });
  }

  restore(saved: SavedState): Promise<void> {
    return promised(() => {
      const [clock, { potential, potentialRate, work }] = [new Float64Array(3), this.dynamics];
      const histories = { potentialHistory: potential.history.entries, rateHistory: potentialRate.history.entries };
      restoreArrays(saved, { clock, surface: this.state, work, ...histories });
      [this.time, this.steps, this.dynamics.limits.steepest] = clock;
      this.present = undefined;
    });
  }

  dispose(): void {
    this.laplace.dispose();
  }
}
