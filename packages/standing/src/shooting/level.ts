import { InputError, type DirichletNeumannMethod } from '@wave/fields';
import { DEFAULTS, wavenumberOf, type StandingProblem, type StandingSettings } from '../problem.js';
import { crestFigures, surfaceAt, type StandingWave } from '../wave.js';
import type { Basis, Shape } from './basis.js';
import { Dynamics } from './dynamics.js';
import { minimise } from './minimise.js';
import { Modes } from './modes.js';
import { Shot } from './shot.js';

/** What fixes a wave on any grid. */
export type Configuration = Pick<StandingWave, 'amplitude' | 'period' | 'modes'>;

export interface Attempt {
  /** If the search settled. Its residual may still be large. */
  readonly wave?: StandingWave;
  /** From the guess, in units of its period and amplitude. */
  readonly distance: number;
  readonly evaluations: number;
  readonly jacobians: number;
}

/** As a share of the guess. */
const LEAST_PERIOD = 0.5;

/** The search on one grid. It keeps the last Jacobian for the next wave of the family. */
export class Level {
  private readonly fixed: Shape;
  private readonly free: readonly Shape[];
  private columns?: Float64Array[];

  private constructor(
    private readonly problem: StandingProblem,
    private readonly basis: Basis,
    private readonly dynamics: Dynamics,
  ) {
    const shapes = basis.shapes(dynamics.modes);
    const [fixed] = [problem.mode, ...(problem.guess?.modes ?? []).map(({ mode }) => mode)].map((mode) => {
      const found = shapes.find((shape) => basis.keyOf(shape.mode) === basis.keyOf(mode));
      if (found) return found;
      const message = `points is ${this.points}, too few for the mode ${String(mode)}. Give ${basis.leastPoints} or more.`;
      throw new InputError(message, ['points']);
    });
    [this.fixed, this.free] = [fixed, shapes.filter((shape) => shape !== fixed)];
  }

  static async create(
    problem: StandingProblem,
    basis: Basis,
    method: DirichletNeumannMethod,
    points: number,
  ): Promise<Level> {
    const box = basis.box(points);
    const dynamics = new Dynamics(new Modes(box), await method.create(box), problem.gravity ?? DEFAULTS.gravity);
    try {
      return new Level(problem, basis, dynamics);
    } catch (error) {
      dynamics.dispose();
      throw error;
    }
  }

  get points(): number {
    return this.dynamics.modes.box.counts[0];
  }

  seek(guess: Configuration, settings: StandingSettings): Attempt {
    const [{ basis, free }, { amplitude }] = [this, guess];
    const known = new Map(guess.modes.map((own) => [basis.keyOf(own.mode), own.amplitude / amplitude]));
    const start = Float64Array.of(1, ...free.map(({ mode }) => known.get(basis.keyOf(mode)) ?? 0));
    const shot = new Shot(this.dynamics, free, this.fixed, guess, settings);
    const { trial, size, converged, columns, evaluations, jacobians } = minimise(shot, start, this.columns);
    const distance = Math.hypot(...trial.unknowns.map((value, k) => value - start[k]));
    // Any surface is at rest again after no time at all.
    const settled = converged && trial.unknowns[0] > LEAST_PERIOD;
    this.columns = settled ? columns : undefined;
    if (!settled) return { distance, evaluations, jacobians };
    const others = free.map(({ mode }, k) => ({ mode, amplitude: amplitude * trial.unknowns[k + 1] }));
    const found = {
      amplitude,
      period: guess.period * trial.unknowns[0],
      modes: [{ mode: this.fixed.mode, amplitude }, ...others],
    };
    return { wave: this.describe(found, trial.surfaces, size), distance, evaluations, jacobians };
  }

  private describe(found: Configuration, surfaces: readonly Float64Array[], residual: number): StandingWave {
    const [{ problem, dynamics, points }, { modes }, { turn }] = [this, this.dynamics, this.basis];
    let last = { time: 0, surface: surfaces[0] };
    return {
      ...found,
      ...crestFigures(dynamics, surfaces[0], wavenumberOf(problem, problem.mode)),
      residual,
      points,
      elevation(x, y, time = 0) {
        if (time !== last.time) last = { time, surface: surfaceAt(surfaces, (2 * Math.PI * time) / found.period) };
        return modes.valueAt(last.surface, ...turn([x, y]));
      },
    };
  }

  dispose(): void {
    this.dynamics.dispose();
  }
}
