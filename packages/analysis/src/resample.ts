import { samplesIn, type TimeSeries } from './series.js';

/** A record at other times, which must rise, by cubics through its nearest samples. */
export function resample(series: TimeSeries, times: readonly number[]): number[] {
  const { time, values } = samplesIn(series, {});
  let next = 0;
  return times.map((at) => {
    while (time[next] < at) next++;
    const first = Math.max(0, Math.min(time.length - 4, next - 2));
    const near = time.slice(first, first + 4);
    const weight = (k: number): number =>
      near.reduce((all, other, j) => (j === k ? all : (all * (at - other)) / (near[k] - other)), 1);
    return near.reduce((sum, _, k) => sum + weight(k) * values[first + k], 0);
  });
}
