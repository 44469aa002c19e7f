import { InputError, requirePositive, shortNumber, type DirichletNeumannMethod } from '@wave/fields';
import { flatResponse } from './box.js';

/** Half-wavelengths along and across the basin. */
export type Mode = readonly [along: number, across: number];

/**
 * With X = πx/length and Y = πy/width, the shape of mode (r, s) is:
 *
 * - `rectangular`: cos rX cos sY
 * - `square`: that, with cos sX cos rY added if r and s differ
 * - `diagonal`: cos(rX + sY), which has no walls but repeats over twice the length and the width
 */
export type Symmetry = 'rectangular' | 'square' | 'diagonal';

export interface ModeAmplitude {
  readonly mode: Mode;
  readonly amplitude: number;
}

export interface StandingProblem {
  /** From x = y = 0. A flume needs no width. The depth may be `Infinity`. */
  readonly basin: { readonly length: number; readonly width?: number; readonly depth: number };
  /** Default 9.81. */
  readonly gravity?: number;
  /** Its amplitude in the surface at rest is held, and all else is found. */
  readonly mode: Mode;
  /** Of the waves wanted, in the order in which the family is followed. */
  readonly amplitudes: readonly number[];
  /** By default `square` for a mode (r, r) of a square basin, and otherwise `rectangular`. */
  readonly symmetry?: Symmetry;
  /** For the first wave, which is then sought at once, on a branch that need not reach still water. */
  readonly guess?: { readonly period?: number; readonly modes?: readonly ModeAmplitude[] };
}

export interface StandingSettings {
  /** Default `quarticElements()`. */
  readonly operator?: DirichletNeumannMethod;
  /** Along each side of the shortest repeat of the wave: a multiple of 8. By default they grow with the wave. */
  readonly points?: number;
  /** The largest `residual` of a wave that counts as periodic. Default 1e-4. */
  readonly tolerance?: number;
  /** Default `dop853`. */
  readonly integrator?: 'dop853' | 'dopri5';
  /** Time steps in half a period. By default they follow the grid. */
  readonly steps?: number;
}

export const DEFAULTS = { gravity: 9.81, tolerance: 1e-4 };
const MOST = { mode: 1000, amplitudes: 1000, steps: 10_000 };
/** In linear periods. A mixed wave may last several of its faster mode. */
const GUESSED_PERIODS = [0.5, 10];
/** No standing wave reaches ka = 0.63 in a flume (Mercer and Roberts 1992), and two that cross double that at most. */
const MOST_STEEPNESS = 1.3;

export const wavenumberOf = ({ basin: { length, width = length } }: StandingProblem, [r, s]: Mode): number =>
  Math.PI * Math.hypot(r / length, s / width);

export function linearPeriod(problem: StandingProblem): number {
  const { basin, mode, gravity = DEFAULTS.gravity } = problem;
  return (2 * Math.PI) / Math.sqrt(gravity * flatResponse(wavenumberOf(problem, mode), basin.depth));
}

function refuseUnless(condition: boolean, key: string, value: unknown, rule: string): void {
  if (!condition) throw new InputError(`${key} is ${String(value)}, but must be ${rule}.`, [key]);
}

const isWhole = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

function checkMode({ basin, symmetry }: StandingProblem, mode: Mode): void {
  const whole = mode.length === 2 && mode.every((order) => isWhole(order, 0, MOST.mode)) && mode[0] + mode[1] > 0;
  refuseUnless(whole, 'mode', mode, `two whole numbers from 0 to ${MOST.mode}, not both 0`);
  if (basin.width === undefined) refuseUnless(mode[1] === 0, 'mode', mode, '0 across a flume. Give a width');
  if (symmetry === 'diagonal') refuseUnless(!mode.includes(0), 'mode', mode, 'above 0 both ways for a diagonal wave');
}

function checkAmplitude(problem: StandingProblem, { mode, amplitude }: ModeAmplitude): void {
  const most = Math.min(MOST_STEEPNESS / wavenumberOf(problem, mode), problem.basin.depth);
  const rule = `under ${shortNumber(most, 3)} m in size: no wave of mode ${String(mode)} in this basin is higher`;
  refuseUnless(Math.abs(amplitude) < most, 'amplitude', amplitude, rule);
}

function checkGuess(problem: StandingProblem): void {
  const { guess: { period, modes = [] } = {}, symmetry } = problem;
  const [least, most] = GUESSED_PERIODS.map((share) => share * linearPeriod(problem));
  if (period !== undefined)
    refuseUnless(
      period >= least && period <= most,
      'period',
      period,
      `from ${shortNumber(least, 3)} to ${shortNumber(most, 3)} s for this mode`,
    );
  for (const own of modes) {
    checkMode(problem, own.mode);
    checkAmplitude(problem, own);
    const parallel = own.mode[0] * problem.mode[1] === own.mode[1] * problem.mode[0];
    if (symmetry === 'diagonal')
      refuseUnless(parallel, 'mode', own.mode, `along ${String(problem.mode)} in a diagonal wave`);
  }
}

export function checkProblem(problem: StandingProblem): void {
  const { basin, gravity = DEFAULTS.gravity, mode, amplitudes, symmetry = 'rectangular' } = problem;
  const { length, width = length, depth } = basin;
  Object.entries({ length, width, gravity }).forEach(([name, value]) => requirePositive(name, value));
  refuseUnless(depth > 0, 'depth', depth, 'above 0');
  const symmetries = ['rectangular', 'square', 'diagonal'];
  refuseUnless(symmetries.includes(symmetry), 'symmetry', symmetry, `one of ${symmetries.join(', ')}`);
  if (symmetry === 'square')
    refuseUnless(
      basin.width === length,
      'width',
      basin.width ?? 'absent',
      `the length, ${length} m, for a square wave`,
    );
  checkMode(problem, mode);
  const count = amplitudes.length;
  refuseUnless(
    isWhole(count, 1, MOST.amplitudes),
    'amplitudes',
    `a list of ${count}`,
    `1 to ${MOST.amplitudes} numbers`,
  );
  for (const amplitude of amplitudes) {
    requirePositive('amplitude', amplitude);
    checkAmplitude(problem, { mode, amplitude });
  }
  const rises = amplitudes.slice(1).map((next, k) => Math.sign(next - amplitudes[k]));
  const ordered = rises.every((rise) => rise > 0) || (!!problem.guess && rises.every((rise) => rise < 0));
  refuseUnless(ordered, 'amplitudes', amplitudes, problem.guess ? 'all rising or all falling' : 'in rising order');
  checkGuess(problem);
}

export function checkSettings({ points, tolerance, integrator, steps }: StandingSettings, mostPoints: number): void {
  if (points !== undefined)
    refuseUnless(isWhole(points / 8, 2, mostPoints / 8), 'points', points, `a multiple of 8 from 16 to ${mostPoints}`);
  if (tolerance !== undefined)
    refuseUnless(tolerance >= 1e-8 && tolerance <= 1e-2, 'tolerance', tolerance, 'from 1e-8 to 0.01');
  if (integrator) refuseUnless(['dop853', 'dopri5'].includes(integrator), 'integrator', integrator, 'dop853 or dopri5');
  if (steps !== undefined)
    refuseUnless(isWhole(steps, 4, MOST.steps), 'steps', steps, `a whole number from 4 to ${MOST.steps}`);
}
