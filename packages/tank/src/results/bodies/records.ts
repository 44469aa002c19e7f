import { MODES, type Body, type ByMode, type Mode } from '@wave/fields';
import type { Recorder } from '../../run/recorder.js';

/** The series of one body, in the order of `MODES`. Motions are in metres and degrees, and absent for a fixed body. */
export interface BodyRecords {
  readonly body: Body;
  readonly time: readonly number[];
  readonly loads: readonly (readonly number[])[];
  readonly motions: readonly (readonly number[])[];
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Of each mode's recorded unit, in metres or radians. */
export const toSi = (mode: number): number => (mode < 3 ? 1 : Math.PI / 180);

export function recordsOf(body: Body, bodies: readonly Body[], { time, tables }: Recorder): BodyRecords {
  const six = (name: string, index: number): number[][] => {
    const columns = tables.find((table) => table.name === name)?.columns ?? [];
    return index < 0 ? [] : columns.slice(1 + 6 * index, 7 + 6 * index).map(({ values }) => values);
  };
  const moving = bodies.filter(({ motion, free }) => motion ?? free);
  return {
    body,
    time: time.values,
    loads: six('loads', bodies.indexOf(body)),
    motions: six('motions', moving.indexOf(body)),
  };
}

/** Leaves out the modes that have no value. */
export function byMode<Value>(
  modes: readonly Mode[],
  valueOf: (index: number, mode: Mode) => Value | undefined,
): ByMode<Value> {
  const entries = modes.map((mode) => [mode, valueOf(MODES.indexOf(mode), mode)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The records after `from` and up to `to`. */
export function within(time: readonly number[], { from, to }: Span): number[] {
  const slack = 1e-9 * (to - from);
  return [...time.keys()].filter((i) => time[i] > from + slack && time[i] <= to + slack);
}

export const meanOf = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
