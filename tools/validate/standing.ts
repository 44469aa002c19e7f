import { findStandingWaves, quarticElements } from '@wave/standing';
import type { StandingProblem, StandingSettings, StandingWave } from '@wave/standing';
import { threads } from './case.js';

/** A family in the paper's box, which is a basin of side π with its images, with g = 1. */
export async function follow(
  depth: number,
  problem: Omit<StandingProblem, 'basin'>,
  settings: StandingSettings = {},
): Promise<readonly StandingWave[]> {
  const began = performance.now();
  const { waves, reason, cost } = await findStandingWaves(
    { basin: { length: Math.PI, width: Math.PI, depth }, gravity: 1, ...problem },
    { operator: quarticElements({ threads }), ...settings },
  );
  const [seconds, last] = [(performance.now() - began) / 1000, waves.at(-1)];
  console.error(
    `  mode ${problem.mode}: ${waves.length} waves, to T = ${last?.period} on ${last?.points} points; ${cost.jacobians} Jacobians, ${seconds.toFixed(0)} s`,
  );
  if (reason) throw new Error(reason);
  return waves;
}

export const lastOf = (waves: readonly StandingWave[]): StandingWave => waves[waves.length - 1];

export const amplitudeOf = ({ modes }: StandingWave, r: number, s: number): number =>
  modes.find(({ mode }) => mode[0] === r && mode[1] === s)?.amplitude ?? NaN;
