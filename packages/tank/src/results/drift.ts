import type { TankProblem } from '@wave/fields';
import type { Recorder } from '../run/recorder.js';

export const isClosed = ({ tank }: TankProblem): boolean =>
  tank.kind === 'basin' && tank.ends.every((end) => end === 'wall' || end === 'periodic');

const largestChange = (values: number[]): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);

/**
 * In a closed tank, the largest changes of the waves' volume and energy, relative to their starting values.
 * In regular waves, the mean level over the last period relative to the wave height. Null where neither applies.
 */
export function findDrift(
  problem: TankProblem,
  { budget, time }: Recorder,
): { volumeDrift: number | null; energyDrift: number | null } {
  const [volume, energy, [area]] = [budget.volume.values, budget.energy.values, budget.area.values];
  const [{ waves, water }, end] = [problem, time.values.at(-1)];
  if (end !== undefined && isClosed(problem)) {
    if (energy[0] === 0) return { volumeDrift: largestChange(volume), energyDrift: largestChange(energy) };
    // Waves without a volume of their own are measured by that which their energy would displace.
    const displaced = Math.sqrt((energy[0] * area) / (water.density * water.gravity));
    const scale = Math.abs(volume[0]) > 0.1 * displaced ? Math.abs(volume[0]) : displaced;
    return { volumeDrift: largestChange(volume) / scale, energyDrift: largestChange(energy) / energy[0] };
  }
  if (end === undefined || waves?.kind !== 'regular' || end < waves.period)
    return { volumeDrift: null, energyDrift: null };
  const last = volume.filter((_, i) => time.values[i] > end - waves.period * (1 - 1e-9));
  return { volumeDrift: last.reduce((a, b) => a + b) / (last.length * area * waves.height), energyDrift: null };
}
