import { separateWaves } from '@wave/analysis';
import { depthAt, InputError, type TankProblem } from '@wave/fields';
import { bodyBounds } from '@wave/mesh';
import { streamFunctionWave, wavenumber } from '@wave/theory';
import { entrance, gaugePlace } from '../case/placement.js';
import { isFlume } from '../case/tank.js';
import type { RunPlan } from '../run/plan.js';
import type { Table } from '../run/recorder.js';

/** The first harmonic at a group of gauges, as two opposing waves; or the `reason` why it cannot be split. */
export type GaugeSeparation = { readonly gauges: readonly string[] } & (
  | Readonly<Record<'heading' | 'incidentHeight' | 'reflectedHeight' | 'reflection' | 'misfit', number>>
  | { readonly reason: string }
);

interface Gauge {
  readonly name: string;
  readonly x: number;
  readonly values: number[];
}

type Window = Readonly<Record<'period' | 'from' | 'to', number>>;

const LEAST_GAUGES = 3;
/** Local waves die out within the lesser of these distances from what sheds them. */
const NEAR_FIELD = { depths: 2, wavelengths: 0.5 };

/** The ranges of x that slopes, bodies and a paddle take up. */
function disturbances(problem: TankProblem): (readonly number[])[] {
  const { bed, bodies, paddle, waves } = problem;
  const corners = bed.kind === 'level' ? [] : bed.corners;
  return [
    ...corners.slice(1).flatMap(([x, depth], i) => (depth === corners[i][1] ? [] : [[corners[i][0], x]])),
    ...bodies.map((body) => bodyBounds(body).map(([x]) => x)),
    ...(paddle && waves ? [[0, 1].map(() => entrance(problem, waves.heading))] : []),
  ];
}

/** Neighbours within a wavelength in open, level water. Over longer spans small errors of wavelength would tell. */
function findGroups(problem: TankProblem, gauges: Gauge[], period: number): Gauge[][] {
  const [ranges, groups] = [disturbances(problem), [] as Gauge[][]];
  for (const gauge of gauges.toSorted((a, b) => a.x - b.x)) {
    const depth = depthAt(problem.bed, [gauge.x, 0]);
    if (!(depth > 0)) continue;
    const length = (2 * Math.PI) / wavenumber((2 * Math.PI) / period, depth, problem.water.gravity);
    const margin = Math.min(NEAR_FIELD.depths * depth, NEAR_FIELD.wavelengths * length);
    const clearFrom = ({ x }: Gauge): boolean =>
      gauge.x - x <= length && ranges.every(([low, high]) => gauge.x <= low - margin || x >= high + margin);
    const last = groups.at(-1);
    if (last && clearFrom(last[0])) last.push(gauge);
    else if (clearFrom(gauge)) groups.push([gauge]);
  }
  return groups.filter((group) => group.length >= LEAST_GAUGES);
}

/** Of the steady wave whose first harmonic has a height. */
function steadyLength(height: number, setting: Record<'period' | 'depth' | 'gravity', number>): number | undefined {
  if (!(height > 0)) return undefined;
  const [first] = streamFunctionWave({ ...setting, height }).harmonics;
  return streamFunctionWave({ ...setting, height: height ** 2 / (2 * first) }).length;
}

function separate(problem: TankProblem, gauges: Gauge[], time: number[], window: Window): GaugeSeparation {
  const [{ waves, bodies, bed, water }, [{ x }], names] = [problem, gauges, gauges.map(({ name }) => name)];
  const source = bodies.find(({ motion }) => motion)?.reference[0] ?? -Infinity;
  const heading = (waves ? waves.heading % 360 !== 0 : x < source) ? 180 : 0;
  const options = { ...window, heading, depth: depthAt(bed, [x, 0]), gravity: water.gravity } as const;
  try {
    // Higher waves are longer, which would pass for a reflection.
    const first = separateWaves({ time, gauges }, options).incidentHeight;
    const found = separateWaves({ time, gauges }, { ...options, length: steadyLength(first, options) });
    const { incidentHeight, reflectedHeight, reflection, misfit } = found;
    return { gauges: names, heading, incidentHeight, reflectedHeight, reflection, misfit };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const steep = 'The waves here are too steep to be told apart by their length.';
    return { gauges: names, reason: error.path.length > 0 ? steep : error.message };
  }
}

/** In a flume of gravity waves. The incident ones travel as the case's do, or else away from the first forced body. */
export function separateGauges(plan: RunPlan, tables: readonly Table[], window: Window | null): GaugeSeparation[] {
  const [{ problem }, table] = [plan, tables.find(({ name }) => name === 'gauges')];
  if (!window || !table || !isFlume(problem) || problem.water.surfaceTension) return [];
  if (problem.waves && problem.waves.period !== window.period) return [];
  const [time, ...columns] = table.columns;
  const gauges = columns.map(({ name, values }) => ({ name, values, x: gaugePlace(plan.case.gauges[name])[0] }));
  return findGroups(problem, gauges, window.period).map((group) => separate(problem, group, time.values, window));
}
