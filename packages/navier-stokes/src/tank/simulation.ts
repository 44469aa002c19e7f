import { InputError, shortNumber, SimulationStopped } from '@wave/fields';
import type { Budget, Flow, QualityMeasure, SavedState, Simulation, SurfaceSnapshot } from '@wave/fields';
import { Breakdown } from '../common/breakdown.js';
import { copyOf, overwrite } from '../common/history.js';
import { ColumnFlow } from './flow.js';
import { InletHeights } from './inlet.js';
import type { Layout } from './layout.js';
import { bodyLoads } from './loads.js';
import type { Locator } from './locator.js';
import type { Model } from './model.js';
import { SIDES } from './plan.js';
import { takeSnapshot } from './snapshot.js';

/** The slope of the highest wave's crest, and one that the grid cannot follow. */
const SLOPE = { breaking: 0.58, overturning: 2 };
/** Shares of the still depth, and of the first step, at which a run ends. */
const [DRY, COLLAPSED] = [0.05, 1e-3];
/** The roughness of a wave with ten points to its length, over its height. */
const ROUGHEST = 0.05;
const REMEDY = 'Lower the waves, or use the solver lbm.';

export class VolumeSimulation implements Simulation {
  private readonly clock = { time: 0, steps: 0, firstStep: 0, iterations: 0, slope: 0, roughness: 0, highest: 0 };
  /** x, y of the surface's nodes, the depth there once the bed is at rest, and how high the water may rise. */
  private readonly nodes: { x: number; y: number; depth: number; ceiling: { height: number; name: string } }[] = [];
  private readonly inlet: InletHeights;
  private present?: ColumnFlow;

  constructor(
    private readonly layout: Layout,
    private readonly locator: Locator,
    private readonly model: Model,
  ) {
    const [{ points, twins, edges, flat }, { tank, bodies }] = [layout.plan, layout.problem];
    this.inlet = new InletHeights(layout, model);
    const ceiling = { height: tank.freeboard ?? Infinity, name: 'the freeboard' };
    for (const vertex of new Set(twins)) {
      const [x, y] = [points[2 * vertex], flat ? 0 : points[2 * vertex + 1]];
      this.nodes[model.nodeOf(vertex)] = { x, y, ceiling, depth: layout.depthAt(x, y, Infinity) };
    }
    for (const { from, side } of edges.filter((edge) => edge.side >= SIDES)) {
      const { name, reference, shape } = bodies[side - SIDES];
      const height = shape.kind === 'box' ? reference[2] + shape.size[2] / 2 : Infinity;
      if (height < ceiling.height) this.nodes[model.nodeOf(from)].ceiling = { height, name: `the top of ${name}` };
    }
  }

  get time(): number {
    return this.clock.time;
  }

  private stop(cause: string, node = this.model.surface.steepest().node): never {
    throw new SimulationStopped(cause, this.time, [this.nodes[node].x, this.nodes[node].y, 0]);
  }

  private observe(): void {
    const [{ clock, nodes, layout }, { surface }] = [this, this.model];
    const [{ tilt }, steepest, rough] = [layout.problem.tank, surface.steepest(), surface.roughness(surface.heights)];
    surface.heights.forEach((height, node) => {
      const { ceiling } = nodes[node];
      if (height > ceiling.height)
        this.stop(
          `the water rises above ${ceiling.name}, at z = ${shortNumber(ceiling.height)} m. Raise it, or use the solver lbm.`,
          node,
        );
      const depth = tilt ? layout.depthAt(nodes[node].x, nodes[node].y, clock.time) : nodes[node].depth;
      if (!(height + depth > DRY * depth)) this.stop(`the bed falls dry. ${REMEDY}`, node);
      if (!surface.open[node]) clock.roughness = Math.max(clock.roughness, Math.abs(rough[node]));
      clock.highest = Math.max(clock.highest, Math.abs(height));
    });
    clock.slope = Math.max(clock.slope, steepest.slope);
    if (steepest.slope > SLOPE.overturning)
      this.stop(
        `the wave breaks, with a surface slope of ${shortNumber((Math.atan(steepest.slope) * 180) / Math.PI, 2)}°. ${REMEDY}`,
      );
  }

