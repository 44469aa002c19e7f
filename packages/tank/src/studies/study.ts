import type { Summary } from '../results/summary.js';
import type { RunPlan } from '../run/plan.js';
import type { Results } from '../run/run.js';
import { mainFigures, type Figure } from './figures.js';

/** One of several runs of a case. Its label can name a folder. */
export interface StudyPlan {
  readonly label: string;
  readonly plan: RunPlan;
}

export interface StudyRun extends StudyPlan {
  readonly results: Results;
}

export interface RunFacts extends Pick<Summary, 'solver' | 'status' | 'reason' | 'time' | 'warnings'> {
  readonly label: string;
  readonly spacing?: number;
  readonly unknowns: number;
  readonly seconds: number;
}

/** A figure of each run in turn; null where one lacks it. */
export interface FigureRow {
  readonly name: string;
  readonly unit: string;
  readonly values: readonly (number | null)[];
}

export function factsOf({ label, plan, results }: StudyRun): RunFacts {
  const { solver, status, reason, time, warnings, cost } = results.summary;
  return {
    label,
    solver,
    status,
    reason,
    time,
    warnings,
    spacing: plan.estimate.spacing,
    unknowns: cost.unknowns,
    seconds: cost.seconds,
  };
}

/** From the figures of each run. */
export function tabulate(runs: readonly (readonly Figure[])[]): FigureRow[] {
  const all = runs.map((figures) => new Map(figures.map((figure) => [figure.name, figure])));
  const every = new Map(all.flatMap((own) => [...own]));
  return [...every.values()].map(({ name, unit }) => ({
    name,
    unit,
    values: all.map((own) => own.get(name)?.value ?? null),
  }));
}

export const figureRows = (runs: readonly StudyRun[]): FigureRow[] =>
  tabulate(runs.map(({ results, plan }) => mainFigures(results, plan.estimate.steady)));
