/** Tables of numbers and text, whose columns are known by their headings. */
import { InputError } from '@wave/fields';
import {
  linesOf,
  numberReader,
  parseCell,
  quoted,
  SEPARATORS,
  splitCells,
  type Line,
  type Separator,
} from './cells.js';
import { isUnitRow, splitHeading, withUnitsAttached } from './table.js';
import { inSi, type UnitKind } from './units.js';

export interface RecordColumn {
  readonly key: string;
  /** `number`, or a kind of unit: numbers only, given in SI. `any`: numbers or text. `label`: those, or nothing. */
  readonly kind: UnitKind | 'number' | 'any' | 'label';
}

interface Options {
  /** What a heading, without its unit, stands for. */
  columnOf(heading: string): RecordColumn | undefined;
  /** The remedy for a heading that is not known. */
  readonly advice: string;
  readonly mostRows: number;
}

/** The headings stand among this many lines. */
const MOST_TITLES = 100;

const filled = (cells: string[]): string[] => cells.slice(0, cells.findLastIndex(Boolean) + 1);

function headingCells({ text, comment }: Line, separator: Separator): string[] {
  const title = text || comment;
  return filled(splitCells(separator === ' ' ? withUnitsAttached(title) : title, separator));
}

/** The line and the separator that give the most known headings, and then the fewest others. */
function findHeadings(lines: readonly Line[], options: Options): { index: number; separator: Separator } {
  let best = { index: -1, separator: SEPARATORS[0] as Separator, score: 0 };
  for (const [index, line] of lines.slice(0, MOST_TITLES).entries())
    for (const separator of SEPARATORS) {
      const cells = headingCells(line, separator);
      const known = cells.filter((cell) => options.columnOf(splitHeading(cell).name)).length;
      const score = known && known + known / cells.length / 2 + (line.text ? 0.25 : 0);
      if (score > best.score) best = { index, separator, score };
    }
  if (best.index < 0) throw new InputError(`It has no line of known headings. ${options.advice}`);
  return best;
}

interface Row {
  readonly line: number;
  readonly cells: string[];
}

/** Headings that come again, and totals and notes under the table, are passed over. */
function rowsUnder(lines: readonly Line[], titles: readonly Line[], separator: Separator, notes: boolean): Row[] {
  const repeats = new Set(titles.map(({ text }) => text));
  const rows = lines
    .filter(({ text }) => text && !repeats.has(text) && !/^[\s|:=+-]+$/.test(text))
    .map(({ text, number }) => ({ line: number, cells: filled(splitCells(text, separator)) }));
  const isNote = ({ cells }: Row): boolean =>
    notes &&
    /^\p{L}/u.test(cells[0]) &&
    (separator === ' ' ? parseCell(cells[1] ?? '?') === undefined : cells.length === 1);
  return rows.slice(0, rows.findLastIndex((row) => !isNote(row) && !/^(totals?|sum):?$/i.test(row.cells[0])) + 1);
}

function valuesOf(
  { kind }: RecordColumn,
  { name, unit }: { name: string; unit?: string },
  cells: { text: string; line: number }[],
  read: ReturnType<typeof numberReader>,
): (number | string)[] {
  const isNumber = (text: string): boolean => Number.isFinite(parseCell(text)) && !text.includes(':');
  if (kind === 'label')
    return cells.every(({ text }) => isNumber(text))
      ? cells.map(({ text }) => parseCell(text) ?? NaN)
      : cells.map(({ text }) => text);
  const missing = cells.find(({ text }) => Number.isNaN(parseCell(text)) && (kind !== 'any' || !/^none$/i.test(text)));
  if (missing) throw new InputError(`Line ${missing.line} has no ${name}. Fill it in, or remove the line.`);
  if ((kind === 'any' || kind === 'number') && unit && !/^(-|1|)$/.test(unit))
    throw new InputError(`The column ${quoted(name)} is in ${quoted(unit)}. Give it in SI, and leave out the unit.`);
  if (kind === 'any') return cells.map(({ text, line }) => (isNumber(text) ? read(text, line) : text));
  const values = Float64Array.from(cells, ({ text, line }) => read(text, line));
  const converted = kind === 'number' ? values : inSi({ name, unit, values }, kind);
  return Array.from(converted, (value, i) => (value === values[i] ? value : Number(value.toPrecision(12))));
}

/** It takes the same forms of file as the other tables. A column that it does not know is an error. */
export function readRecords(
  content: Uint8Array | string,
  options: Options,
): { columns: RecordColumn[]; rows: (number | string)[][] } {
  const lines = linesOf(content);
  const { index, separator } = findHeadings(lines, options);
  const [titles, next] = [headingCells(lines[index], separator), lines.at(index + 1)];
  const under = next ? headingCells(next, separator) : [];
  const units = under.length > 0 && isUnitRow(under) ? under : undefined;
  const headings = titles.map((title, k) => splitHeading(title, units?.[k]));
  const known = headings.map(({ name }) => options.columnOf(name));
  const first = index + (units ? 2 : 1);
  const numeric = known.some((column) => column && column.kind !== 'any' && column.kind !== 'label');
  const rows = rowsUnder(lines.slice(first), lines.slice(0, first), separator, numeric || titles.length > 1);
  if (rows.length === 0 || rows.length > options.mostRows)
    throw new InputError(`It has ${rows.length} rows under its headings. Give it from 1 to ${options.mostRows}.`);
  const odd = rows.find(
    ({ cells }) => cells.length > titles.length || (separator === ' ' && cells.length < titles.length),
  );
  if (odd)
    throw new InputError(`Line ${odd.line} has ${odd.cells.length} cells, under ${titles.length} headings. Mend it.`);
  const read = numberReader();
  const columns = headings.flatMap((heading, k) => {
    const [column, cells] = [known[k], rows.map(({ line, cells: own }) => ({ line, text: own[k] ?? '' }))];
    if (column) return [{ column, values: valuesOf(column, heading, cells, read) }];
    // A data frame's own numbers for its rows have no heading.
    const idle = cells.every(({ text }, i) => !text || (k === 0 && Number(text) === Number(cells[0].text) + i));
    if (idle && !heading.name) return [];
    throw new InputError(`Line ${lines[index].number} has the unknown heading ${quoted(titles[k])}. ${options.advice}`);
  });
  return {
    columns: columns.map(({ column }) => column),
    rows: rows.map((_, i) => columns.map(({ values }) => values[i])),
  };
}
