import { InputError, shortNumber, SimulationStopped } from '@wave/fields';
import type { Budget, Flow, QualityMeasure, SavedState, Simulation, SurfaceSnapshot } from '@wave/fields';
import { Dynamics, halves, type Evaluation, type State } from './dynamics.js';
import { SpectralFlow } from './flow.js';
import type { Grid } from './grid.js';
import type { Layout } from './layout.js';
import { Operator } from './operator.js';
import { growth, tryStep } from './stepping.js';
import { Zones } from './zones.js';

/** No wave stands steeper without breaking. */
const STEEPEST = 1.1;
/** Over the period of the shorter waves: the first step, and one so short that the wave must be breaking. */
const STEPS = { first: 0.05, collapsed: 1e-4 };
/** The last mode decays this many times in that period, and others as this power of their wavenumber. */
const FILTER = { rate: 20, power: 24 };
/** The share of the energy in the last third of the modes at which a run is warned of. */
const UNRESOLVED = 1e-3;
const REMEDY = 'Potential flow ends here. Lower the waves, or use the solver coupled.';

export class SpectralSimulation implements Simulation {
  private readonly dynamics: Dynamics;
  private readonly zones: Zones;
  /** Of each mode, over the highest along its axis. */
  private readonly shares: Float64Array;
  /** 1 at the points that lie in no zone. */
  private inside?: Float64Array;
  private state: State;
  private present: { evaluation?: Evaluation; flow?: SpectralFlow } = {};
  /** `next` is the step that the control asks for, and `error` that of the last one. */
  private readonly clock = { time: 0, next: 0, error: 1, steps: 0, rejected: 0, steepestSlope: 0, unresolved: 0 };

  constructor(
    private readonly layout: Layout,
    private readonly grid: Grid,
  ) {
    const { bed, water } = layout.problem;
    this.dynamics = new Dynamics(grid, new Operator(grid, bed.depth, layout.reach), water);
    this.zones = new Zones(layout, this.dynamics);
    this.state = this.zones.start();
    this.clock.next = STEPS.first * layout.period;
    const highest = grid.along.map((all) => all.reduce((a, b) => Math.max(a, b)));
    this.shares = grid.k.map((_, n) =>
      Math.max(...grid.axes.map((axis) => Math.abs(grid.along[axis][n]) / highest[axis])),
    );
  }

  get time(): number {
    return this.clock.time;
  }

  private evaluation = (): Evaluation => (this.present.evaluation ??= this.dynamics.evaluate(this.state));

  private stop(cause: string): never {
    const [{ point }, { grid, layout }] = [this.evaluation().steepest, this];
    const [[x], [y]] = [0, 1].map((axis) => layout.fold(grid.placeOf(point, axis), axis));
    throw new SimulationStopped(`${cause} ${REMEDY}`, this.time, [x, grid.axes.length > 1 ? y : 0, 0]);
  }

  /** Takes the longest step towards `limit` that meets the tolerance, and returns it. */
  private advance(limit: number): number {
    const [{ clock, dynamics, layout }, { rates }] = [this, this.evaluation()];
    // A tank that is still filling is judged by the waves that it will hold.
    const allowed =
      layout.options.tolerance *
      Math.max(dynamics.size(this.state), (Math.sqrt(dynamics.water.gravity) * layout.height) / 8);
    for (; clock.next > STEPS.collapsed * layout.period; clock.rejected++) {
      const count = Math.ceil(((limit - clock.time) / Math.min(clock.next, layout.longestStep)) * (1 - 1e-9));
      const step = (limit - clock.time) / count;
      const tried = tryStep(dynamics, this.state, rates, step);
      const error = tried.error && tried.error / allowed;
      const wanted = step * growth(error, clock.error);
      // A step that was cut short to land on a record says little about a longer one.
      clock.next = wanted > step ? Math.max(wanted, Math.min(clock.next, 10 * wanted)) : wanted;
      if (!(error <= 1)) {
        clock.next = Math.min(clock.next, 0.9 * step);
        continue;
      }
      [this.state, this.present, clock.error, clock.time] = [
        tried.state,
        {},
        error,
        count === 1 ? limit : clock.time + step,
      ];
      return step;
    }
    this.stop('the wave breaks, and the time step collapses.');
  }

  private filter(step: number): void {
    const [{ state, shares }, count] = [this, this.shares.length];
    for (let n = 0; n < count; n++) {
      if (shares[n] < 0.3) continue;
      const kept = Math.exp(((-FILTER.rate * step) / this.layout.period) * shares[n] ** FILTER.power);
      for (let part = 0; part < 4; part++) state[2 * n + (part & 1) + (part >> 1) * 2 * count] *= kept;
    }
  }

