import {
  InputError,
  shortNumber,
  type Communicator,
  type Estimate,
  type Solver,
  type SolverSettings,
  type TankProblem,
} from '@wave/fields';
import type { CaseFiles, Context } from '../case/files.js';
import { filledFreedom } from '../case/freedom.js';
import { drivingPeriods } from '../case/periods.js';
import { gaugePlace } from '../case/placement.js';
import type { Plugins } from '../case/plugins.js';
import { buildProblem } from '../case/problem.js';
import type { Case } from '../case/schema.js';
import { isFlume } from '../case/tank.js';
import { checkWetGauges } from '../case/wet-gauges.js';
import { arrivalTime } from '../results/sea-state.js';
import { chooseSolver } from './choice.js';
import { checkWaveData } from './wave-data.js';

/** A case that is ready to run. */
export interface RunPlan {
  /** With every default filled in. */
  readonly case: Case & { readonly output: { readonly every: number } };
  readonly files: CaseFiles;
  readonly problem: TankProblem;
  readonly solver: Solver;
  /** Why this solver. */
  readonly reason: string;
  readonly settings: SolverSettings;
  readonly estimate: Estimate;
}

export interface PlanOptions extends Plugins {
  readonly threads?: number;
  readonly files?: CaseFiles;
  /** The ranks that will share the run. Each makes the same plan. */
  readonly communicator?: Communicator;
}

const MOST_STEPS = 1e7;
const MOST_FIELD_POINTS = 1.5e7;
const MOST_RECORDED_VALUES = 2e7;
/** Default records in a wave period, or in a run without one. */
const RECORDS = { periodic: [20, 64], other: [50, 2000] };

/** A whole number of records to the shortest period or to the run, and of the solver's steps to a record. */
function defaultInterval(problem: TankProblem, step: number): number {
  const [{ duration }, period] = [
    problem,
    Math.min(...drivingPeriods(problem), problem.waves?.kind === 'irregular' ? problem.waves.period : Infinity),
  ];
  const [span, [least, most]] = period <= duration ? [period, RECORDS.periodic] : [duration, RECORDS.other];
  const steps = Math.max(least, Math.ceil((span / step) * (1 - 1e-4)));
  return span / Math.ceil(steps / Math.ceil(steps / most));
}

export const recordCount = ({ time, output }: RunPlan['case']): number =>
  Math.floor((time.duration / output.every) * (1 + 1e-9)) + 1;

function checkLength(definition: RunPlan['case'], { step, unknowns }: Estimate): void {
  const { time, output, gauges, probes, bodies, cushions = [] } = definition;
  for (const key of ['every', 'fields'] as const) {
    if ((output[key] ?? 0) > time.duration)
      throw new InputError(
        `output.${key} is ${output[key]} s, longer than the run of ${time.duration} s. Shorten it.`,
        ['output', key],
      );
  }
  if (output.fields && unknowns > MOST_FIELD_POINTS) {
    const size = `${shortNumber(unknowns, 3)} points, and a field file holds ${MOST_FIELD_POINTS} at most`;
    throw new InputError(`The grid has ${size}. Leave out output.fields, or choose a coarser resolution.`, [
      'output',
      'fields',
    ]);
  }
  if (time.duration / step > MOST_STEPS) {
    const steps = `${shortNumber(time.duration / step, 2)} steps of ${shortNumber(step, 2)} s`;
    throw new InputError(`time.duration is ${time.duration} s, or ${steps}; ${MOST_STEPS} is the most. Shorten it.`, [
      'time',
      'duration',
    ]);
  }
  const moving = bodies.filter(({ motion }) => motion !== 'fixed').length;
  const values =
    recordCount(definition) *
    (4 + Object.keys(gauges).length + 4 * Object.keys(probes).length + 6 * (bodies.length + cushions.length + moving));
  if (values > MOST_RECORDED_VALUES) {
    const size = `${shortNumber(values, 2)} values, too many for memory; ${MOST_RECORDED_VALUES} is the most`;
    throw new InputError(`A record every ${shortNumber(output.every)} s makes ${size}. Raise output.every.`, [
      'output',
      'every',
    ]);
  }
}

/** Steps end on records, which makes more of them. */
function withRecords(estimate: Estimate, every: number): Estimate {
  const { step, seconds, setUpSeconds = 0 } = estimate;
  const more = (step * Math.ceil((every / step) * (1 - 1e-4))) / every;
  return { ...estimate, seconds: setUpSeconds + more * (seconds - setUpSeconds) };
}

/** Checks a case, chooses its solver and estimates the run. Throws an `InputError` whose path leads to the fault. */
export function planRun(
  definition: Case,
  { threads, plugins, communicator, files = new Map() }: PlanOptions = {},
): RunPlan {
  const context: Context = { files, choices: {}, warnings: [] };
  const problem = buildProblem(definition, context);
  if (
    definition.waves?.type === 'focused' &&
    arrivalTime({ ...problem, sensors: [gaugePlace(definition.waves.at)] }) > definition.waves.time
  )
    context.warnings.push(
      'The group focuses before its short waves can have come from the entrance, and will be too low. Give it a later time.',
    );
  const { solver, reason, settings, options } = chooseSolver(definition, problem, {
    threads,
    plugins,
    communicator: (communicator?.size ?? 1) > 1 ? communicator : undefined,
  });
  if (solver.viscous !== true && isFlume(problem)) checkWetGauges(definition, problem);
  const own = solver.estimate(problem, settings);
  const estimate = {
    ...own,
    choices: { ...context.choices, ...own.choices },
    warnings: [...context.warnings, ...own.warnings],
  };
  const { tank, waves, paddle, ramp } = problem;
  const filled: RunPlan['case'] = {
    ...definition,
    solver: options,
    bodies: definition.bodies.map((entry, index) => {
      const { free } = problem.bodies[index];
      return free ? Object.assign({ ...entry }, filledFreedom(entry, free)) : entry;
    }),
    tank: { ...definition.tank, ...(tank.kind === 'basin' && { start: tank.start, ends: [...tank.ends] }) },
    waves: definition.waves && {
      ...definition.waves,
      ...(paddle && { hingeDepth: paddle.hingeDepth, phase: paddle.phase }),
      heading: waves?.heading,
    },
    time: { ...definition.time, ramp },
    output: {
      ...definition.output,
      every:
        definition.output.every ??
        (estimate.steady ? problem.duration : defaultInterval(problem, estimate.recordInterval ?? estimate.step)),
    },
  };
  checkLength(filled, estimate);
  const plan = {
    case: filled,
    files,
    problem,
    solver,
    reason,
    settings,
    estimate: withRecords(estimate, filled.output.every),
  };
  checkWaveData(plan, recordCount(filled));
  return plan;
}
