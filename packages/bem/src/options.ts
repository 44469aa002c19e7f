import { requirePositive, type Resolution, type SolverSettings } from '@wave/fields';

export interface BemOptions {
  /** Cubic B-splines (default), or mid-interval interpolation by sliding cubics. */
  readonly elements?: 'bspline' | 'mii';
  /** Surface nodes move vertically (default), or with the water in a closed tank without bodies. */
  readonly markers?: 'vertical' | 'lagrangian';
  /** Default `rk4`. */
  readonly integrator?: 'rk3' | 'rk4';
  /** Default `auto`, whichever is faster. */
  readonly products?: 'auto' | 'dense' | 'multipole';
  /** Default `nearField`. */
  readonly preconditioner?: 'nearField' | 'diagonal';
  /** Relative residual of each boundary solve. Default 1e-6. */
  readonly tolerance?: number;
  /** Whether to replace a level bed and a plane of symmetry by images. Default true. */
  readonly images?: boolean;
  /** Whether to damp waves too short for the grid. Default true. */
  readonly filter?: boolean;
  /** Metres of the zone that generates waves and absorbs their reflections; 0 leaves the inflow alone. */
  readonly generationLength?: number;
  readonly beach?: {
    /** `relaxation` (default) damps elevation and velocity; `pressure` opposes the vertical velocity only. */
    readonly type?: 'relaxation' | 'pressure';
    readonly length?: number;
    /** At its far end: a rate in 1/s for `relaxation`, a speed in m/s for `pressure`. */
    readonly strength?: number;
  };
}

export const defaultBemOptions = {
  elements: 'bspline',
  markers: 'vertical',
  integrator: 'rk4',
  products: 'auto',
  preconditioner: 'nearField',
  tolerance: 1e-6,
  images: true,
  filter: true,
} as const satisfies BemOptions;

export type FilledOptions = BemOptions & Required<Pick<BemOptions, keyof typeof defaultBemOptions>>;

export interface BemSettings extends SolverSettings {
  readonly resolution: Resolution;
  readonly options: FilledOptions;
}

export function withDefaults({
  resolution = 'normal',
  options = {},
  ...rest
}: SolverSettings<BemOptions> = {}): BemSettings {
  if (typeof resolution === 'object') requirePositive('spacing', resolution.spacing);
  if (rest.step !== undefined) requirePositive('step', rest.step);
  const given: BemOptions = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  return { ...rest, resolution, options: { ...defaultBemOptions, ...given } };
}
