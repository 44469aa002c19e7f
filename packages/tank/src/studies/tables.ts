import { shortNumber } from '@wave/fields';
import type { Comparison } from './compare.js';
import type { ConvergenceStudy } from './converge.js';
import type { RunFacts } from './study.js';

/** For people, on a terminal or a page. */
export interface StudyTable {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const NONE = '–';
const VERDICTS = {
  converging: 'converging',
  settled: 'settled',
  oscillating: 'oscillating: the bar is rough',
  diverging: 'NOT CONVERGING',
};

const percent = (share: number): string => `${shortNumber(100 * share, Math.abs(share) < 1 ? 2 : 3)}%`;
const show = (value: number | null | undefined, digits = 4): string =>
  typeof value === 'number' ? shortNumber(value, digits) : NONE;

/** To the second digit of its error bar. */
function toBar(value: number | null | undefined, bar?: number): string {
  if (typeof value !== 'number' || !bar) return show(value, 5);
  const decimals = 1 - Math.floor(Math.log10(bar));
  return decimals >= 0 && decimals <= 12 ? value.toFixed(decimals) : show(value, 5);
}

const runsTable = (runs: readonly RunFacts[]): StudyTable => ({
  title: 'Runs',
  headings: ['Run', 'Spacing (m)', 'Unknowns', 'Seconds', 'Outcome'],
  rows: runs.map(({ label, spacing, unknowns, seconds, status, time, warnings: { length } }) => [
    label,
    show(spacing, 3),
    String(unknowns),
    show(seconds, 3),
    `${status}${status === 'finished' ? '' : ` at t = ${shortNumber(time)} s`}${length > 0 ? `, ${length} warning${length > 1 ? 's' : ''}` : ''}`,
  ]),
});

function comparisonTables({ runs, reference, figures, series, span }: Comparison): StudyTable[] {
  const [labels, own] = [runs.map(({ label }) => label), runs.findIndex(({ label }) => label === reference)];
  const beside = (value: number | null, k: number, all: readonly (number | null)[]): string => {
    const change = value !== null && all[own] && k !== own ? (value - all[own]) / Math.abs(all[own]) : undefined;
    return `${show(value)}${change === undefined ? '' : ` (${change > 0 ? '+' : ''}${percent(change)})`}`;
  };
  return [
    runsTable(runs),
    {
      title: `Figures, with their differences from ${reference}`,
      headings: ['Figure', 'Unit', ...labels],
      rows: figures.map(({ name, unit, values }) => [name, unit, ...values.map(beside)]),
    },
    {
      title: `Series from t = ${shortNumber(span.from)} to ${shortNumber(span.to)} s: RMS difference from ${reference}, over its standard deviation`,
      headings: ['Series', ...labels.toSpliced(own, 1)],
      rows: series.map(({ name, values }) => [
        name,
        ...values.toSpliced(own, 1).map((share) => (share === null ? NONE : percent(share))),
      ]),
    },
  ];
}

function convergenceTables({ runs, figures }: ConvergenceStudy): StudyTable[] {
  const results = figures.map(({ name, unit, values, convergence: own }) => [
    name,
    unit,
    `${toBar(values.at(-1), own?.errorBar)}${own?.errorBar === undefined ? '' : ` ± ${toBar(own.errorBar, own.errorBar)}`}`,
    own?.index === undefined ? NONE : percent(own.index),
    own?.order?.toFixed(1) ?? NONE,
    toBar(own?.extrapolated, own?.errorBar),
    own ? VERDICTS[own.verdict] : 'not in every run',
  ]);
  return [
    {
      title: 'Figures on the finest grid',
      headings: ['Figure', 'Unit', 'Value', 'GCI', 'Order', 'Extrapolated', 'Verdict'],
      rows: results,
    },
    {
      title: 'Figures on each grid',
      headings: ['Figure', ...runs.map(({ label }) => label)],
      rows: figures.map(({ name, values }) => [name, ...values.map((value) => show(value, 6))]),
    },
    runsTable(runs),
  ];
}

/** What a reader must know before the numbers. */
function notesOf(study: Comparison | ConvergenceStudy): string[] {
  const told =
    'reference' in study
      ? study.runs
      : study.runs.map((run, k) => ({ ...run, warnings: k < study.runs.length - 1 ? [] : run.warnings }));
  const lost =
    'reference' in study
      ? []
      : study.figures.filter(({ convergence }) => convergence?.verdict === 'diverging').map(({ name }) => name);
  return [
    ...(lost.length > 0
      ? [
          `${lost.length} of ${study.figures.length} figures are not converging, and have no error bar: ${lost.slice(0, 6).join('; ')}${lost.length > 6 ? '; …' : '.'} Add a finer resolution, or run for longer.`,
        ]
      : []),
    ...(study.figures.length === 0 ? ['The runs have no figures. Give the case gauges, probes or bodies.'] : []),
    ...told.flatMap(({ label, reason, warnings }) =>
      [...(reason ? [reason] : []), ...warnings].map((text) => `${label}: ${text}`),
    ),
  ];
}

/** Its tables and notes in words, for a terminal or a page. */
export function describeStudy(study: Comparison | ConvergenceStudy): { notes: string[]; tables: StudyTable[] } {
  const tables = 'reference' in study ? comparisonTables(study) : convergenceTables(study);
  return { notes: notesOf(study), tables: tables.filter(({ rows }) => rows.length > 0) };
}