  private advance(limit: number): void {
    const { clock, model, layout } = this;
    const longest = Math.min(layout.longestStep, model.stableStep());
    clock.firstStep ||= longest;
    if (!(longest > COLLAPSED * clock.firstStep))
      this.stop(`the flow diverges, and the time step collapses. ${REMEDY}`);
    const count = Math.ceil(((limit - clock.time) / longest) * (1 - 1e-4));
    const step = (limit - clock.time) / count;
    this.present = undefined;
    this.inlet.apply(clock.time, step);
    try {
      clock.iterations += model.advance(clock.time, step);
    } catch (error) {
      if (error instanceof Breakdown) this.stop(`${error.message} ${REMEDY}`);
      throw error;
    }
    [clock.time, clock.steps] = [count === 1 ? limit : clock.time + step, clock.steps + 1];
  }

  step(limit: number): Promise<void> {
    return new Promise((resolve) => {
      if (!(limit > this.time && limit < Infinity))
        throw new InputError(`Cannot step from t = ${this.time} s towards ${limit} s.`);
      this.advance(limit);
      resolve(this.observe());
    });
  }

  private presentFlow = (): ColumnFlow =>
    (this.present ??= new ColumnFlow(this.layout, this.locator, this.model, this.time));
  flow = (): Promise<Flow> => Promise.resolve(this.presentFlow());
  loads = (): Promise<Float64Array> => Promise.resolve(bodyLoads(this.presentFlow()));
  snapshot = (): Promise<SurfaceSnapshot> => Promise.resolve(takeSnapshot(this.presentFlow()));

  /** The volume counts what a tilted bed holds beyond the level one. */
  budget(): Promise<Budget> {
    const [{ heights, areas }, { water, tank }] = [this.model.surface, this.layout.problem];
    const budget = { volume: 0, area: 0, energy: water.density * this.model.kineticEnergy() };
    this.nodes.forEach(({ x, y, depth }, node) => {
      budget.area += areas[node];
      budget.volume += areas[node] * (heights[node] + (tank.tilt ? this.layout.depthAt(x, y, this.time) - depth : 0));
      budget.energy += (areas[node] * water.density * water.gravity * heights[node] ** 2) / 2;
    });
    return Promise.resolve(budget);
  }

  statistics(): Record<string, number> {
    const { steps, iterations } = this.clock;
    return { steps, pressureIterations: iterations / (steps || 1), ...this.model.statistics?.() };
  }

  measures(): QualityMeasure[] {
    const { slope, roughness, highest } = this.clock;
    return [
      {
        ...{ name: 'Steepest slope of the surface', value: slope, limit: SLOPE.breaking },
        advice: 'A wave this steep breaks, which a single-valued surface does not show. Use the solver lbm.',
      },
      {
        ...{ name: 'Roughness of the surface over the wave height', limit: ROUGHEST },
        value: roughness / Math.max(this.layout.scales.height, highest) || 0,
        advice: 'Some waves are too short for the grid. Choose a finer resolution.',
      },
    ];
  }

  save(): Promise<SavedState> {
    return Promise.resolve({ ...copyOf(this.model.state), clock: Float64Array.from(Object.values(this.clock)) });
  }

  restore(saved: SavedState): Promise<void> {
    const keys = Object.keys(this.clock) as (keyof typeof this.clock)[];
    if (
      Object.entries({ ...this.model.state, clock: keys }).some(([name, { length }]) => saved[name]?.length !== length)
    )
      return Promise.reject(new InputError("The saved state does not fit this case's grid."));
    keys.forEach((key, n) => (this.clock[key] = saved.clock[n]));
    overwrite(this.model.state, saved);
    this.model.restored();
    this.present = undefined;
    return Promise.resolve();
  }

  dispose(): void {
    this.model.dispose();
  }
}
