import { InputError } from '@wave/fields';
import type { Budget, Flow, QualityMeasure, SavedState, Simulation, SurfaceSnapshot } from '@wave/fields';
import { promised, requireAhead, restoreArrays } from '@wave/flume';
import type { RungeKutta } from '@wave/numerics';
import type { BemSettings } from '../options.js';
import { addWaves } from '../surface/state.js';
import { createIntegrator } from '../time-step.js';
import { findBudget } from './budget.js';
import type { Dynamics } from './dynamics.js';
import { TriangleFlow } from './flow.js';
import { Sheets } from './sheets.js';
import { takeSnapshot } from './snapshot.js';
import { SPILLING_SLOPE } from './spilling.js';
import { accurateStep, schemeOf, stableStep } from './stepping.js';
import { TaylorSteps } from './taylor.js';

export class TriangleSimulation implements Simulation {
  time = 0;
  private steps = 0;
  private readonly state: Float64Array;
  private readonly rates: Float64Array;
  private readonly integrator: RungeKutta | TaylorSteps;
  private readonly sheets: Sheets;
  /** The solves' memory; and that before the present state was evaluated, from which a restored run repeats it. */
  private readonly memory: SavedState;
  private readonly before: SavedState;
  private present?: TriangleFlow;

  constructor(
    private readonly dynamics: Dynamics,
    private readonly settings: BemSettings,
  ) {
    const [{ problem, layout, fleet, placement }, { potential, potentialRate, work }] = [dynamics.geometry, dynamics];
    [this.state, this.rates] = [0, 1].map(() => new Float64Array(2 * layout.mesh.surfaceCount + fleet.start.length));
    const [surface, bodies] = dynamics.split(this.state);
    addWaves(
      problem.initial.filter((wave) => wave !== problem.waves),
      placement.plan,
      surface,
    );
    bodies.set(fleet.start);
    this.integrator =
      settings.options.integrator === 'taylor2'
        ? new TaylorSteps(dynamics)
        : createIntegrator(settings.options, this.state.length);
    this.sheets = new Sheets(layout.mesh);
    this.memory = {
      potentialHistory: potential.history.entries,
      work,
      ...(bodies.length > 0 && { rateHistory: potentialRate.history.entries }),
    };
    this.before = Object.fromEntries(Object.entries(this.memory).map(([name, values]) => [name, values.slice()]));
  }

  /** The present flow, evaluated when first needed. */
  private instant(): TriangleFlow {
    if (this.present) return this.present;
    restoreArrays(this.memory, this.before);
    this.dynamics.evaluate(this.time, this.state, this.rates);
    return (this.present = new TriangleFlow(
      this.time,
      this.dynamics,
      this.dynamics.split(this.state)[0].elevation,
      this.sheets,
    ));
  }

  private evaluated<Result>(read: () => Result): Promise<Result> {
    return promised(() => {
      this.instant();
      return read();
    });
  }

  step(limit: number): Promise<void> {
    return this.evaluated(() => {
      const { time, state, dynamics, integrator } = this;
      requireAhead(time, limit);
      const scheme = schemeOf(this.settings.options);
      const longest = Math.min(
        stableStep(dynamics, scheme, time, state),
        this.settings.step ?? accurateStep(dynamics.geometry.layout, dynamics.geometry.problem.water.gravity, scheme),
      );
      const count = Math.ceil(((limit - time) / longest) * (1 - 1e-9));
      this.present = undefined;
      if (integrator instanceof TaylorSteps) integrator.advance(time, (limit - time) / count, state, this.rates);
      else integrator.advance(dynamics.evaluate, time, (limit - time) / count, state, this.rates);
      [this.time, this.steps] = [count === 1 ? limit : time + (limit - time) / count, this.steps + 1];
      this.instant();
    });
  }

  flow = (): Promise<Flow> => promised(() => this.instant());
  budget = (): Promise<Budget> =>
    this.evaluated(() => findBudget(this.dynamics, this.dynamics.split(this.state)[0].elevation));
  snapshot = (): Promise<SurfaceSnapshot> => this.evaluated(() => takeSnapshot(this.time, this.dynamics, this.sheets));

