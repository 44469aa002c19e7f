import type { Run } from './case.js';

export const points = (result: Run, name: string, scale = 1): [number, number][] =>
  result.series(name).map((value, i) => [result.time[i], value / scale]);

/** Linear between records. */
export function valueAt(series: readonly (readonly [number, number])[], time: number): number {
  const next = Math.max(
    1,
    series.findIndex(([t]) => t >= time - 1e-9),
  );
  const [[t0, a], [t1, b]] = [series[next - 1], series[next]];
  return a + ((b - a) * (time - t0)) / (t1 - t0);
}

/** The time and the value of the highest record. */
export const peak = (series: readonly [number, number][]): [number, number] =>
  series.reduce((a, b) => (b[1] > a[1] ? b : a));

/** From a time to the end. */
export function mean(result: Run, name: string, from: number): number {
  const values = result.series(name).filter((_, i) => result.time[i] >= from);
  return values.reduce((a, b) => a + b) / values.length;
}
