import { InputError } from '@wave/fields';
import {
  findSeparator,
  isDataRow,
  leadingValues,
  linesOf,
  numberReader,
  parseCell,
  quoted,
  splitCells,
} from './cells.js';
import type { Line, Separator } from './cells.js';
import { checkTableSize } from './limits.js';

export interface TableColumn {
  /** In lower case, without its unit; empty if the file gives none. */
  readonly name: string;
  readonly unit?: string;
  /** NaN where a cell is missing. */
  readonly values: Float64Array;
}

export interface Table {
  readonly columns: readonly TableColumn[];
  /** The line of the file for each row. */
  readonly lines: readonly number[];
}

const UNIT = /^(.*?)\s*(?:[([](.*)[)\]]|(?:[_/,]| in )\s*(m|mm|cm|km|ft|s|ms|min|hz|deg|rad))$/i;
/** Longer text is a title, on which that pattern would be slow. */
const LONGEST_HEADING = 200;
const BARE_UNIT = /^[([]?(-|[mck]?m|ft|m?s|sec|min|h|hz|deg|rad|°|(rad|[mc]?m)\/s|m[2²^].*)?[)\]]?$/i;

export const isUnitRow = (cells: readonly string[]): boolean => cells.every((cell) => BARE_UNIT.test(cell));

/** A heading's name and its unit, which may also stand in a row `under` it. */
export function splitHeading(title: string, under?: string): Omit<TableColumn, 'values'> {
  const [, name = title, ...units] = (title.length <= LONGEST_HEADING && UNIT.exec(title)) || [];
  return { name, unit: [under?.replace(/^[([]?-?|[)\]]$/g, ''), ...units].find(Boolean)?.trim().toLowerCase() };
}

export const withUnitsAttached = (title: string): string => title.replace(/(?<!\s)\s+([([])/g, '$1');

/** The columns of numbers, and those with any remarks. */
type Widths = readonly [width: number, cellCount: number];

/** A title's cells, if there is one for each column. Names with blanks in them stand two blanks apart, or end in a unit. */
function namesOf({ text, comment }: Line, separator: Separator, [width, cellCount]: Widths): string[] | undefined {
  const title = (text || comment).toLowerCase();
  const attached = withUnitsAttached(title.trim());
  const ways = [
    splitCells(title, separator),
    ...[/\s{2,}|\t/, /\s+/, /(?<=[)\]])[\s,;]+/, /(?:(?<!\s)\s+)?[,;]\s*/].map((gap) => attached.split(gap)),
  ];
  const exact = ways.find((cells) => cells.length >= width && cells.slice(width).every((cell) => !cell));
  return (exact ?? (ways[0].length === cellCount ? ways[0] : undefined))?.slice(0, width);
}

function headings(titles: readonly Line[], separator: Separator, widths: Widths): Omit<TableColumn, 'values'>[] {
  const plain = titles.filter(({ text }) => text);
  const [before, last] = [-2, -1].map((k) => {
    const line = (plain.length > 0 && namesOf(plain[plain.length - 1], separator, widths) ? plain : titles).at(k);
    return line && namesOf(line, separator, widths);
  });
  const unitRow = before && last && isUnitRow(last);
  return Array.from({ length: widths[0] }, (_, k) =>
    unitRow ? splitHeading(before[k] ?? '', last[k]) : splitHeading(last?.[k] ?? ''),
  );
}

