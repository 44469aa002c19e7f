import { checkSpacings, gridConvergence, type Convergence } from '@wave/analysis';
import { InputError, shortNumber, type Resolution } from '@wave/fields';
import { drivingPeriods } from '../case/periods.js';
import type { Case } from '../case/schema.js';
import { planRun, type PlanOptions, type RunPlan } from '../run/plan.js';
import { factsOf, figureRows, type FigureRow, type RunFacts, type StudyPlan, type StudyRun } from './study.js';

/** The content of `convergence.json`. */
export interface ConvergenceStudy {
  readonly version: 1;
  readonly name?: string;
  /** The coarsest first. */
  readonly runs: readonly RunFacts[];
  /** One that any of the three finest runs lacks has no `convergence`. */
  readonly figures: readonly (FigureRow & { readonly convergence?: Convergence })[];
}

/** Of the spacings around one that the case gives. */
const RATIO = 1.5;
const MOST_GRIDS = 8;
/** Changes below this share of the largest figure of a unit are those of tolerances and rounding. */
const NOISE = 1e-5;

const labelOf = (resolution: Resolution): string =>
  typeof resolution === 'string' ? resolution : `spacing-${shortNumber(resolution.spacing)}`;

function spacingOf({ estimate, case: { resolution }, solver }: RunPlan): number {
  const spacing = estimate.spacing ?? (typeof resolution === 'string' ? undefined : resolution.spacing);
  if (spacing === undefined)
    throw new InputError(`The solver ${solver.name} does not tell its spacing. Give the resolutions in metres.`);
  return spacing;
}

/**
 * Steps end on records. So the records, and a step that the case fixes, are refined with the grid: or else the error
 * of time would be the same in every run, and unseen.
 */
function refinedInTime(definition: Case, coarsest: RunPlan, ratio: number): Case {
  const [
    {
      problem,
      estimate,
      case: { output },
    },
    { step },
  ] = [coarsest, definition.time];
  if (estimate.steady) return definition;
  const span = Math.min(problem.duration, ...drivingPeriods(problem));
  const every = span / Math.ceil((span / output.every) * ratio - 1e-6);
  return {
    ...definition,
    time: { ...definition.time, step: step && step / ratio },
    output: { ...definition.output, every },
  };
}

/** The same solver at each resolution, the coarsest first. By default those are the three presets, or lie about the case's spacing. */
export function planConvergence(
  definition: Case,
  options: PlanOptions & { readonly resolutions?: readonly Resolution[] } = {},
): StudyPlan[] {
  const own = definition.resolution;
  const usual =
    typeof own === 'string'
      ? (['coarse', 'normal', 'fine'] as const)
      : [RATIO, 1, 1 / RATIO].map((factor) => ({ spacing: factor * own.spacing }));
  const { resolutions = usual } = options;
  if (resolutions.length > MOST_GRIDS)
    throw new InputError(`There are ${resolutions.length} resolutions; ${MOST_GRIDS} is the most.`);
  const { solver } = planRun({ ...definition, resolution: resolutions[resolutions.length >> 1] ?? own }, options).case;
  const cases = resolutions.map((resolution): Case => ({ ...definition, solver, resolution }));
  const first = cases
    .map((each) => ({ each, plan: planRun(each, options) }))
    .sort((a, b) => spacingOf(b.plan) - spacingOf(a.plan));
  const spacings = first.map(({ plan }) => spacingOf(plan));
  checkSpacings(spacings);
  return first.map(({ each }, k) => ({
    label: labelOf(each.resolution),
    plan: planRun(refinedInTime(each, first[0].plan, spacings[0] / spacings[k]), options),
  }));
}

/** `runs` are those of `planConvergence`, in its order. */
export function convergeRuns(runs: readonly StudyRun[]): ConvergenceStudy {
  const [rows, spacings] = [figureRows(runs), runs.map(({ plan }) => spacingOf(plan))];
  const figures = rows.map((row) => {
    const first = row.values.lastIndexOf(null) + 1;
    const grids = row.values.slice(first).map((value, k) => ({ spacing: spacings[first + k], value: value ?? NaN }));
    const largest = Math.max(
      ...rows.flatMap(({ unit, values }) => (unit === row.unit ? values.map((value) => Math.abs(value ?? 0)) : [])),
    );
    return grids.length < 3
      ? row
      : {
          ...row,
          convergence: gridConvergence(grids, { noise: NOISE * largest, formalOrder: runs[0].plan.estimate.order }),
        };
  });
  return {
    version: 1,
    name: runs[0].plan.case.name,
    runs: runs.map((run, k) => ({ ...factsOf(run), spacing: spacings[k] })),
    figures,
  };
}
