import { InputError, shortNumber, type QualityMeasure, type SavedState } from '@wave/fields';
import { WORST_CONDITION } from '../laplace/collocation.js';
import { largest } from '../laplace/engine.js';
import { joined } from '../laplace/sheet.js';
import { applyRows } from '../laplace/rows.js';
import { conditionMeasure, leakMeasure, leakOf, missMeasure } from '../results/measures.js';
import type { Moment } from '../results/moment.js';
import { Observed } from '../results/observed.js';
import { lifted } from '../surface/nodes.js';
import { betweenNodes } from '../tank/between.js';
import { linearCondition } from './conditions.js';
import { SteadySolver, type SteadyFlow } from './solve.js';

/** A flow that is solved for when it is first asked about. Steps only move the clock. */
export class SteadySimulation extends Observed {
  time = 0;
  private readonly solver = new SteadySolver(this.layout, this.engine);
  private solved?: SteadyFlow;

  private solve(): SteadyFlow {
    const flow = this.solved ?? this.solver.solve();
    if (flow.condition > WORST_CONDITION)
      throw new InputError(
        `The sources' condition number is about ${shortNumber(flow.condition, 1)}, so results would be noise. Lower solver.offset.`,
        ['solver', 'offset'],
      );
    return (this.solved = flow);
  }

  protected describe(): Moment {
    const [{ field, elevation }, { scales, options }] = [this.solve(), this.layout];
    const linear = options.steady !== 'nonlinear';
    return {
      time: 0,
      field,
      weights: this.fit.weights(elevation),
      solids: this.solver.solids,
      speed: scales.speed,
      linear,
    };
  }

  step(limit: number): Promise<void> {
    this.time = limit;
    return Promise.resolve();
  }

  /** The root mean square of K between the nodes, over the largest gw there. */
  private surfaceMiss({ field, base }: SteadyFlow): number {
    const [{ layout, engine, solver }, { weights, linear, speed }] = [this, this.present.moment];
    const [places, { gravity }] = [betweenNodes(layout), layout.problem.water];
    const heights = this.fit.sampler(places).values(weights);
    const points = lifted(places, (i) => (linear ? 0 : heights[i]));
    const conditions = solver
      .baseAt(linear ? base : field, points)
      .map((flow) => linearCondition(flow, speed, gravity));
    const jets = engine.evaluate(field, points, 10);
    const values = applyRows({ points, width: 10, weights: joined(conditions.map((own) => own.weights)) }, jets);
    const square = values.reduce((sum, value, i) => sum + (value - conditions[i].value) ** 2, 0) / values.length;
    return square && Math.sqrt(square) / (gravity * largest(jets.filter((_, k) => k % 10 === 3)));
  }

  measures(): QualityMeasure[] {
    if (!this.solved) return [];
    const { speed, leak } = leakOf(this.layout, this.present.flow, this.present.moment);
    return [
      conditionMeasure(this.solved.condition),
      missMeasure(this.surfaceMiss(this.solved)),
      leakMeasure(leak && leak / speed),
    ];
  }

  statistics(): Record<string, number> {
    if (!this.solved) return {};
    const slopes = this.fit.sampler(betweenNodes(this.layout)).slopes(this.present.moment.weights);
    const steepestSlope = slopes.reduce(
      (most, own, k) => (k % 2 ? Math.max(most, Math.hypot(own, slopes[k - 1])) : most),
      0,
    );
    return { iterations: this.solved.iterations, steepestSlope };
  }

  /** The flow is found again, to the same digits. */
  save = (): Promise<SavedState> => Promise.resolve({ time: Float64Array.of(this.time) });

  restore({ time }: Partial<SavedState>): Promise<void> {
    if (time?.length !== 1) return Promise.reject(new InputError('The saved state is not that of a steady flow.'));
    return this.step(time[0]);
  }
}
