import { fitHarmonics, type HarmonicFit } from '@wave/analysis';
import { planRun, readCase, runCase, type CaseFiles, type Results, type RunPlan } from '@wave/tank';
import type { Simulation } from '@wave/fields';
import type { Chart } from '../publish/chart.js';
import type { Range } from '../publish/table.js';

/** One line of a table. Without `range` it is shown for comparison and cannot miss. */
export interface Row {
  readonly quantity: string;
  readonly value: number;
  readonly reference?: number | string;
  readonly range?: Range;
}

export interface Outcome {
  readonly rows: readonly Row[];
  readonly chart?: Chart;
}

export const within = (reference: number, share: number): Pick<Row, 'reference' | 'range'> => ({
  reference,
  range: [reference * (1 - share), reference * (1 + share)],
});

export const around = (reference: number, margin: number): Pick<Row, 'reference' | 'range'> => ({
  reference,
  range: [reference - margin, reference + margin],
});

export const below = (limit: number): Pick<Row, 'range'> => ({ range: [-Infinity, limit] });

export const threads = process.env.WAVE_THREADS ? Number(process.env.WAVE_THREADS) : undefined;

export interface Run extends Results {
  readonly time: number[];
  readonly period: number;
  series(name: string): number[];
  /** Over whole periods, counted from t = 0; by default the last two. */
  fit(name: string, periods?: readonly [from: number, to: number]): HarmonicFit;
  trace(name: string, scale?: number): [number, number][];
}

export const planOf = (definition: object, files?: CaseFiles): RunPlan =>
  planRun(readCase(JSON.stringify(definition)).case, { threads, files });

/** Steps a case by hand. */
export async function simulate<Result>(
  definition: object,
  action: (simulation: Simulation, until: (time: number) => Promise<void>) => Promise<Result>,
): Promise<Result> {
  const { solver, problem, settings } = planOf(definition);
  const simulation = await solver.create(problem, settings);
  const until = async (time: number): Promise<void> => {
    while (simulation.time < time) await simulation.step(time);
  };
  return action(simulation, until).finally(() => simulation.dispose());
}

/** Runs a case as `wave run` would. `periods` sets the duration in wave periods. */
export async function run(
  definition: Record<string, unknown> & { time?: object },
  periods?: number,
  files?: CaseFiles,
): Promise<Run> {
  const plan = (time: object) => planOf({ ...definition, time: { ...time, ...definition.time } }, files);
  const { waves, bodies } = plan({ duration: 1 }).problem;
  const period = waves?.period ?? Object.values(bodies[0]?.motion ?? {}).at(0)?.period ?? 1;
  const results = await runCase(plan({ duration: (periods ?? NaN) * period }));
  const { status, reason, cost } = results.summary;
  console.error(`  ${cost.unknowns} unknowns, ${cost.steps} steps, ${cost.seconds.toFixed(0)} s`);
  if (status !== 'finished') throw new Error(reason);
  const time = results.budget.time.values;
  const series = (name: string): number[] =>
    results.tables.flatMap(({ columns }) => columns).find((column) => column.name === name)?.values ?? [];
  const end = time[time.length - 1] / period;
  return {
    ...results,
    time,
    period,
    series,
    fit: (name, [from, to] = [end - 2, end]) =>
      fitHarmonics({ time, values: series(name) }, { period, from: from * period, to: to * period }),
    trace: (name, scale = 1) => series(name).map((value, i) => [time[i] / period, value / scale]),
  };
}

export const amplitudes = ({ harmonics }: HarmonicFit): number[] => harmonics.map(({ amplitude }) => amplitude);

/** The slope of log error against log spacing, by least squares. */
export function observedOrder(points: readonly (readonly [count: number, error: number])[]): number {
  const logs = points.map(([count, error]) => [Math.log(count), Math.log(error)]);
  const middle = logs.reduce((total, [x]) => total + x, 0) / logs.length;
  return (
    -logs.reduce((total, [x, y]) => total + (x - middle) * y, 0) /
    logs.reduce((total, [x]) => total + (x - middle) ** 2, 0)
  );
}

export const ORDINALS = ['First', 'Second', 'Third'];
export const DIMENSIONLESS = { density: 1, gravity: 1 };
