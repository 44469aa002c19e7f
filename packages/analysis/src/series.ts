import { InputError } from '@wave/fields';

export interface TimeSeries {
  readonly time: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** The part of a record to use; by default all. */
export interface Span {
  readonly from?: number;
  readonly to?: number;
}

export const meanOf = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

/** The samples within a span, ends included, checked to be finite and in order. */
export function samplesIn(
  { time, values }: TimeSeries,
  { from = -Infinity, to = Infinity }: Span,
  name = 'The series',
): { time: number[]; values: number[] } {
  if (values.length !== time.length)
    throw new InputError(`${name} has ${values.length} values for ${time.length} times. Give one for each.`);
  const all = Array.from(time, (_, i) => i);
  const disorder = all.find((i) => !Number.isFinite(time[i]) || time[i] <= time[i - 1]);
  if (disorder !== undefined)
    throw new InputError(`time[${disorder}] is ${time[disorder]}, but times must be finite and rise. Sort the record.`);
  const slack = (1e-6 * (time[time.length - 1] - time[0])) / time.length;
  const chosen = all.filter((i) => time[i] >= from - slack && time[i] <= to + slack);
  const gap = chosen.find((i) => !Number.isFinite(values[i]));
  if (gap !== undefined)
    throw new InputError(
      `${name} is ${values[gap]} at t = ${time[gap]} s. Fill the gap, or leave it out with from and to.`,
    );
  return { time: chosen.map((i) => time[i]), values: chosen.map((i) => values[i]) };
}