  /** The mean square of the last third of the modes. Those in the seam between two zones are no waves of the tank. */
  private shortSquare(elevation: Float64Array): number {
    const [{ grid, layout }, short] = [this, this.shares.map((share) => Number(share > 2 / 3))];
    if (!layout.zoneLength) return grid.meanProduct(elevation, elevation, short);
    const inside = (this.inside ??= new Float64Array(grid.size).map((_, n) =>
      Number(layout.zoneAt(layout.fold(grid.placeOf(n, 0), 0)[0]).rate === 0),
    ));
    const squares = grid.scope(() =>
      grid.valuesOf(elevation, short).reduce((total, z, n) => total + inside[n] * z * z, 0),
    );
    return squares / grid.size;
  }

  private observe(): void {
    const [{ clock, grid, layout }, { slope }, [elevation]] = [this, this.evaluation().steepest, halves(this.state)];
    const [all, last] = [grid.meanProduct(elevation, elevation), this.shortSquare(elevation)];
    clock.steepestSlope = Math.max(clock.steepestSlope, slope);
    clock.unresolved = Math.max(clock.unresolved, last / Math.max(all, (layout.height / 20) ** 2) || 0);
    if (slope > STEEPEST)
      this.stop(`the wave breaks, with a surface slope of ${shortNumber((Math.atan(slope) * 180) / Math.PI, 2)}°.`);
    const { freeboard } = layout.problem.tank;
    if (freeboard && grid.scope(() => grid.valuesOf(elevation).some((z) => z > freeboard)))
      this.stop(`the water rises above the freeboard of ${freeboard} m.`);
  }

  step(limit: number): Promise<void> {
    return new Promise((resolve) => {
      if (!(limit > this.time && limit < Infinity))
        throw new InputError(`Cannot step from t = ${this.time} s towards ${limit} s.`);
      const step = this.advance(limit);
      if (this.layout.options.filter) this.filter(step);
      if (this.layout.zoneLength) this.zones.relax(this.state, this.time, step);
      this.clock.steps++;
      resolve(this.observe());
    });
  }

  private presentFlow = (): SpectralFlow =>
    (this.present.flow ??= new SpectralFlow(this.layout, this.dynamics, this.state, this.evaluation));
  flow = (): Promise<Flow> => Promise.resolve(this.presentFlow());
  snapshot = (): Promise<SurfaceSnapshot> => Promise.resolve(this.presentFlow().snapshot());
  modes = (): ReturnType<SpectralFlow['modes']> => this.presentFlow().modes();
  loads = (): Promise<Float64Array> => Promise.resolve(new Float64Array());

  /** The kinetic energy is that seen from the current. */
  budget(): Promise<Budget> {
    const [{ grid, layout }, { density, gravity, surfaceTension = 0 }, [elevation, potential]] = [
      this,
      this.dynamics.water,
      halves(this.state),
    ];
    const area = (grid.box.lengths[0] * grid.box.lengths[1]) / layout.copies;
    const waves =
      grid.meanProduct(potential, this.evaluation().flux) + gravity * grid.meanProduct(elevation, elevation);
    const stretch = (): number => {
      const [x, y] = grid.gradientOf(elevation);
      return x.reduce((total, slope, n) => total + Math.hypot(1, slope, y?.[n] ?? 0) - 1, 0) / grid.size;
    };
    const energy = area * ((density * waves) / 2 + (surfaceTension && surfaceTension * grid.scope(stretch)));
    return Promise.resolve({ area, volume: area * elevation[0], energy });
  }

  statistics(): Record<string, number> {
    const { steps, rejected, steepestSlope } = this.clock;
    return { steps, rejected, steepestSlope, transforms: this.grid.transforms };
  }

  measures(): QualityMeasure[] {
    const advice = 'The grid is losing short waves, or a wave is near breaking. Choose a finer resolution.';
    return [
      { name: 'Share of the energy in the shortest waves', value: this.clock.unresolved, limit: UNRESOLVED, advice },
    ];
  }

  save(): Promise<SavedState> {
    const [clock, current] = [Float64Array.from(Object.values(this.clock)), this.dynamics.current.slice()];
    return Promise.resolve({ clock, current, modes: this.state.slice() });
  }

  restore({ clock, current, modes }: Partial<SavedState>): Promise<void> {
    const keys = Object.keys(this.clock) as (keyof typeof this.clock)[];
    if (modes?.length !== this.state.length || clock?.length !== keys.length || current?.length !== 2)
      return Promise.reject(new InputError("The saved state does not fit this case's grid."));
    keys.forEach((key, n) => (this.clock[key] = clock[n]));
    this.dynamics.current.set(current);
    [this.state, this.present] = [modes.slice(), {}];
    return Promise.resolve();
  }

  dispose(): void {
    this.grid.dispose();
  }
}
