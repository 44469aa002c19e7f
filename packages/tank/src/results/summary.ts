import { fitHarmonics, waveStatistics, zeroCrossingWaves, type Harmonic, type WaveStatistics } from '@wave/analysis';
import { shortNumber, type BreakingEvent, type HandOver, type QualityMeasure } from '@wave/fields';
import { commonPeriod, drivingPeriods } from '../case/periods.js';
import type { Case } from '../case/schema.js';
import type { RunPlan } from '../run/plan.js';
import type { Column, Recorder } from '../run/recorder.js';
import { bodyFigures, type BodyFigures } from './bodies/figures.js';
import { describeMiss, qualityChecks, type Check } from './checks.js';
import { findDrift } from './drift.js';
import { linearReferences, type LinearReference } from './linear-theory.js';
import type { GaugeSpectrum, SeaState } from './sea-state.js';
import { separateGauges, type GaugeSeparation } from './separation.js';

export interface Outcome {
  readonly status: 'finished' | 'stopped' | 'interrupted';
  readonly reason?: string;
}

export interface SeriesFigures {
  readonly unit: string;
  /** Over the whole run. */
  readonly min: number;
  readonly max: number;
  /** Over the periods analysed, under regular waves or forced bodies. */
  readonly mean?: number;
  readonly harmonics?: readonly Harmonic[];
  readonly linear?: LinearReference;
  /** Of a gauge's waves between down-crossings: over the periods analysed, or else from the end of the ramp. */
  readonly crossings?: WaveStatistics;
  readonly spectrum?: GaugeSpectrum;
}

/** The content of `summary.json`. */
export interface Summary extends Outcome {
  readonly version: 1;
  readonly solver: string;
  readonly case: Case;
  readonly packages: Readonly<Record<string, string>>;
  /** Of the last record. */
  readonly time: number;
  readonly waves?: {
    readonly height: number;
    readonly period: number;
    readonly length: number;
    readonly significantHeight?: number;
  };
  /** In irregular waves, the times from which spectra and crossings are taken. */
  readonly sea?: SeaState['window'];
  readonly choices: Readonly<Record<string, string>>;
  readonly volumeDrift: number | null;
  readonly energyDrift: number | null;
  /** The whole periods from which means and harmonics are taken. */
  readonly harmonics: { readonly period: number; readonly from: number; readonly to: number } | null;
  /** By table, then by column. */
  readonly series: Readonly<Record<string, Readonly<Record<string, SeriesFigures>>>>;
  /** By name. */
  readonly bodies: Readonly<Record<string, BodyFigures>>;
  /** For each group of three or more gauges in the open, level water of a flume. */
  readonly separations: readonly GaugeSeparation[];
  /** Of the first wave that overturns, as far as the solver has followed it. */
  readonly breaking: Readonly<
    Partial<Record<BreakingEvent['kind'], Readonly<Record<'time' | 'x' | 'y' | 'z', number>>>>
  >;
  /** Of a coupled run in which a lattice took over. */
  readonly handOver?: HandOver;
  /** The highest z of a shoreline, from a solver that follows one. */
  readonly runUp?: number;
  readonly checks: readonly Check[];
  readonly warnings: readonly string[];
  readonly cost: Readonly<Record<string, number>>;
  /** Of a run over MPI: the memory and communication of each rank, since it was last started. */
  readonly ranks?: readonly Readonly<Record<string, number>>[];
}

const PERIODS_ANALYSED = 3;
const LEAST_RECORDS_PER_PERIOD = 8;

/** The last whole periods after the ramp; or why there are none. */
function analysisWindow(
  { problem, case: { output } }: RunPlan,
  end: number,
): { window: Summary['harmonics']; periods: number; note?: string } {
  const [{ ramp }, driving] = [problem, drivingPeriods(problem)];
  const period = commonPeriod(driving);
  if (driving.length === 0) return { window: null, periods: 0 };
  if (period === undefined) {
    const listed = driving.map((own) => shortNumber(own)).join(', ');
    return {
      window: null,
      periods: 0,
      note: `There are no harmonics: of the periods ${listed} s, the longest is no multiple of the others.`,
    };
  }
  const periods = Math.min(PERIODS_ANALYSED, Math.floor((end - ramp) / period + 1e-6));
  if (periods < 1)
    return { window: null, periods, note: 'There are no harmonics: the run has no whole period after its ramp.' };
  if (Math.min(...driving) / output.every < LEAST_RECORDS_PER_PERIOD - 1e-6) {
    return {
      window: null,
      periods: 0,
      note: `There are no harmonics: they need ${LEAST_RECORDS_PER_PERIOD} records in a period. Lower output.every.`,
    };
  }
  const note =
    periods < 2
      ? 'The harmonics come from one period, too few to tell whether they are steady. Run for longer.'
      : undefined;
  return { window: { period, from: end - periods * period, to: end }, periods, note };
}

