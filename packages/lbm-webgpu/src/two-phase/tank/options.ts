import { requirePositive, type SolverSettings } from '@wave/fields';
import { DEFAULT_WIDTH, type Fluid, type TwoPhaseMethod, type Wall } from '../options.js';

export interface TwoPhaseOptions extends TwoPhaseMethod {
  /** By default that at 20 °C. */
  readonly air?: Partial<Fluid>;
  /** Of the tank, bed and bodies. `auto` (default) chooses for each as `lbm` does, and is mostly `slip`. */
  readonly walls?: 'auto' | Wall;
}

/** What a case gets for the options that it leaves out. */
export const defaultTwoPhaseOptions = {
  air: { density: 1.2, viscosity: 1.5e-5 },
  walls: 'auto',
  pressure: 'multigrid',
  capillarity: 'curvature',
  width: DEFAULT_WIDTH,
  mobility: 1,
  backend: 'auto',
} as const satisfies Required<TwoPhaseOptions>;

const given = <Own extends object>(values?: Own): Partial<Own> =>
  Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== undefined)) as Partial<Own>;

export function withDefaults({ resolution = 'normal', step, threads, options }: SolverSettings<TwoPhaseOptions> = {}) {
  if (typeof resolution === 'object') requirePositive('spacing', resolution.spacing);
  if (step !== undefined) requirePositive('step', step);
  const air: Fluid = { ...defaultTwoPhaseOptions.air, ...given(options?.air) };
  return { resolution, step, threads, options: { ...defaultTwoPhaseOptions, ...given(options), air } };
}

export type TwoPhaseSettings = ReturnType<typeof withDefaults>;
