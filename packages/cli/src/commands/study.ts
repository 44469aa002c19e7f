import { join, parse } from 'node:path';
import { InputError, type Resolution } from '@wave/fields';
import { csvLine } from '@wave/io';
import { compareRuns, convergeRuns, describeStudy, planComparison, planConvergence } from '@wave/tank';
import type { Comparison, ConvergenceStudy, StudyPlan, StudyRun, StudyTable } from '@wave/tank';
import { aligned, duration, warningLines } from '../describe.js';
import { runInto } from '../execute.js';
import { EXIT } from '../exit.js';
import { withCase, type CaseOptions } from '../load-case.js';
import { FILES, ResultsFolder } from '../results-folder.js';

export interface StudyOptions extends CaseOptions {
  readonly out?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

type Study = Comparison | ConvergenceStudy;

/** A solver that is not named may expect to take this long, in minutes. */
const USUAL_LIMIT = 30;

function tableLines({ title, headings, rows }: StudyTable): string[] {
  const widths = headings.map((heading, k) => Math.max(heading.length, ...rows.map((row) => row[k].length)));
  return [
    '',
    title,
    ...[headings, ...rows].map((row) => `  ${row.map((cell, k) => cell.padEnd(widths[k])).join('  ')}`.trimEnd()),
  ];
}

function figuresCsv(study: Study): string {
  const extra = 'reference' in study ? [] : (['order', 'extrapolated', 'errorBar', 'index', 'verdict'] as const);
  const figures: ConvergenceStudy['figures'] = study.figures;
  return [
    ['figure', 'unit', ...study.runs.map(({ label }) => label), ...extra],
    ...figures.map(({ name, unit, values, convergence }) => [
      name,
      unit,
      ...values,
      ...extra.map((key) => convergence?.[key]),
    ]),
  ]
    .map(csvLine)
    .join('');
}

/** Every folder is checked before any run starts. Undefined if one is interrupted. */
async function runAll(
  plans: readonly StudyPlan[],
  folder: ResultsFolder,
  force = false,
): Promise<StudyRun[] | undefined> {
  const [folders, runs] = [plans.map(({ label }) => new ResultsFolder(join(folder.path, label))), [] as StudyRun[]];
  for (const own of [folder, ...folders]) await own.prepare(force);
  console.error(
    aligned(plans.map(({ label, plan }) => [label, `about ${duration(plan.estimate.seconds)}`])).join('\n'),
  );
  for (const [k, { label, plan }] of plans.entries()) {
    console.error(`Run ${k + 1} of ${plans.length}: ${label}`);
    runs.push({ label, plan, results: await runInto(plan, folders[k]) });
    if (runs[k].results.summary.status === 'interrupted') return undefined;
  }
  return runs;
}

async function conduct(
  file: string,
  kind: 'compare' | 'converge',
  plans: readonly StudyPlan[],
  options: StudyOptions,
  conclude: (runs: StudyRun[]) => Study,
): Promise<void> {
  const folder = new ResultsFolder(options.out ?? join('results', `${parse(file).name}-${kind}`));
  const runs = await runAll(plans, folder, options.force);
  process.exitCode = !runs
    ? EXIT.other
    : runs.every(({ results }) => results.summary.status === 'finished')
      ? EXIT.finished
      : EXIT.stopped;
  if (!runs) return;
  const study = conclude(runs);
  const [json, { notes, tables }] = [JSON.stringify(study, null, 2), describeStudy(study)];
  await folder.write(FILES[kind], `${json}\n`);
  await folder.write(FILES.figures, figuresCsv(study));
  await folder.write(FILES.report, (await import('@wave/report')).renderStudyReport(study, runs));
  const lines = [
    ...tables.flatMap(tableLines),
    '',
    ...warningLines(notes),
    `Report: ${join(folder.path, FILES.report)}`,
  ];
  console.log(options.json ? json : lines.join('\n'));
}

export async function compare(
  file: string,
  options: StudyOptions & { solvers?: string[]; limit?: number },
): Promise<void> {
  const { solvers, limit = USUAL_LIMIT } = options;
  const { plans, leftOut } = await withCase(file, options, (definition, given) =>
    planComparison(definition, { ...given, solvers, mostSeconds: 60 * limit }),
  );
  if (leftOut.length > 0)
    console.error(aligned(leftOut.map(({ solver, reason }) => [solver, `left out. ${reason}`])).join('\n'));
  await conduct(file, 'compare', plans, options, (runs) => compareRuns(runs, leftOut));
}

function parseResolution(text: string): Resolution {
  if (text === 'coarse' || text === 'normal' || text === 'fine') return text;
  if (Number(text) >= 1e-9 && Number(text) <= 1e9) return { spacing: Number(text) };
  throw new InputError(
    `--resolutions has ${JSON.stringify(text)}. Give coarse, normal, fine or spacings in metres, as in 0.3,0.2,0.13.`,
  );
}

export async function converge(file: string, options: StudyOptions & { resolutions?: string[] }): Promise<void> {
  const resolutions = options.resolutions?.map(parseResolution);
  const plans = await withCase(file, options, (definition, given) =>
    planConvergence(definition, { ...given, resolutions }),
  );
  await conduct(file, 'converge', plans, options, convergeRuns);
}
