/** What the readers of meshes share: rows of words, numbered nodes and panels. */
import { InputError } from '@wave/fields';
import { linesOf, numberReader, parseCell, quoted } from '../cells.js';

export const MOST_PANELS = 250_000;

export interface Row {
  /** From 1. */
  readonly line: number;
  readonly words: readonly string[];
}

/** The part of a mesh that a file lists. */
export interface Listing {
  readonly points: number[];
  readonly panels: number[][];
  /** Whether it is to be mirrored in x = 0, and in y = 0. */
  readonly mirrors?: readonly [x: boolean, y: boolean];
  /** In the file's unit of length. */
  readonly gravity?: number;
}

export function checkPanelCount(count: number): void {
  if (count > MOST_PANELS)
    throw new InputError(`It has ${count} panels or more; ${MOST_PANELS} is the most. Export it more coarsely.`);
}

/** The lines that hold anything but comments. Commas part words, unless they can only be decimal marks. */
export function rowsOf(content: Uint8Array | string): Row[] {
  const lines = linesOf(content).filter(({ text }) => text);
  // Splitting into words takes most of the time, so faces that a keyword marks are counted first.
  checkPanelCount(lines.reduce((count, { text }) => count + Number(/^\s*f(acet)?\s/i.test(text)), 0));
  const parting = lines.some(
    ({ text }) => /^[\s"]*((v|vertex)\b|[-+.\d])/i.test(text) && /,[-+.\deE"]*,|,\s|\.\d+"?,/.test(text),
  );
  const separators = parting ? /[\s;|",]+/ : /[\s;|"]+/;
  return lines.map(({ number, text }) => ({ line: number, words: text.split(separators).filter(Boolean) }));
}

/** How many numbers a row begins with. Words after them are a remark. */
export function leadingCount({ words }: Row): number {
  const first = words.findIndex((word) => !Number.isFinite(parseCell(word)));
  return first < 0 ? words.length : first;
}

/** Reads rows in turn. `what` names the expected content in messages. */
export class RowReader {
  private readonly parse = numberReader();

  constructor(
    readonly rows: readonly Row[],
    public at = 0,
  ) {}

  get done(): boolean {
    return this.at >= this.rows.length;
  }

  next(what: string): Row {
    if (this.done)
      throw new InputError(`It ends at line ${this.rows.at(-1)?.line ?? 1}, before ${what}. Copy or export it again.`);
    return this.rows[this.at++];
  }

  /** `count` finite numbers, from the word at `first`. */
  numbers({ line, words }: Row, count: number, what: string, first = 0): number[] {
    if (words.length < first + count)
      throw new InputError(`Line ${line} is ${quoted(words.join(' '))}, but should give ${what}.`);
    return words.slice(first, first + count).map((word) => {
      const value = this.parse(word, line);
      if (Math.abs(value) < 1e12) return value;
      throw new InputError(`Line ${line} has ${quoted(word)}, but should give ${what} as numbers within ±1e12.`);
    });
  }

  /** Likewise for counts and node numbers. */
  wholes(row: Row, count: number, what: string, first = 0): number[] {
    const values = this.numbers(row, count, what, first);
    const stray = values.find((value) => !Number.isInteger(value) || value < 0);
    if (stray === undefined) return values;
    throw new InputError(`Line ${row.line} has ${stray}, but should give ${what} as whole numbers.`);
  }

  nextWholes(count: number, what: string): number[] {
    return this.wholes(this.next(what), count, what);
  }
}

export function symmetryFlag(value: number, { line }: Row): boolean {
  if (value === 0 || value === 1) return value === 1;
  throw new InputError(`Line ${line} has the symmetry flag ${value}, which must be 0 or 1.`);
}

/** Points that panels name by number. */
export class NumberedNodes {
  readonly points: number[] = [];
  private readonly places = new Map<number, number>();

  add(node: number, point: readonly number[], { line }: Row): void {
    if (this.places.has(node)) throw new InputError(`Line ${line} gives node ${node} a second time. Renumber it.`);
    this.places.set(node, this.places.size);
    this.points.push(...point);
  }

  /** From a row of number, x, y, z. */
  read(reader: RowReader, row: Row): void {
    const what = "a node's number, x, y and z";
    this.add(reader.wholes(row, 1, what)[0], reader.numbers(row, 3, what, 1), row);
  }

  panel(nodes: readonly number[], { line }: Row): number[] {
    return nodes.map((node) => {
      const place = this.places.get(node);
      if (place === undefined) throw new InputError(`Line ${line} names node ${node}, which the file does not give.`);
      return place;
    });
  }
}

/** For formats that give each panel its own points. */
export const panelsInTurn = (count: number, corners: number): number[][] =>
  Array.from({ length: count }, (_, panel) => Array.from({ length: corners }, (__, k) => corners * panel + k));