  loads(): Promise<Float64Array> {
    return this.evaluated(() => {
      const [{ poses, geometry, potential, laplace }, rate] = [this.dynamics, this.dynamics.solveRate(this.time)];
      return Float64Array.from(
        poses.flatMap((pose, body) =>
          geometry.loads.on(body, pose, potential.solution.potential, laplace.bulge.raise(rate.potential)),
        ),
      );
    });
  }

  motions(): Promise<Float64Array> {
    return this.evaluated(() => {
      const [{ fleet, problem }, { poses }] = [this.dynamics.geometry, this.dynamics];
      return Float64Array.from(
        fleet.bodies.flatMap((body, k) => (problem.bodies[k].free ? body.motions(poses[k]) : [])),
      );
    });
  }

  statistics(): Record<string, number> {
    const { work, geometry } = this.dynamics;
    return {
      steps: this.steps,
      solves: work[0],
      iterationsPerSolve: work[1] / Math.max(1, work[0]),
      steepestSlope: geometry.limits.steepest,
    };
  }

  /** The mesh at rest goes with a saved state, which means nothing on any other. */
  private get grid(): SavedState {
    const { points, triangles } = this.dynamics.geometry.layout.mesh;
    return { points, triangles: Float64Array.from(triangles) };
  }

  private get arrays(): SavedState {
    const { state, integrator, dynamics } = this;
    return {
      state,
      rateHistory: dynamics.potentialRate.history.entries,
      ...(integrator instanceof TaylorSteps && { lastStep: integrator.memory }),
    };
  }

  measures(): QualityMeasure[] {
    const advice =
      'Waves break there and are damped, so the run-up and the pressures near the waterline are only indicative.';
    const value = this.dynamics.geometry.limits.steepestBeside;
    return [
      { name: 'Steepest surface slope beside a body', value, limit: SPILLING_SLOPE, advice },
      ...this.ringMeasures(),
    ];
  }

  private ringMeasures(): QualityMeasure[] {
    const { problem, layout, placement } = this.dynamics.geometry;
    const { domain, mesh } = layout;
    if (domain.kind !== 'scattering' || problem.sensors.length === 0 || !problem.bodies.some(({ free }) => free))
      return [];
    const [rim] = mesh.parts[1].vertices;
    const [x, y] = [0, 1].map(
      (axis) => domain.centre[axis] + placement.points[3 * rim + axis] - mesh.points[3 * rim + axis],
    );
    const reach = Math.max(...problem.sensors.map((place) => Math.hypot(place[0] - x, place[1] - y)));
    const advice =
      'The grid has drifted with the bodies, and its ring now damps their waves at a gauge or a probe. Moor them, or widen the radius.';
    return [
      {
        name: 'Share of the absorbing ring behind a sensor',
        value: Math.max(0, reach - domain.ring.start) / domain.ring.length,
        limit: 0.25,
        advice,
      },
    ];
  }

  save(): Promise<SavedState> {
    return this.evaluated(() => {
      const { geometry } = this.dynamics;
      const clock = Float64Array.of(this.time, this.steps, geometry.limits.steepest, geometry.limits.steepestBeside);
      const arrays = { clock, ...this.grid, ...this.arrays, ...this.before };
      return Object.fromEntries(Object.entries(arrays).map(([name, values]) => [name, values.slice()]));
    });
  }

  restore(saved: SavedState): Promise<void> {
    return promised(() => {
      const [clock, { geometry }] = [new Float64Array(4), this.dynamics];
      const [{ points }, stored] = [this.grid, { points: this.grid.points.slice() }];
      restoreArrays(saved, stored);
      if (stored.points.some((part, k) => Math.abs(part - points[k]) > 1e-6 * geometry.layout.spacing))
        throw new InputError("The saved state is on other triangles than this case's.");
      restoreArrays(saved, { clock, ...this.arrays, ...this.memory });
      [this.time, this.steps, geometry.limits.steepest, geometry.limits.steepestBeside] = clock;
      this.present = undefined;
    });
  }

  dispose(): void {
    this.dynamics.laplace.dispose();
  }
}
