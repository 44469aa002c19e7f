import { InputError, partOfState, prefixedState, shortNumber } from '@wave/fields';
import type { QualityMeasure, SavedState } from '@wave/fields';
import { WORST_CONDITION } from '../laplace/collocation.js';
import { largest, type Engine } from '../laplace/engine.js';
import { conditionMeasure, leakMeasure, leakOf, missMeasure } from '../results/measures.js';
import type { Moment } from '../results/moment.js';
import { Observed } from '../results/observed.js';
import type { GaussianFit } from '../surface/gaussian-fit.js';
import { baring } from '../tank/baring.js';
import type { Layout } from '../tank/layout.js';
import { Dynamics, type Level, type Shape } from './dynamics.js';
import { surfaceMiss } from './residual.js';
import { firstLevel, leapfrogStep, LEAPS, longestStep, rungeKuttaStep } from './stepping.js';

/** No wave stands steeper without breaking. */
const STEEPEST = 1.1;
/** The conditions are checked between the nodes once in this many steps. A miss of this share of the flow is noise. */
const CHECKS = { every: 16, noise: 0.5 };

const saveShape = ({ time, elevation }: Shape): SavedState => ({ time: Float64Array.of(time), elevation });

const saveLevel = ({ shape, field }: Level): SavedState => ({
  ...saveShape(shape),
  ...prefixedState(saveShape(field.foundOn), 'found.'),
  strengths: field.strengths,
  constant: Float64Array.of(field.constant ?? 0),
});

/** Waves in time. */
export class UnsteadySimulation extends Observed {
  private readonly dynamics: Dynamics;
  private readonly longest: number;
  private readonly baredBy: ReturnType<typeof baring>;
  private now: Level;
  private before?: Level;
  /** The largest so far of: the flow's speed and its potential, and what the conditions miss of each. */
  private readonly clock = { steps: 0, leaps: 0, steepestSlope: 0, speed: 0, leak: 0, potential: 0, miss: 0 };

  constructor(layout: Layout, engine: Engine, fit: GaussianFit, step?: number) {
    super(layout, engine, fit);
    this.dynamics = new Dynamics(layout, engine, fit);
    this.longest = step ?? longestStep(layout);
    this.baredBy = baring(layout);
    this.now = firstLevel(this.dynamics);
    const { condition } = this.dynamics.system.counts;
    if (condition > WORST_CONDITION)
      throw new InputError(
        `The sources' condition number is about ${shortNumber(condition, 1)}, so results would be noise. Lower solver.offset.`,
        ['solver', 'offset'],
      );
  }

  get time(): number {
    return this.now.shape.time;
  }

  protected describe(): Moment {
    const [{ dynamics, now }, { time, weights, solids }] = [this, this.now.shape];
    const { speed } = dynamics.streamAt(time);
    return {
      time,
      weights,
      solids,
      speed,
      field: now.field,
      incident: dynamics.incident,
      linear: this.layout.options.linear ?? false,
      findRate: () => dynamics.rateField(now),
      motion: { potential: now.state.subarray(weights.length), rise: now.rates.subarray(0, weights.length) },
    };
  }

  private checkSurface(): void {
    const [{ dynamics, clock, layout }, { shape, slope }] = [this, this.now];
    const [{ tank }, heights] = [layout.problem, shape.points.filter((_, k) => k % 3 === 2)];
    const steepest = heights.reduce((most, _, i) => Math.max(most, Math.hypot(slope[2 * i], slope[2 * i + 1])), 0);
    if (!Number.isFinite(steepest)) dynamics.stop(this.before?.shape ?? shape, 'the run diverges.');
    if (layout.options.linear) return;
    if (layout.problem.bodies.every(({ shape }) => shape.kind !== 'cylinder'))
      clock.steepestSlope = Math.max(clock.steepestSlope, steepest);
    if (steepest > STEEPEST)
      dynamics.stop(
        shape,
        `the wave breaks, with a surface slope of ${shortNumber((Math.atan(steepest) * 180) / Math.PI, 2)}°.`,
      );
    if (tank.kind === 'basin' && heights.some((z) => z > (tank.freeboard ?? Infinity)))
      dynamics.stop(shape, `the water rises above the freeboard of ${tank.freeboard} m.`);
    const bared = this.baredBy(heights);
    if (bared) dynamics.stop(shape, `a trough lays ${bared} bare.`);
  }

