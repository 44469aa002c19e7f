/** From lists, ranges and a table to the settings of each case. */
import { InputError } from '@wave/fields';
import { readRecords } from '@wave/io';
import { parseValue } from '../case/read.js';
import { caseSchema } from '../case/schema.js';
import { columnOf, HEADING_ADVICE, keyOf, unitOf } from './parameters.js';
import type { SweepParameter } from './stored.js';

/** Larger sweeps and tables are refused. */
export const SWEEP_LIMITS = { cases: 10_000, tableBytes: 4 * 2 ** 20 } as const;

export interface SweepDesign {
  readonly parameters: readonly SweepParameter[];
  /** For each case the value of each parameter, and the `overrides` of `readCase` that set them. */
  readonly cases: readonly { readonly values: readonly (number | string)[]; readonly overrides: readonly string[] }[];
}

/** Parameters that vary together. */
interface Factor {
  readonly parameters: SweepParameter[];
  readonly rows: unknown[][];
}

const NUMBER = String.raw`([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)`;
const RANGE = new RegExp(`^${NUMBER}\\.\\.${NUMBER}(?::${NUMBER})?$`, 'i');
const FORMS = 'Give a list, as in 6,8,10, or a range, as in 1..20 or 6..12:0.5, with points for decimals.';

const tooMany = (count: number): string =>
  `${count} cases, and ${SWEEP_LIMITS.cases} is the most. Take fewer values, or split the sweep.`;

function expand(item: unknown, fail: (fault: string) => never): unknown[] {
  if (item === null) fail(`A value is empty. ${FORMS}`);
  if (typeof item !== 'string') return [item];
  const [, ...bounds] = RANGE.exec(item) ?? [];
  if (bounds.length === 0)
    return /^[\d\s.:;+-]+$/.test(item) ? fail(`${item} is no number or range. ${FORMS}`) : [item];
  const [from, to, step] = [bounds[0], bounds[1], bounds[2] ?? 1].map(Number);
  if (bounds[2] === undefined && !(Number.isInteger(from) && Number.isInteger(to)))
    fail(`The range ${item} needs a step, as in ${item}:0.1.`);
  if (!(step > 0 && to >= from)) fail(`The range ${item} must rise, by a step above 0.`);
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(count <= SWEEP_LIMITS.cases)) fail(`The range ${item} has ${tooMany(count)}`);
  // Rounded to the digits of its ends, so that -0.3 + 3 × 0.1 is 0.
  const digits = Math.min(100, Math.max(0, 13 - Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to), step)))));
  return Array.from({ length: count }, (_, i) => Number((from + i * step).toFixed(digits)) + 0);
}

function listFactor(variation: string): Factor {
  const fail = (fault: string): never => {
    throw new InputError(`--vary ${variation.length > 80 ? `${variation.slice(0, 80)}…` : variation}: ${fault}`);
  };
  const [, name, text] =
    /^([^=]+)=(.*\S.*)$/s.exec(variation) ?? fail('Write key=values, such as waves.period=6,8,10.');
  const key =
    keyOf(name) ?? fail(`${name} is not in a case. Its keys begin with ${Object.keys(caseSchema.shape).join(', ')}.`);
  const values: unknown[] = [];
  for (const item of parseValue(`[${text}]`, `--vary ${name}`) as unknown[])
    if (values.push(...expand(item, fail)) > SWEEP_LIMITS.cases) fail(`It has at least ${tooMany(values.length)}`);
  return { parameters: [{ name: key, unit: unitOf(key) }], rows: values.map((value) => [value]) };
}

function tableFactor(file: string, content: Uint8Array | string): Factor {
  try {
    if (content.length > SWEEP_LIMITS.tableBytes)
      throw new InputError(
        `A table may have ${SWEEP_LIMITS.tableBytes / 2 ** 20} MiB at most. Is this the right file?`,
      );
    const { columns, rows } = readRecords(content, { columnOf, advice: HEADING_ADVICE, mostRows: SWEEP_LIMITS.cases });
    if (columns.every(({ kind }) => kind === 'label')) throw new InputError(`It varies nothing. ${HEADING_ADVICE}`);
    const typed = (cell: number | string, k: number): unknown => {
      if (typeof cell === 'number' || columns[k].kind === 'label') return cell;
      return /^([[{]|(true|false)$)/i.test(cell) ? parseValue(cell, columns[k].key) : cell;
    };
    return {
      parameters: columns.map(({ key, kind }) => ({
        name: key,
        unit: unitOf(key),
        ...(kind === 'label' && { carried: true }),
      })),
      rows: rows.map((row) => row.map(typed)),
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}

/** As on the command line, a number for the resolution is a spacing. */
const overrideOf = (key: string, value: unknown): string =>
  `${key}=${JSON.stringify(key === 'resolution' && typeof value === 'number' ? { spacing: value } : value)}`;

function checkDistinct(keys: readonly string[], fixed: readonly string[]): void {
  const holds = (outer: string, inner: string): boolean =>
    ['.', '['].some((mark) => `${inner}.`.startsWith(outer + mark));
  // Later settings replace earlier ones, which would then do nothing.
  keys.forEach((key, k) => {
    const lost = [...fixed, ...keys.slice(0, k)].find((earlier) => holds(key, earlier));
    if (lost)
      throw new InputError(`${lost} is given, and then replaced as ${key} is varied. Give it once, or after that.`);
  });
}

/**
 * Every row of the table with every combination of the variations, which are of the form `key=6,8,10` or
 * `key=6..12:0.5`. The last varies fastest. `fixed` are the overrides that all cases have.
 */
export function designSweep(options: {
  readonly table?: { readonly file: string; readonly content: Uint8Array | string };
  readonly vary?: readonly string[];
  readonly fixed?: readonly string[];
}): SweepDesign {
  const { table, vary = [], fixed = [] } = options;
  const factors = [...(table ? [tableFactor(table.file, table.content)] : []), ...vary.map(listFactor)];
  if (factors.length === 0)
    throw new InputError(
      'Nothing is varied. Give --vary, as in --vary waves.period=6..12, or --table with a CSV file.',
    );
  const counts = factors.map(({ rows }) => rows.length);
  const count = counts.reduce((a, b) => a * b);
  if (count > SWEEP_LIMITS.cases) throw new InputError(`The sweep has ${counts.join(' × ')} = ${tooMany(count)}`);
  const parameters = factors.flatMap((factor) => factor.parameters);
  checkDistinct(
    parameters.map(({ name, carried }) => (carried ? `The column ${name}` : name)),
    fixed.flatMap((override) => keyOf(override.split('=')[0]) ?? []),
  );
  const rows = factors.reduce<unknown[][]>(
    (all, own) => all.flatMap((start) => own.rows.map((row) => [...start, ...row])),
    [[]],
  );
  return {
    parameters,
    cases: rows.map((row) => ({
      values: row.map((value) =>
        typeof value === 'number' || typeof value === 'string' ? value : JSON.stringify(value),
      ),
      overrides: parameters.flatMap(({ name, carried }, k) => (carried ? [] : [overrideOf(name, row[k])])),
    })),
  };
}
