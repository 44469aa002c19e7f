import type { Communicator } from './communicator.js';
import type { Field, Quantity, SurfaceMesh, VolumeGrid } from './field.js';
import type { Flow, ModeHistory } from './flow.js';
import type { InputError } from './errors.js';
import type { TankProblem, Vector } from './problem.js';

export type Resolution = 'coarse' | 'normal' | 'fine' | { readonly spacing: number };

export interface SolverSettings<Options = unknown> {
  readonly resolution?: Resolution;
  /** The longest time step in seconds, in place of the solver's own choice. */
  readonly step?: number;
  /** All cores if absent. Results do not depend on it. */
  readonly threads?: number;
  /** Two or more ranks that share the run. Given only to a solver that is `divisible`. */
  readonly communicator?: Communicator;
  readonly options?: Options;
}

export interface Estimate {
  readonly unknowns: number;
  /** A typical one of the grid, in metres, which scales with the others. Convergence is measured against it. */
  readonly spacing?: number;
  /** The power of that by which its errors should fall. An error bar trusts no higher one. Default 4. */
  readonly order?: number;
  /** The expected time step, in seconds. */
  readonly step: number;
  /** The shortest interval between records that is worth its cost. Default `step`. */
  readonly recordInterval?: number;
  /** The flow is solved for once, and is the same at all times. */
  readonly steady?: boolean;
  /** Of one rank. */
  readonly bytes: number;
  /** Of computing, for the whole duration. */
  readonly seconds: number;
  /** The part of `seconds` that does not grow with the number of steps. Default 0. */
  readonly setUpSeconds?: number;
  /** What was chosen automatically, in words for the user, by topic. */
  readonly choices: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
}

export interface Solver<Options = unknown> {
  readonly name: string;
  /** Whether its water loses energy and separates from bodies, as potential flow does not; or does so in places. */
  readonly viscous?: boolean | 'partly';
  /** Whether it would honour a `takeover` and `neighbours` in this problem. */
  joinable?(problem: TankProblem): boolean;
  /** Whether its simulations give `modes`. */
  readonly modal?: boolean;
  /**
   * Whether it can share a run among the ranks of a `communicator`; what it cannot share is among its `refusals`.
   * Every rank then makes the same calls of the simulation and its flow, and gets the same answers and errors, except:
   * only rank 0 needs the whole `snapshot`, and each rank may `save` a part of the state, under names of its own.
   * `restore` gets all the parts, from any number of ranks. They load as they are read.
   */
  readonly divisible?: boolean;
  /** Each feature of the problem that this solver lacks. Empty if it can take the problem. */
  refusals(problem: TankProblem, settings?: SolverSettings<Options>): InputError[];
  /** Throws an `InputError` for a problem that is refused or too large. */
  estimate(problem: TankProblem, settings?: SolverSettings<Options>): Estimate;
  create(problem: TankProblem, settings?: SolverSettings<Options>): Promise<Simulation>;
}

/** Totals over the simulated water, measured from still water. */
export interface Budget {
  /** ∫ η dA, in m³. */
  readonly volume: number;
  /** Kinetic plus potential, in J. */
  readonly energy: number;
  /** Of the free surface seen from above, in m². */
  readonly area: number;
}

/** The boundary of the water, with fields on it. */
export interface SurfaceSnapshot {
  readonly mesh: SurfaceMesh;
  readonly fields: readonly Field<Quantity, SurfaceMesh>[];
  /** From a solver that has a grid throughout the water. */
  readonly volume?: readonly Field<Quantity, VolumeGrid>[];
}

/** A figure by which a solver judges its own run. */
export interface QualityMeasure {
  readonly name: string;
  readonly value: number;
  /** All is well while the value's size is within this. */
  readonly limit: number;
  /** What a miss means, and its remedy. */
  readonly advice: string;
}

/** A stage in the breaking of a wave. */
export interface BreakingEvent {
  /** At the `onset` its front stands upright, and the place is its crest. At `touchdown` its jet meets the surface. */
  readonly kind: 'onset' | 'touchdown';
  readonly time: number;
  readonly place: Vector;
  /** x and z in turn, along the surface near that place, at the end of the nearest step. */
  readonly profile: Float64Array;
}

export interface HandOver {
  readonly time: number;
  readonly from: number;
  readonly to: number;
  /** Of the lattice. */
  readonly spacing: number;
}

/** All that a simulation of the same problem needs to continue identically. */
export type SavedState = Readonly<Record<string, Float64Array>>;

/** Methods are asynchronous so that a solver may keep its state on another device. Await each before the next. */
export interface Simulation {
  readonly time: number;
  /** Where `loads` and `pressures` are smoothed in time: the seconds by which they lag `time`. */
  readonly delay?: number;
  /** Where the surface may overturn: the corners of the box that holds the water. The flow then gives `fill`. */
  readonly bounds?: readonly [low: Vector, high: Vector];
  /** Takes one step towards `limit`, sized so that a later one lands on it. Throws `SimulationStopped`. */
  step(limit: number): Promise<void>;
  /** The present flow, valid until the next step. */
  flow(): Promise<Flow>;
  /** fx, fy, fz, mx, my, mz of the water on each body in turn, hydrostatics included. */
  loads(): Promise<Float64Array>;
  /** The six displacements of each free body in turn, in metres and degrees, then their six rates. They lag as `loads` do. */
  motions?(): Promise<Float64Array>;
  /** At the problem's probes, in place of those of the flow. */
  pressures?(): Promise<Float64Array>;
  budget(): Promise<Budget>;
  snapshot(): Promise<SurfaceSnapshot>;
  /** The present flow as one time of a history. */
  modes?(): Omit<ModeHistory, 'step'>;
  /** Measures of the work done so far, by name. */
  statistics(): Readonly<Record<string, number>>;
  measures?(): QualityMeasure[];
  /** Of the first wave that has broken so far, from a solver that follows it. */
  breaking?(): BreakingEvent[];
  /** When potential flow ended and a lattice took over, and over which x. */
  handOver?(): HandOver | undefined;
  /** The highest z that a shoreline has reached so far, from a solver that follows one. */
  runUp?(): number | undefined;
  save(): Promise<SavedState>;
  restore(state: SavedState): Promise<void>;
  dispose(): void;
}