/** Lower waves than this share of the highest elevation at any gauge are rounding, as at a node or ahead of a front. */
const LEAST_HEIGHT = 1e-6;

function gaugeCrossings(
  { problem }: RunPlan,
  { tables }: Recorder,
  from: number,
): Map<Column, WaveStatistics | undefined> {
  const { tank, initial } = problem;
  const sloshes = (tank.kind === 'basin' && tank.motion) || initial.some(({ kind }) => kind === 'standing');
  const [time, ...gauges] = tables.find(({ name }) => name === 'gauges')?.columns ?? [];
  if (!sloshes && problem.waves?.kind !== 'irregular' && drivingPeriods(problem).length === 0) return new Map();
  const least = LEAST_HEIGHT * Math.max(...gauges.map(({ values }) => values.reduce((a, b) => Math.max(a, b), 0)));
  const wavesOf = ({ values }: Column) =>
    values.every(Number.isFinite) ? zeroCrossingWaves({ time: time.values, values }, { from }) : [];
  return new Map(gauges.map((gauge) => [gauge, waveStatistics(wavesOf(gauge).filter(({ height }) => height > least))]));
}

export function summarise(
  plan: RunPlan,
  recorder: Recorder,
  run: {
    outcome: Outcome;
    measures: readonly QualityMeasure[];
    breaking: readonly BreakingEvent[];
    sea?: SeaState;
  } & Pick<Summary, 'cost' | 'packages' | 'runUp' | 'handOver'>,
): Summary {
  const [{ problem, estimate }, time] = [plan, recorder.time.values];
  const { window, periods, note } = analysisWindow(plan, time.at(-1) ?? 0);
  const [linear, drift] = [linearReferences(problem), findDrift(problem, recorder)];
  const crossings = gaugeCrossings(plan, recorder, run.sea?.window.from ?? window?.from ?? problem.ramp);
  const figures = ({ name, unit, values }: Column): SeriesFigures => ({
    unit,
    min: values.reduce((a, b) => Math.min(a, b), values[0] ?? 0),
    max: values.reduce((a, b) => Math.max(a, b), values[0] ?? 0),
    ...(window && fitHarmonics({ time, values }, window)),
    ...(unit !== 'm' && linear.has(name) && { linear: linear.get(name) }),
  });
  const columns = recorder.tables
    .flatMap(({ name, columns: own }) => (name === 'motions' && !problem.bodies.some(({ free }) => free) ? [] : own))
    .filter(({ unit }) => ['m', 'N', 'N/m'].includes(unit));
  const { bodies, notes } = bodyFigures(problem, recorder, {
    periodic: window,
    sea: run.sea?.window,
    constant: estimate.steady,
  });
  const solver = {
    viscous: plan.solver.viscous ?? false,
    dissipates: plan.solver.viscous === true || run.handOver !== undefined,
    measures: run.measures,
    steepestSlope: run.breaking.length > 0 ? undefined : run.cost.steepestSlope,
  };
  const checks = qualityChecks(
    problem,
    { ...drift, ...solver, time, columns },
    periods >= 2 ? window?.period : undefined,
  );
  return {
    version: 1,
    ...run.outcome,
    solver: plan.solver.name,
    case: plan.case,
    packages: run.packages,
    time: time.at(-1) ?? 0,
    waves: problem.waves && {
      height: problem.waves.height,
      period: problem.waves.period,
      length: problem.waves.length,
      significantHeight: problem.waves.significantHeight,
    },
    sea: run.sea?.window,
    choices: estimate.choices,
    volumeDrift: drift.volumeDrift,
    energyDrift: drift.energyDrift,
    harmonics: window,
    series: Object.fromEntries(
      recorder.tables.map(({ name, columns }) => [
        name,
        Object.fromEntries(
          columns.slice(1).map((column) => [
            column.name,
            {
              ...figures(column),
              crossings: crossings.get(column),
              spectrum: name === 'gauges' ? run.sea?.spectra.get(column.name) : undefined,
            },
          ]),
        ),
      ]),
    ),
    bodies,
    separations: separateGauges(plan, recorder.tables, window),
    breaking: Object.fromEntries(run.breaking.map(({ kind, time, place: [x, y, z] }) => [kind, { time, x, y, z }])),
    handOver: run.handOver,
    runUp: run.runUp,
    checks,
    warnings: [
      ...estimate.warnings,
      ...[note, run.sea?.note, ...notes].filter((own) => own !== undefined),
      ...(run.outcome.status === 'stopped' || run.handOver ? [] : run.breaking).map(
        ({ time }) => `A wave began to overturn at t = ${shortNumber(time)} s.`,
      ),
      ...checks.filter(({ passed }) => !passed).map(describeMiss),
    ],
    cost: run.cost,
  };
}
