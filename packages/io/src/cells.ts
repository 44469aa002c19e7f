/** Lines of numbers, however they were saved. */
import { InputError } from '@wave/fields';
import { dsvFormat } from 'd3-dsv';
import { checkTextSize } from './limits.js';
import { decodeText, withLineFeeds } from './text.js';

export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without its comment. */
  readonly text: string;
  readonly comment: string;
}

/** A space stands for any run of blanks. */
export const SEPARATORS = [';', '\t', '|', ',', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?$/i;
const DATE = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d([.,]\d+)?)?(Z|[+-]\d\d:?\d\d)?$/;
const MISSING = /^(|nan|n\/?a|#n\/a|#(div\/0|value|ref|num)!|#name\?|null|none|mm|-+)$/i;
/** A spreadsheet's errors begin no comment, nor does the 1//1 of an OBJ file. */
const COMMENT = /#(?!n\/a|(div\/0|value|ref|num)!|name\?)|(?<=^|\s)[%!]|(?<!\d)\/\/|\/\/(?!-?\d)|<-/i;

/** Numbers are the same in every code page, so one in a title does no harm. */
function decodeData(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    if (bytes.includes(0)) throw error;
    return withLineFeeds(new TextDecoder('windows-1252').decode(bytes));
  }
}

function lineOf(whole: string, number: number): Line | undefined {
  const cut = whole.search(COMMENT);
  const [own, comment] = cut < 0 ? [whole, ''] : [whole.slice(0, cut), whole.slice(cut).replace(/^[#%!/<-]+/, '')];
  const filled = /[^\s;,|"]/.test(own);
  return filled || comment.trim() ? { number, text: filled ? own : '', comment } : undefined;
}

/** Those that hold anything. */
export function linesOf(content: Uint8Array | string): Line[] {
  const given = typeof content === 'string' ? withLineFeeds(content) : decodeData(content);
  checkTextSize(given);
  const [text, lines] = [given.normalize('NFKC').replaceAll('\ufeff', ' ').replaceAll('\u2212', '-'), [] as Line[]];
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const line = end > start && lineOf(text.slice(start, end), number);
    if (line) lines.push(line);
    start = end + 1;
  }
  return lines;
}

export function splitCells(text: string, separator: Separator): string[] {
  const plain = separator === ' ' ? text.trim().replace(/\s+/g, ' ') : text;
  const cells = plain.includes('"')
    ? (dsvFormat(separator).parseRows(plain.replace(/(^|[;,|\t]) +"/g, '$1"'))[0] ?? [])
    : plain.split(separator);
  return cells.map((cell) => cell.trim());
}

/** NaN for a cell that is marked as missing, and undefined for one that is no number. A date gives seconds. */
export function parseCell(cell: string): number | undefined {
  if (NUMBER.test(cell)) return Number(cell.replace(',', '.').replace(/d/i, 'e'));
  if (!DATE.test(cell)) return MISSING.test(cell) ? NaN : undefined;
  const zoned = /Z|[+-]\d\d:?\d\d$/.test(cell) ? cell : `${cell}Z`;
  return Date.parse(zoned.replace(' ', 'T').replace(',', '.')) / 1000;
}

/** The cells before the first word, which begins a remark. */
export function leadingValues(cells: string[]): number[] {
  const values = cells.map(parseCell);
  return values.slice(0, values.includes(undefined) ? values.indexOf(undefined) : undefined).map(Number);
}

export const isDataRow = (cells: string[]): boolean => leadingValues(cells).filter(Number.isFinite).length >= 2;

/** The one under which most lines are rows of numbers. */
export function findSeparator(lines: readonly Line[]): Separator {
  const sample = lines.filter((_, i) => i % Math.ceil(lines.length / 200) === 0);
  const counts = SEPARATORS.map((own) => sample.filter(({ text }) => isDataRow(splitCells(text, own))).length);
  return SEPARATORS[counts.indexOf(Math.max(...counts))];
}

export const quoted = (text: string): string => JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);

/** Parses the cells of one file, in which commas and points may not both mark decimals. */
export function numberReader(): (cell: string, line: number) => number {
  const seen: Partial<Record<string, string>> = {};
  return (cell, line) => {
    const [value, mark] = [parseCell(cell), NUMBER.test(cell) ? /[.,]/.exec(cell)?.[0] : undefined];
    if (value === undefined || Math.abs(value) === Infinity)
      throw new InputError(
        `Line ${line} has ${quoted(cell)}, which is no number. Write it without units or thousands separators.`,
      );
    if (mark) seen[mark] ??= `${quoted(cell)} on line ${line}`;
    if (seen['.'] && seen[','])
      throw new InputError(
        `It has both ${seen['.']} and ${seen[',']}. Use one decimal mark, and no thousands separators.`,
      );
    return value;
  };
}
