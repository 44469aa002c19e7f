import type { Simulation, TankProblem } from '@wave/fields';
import { runCase, type Results } from '@wave/tank';
import { planOf } from './case.js';

export const VOLUME_METHODS = ['sigma', 'ale'] as const;

export const evenly = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, n) => from + ((to - from) * n) / count);

/** Runs a case whose problem is changed in a way that a case file cannot say. */
export async function runChanged(
  definition: object,
  change: (problem: TankProblem) => Partial<TankProblem>,
): Promise<Results> {
  const plan = planOf(definition);
  const results = await runCase({ ...plan, problem: { ...plan.problem, ...change(plan.problem) } });
  if (results.summary.status !== 'finished') throw new Error(results.summary.reason);
  return results;
}

/** At some x along a y, of a running simulation or of a wave at that time. */
export async function elevations(
  simulation: Simulation,
  places: readonly number[],
  y = 0,
  wave?: TankProblem['waves'],
): Promise<number[]> {
  const elevation = new Float64Array(places.length);
  (wave ?? (await simulation.flow())).sampleSurface(simulation.time, Float64Array.from(places.flatMap((x) => [x, y])), {
    elevation,
  });
  return [...elevation];
}

/** The times at which a series passes zero, either way. */
export const zeros = (time: readonly number[], values: readonly number[]): number[] =>
  values.flatMap((value, n) =>
    n > 0 && value < 0 !== values[n - 1] < 0
      ? [time[n] - ((time[n] - time[n - 1]) * value) / (value - values[n - 1])]
      : [],
  );

/** From the first and the last of them that pass the same way. */
export function meanPeriod(time: readonly number[], values: readonly number[]): number {
  const all = zeros(time, values);
  const periods = Math.floor((all.length - 1) / 2);
  return (all[2 * periods] - all[0]) / periods;
}

/** The time and the value of each crest and trough of evenly spaced records, by a parabola. */
export const extrema = (time: readonly number[], values: readonly number[]): [number, number][] =>
  values.slice(1, -1).flatMap((value, n): [number, number][] => {
    const [rise, fall] = [value - values[n], values[n + 2] - value];
    const offset = (rise + fall) / (2 * (rise - fall));
    return rise * fall < 0 ? [[time[n + 1] + offset * (time[1] - time[0]), value + ((rise + fall) * offset) / 4]] : [];
  });

export const differences = (a: readonly number[], b: readonly number[]): number[] => a.map((value, n) => value - b[n]);
