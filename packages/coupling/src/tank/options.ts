import type { Solver, SolverSettings } from '@wave/fields';
import type { LbmOptions } from '@wave/lbm-webgpu';
import type { BasinProblem } from './split.js';

export interface CoupledOptions extends LbmOptions {
  /** The lattice takes over when the jet is about to land (`touchdown`, default), or once the front is upright (`onset`). */
  readonly handOver?: 'touchdown' | 'onset';
  /** The x up to which potential flow goes on beside the lattice. By default as near the breaker as is safe. */
  readonly edge?: number;
  /** How a viscous patch around each submerged body meets the waves. Default `equilibrium`. */
  readonly patch?: 'equilibrium' | 'force' | 'none';
}

/** What a case gets for the options that it leaves out. */
export const defaultCoupledOptions = { handOver: 'touchdown', patch: 'equilibrium' } as const satisfies CoupledOptions;

/** A solver of potential flow, with the options under which it follows a wave as it overturns. */
export interface Potential<Options = unknown> {
  readonly solver: Solver<Options>;
  readonly overturning?: Options;
}

/** In a flume, potential flow is far more accurate than a lattice even a resolution lower. */
const LOWER = { coarse: 'coarse', normal: 'coarse', fine: 'normal' } as const;

/** A spacing is the lattice's, and a step that of potential flow. */
export function potentialSettings<Options>(
  { tank }: BasinProblem,
  { resolution = 'normal', step, threads }: SolverSettings<CoupledOptions>,
  options?: Options,
): SolverSettings<Options> {
  const preset = typeof resolution === 'object' ? 'normal' : resolution;
  return { resolution: tank.width ? preset : LOWER[preset], step, threads, options };
}

export const latticeSettings = ({
  resolution,
  threads,
  options,
}: SolverSettings<CoupledOptions>): SolverSettings<LbmOptions> => ({
  resolution,
  threads,
  options,
});
