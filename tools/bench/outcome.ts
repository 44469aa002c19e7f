import type { Chart } from '../publish/chart.js';
import { markdownTable, meets, show, showRange, verdict, type Range } from '../publish/table.js';

/** A figure with the range that is required of it. */
export interface Checked {
  readonly value: number;
  readonly range: Range;
}

/** One line of a table, by its headings. */
export type Row = Readonly<Record<string, string | number | Checked | undefined>>;

export interface Outcome {
  readonly tables: readonly (readonly Row[])[];
  readonly chart?: Chart;
}

export const atLeast = (value: number, limit: number): Checked => ({ value, range: [limit, Infinity] });
export const atMost = (value: number, limit: number): Checked => ({ value, range: [-Infinity, limit] });

export const passes = (row: Row): boolean =>
  Object.values(row).every((cell) => typeof cell !== 'object' || meets(cell.value, cell.range));

function showCell(cell: Row[string]): string {
  if (typeof cell === 'object') return `${show(cell.value, 3)} (${showRange(cell.range)})`;
  return typeof cell === 'number' && Number.isInteger(cell) ? cell.toLocaleString('en') : show(cell, 3);
}

export function showTable(rows: readonly Row[]): string {
  const checked = (row: Row): boolean => Object.values(row).some((cell) => typeof cell === 'object');
  const lines = rows.map((row): Row => (checked(row) ? { ...row, Result: verdict(passes(row)) } : row));
  const headings = [...new Set(lines.flatMap(Object.keys))];
  return markdownTable(
    headings,
    lines.map((row) => headings.map((heading) => showCell(row[heading]))),
  );
}
