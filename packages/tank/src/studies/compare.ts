import { resample } from '@wave/analysis';
import { InputError } from '@wave/fields';
import { parseCase } from '../case/plugins.js';
import type { Case } from '../case/schema.js';
import { registry } from '../registry.js';
import { planRun, type PlanOptions } from '../run/plan.js';
import { buildProblem } from '../case/problem.js';
import { mainSeries } from './figures.js';
import { factsOf, figureRows, type FigureRow, type RunFacts, type StudyPlan, type StudyRun } from './study.js';

export interface LeftOut {
  readonly solver: string;
  readonly reason: string;
}

/** The content of `comparison.json`. Differences are from the run that is the `reference`. */
export interface Comparison {
  readonly version: 1;
  readonly name?: string;
  readonly reference: string;
  readonly runs: readonly RunFacts[];
  readonly leftOut: readonly LeftOut[];
  readonly figures: readonly FigureRow[];
  /** The root mean square of each series' difference, over the reference's standard deviation. */
  readonly series: readonly FigureRow[];
  /** The times over which those are taken. */
  readonly span: { readonly from: number; readonly to: number };
}

export interface CompareOptions extends PlanOptions {
  /** In order, the first as the reference. By default all that can take the case, with the case's own first. */
  readonly solvers?: readonly string[];
  /** Of those not named, one that expects to take longer than this is left out. */
  readonly mostSeconds?: number;
}

/** The case's options go to its own solver, and the others get their defaults. */
function planFor(definition: Case, method: string, options: PlanOptions): StudyPlan {
  const parsed = parseCase(
    { ...definition, solver: definition.solver.method === method ? definition.solver : method },
    options.plugins,
  );
  if (!parsed.success)
    throw new InputError(`The solver ${method} cannot take this case: ${parsed.error.issues[0].message}.`);
  return { label: method, plan: planRun(parsed.data, options) };
}

/** A run for each solver that is named, or that can take the case. */
export function planComparison(
  definition: Case,
  options: CompareOptions = {},
): { plans: StudyPlan[]; leftOut: LeftOut[] } {
  const known = [...registry.map(({ solver }) => solver), ...(options.plugins ?? [])].map(({ name }) => name);
  const { solvers, mostSeconds = Infinity, files = new Map() } = options;
  const unknown = solvers?.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(`There is no solver ${unknown}. Choose from ${known.join(', ')}.`);
  // A fault of the case itself is no refusal by a solver.
  buildProblem(definition, { files, choices: {}, warnings: [] });
  const [plans, leftOut] = [[] as StudyPlan[], [] as LeftOut[]];
  for (const solver of new Set(solvers ?? [...known.filter((name) => name === definition.solver.method), ...known])) {
    try {
      const own = planFor(definition, solver, options);
      const minutes = Math.ceil(own.plan.estimate.seconds / 60);
      if (solvers || own.plan.estimate.seconds <= mostSeconds) plans.push(own);
      else leftOut.push({ solver, reason: `It would take about ${minutes} min. Name it to have it run.` });
    } catch (error) {
      if (solvers || !(error instanceof InputError)) throw error;
      leftOut.push({ solver, reason: error.message });
    }
  }
  if (plans.length > 1) return { plans, leftOut };
  const reasons = leftOut.map(({ solver, reason }) => `\n  ${solver}: ${reason}`).join('');
  throw new InputError(
    `A comparison needs two solvers, and this one has ${plans[0] ? `only ${plans[0].label}` : 'none'}.${reasons}`,
  );
}

/** Solvers make waves in their own ways, so a periodic run is compared over its last periods and a sea once it has arrived. */
function commonSpan(runs: readonly StudyRun[], reference: StudyRun): Comparison['span'] {
  const [{ harmonics, sea }, finished] = [
    reference.results.summary,
    runs.filter(({ results }) => results.summary.status === 'finished'),
  ];
  const to = Math.min(...(finished.length > 1 ? finished : runs).map(({ results }) => results.summary.time));
  const from = (harmonics ?? sea)?.from ?? 0;
  return { from: from < to ? from : 0, to };
}

function seriesRows(runs: readonly StudyRun[], reference: StudyRun, { from, to }: Comparison['span']): FigureRow[] {
  const all = reference.results.budget.time.values;
  const chosen = [...all.keys()].filter((i) => all[i] >= from && all[i] <= to);
  const size = (values: number[]): number => Math.sqrt(values.reduce((sum, own) => sum + own * own, 0));
  return (chosen.length > 3 ? mainSeries(reference.results) : []).map(({ name, values }) => {
    const own = chosen.map((i) => values[i]);
    const mean = own.reduce((a, b) => a + b) / own.length;
    const differenceOf = ({ results }: StudyRun): number | null => {
      const other = results.tables.flatMap(({ columns }) => columns).find((column) => column.name === name)?.values;
      if (!other?.every(Number.isFinite) || results.summary.time < to) return null;
      const theirs = resample(
        { time: results.budget.time.values, values: other },
        chosen.map((i) => all[i]),
      );
      const share = size(theirs.map((value, k) => value - own[k])) / size(own.map((value) => value - mean));
      return Number.isFinite(share) ? share : null;
    };
    return { name, unit: '1', values: runs.map(differenceOf) };
  });
}

/** The reference is the first run that finished. */
export function compareRuns(runs: readonly StudyRun[], leftOut: readonly LeftOut[] = []): Comparison {
  const reference = runs.find(({ results }) => results.summary.status === 'finished') ?? runs[0];
  const span = commonSpan(runs, reference);
  return {
    version: 1,
    name: reference.plan.case.name,
    reference: reference.label,
    runs: runs.map(factsOf),
    leftOut,
    figures: figureRows(runs),
    series: seriesRows(runs, reference, span),
    span,
  };
}
