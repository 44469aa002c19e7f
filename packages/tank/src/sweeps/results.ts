/** All the cases of a sweep in one table. */
import { csvLine, writeNetcdf } from '@wave/io';
import { netcdfUnit } from '../results/files.js';
import { tabulate, type FigureRow } from '../studies/study.js';
import type { SweepManifest, SweepOutcome, SweepParameter } from './stored.js';

interface CaseState extends Partial<Omit<SweepOutcome, 'version' | 'status'>> {
  readonly status: SweepOutcome['status'] | 'failed' | 'running' | 'queued' | 'waiting';
  /** From the sweep's. A case that was refused has none. */
  readonly folder?: string;
}

export interface SweepResults {
  readonly version: 1;
  readonly name: string;
  readonly parameters: readonly SweepParameter[];
  readonly cases: readonly (Omit<CaseState, 'figures'> & { readonly values: readonly (number | string)[] })[];
  readonly figures: readonly FigureRow[];
  /** What a reader must know before the numbers. */
  readonly notes: readonly string[];
}

function notesOf(states: readonly CaseState[], figures: readonly FigureRow[]): string[] {
  const kinds = (key: 'solver' | 'release'): string[] => [...new Set(states.flatMap((own) => own[key] ?? []))];
  const warned = states.flatMap(({ warnings = [] }, k) =>
    warnings.length > 0 ? [`Case ${k + 1}: ${warnings[0]}`] : [],
  );
  const idle = figures.length === 0 && states.some(({ status }) => status === 'finished');
  return [
    ...(idle ? ['The cases have no figures. Give the case gauges, probes or bodies.'] : []),
    ...(warned.length > 0
      ? [`The table has warnings for ${warned.length} of ${states.length} cases. ${warned[0]}`]
      : []),
    ...(kinds('solver').length > 1 ? [`The cases ran on different solvers: ${kinds('solver').join(', ')}.`] : []),
    ...(kinds('release').length > 1
      ? [`The cases ran on different releases of Wave: ${kinds('release').join(', ')}.`]
      : []),
  ];
}

/** A figure that only later cases have stands with the others of its gauge or body. */
function bySubject(figures: readonly FigureRow[]): FigureRow[] {
  const subjectOf = ({ name }: FigureRow): string => name.replace(/: [^:]*$/, '');
  const subjects = [...new Set(figures.map(subjectOf))];
  return subjects.flatMap((subject) => figures.filter((own) => subjectOf(own) === subject));
}

/** `states` are those of the manifest's cases, in its order. */
export function collectSweep({ name, parameters, cases }: SweepManifest, states: readonly CaseState[]): SweepResults {
  const figures = bySubject(tabulate(states.map((own) => own.figures ?? [])));
  return {
    version: 1,
    name,
    parameters,
    cases: states.map(({ status, reason, folder, solver, seconds, warnings, release }, k) => ({
      values: cases[k].values,
      ...{ status, reason, folder, solver, seconds, warnings, release },
    })),
    figures,
    notes: notesOf(states, figures),
  };
}

interface Column {
  readonly name: string;
  readonly unit?: string;
  readonly values: readonly (number | string | null | undefined)[];
}

/** They hold no times of computing, so they are the same wherever the cases ran. */
const columnsOf = ({ parameters, cases, figures }: SweepResults): Column[] => [
  { name: 'case', values: cases.map((_, k) => k + 1) },
  ...parameters.map(({ name, unit }, k) => ({ name, unit, values: cases.map(({ values }) => values[k]) })),
  { name: 'status', values: cases.map(({ status }) => status) },
  ...figures,
  { name: 'method', values: cases.map(({ solver }) => solver ?? '') },
  { name: 'reason', values: cases.map(({ reason }) => reason ?? '') },
  { name: 'warnings', values: cases.map(({ warnings }) => warnings?.join(' ') ?? '') },
  { name: 'folder', values: cases.map(({ folder }) => folder ?? '') },
];

/** A row for each case. */
export function sweepCsv(results: SweepResults): string {
  const columns = columnsOf(results);
  const headings = columns.map(({ name, unit }) => (unit && unit !== '1' ? `${name} (${unit})` : name));
  return [headings, ...results.cases.map((_, k) => columns.map(({ values }) => values[k]))].map(csvLine).join('');
}

/** The same columns, with their units. */
export function sweepNetcdf(results: SweepResults): Uint8Array {
  const variables = columnsOf(results).map(({ name, unit, values }) => ({
    name,
    attributes: { ...(unit && { units: netcdfUnit(unit) }) },
    values: values.some((value) => typeof value === 'string')
      ? values.map(String)
      : values.map((value) => Number(value ?? NaN)),
  }));
  // A list of coordinates is split at blanks, and takes only names that are stored as they are.
  const coordinates = results.parameters.map(({ name }) => name).filter((name) => /^[\w.[\]]+$/.test(name));
  return writeNetcdf(variables, {
    title: results.name,
    source: 'Wave, sweep',
    format_version: '1',
    ...(coordinates.length > 0 && { coordinates: coordinates.join(' ') }),
  });
}
