import { InputError, shortNumber, SimulationStopped } from '@wave/fields';
import { AdamsBashforthMoulton, addHighOrderDamping, RungeKutta, type RateFunction } from '@wave/numerics';
import { LagrangianScheme } from './lagrangian.js';
import { DropLaplace } from './laplace.js';
import { findFault, longestStep } from './limits.js';
import { findBudget, modeAmplitude, radiusAt, startingValues, type DropBudget } from './measures.js';
import { dropSettings, type DropOptions, type DropSettings } from './options.js';
import { RadialScheme } from './radial.js';
import { Ring } from './ring.js';
import type { DropInstant, DropScheme } from './scheme.js';
import { Trapezoidal } from './trapezoidal.js';

/** A free drop or jet of inviscid liquid, about the origin. A jet's totals are for each metre of its length. */
export interface Drop {
  readonly time: number;
  /** To a later time, in equal steps. Throws `SimulationStopped`, after which the last good state stands. */
  advance(time: number): void;
  /** From the centre to the outermost surface, at an angle in degrees from +z towards +x. */
  radiusAt(degrees: number): number;
  /** Of one mode of the radius, in metres. */
  amplitude(mode: number): number;
  /** The nodes, as x and z in turn. */
  outline(): Float64Array;
  /** `outflow`, in m³/s, should be nothing. `energy` includes the tension of the whole surface. */
  budget(): DropBudget;
  statistics(): Readonly<Record<'steps' | 'factorisations' | 'solves' | 'newtonIterations', number>>;
  dispose(): void;
}

const CORRECTOR_TOLERANCE = 1e-11;
/** A run stops once its energy has changed by this share of that which the disturbance had. */
const MOST_ENERGY_CHANGE = 0.05;
const STEPS_BETWEEN_BUDGETS = 16;
const SAWTOOTH_SHARE = 0.5;

class DropSimulation implements Drop {
  time = 0;
  private steps = 0;
  /** It only shrinks, since a new length restarts the Adams pair. */
  private longest = Infinity;
  private instant: DropInstant;
  private readonly energies: Record<'start' | 'disturbance', number>;
  private readonly stepper?: RungeKutta | AdamsBashforthMoulton | Trapezoidal;

  constructor(
    private readonly settings: DropSettings,
    private readonly ring: Ring,
    private readonly scheme: DropScheme,
    private readonly laplace: DropLaplace,
    private state: Float64Array,
  ) {
    const { integrator, dimension, surfaceTension, gravity } = settings;
    if (integrator === 'rk1' || integrator === 'rk2' || integrator === 'rk3' || integrator === 'rk4')
      this.stepper = new RungeKutta(integrator, state.length);
    if (integrator.startsWith('adams'))
      this.stepper = new AdamsBashforthMoulton(state.length, integrator === 'adams' ? undefined : CORRECTOR_TOLERANCE);
    if (integrator === 'trapezoidal') this.stepper = new Trapezoidal(state.length);
    this.instant = this.evaluate(state);
    const start = findBudget(ring, this.instant, settings).energy;
    const atRest = 2 * Math.PI * dimension * (surfaceTension + gravity / (dimension + 2));
    this.energies = { start, disturbance: Math.abs(start - atRest) + 1e-9 };
  }

  private stop(cause: string, x = 0, z = 0): never {
    const { length } = this.settings.units;
    throw new SimulationStopped(cause, this.time, [x * length, 0, z * length]);
  }

  private readonly evaluate = (state: Float64Array): DropInstant =>
    this.scheme.evaluate(state, (shape) => {
      const fault = findFault(this.ring, shape, this.settings);
      return fault ? this.stop(fault.cause, fault.x, fault.z) : this.laplace.factorise(shape);
    });

  /** The next state, and its flow. */
  private next(step: number): [Float64Array, DropInstant] {
    const [{ stepper, instant }, { integrator }, state] = [this, this.settings, this.state.slice()];
    const rate: RateFunction = (_, trial, out) => out.set(this.evaluate(trial).rates);
    let reached: DropInstant | undefined;
    if (stepper instanceof Trapezoidal) reached = stepper.advance(this.evaluate, step, state, instant.rates);
    else if (stepper) stepper.advance(rate, 0, step, state, instant.rates);
    else state.set(instant.series?.(Number(integrator.at(-1)), step) ?? state);
    return [state, this.smooth(state) ? this.evaluate(state) : (reached ?? this.evaluate(state))];
  }

