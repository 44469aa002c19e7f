import type { Budget } from '@wave/fields';
import { RungeKutta } from '@wave/numerics';
import { GAUSS_POINTS, GaussShape, GaussValues } from '../boundary/integrate.js';
import { chooseProducts } from '../cost.js';
import { LaplaceSolver } from '../laplace/laplace-solver.js';
import { Dynamics, placeState, type Instant } from './dynamics.js';
import { BasinGrid, type Lines } from './grid.js';
import type { BasinPlan } from './plan.js';
import { Solids } from './solids.js';
import { viewState } from './state.js';
import { taylorStep } from './stepping.js';

/** Where a stage begins. Its preconditioner is built for this state. */
export interface Origin {
  readonly lines: Lines;
  readonly time: number;
  readonly state: Float64Array;
}

/** A grid in its place, with what solving on it costs. */
export function placeGrid(plan: BasinPlan, { lines, time, state }: Origin) {
  const [grid, solids] = [new BasinGrid(plan, lines), new Solids(plan)];
  placeState(plan, grid, solids, viewState(plan, state.slice()), time);
  const sizes = { unknowns: grid.unknowns, boundary: grid.shell, perWave: plan.perWave };
  return { grid, solids, cost: chooseProducts(plan.problem, sizes, plan.settings) };
}

export const finestOf = (lines: Lines): number =>
  Math.min(
    ...lines.map((line) => line.reduce((least, at, i) => Math.min(least, at - (line[i - 1] ?? -Infinity)), Infinity)),
  );

/** The state of a run, and what steps it, on one grid. */
export class Stage {
  readonly state: Float64Array;
  readonly dynamics: Dynamics;
  readonly finest: number;
  private readonly rungeKutta: RungeKutta;

  private constructor(
    readonly plan: BasinPlan,
    readonly origin: Origin,
    readonly grid: BasinGrid,
    readonly solids: Solids,
    readonly laplace: LaplaceSolver,
  ) {
    [this.state, this.finest] = [origin.state.slice(), finestOf(origin.lines)];
    this.dynamics = new Dynamics(plan, grid, solids, laplace);
    this.rungeKutta = new RungeKutta(plan.settings.options.integrator === 'rk3' ? 'rk3' : 'rk4', this.state.length);
  }

  static async create(plan: BasinPlan, origin: Origin): Promise<Stage> {
    const [{ grid, solids, cost }, { options, threads, communicator }] = [placeGrid(plan, origin), plan.settings];
    const { preconditioner, tolerance } = options;
    const settings = {
      ...cost,
      preconditioner,
      tolerance,
      threads,
      communicator,
      length: plan.wavelength / (2 * Math.PI),
    };
    return new Stage(plan, origin, grid, solids, await LaplaceSolver.create(grid.shell, grid.unknowns, settings));
  }

  advance(instant: Instant, step: number): void {
    const { plan, state, dynamics, solids } = this;
    instant.state.place.forEach((values, axis) => state.set(values, axis * values.length));
    if (plan.settings.options.integrator === 'taylor2')
      return taylorStep(
        plan,
        instant,
        step,
        state,
        solids.pistons.map((piston) => piston?.terms[2]),
      );
    const rate = (time: number, trial: Float64Array, out: Float64Array): void =>
      out.set(dynamics.evaluate(time, trial).rates);
    this.rungeKutta.advance(rate, instant.time, step, state, instant.rates);
  }

  /** Of the state last evaluated: m = ∫ z n_z over the surface less what a paddle has swept, and e = ½ρ ∮ φ ∂φ/∂n + ½ρg ∫ z² n_z. */
  budget(time: number): Budget {
    const [{ shell, unknowns }, { water }, { potential }] = [this.grid, this.plan.problem, this.dynamics];
    const [{ basis }, sums] = [
      shell.patches[0],
      { volume: -this.solids.sweptVolume(this.grid.lines[1], time), energy: 0, area: 0 },
    ];
    const shape = new GaussShape(basis, shell.geometry);
    const [value, flux] = [potential.potential, potential.flux].map((controls) => new GaussValues(basis, controls));
    const [[nx, ny, nz], z, halves] = [shape.normal, shape.coordinates[2].value, this.plan.mirrored ? 2 : 1];
    for (const element of unknowns.elements) {
      [shape, value, flux].forEach((field) => field.moveTo(element));
      for (let k = 0; k < GAUSS_POINTS; k++) {
        const above = element.patch.part === 'surface' ? halves * nz[k] : 0;
        const kinetic = halves * value.value[k] * flux.value[k] * Math.sqrt(nx[k] ** 2 + ny[k] ** 2 + nz[k] ** 2);
        sums.volume += z[k] * above;
        sums.energy += (water.density * (kinetic + water.gravity * z[k] ** 2 * above)) / 2;
        sums.area += above;
      }
    }
    return sums;
  }
}
