import type { Field, Quantity, SurfaceMesh } from './field.js';
import type { Flow } from './flow.js';
import type { InputError } from './errors.js';
import type { TankProblem } from './problem.js';

export type Resolution = 'coarse' | 'normal' | 'fine' | { readonly spacing: number };

export interface SolverSettings<Options = unknown> {
  readonly resolution?: Resolution;
  /** The longest time step in seconds, in place of the solver's own choice. */
  readonly step?: number;
  /** All cores if absent. Results do not depend on it. */
  readonly threads?: number;
  readonly options?: Options;
}

export interface Estimate {
  readonly unknowns: number;
  /** The expected time step, in seconds. */
  readonly step: number;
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
}

/** All that a simulation of the same problem needs to continue identically. */
export type SavedState = Readonly<Record<string, Float64Array>>;

/** Methods are asynchronous so that a solver may keep its state on another device. Await each before the next. */
export interface Simulation {
  readonly time: number;
  /** Takes one step towards `limit`, sized so that a later one lands on it. Throws `SimulationStopped`. */
  step(limit: number): Promise<void>;
  /** The present flow, valid until the next step. */
  flow(): Promise<Flow>;
  /** fx, fy, fz, mx, my, mz of the water on each body in turn, hydrostatics included. */
  loads(): Promise<Float64Array>;
  budget(): Promise<Budget>;
  snapshot(): Promise<SurfaceSnapshot>;
  /** Measures of the work done so far, by name. */
  statistics(): Readonly<Record<string, number>>;
  save(): Promise<SavedState>;
  restore(state: SavedState): Promise<void>;
  dispose(): void;
}