  private checkConditions(): void {
    const [{ clock, dynamics, now }, { speed, leak }] = [
      this,
      leakOf(this.layout, this.present.flow, this.present.moment),
    ];
    const found = { speed: Math.max(speed, largest(now.rise)), leak, ...surfaceMiss(dynamics, now) };
    for (const key of ['speed', 'leak', 'potential', 'miss'] as const) clock[key] = Math.max(clock[key], found[key]);
    if (clock.leak > CHECKS.noise * clock.speed + 1e-9 || clock.miss > CHECKS.noise * clock.potential + 1e-9)
      dynamics.stop(now.shape, 'the sources no longer meet the conditions between their nodes.');
  }

  step(limit: number): Promise<void> {
    return new Promise((resolve) => {
      const { dynamics, clock, now, before, time } = this;
      if (!(limit > time && limit < Infinity))
        throw new InputError(`Cannot step from t = ${time} s towards ${limit} s.`);
      const count = Math.ceil(((limit - time) / this.longest) * (1 - 1e-4));
      const next = count === 1 ? limit : time + (limit - time) / count;
      const even = before && Math.abs((next - time) / (time - before.shape.time) - 1) < 1e-6;
      const leaps = even && clock.leaps < LEAPS && this.layout.options.integrator !== 'rk4';
      this.now = leaps ? leapfrogStep(dynamics, before, now, next) : rungeKuttaStep(dynamics, now, next);
      [this.before, clock.leaps] = [now, leaps ? clock.leaps + 1 : 0];
      this.forget();
      this.checkSurface();
      if (++clock.steps % CHECKS.every === 0) this.checkConditions();
      resolve();
    });
  }

  statistics(): Record<string, number> {
    const [{ steps, steepestSlope }, { solves, iterations, factorisations }] = [
      this.clock,
      this.dynamics.system.counts,
    ];
    return { steps, solves, iterations, factorisations, ...(steepestSlope > 0 && { steepestSlope }) };
  }

  measures(): QualityMeasure[] {
    const { speed, leak, potential, miss } = this.clock;
    return [
      conditionMeasure(this.dynamics.system.counts.condition),
      missMeasure(miss && miss / potential),
      leakMeasure(leak && leak / speed),
    ];
  }

  save(): Promise<SavedState> {
    const { now, before, clock, dynamics } = this;
    return Promise.resolve({
      clock: Float64Array.from(Object.values(clock)),
      counts: Float64Array.from(Object.values(dynamics.system.counts)),
      ...prefixedState(saveShape(dynamics.system.factorised ?? now.shape), 'factorised.'),
      ...prefixedState(saveLevel(now), 'now.'),
      ...(before && prefixedState(saveLevel(before), 'before.')),
    });
  }

  restore(state: SavedState): Promise<void> {
    return new Promise((resolve) => {
      const { dynamics, layout } = this;
      const take = (values: Float64Array | undefined, length: number): Float64Array => {
        if (values?.length !== length) throw new InputError("The saved state does not fit this case's grid.");
        return values.slice();
      };
      const shapeOf = ({ time, elevation }: SavedState): Shape =>
        dynamics.shapeOf(take(time, 1)[0], take(elevation, layout.nodes.length));
      const levelOf = (part: SavedState): Level => {
        const foundOn = shapeOf(partOfState(part, 'found.'));
        return dynamics.levelOf(shapeOf(part), {
          foundOn,
          sheets: foundOn.sheets,
          constant: take(part.constant, 1)[0],
          strengths: take(part.strengths, layout.unknowns),
        });
      };
      this.now = levelOf(partOfState(state, 'now.'));
      this.before = 'before.time' in state ? levelOf(partOfState(state, 'before.')) : undefined;
      dynamics.system.factorise(shapeOf(partOfState(state, 'factorised.')));
      for (const [name, record] of Object.entries({ clock: this.clock, counts: dynamics.system.counts })) {
        const values = take(state[name], Object.keys(record).length);
        Object.assign(record, Object.fromEntries(Object.keys(record).map((key, n) => [key, values[n]])));
      }
      resolve(this.forget());
    });
  }
}