  /** Returns whether it has changed the state. */
  private smooth(state: Float64Array): boolean {
    const [{ ring }, { filter, markers, formulation }] = [this, this.settings];
    const damp = (part: number, parity: number, order: 2 | 6, share: number): void => {
      const values = state.subarray(part * ring.count, (part + 1) * ring.count);
      const change = new Float64Array(ring.line.count);
      addHighOrderDamping(ring.whole(values, parity), true, change, order);
      values.forEach((_, i) => (values[i] += share * change[i]));
    };
    // A sheet's flux is a derivative at the nodes, which is blind to a sawtooth and lets one grow among free markers.
    const blind = markers === 'lagrangian' && formulation !== 'direct';
    if (blind) [-1, 1, 1].forEach((parity, part) => damp(part, parity, 6, SAWTOOTH_SHARE));
    if (filter > 0) damp(state.length / ring.count - 1, 1, 2, 16 * filter);
    return blind || filter > 0;
  }

  private checkEnergy(instant: DropInstant): void {
    const { start, disturbance } = this.energies;
    const change = (findBudget(this.ring, instant, this.settings).energy - start) / disturbance;
    if (!(Math.abs(change) < MOST_ENERGY_CHANGE))
      this.stop(
        `the oscillation's energy has changed by ${shortNumber(100 * change, 2)}%. Try a shorter step, more nodes, or another filter.`,
      );
  }

  advance(time: number): void {
    const { settings } = this;
    if (!(time >= this.time && time < Infinity))
      throw new InputError(`Cannot advance from t = ${this.time} s to ${time} s.`);
    while (this.time < time) {
      const allowed = settings.step ?? longestStep(this.ring, this.instant, settings);
      if (allowed < this.longest) this.longest = settings.step ?? 0.9 * allowed;
      const count = Math.ceil(((time - this.time) / (this.longest * settings.units.time)) * (1 - 1e-9));
      const seconds = (time - this.time) / count;
      try {
        const [state, instant] = this.next(seconds / settings.units.time);
        if (count === 1 || this.steps % STEPS_BETWEEN_BUDGETS === 0) this.checkEnergy(instant);
        [this.state, this.instant] = [state, instant];
      } catch (error) {
        // The failed step has used up the factors of the state that stands.
        if (error instanceof RangeError || error instanceof SimulationStopped) this.instant = this.evaluate(this.state);
        if (error instanceof RangeError) this.stop('the equations of a step have no solution. Try a shorter step.');
        throw error;
      }
      this.time = count === 1 ? time : this.time + seconds;
      this.steps++;
    }
  }

  radiusAt = (degrees: number): number =>
    this.settings.units.length * radiusAt(this.ring, this.instant.shape, (degrees * Math.PI) / 180);
  amplitude = (mode: number): number => this.settings.units.length * modeAmplitude(this.ring, this.instant.shape, mode);

  outline(): Float64Array {
    const [{ panels, count }, { x, z }] = [this.ring, this.instant.shape];
    return new Float64Array(2 * count).map(
      (_, n) => this.settings.units.length * panels.evaluate(n % 2 ? z : x, n >> 1),
    );
  }

  budget(): DropBudget {
    const [{ volume, outflow, kineticEnergy, energy }, { length, time, density }] = [
      findBudget(this.ring, this.instant, this.settings),
      this.settings.units,
    ];
    const size = length ** (this.settings.dimension + 1);
    const joules = density * size * (length / time) ** 2;
    return {
      volume: volume * size,
      outflow: (outflow * size) / time,
      kineticEnergy: kineticEnergy * joules,
      energy: energy * joules,
    };
  }

  statistics(): ReturnType<Drop['statistics']> {
    return {
      steps: this.steps,
      ...this.laplace.work,
      newtonIterations: this.stepper instanceof Trapezoidal ? this.stepper.iterations : 0,
    };
  }

  dispose(): void {
    this.laplace.dispose();
  }
}

/** Oscillating drops and jets (Pelekasis, Tsamopoulos and Manolis 1992; Machane and Canot 1997). */
export async function createDrop(options: DropOptions = {}): Promise<Drop> {
  const settings = dropSettings(options);
  const ring = new Ring(settings);
  const scheme = new (settings.markers === 'radial' ? RadialScheme : LagrangianScheme)(ring, settings);
  const state = scheme.start(...startingValues(ring, settings));
  const laplace = await DropLaplace.create(ring, settings, scheme.shape(state));
  try {
    return new DropSimulation(settings, ring, scheme, laplace, state);
  } catch (error) {
    laplace.dispose();
    throw error;
  }
}
