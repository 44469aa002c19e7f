import { extremes } from '@wave/analysis';
import { MODES, type ByMode, type Mode } from '@wave/fields';
import { isFlume } from '../case/tank.js';
import type { BodyFigures, Transfer } from '../results/bodies/figures.js';
import type { RunPlan } from '../run/plan.js';
import type { Results } from '../run/run.js';
import { mainFigures, mainSeries, type Figure } from '../studies/figures.js';
import type { SweepOutcome } from './stored.js';

/** `moves` tells the series that symmetry does not make zero. */
function bodyResponses(name: string, figures: BodyFigures, per: string, moves: (series: string) => boolean): Figure[] {
  const turns = (mode: Mode): boolean => MODES.indexOf(mode) > 2;
  const load = (mode: Mode) => ({
    series: `${name}.${['fx', 'fy', 'fz', 'mx', 'my', 'mz'][MODES.indexOf(mode)]}`,
    unit: `${turns(mode) ? 'N·m' : 'N'}${per}`,
  });
  const travel = (mode: Mode) => ({ series: `${name}.${mode}`, unit: turns(mode) ? 'deg' : 'm' });
  const each = <Value>(values: ByMode<Value> = {}, kind: typeof load) =>
    MODES.flatMap((mode) => {
      const [value, { series, unit }] = [values[mode], kind(mode)];
      return value === undefined || !moves(series) ? [] : [{ mode, value, unit }];
    });
  const transfers = (what: string, values: ByMode<Transfer> | undefined, kind: typeof load): Figure[] =>
    each(values, kind).flatMap(({ mode, value: { amplitude, phase = NaN }, unit }) => [
      { name: `${name}: ${what} in ${mode}`, unit: `${unit}/m`.replace('/m/m', '/m²'), value: amplitude },
      { name: `${name}: phase of ${what} in ${mode}`, unit: 'deg', value: phase },
    ]);
  return [
    ...transfers('response', figures.response, travel),
    ...transfers('excitation', figures.excitation, load),
    ...each(figures.meanDrift, load).map(({ mode, ...own }) => ({ name: `${name}: mean drift in ${mode}`, ...own })),
    ...(figures.tensions ?? []).map(({ max }, k) => ({
      name: `${name}: highest tension of line ${k + 1}`,
      unit: `N${per}`,
      value: max,
    })),
  ];
}

/** What a design needs beyond the main figures. The extremes of a sea depend on its seed, and so suit no other study. */
function designFigures({ problem, estimate }: RunPlan, results: Results): Figure[] {
  const { bodies, separations, sea } = results.summary;
  const [series, time] = [mainSeries(results, estimate.steady), results.budget.time.values];
  const late = (_: number, i: number): boolean => time[i] >= (sea?.from ?? 0);
  const moves = (name: string): boolean => series.some((column) => column.name === name);
  return [
    ...Object.entries(bodies).flatMap(([name, own]) => bodyResponses(name, own, isFlume(problem) ? '/m' : '', moves)),
    ...separations.flatMap((group) =>
      'reason' in group
        ? []
        : [
            {
              name: `${group.gauges[0]} to ${group.gauges.at(-1)}: incident height`,
              unit: 'm',
              value: group.incidentHeight,
            },
            { name: `${group.gauges[0]} to ${group.gauges.at(-1)}: reflection`, unit: '1', value: group.reflection },
          ],
    ),
    ...(sea ? series : []).flatMap(({ name, unit, values }) => {
      const { lowest, highest } = extremes({ time: time.filter(late), values: values.filter(late) });
      return Object.entries({ highest, lowest }).map(([what, value]) => ({ name: `${name}: ${what}`, unit, value }));
    }),
  ];
}

/** Of a run that finished or stopped. */
export function sweepOutcome(plan: RunPlan, results: Results): SweepOutcome {
  const { status, reason, solver, packages, cost, warnings } = results.summary;
  const figures = [
    ...(status === 'finished' ? designFigures(plan, results) : []),
    ...mainFigures(results, plan.estimate.steady),
  ];
  return {
    version: 1,
    status: status === 'finished' ? status : 'stopped',
    reason,
    solver,
    release: packages['@wave/cli'],
    seconds: cost.seconds,
    warnings,
    figures: figures.filter(({ value }) => Number.isFinite(value)),
  };
}
