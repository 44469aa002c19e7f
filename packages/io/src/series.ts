import { InputError, shortNumber } from '@wave/fields';
import { findSeparator, linesOf, parseCell, splitCells, type Line } from './cells.js';
import { chooseColumn, requireWhole, tableOf } from './table.js';
import { hasUnitOf, inSi } from './units.js';

export interface MeasuredSeries {
  /** In seconds from the first row, rising. */
  readonly time: Float64Array;
  /** In m, or m/s. */
  readonly values: Float64Array;
  /** Where the file's unit tells. */
  readonly quantity?: 'length' | 'speed';
}

/** A step of this many of the usual ones is a gap in the record. */
const GAP = 3.5;

/** OceanWave3D's signals begin with a line of the step and the counts of rows and paddles, and one of the paddles' places. */
function withoutPreamble(lines: Line[]): Line[] {
  const [separator, filled] = [findSeparator(lines), lines.filter(({ text }) => text)];
  const at = filled.slice(0, 20).findIndex(({ text }, index) => {
    const [own, next] = [text, filled[index + 1]?.text ?? ''].map((line) =>
      splitCells(line, separator).filter(Boolean).map(parseCell),
    );
    return own.length === 3 && own[1] === filled.length - index - 2 && own[2] === next.length;
  });
  return at < 0 ? lines : lines.filter(({ number }) => number > filled[at + 1].number);
}

function checkSteps(time: Float64Array, lines: readonly number[]): void {
  const steps = time.subarray(1).map((own, i) => own - time[i]);
  const usual = steps.toSorted()[steps.length >> 1];
  const fault = steps.findIndex((step) => !(step > 0 && step < GAP * usual));
  if (fault < 0) return;
  const change = `On line ${lines[fault + 1]} the time moves by ${shortNumber(steps[fault])} s`;
  throw new InputError(
    steps[fault] > 0
      ? `${change}, where its usual step is ${shortNumber(usual)} s. Fill the gap, or cut the record there.`
      : `${change}, but must rise from row to row. Sort the rows, and give the times with enough digits.`,
  );
}

/** One signal against time. `column` is its name, or its number from 1, where the file has several. */
export function readSeries(content: Uint8Array | string, options: { column?: string | number } = {}): MeasuredSeries {
  const table = tableOf(withoutPreamble(linesOf(content)));
  if (table.lines.length < 4) throw new InputError(`It has ${table.lines.length} rows, and a series needs 4 or more.`);
  const clock =
    table.columns.find((column) => /^(t|time.*|date.*|seconds)$/.test(column.name) || hasUnitOf(column, 'time')) ??
    table.columns[0];
  const signal = chooseColumn(table, clock, options.column);
  requireWhole(table, clock, 'time');
  requireWhole(table, signal, 'value');
  const time = inSi(clock, 'time').map((own, _, all) => own - all[0]);
  checkSteps(time, table.lines);
  const quantity = (['length', 'speed'] as const).find((kind) => hasUnitOf(signal, kind));
  return { time, values: inSi(signal, quantity ?? 'length'), quantity };
}
