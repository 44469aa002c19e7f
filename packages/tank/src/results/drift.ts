import type { ByMode, TankProblem } from '@wave/fields';
import { commonPeriod, drivingPeriods } from '../case/periods.js';
import type { Recorder } from '../run/recorder.js';

export const isClosed = ({ tank }: TankProblem): boolean =>
  tank.kind === 'basin' && tank.ends.every((end) => end === 'wall' || end === 'periodic');

const largestChange = (values: number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);

export type Drift = Record<'volumeDrift' | 'energyDrift' | 'energyGain', number | null>;

const NO_DRIFT = { volumeDrift: null, energyDrift: null, energyGain: null };

const acts = (values: ByMode<number> = {}): boolean => Object.values(values).some(Boolean);

/** A moving tank, a forced body, a moving bed, a cushion or a damper works on the water, so only the volume must hold. */
function closedDrift(
  { tank, bodies, water, initial, blocks = [], cushions = [] }: TankProblem,
  { budget }: Recorder,
): Drift {
  const [volume, energy, [area]] = [budget.volume.values, budget.energy.values, budget.area.values];
  const driven =
    (tank.kind === 'basin' && (tank.motion ?? tank.slide ?? tank.tilt) !== undefined) ||
    cushions.length > 0 ||
    bodies.some(({ motion }) => motion);
  const most = energy.reduce((a, b) => Math.max(a, b));
  const disturbed = initial.length + blocks.length > 0 || bodies.some(({ free }) => acts(free?.start));
  // Bodies that start from rest do so with no energy, against which to measure its change.
  const resting = bodies.some(({ free }) => free) && !disturbed;
  const size = driven ? most : disturbed ? Math.abs(energy[0]) : 0;
  // Waves without a volume of their own are measured by that which their energy would displace.
  const displaced = Math.sqrt((Math.max(0, size) * area) / (water.density * water.gravity));
  const scale = Math.abs(volume[0]) > 0.1 * displaced ? Math.abs(volume[0]) : displaced;
  const volumeDrift = largestChange(volume) / (size > 0 ? scale : 1);
  if (driven || resting || bodies.some(({ free }) => acts(free?.dampers) || acts(free?.drag)))
    return { ...NO_DRIFT, volumeDrift };
  return {
    volumeDrift,
    energyDrift: largestChange(energy) / (size || 1),
    energyGain: (most - energy[0]) / (size || 1),
  };
}

/**
 * In a closed tank, the largest changes of the waves' volume and energy, relative to their starting values.
 * In regular waves, the mean level over the last period relative to the wave height. Null where neither applies.
 */
export function findDrift(problem: TankProblem, recorder: Recorder): Drift {
  const [{ waves }, { budget, time }] = [problem, recorder];
  const end = time.values.at(-1);
  if (end !== undefined && isClosed(problem)) return closedDrift(problem, recorder);
  const period = commonPeriod(drivingPeriods(problem)) ?? Infinity;
  if (end === undefined || waves?.kind !== 'regular' || end < period) return NO_DRIFT;
  const last = budget.volume.values.filter((_, i) => time.values[i] > end - period * (1 - 1e-9));
  return {
    ...NO_DRIFT,
    volumeDrift: last.reduce((a, b) => a + b) / (last.length * budget.area.values[0] * waves.height),
  };
}
