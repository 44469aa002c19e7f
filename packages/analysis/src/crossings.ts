import { meanOf, samplesIn, type Span, type TimeSeries } from './series.js';

/** The record between two successive crossings in the same direction. */
export interface IndividualWave {
  readonly start: number;
  readonly period: number;
  readonly height: number;
  /** Above the level that is crossed. */
  readonly crest: number;
}

export interface CrossingOptions extends Span {
  /** Default `down`, by which a wave is a trough and the crest that follows it. */
  readonly direction?: 'down' | 'up';
  /** Default the mean of the samples. */
  readonly level?: number;
}

export interface WaveStatistics {
  readonly count: number;
  readonly meanHeight: number;
  readonly rmsHeight: number;
  /** H1/3, the mean of the highest third, or the highest of fewer than five. */
  readonly significantHeight: number;
  readonly maxHeight: number;
  readonly maxCrest: number;
  /** Tz */
  readonly meanPeriod: number;
  /** T1/3, the mean period of the highest third. */
  readonly significantPeriod: number;
}

/** The extreme of the parabola through a sample and its neighbours. Samples alone would miss the top of each wave. */
function peakAt(time: readonly number[], values: readonly number[], i: number): number {
  const [before, after] = [i - 1, i + 1].map((k) => (values[k] - values[i]) / (time[k] - time[i]));
  const curvature = (after - before) / (time[i + 1] - time[i - 1]);
  const slope = before + curvature * (time[i] - time[i - 1]);
  return curvature === 0 ? values[i] : values[i] - slope ** 2 / (4 * curvature);
}

/** The least and the greatest value of a record, which may lie between its samples. */
export function extremes(series: TimeSeries): { lowest: number; highest: number } {
  const { time, values } = samplesIn(series, {});
  const [lowest, highest] = [-1, 1].map((sign) => {
    const i = values.reduce((best, own, k) => (sign * own > sign * values[best] ? k : best), 0);
    return i > 0 && i < values.length - 1 ? peakAt(time, values, i) : values[i];
  });
  return { lowest, highest };
}

/** The whole waves of a record, in order. */
export function zeroCrossingWaves(series: TimeSeries, options: CrossingOptions = {}): IndividualWave[] {
  const { time, values: given } = samplesIn(series, options);
  const { direction = 'down', level = meanOf(given) } = options;
  const values = given.map((value) => value - level);
  // A sample on the level itself stays on the side of the one before, so that touching it is no crossing.
  const [firsts, sense]: [number[], number] = [[], direction === 'down' ? -1 : 1];
  for (let i = 0, side = 0; i < values.length; side = Math.sign(values[i++]) || side)
    if (side === -sense && Math.sign(values[i]) === sense) firsts.push(i);
  const crossings = firsts.map((i) => time[i] - (values[i] * (time[i] - time[i - 1])) / (values[i] - values[i - 1]));
  return firsts.slice(1).map((end, n) => {
    let [highest, lowest] = [firsts[n], firsts[n]];
    for (let i = firsts[n]; i < end; i++) {
      if (values[i] > values[highest]) highest = i;
      if (values[i] < values[lowest]) lowest = i;
    }
    const [crest, trough] = [highest, lowest].map((i) => peakAt(time, values, i));
    return { start: crossings[n], period: crossings[n + 1] - crossings[n], height: crest - trough, crest };
  });
}

/** Undefined if there are no waves. */
export function waveStatistics(waves: readonly IndividualWave[]): WaveStatistics | undefined {
  if (waves.length === 0) return undefined;
  const sorted = waves.toSorted((a, b) => b.height - a.height);
  const third = sorted.slice(0, Math.max(1, Math.round(waves.length / 3)));
  return {
    count: waves.length,
    meanHeight: meanOf(waves.map(({ height }) => height)),
    rmsHeight: Math.sqrt(meanOf(waves.map(({ height }) => height ** 2))),
    significantHeight: meanOf(third.map(({ height }) => height)),
    maxHeight: sorted[0].height,
    maxCrest: waves.reduce((most, { crest }) => Math.max(most, crest), 0),
    meanPeriod: meanOf(waves.map(({ period }) => period)),
    significantPeriod: meanOf(third.map(({ period }) => period)),
  };
}