/** Titles that come again, and notes under the table, are passed over. */
function dataLines(lines: readonly Line[], first: number, separator: Separator): Line[] {
  const titles = new Set(lines.slice(0, first).map(({ text }) => text));
  const last = lines.findLastIndex(({ text }) => /^[\s";,|]*[+-]?[.,]?\d/.test(text));
  const above = splitCells(lines[first - 1]?.text ?? '', separator);
  // A damaged first row must not pass for a title, which begins with a word or has no numbers, or is narrower.
  const worded = /^(?!inf)\D+$/i.test(above[0]) && parseCell(above[0]) === undefined;
  const filled =
    above.findLastIndex(Boolean) + 1 === splitCells(lines[first].text, separator).findLastIndex(Boolean) + 1;
  const damaged = filled && !worded && above.some((cell) => Number.isFinite(parseCell(cell)));
  return [
    ...(damaged ? [lines[first - 1]] : []),
    ...lines.slice(first, last + 1).filter(({ text }) => text && !titles.has(text)),
  ];
}

export function tableOf(lines: readonly Line[]): Table {
  const separator = findSeparator(lines);
  const first = lines.findIndex(({ text }) => isDataRow(splitCells(text, separator)));
  if (first < 0) {
    const last = lines.findLast(({ text }) => text);
    const example = last ? `; line ${last.number} is ${quoted(last.text)}` : '';
    throw new InputError(
      `It has no rows of two or more numbers${example}. Save it as CSV or text, with one row to a line.`,
    );
  }
  const [rows, read] = [dataLines(lines, first, separator), numberReader()];
  const widths = rows.slice(0, 200).map(({ text }) => leadingValues(splitCells(text, separator)).length);
  const width = widths.sort((a, b) => a - b)[widths.length >> 1];
  checkTableSize(rows.length, width);
  const values = Array.from({ length: width }, () => new Float64Array(rows.length).fill(NaN));
  rows.forEach(({ text, number }, row) => {
    const cells = splitCells(text, separator);
    cells.slice(0, width).forEach((cell, k) => (values[k][row] = read(cell, number)));
    if (Number.isFinite(parseCell(cells[width] ?? '')) || (separator === ' ' && cells.length < width))
      throw new InputError(`Line ${number} has ${cells.length} cells, where most have ${width}. Mend it.`);
  });
  const columns = headings(lines.slice(0, lines.indexOf(rows[0])), separator, [
    width,
    splitCells(lines[first].text, separator).length,
  ]).map((own, k) => ({ ...own, values: values[k] }));
  const counts = ({ name, values: own }: TableColumn, k: number): boolean =>
    k === 0 &&
    width > 2 &&
    /^(index|no\.?|row|id)?$/.test(name) &&
    !!columns[1].name &&
    own.every((n, i) => n === own[0] + i);
  return {
    columns: columns.filter((column, k) => !column.values.every(Number.isNaN) && !counts(column, k)),
    lines: rows.map(({ number }) => number),
  };
}

/**
 * Columns of numbers from CSV or text. It takes UTF-8, UTF-16 and older code pages; commas, semicolons, tabs and blanks;
 * decimal commas; and titles, comments and empty lines.
 */
export const readTable = (content: Uint8Array | string): Table => tableOf(linesOf(content));

/** Fails at the first missing cell. */
export function requireWhole({ lines }: Table, { name, values }: TableColumn, what: string): void {
  const row = values.findIndex(Number.isNaN);
  if (row >= 0) throw new InputError(`Line ${lines[row]} has no ${name || what}. Fill it in, or remove the line.`);
}

/** The column that a user names or numbers, from 1; or else the only one that is left. */
export function chooseColumn({ columns }: Table, taken: TableColumn, wanted?: string | number): TableColumn {
  const others = columns.filter((column) => column !== taken);
  const named = others.find(({ name }) => name === String(wanted).toLowerCase());
  const found = wanted === undefined ? others.length === 1 && others[0] : (named ?? columns[Number(wanted) - 1]);
  if (found && found !== taken) return found;
  const listed = others.slice(0, 12).map((column) => (column.name ? quoted(column.name) : columns.indexOf(column) + 1));
  const fault = wanted === undefined ? `It has ${others.length} columns of values` : `It has no column ${wanted}`;
  throw new InputError(`${fault}. Set column to one of ${listed.join(', ')}.`, ['column']);
}
