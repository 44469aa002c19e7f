import { requirePositive, type Basin, type Resolution, type SolverSettings, type TankProblem } from '@wave/fields';

export type Integrator = `${'rk' | 'taylor'}${1 | 2 | 3 | 4}`;

export interface FlumeOptions {
  /**
   * Markers move vertically (default), apart from making room for moving walls; or with the water, even as it overturns;
   * or lie on a level set, which a fixed grid carries.
   */
  readonly markers?: 'vertical' | 'lagrangian' | 'levelSet';
  /** Of the level set's grid, in metres. By default it shrinks with the distance between markers. */
  readonly cell?: number;
  /**
   * Sets a level set's markers out afresh at each step, along the polygon that the grid cuts from it. They stand `spacing`
   * apart at its highest, fastest or most curved point, and `growth` times that, by default 10, at a metre from there.
   */
  readonly regrid?: {
    readonly spacing: number;
    readonly growth?: number;
    readonly about?: 'height' | 'speed' | 'curvature';
  };
  /**
   * Runge–Kutta, or a Taylor series with one factorisation a step, of the given order. The default, `auto`, is
   * `taylor4` in a flume where no wave meets a wall or a waterline or may overturn, and nothing is moved; else `rk4`.
   */
  readonly integrator?: Integrator | 'auto';
  /** Of the splines through the markers: degree plus one, from 3 to 12. Default 6. */
  readonly order?: number;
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
    /** Whether the wall behind it is a piston that gives way to long waves. Default false. */
    readonly piston?: boolean;
  };
}

export const DEFAULT_GROWTH = 10;

/** What a case gets for the options that it leaves out. */
export const defaultFlumeOptions = {
  markers: 'vertical',
  integrator: 'auto',
  order: 6,
  filter: true,
} as const satisfies FlumeOptions;

export interface FlumeSettings extends SolverSettings {
  readonly resolution: Resolution;
  readonly options: FlumeOptions & Required<Pick<FlumeOptions, keyof typeof defaultFlumeOptions>>;
}

export type FlumeProblem = TankProblem & { readonly tank: Basin };

/** A basin without a width. */
export const isFlume = (problem: TankProblem): problem is FlumeProblem =>
  problem.tank.kind === 'basin' && problem.tank.width === undefined;

export const isRungeKutta = (integrator: Integrator): integrator is `rk${1 | 2 | 3 | 4}` => integrator.startsWith('rk');

export const orderOf = (integrator: Integrator): number => Number(integrator.at(-1));

/** Settings with the given defaults for whatever options they leave out. */
export function withDefaults<Options extends object, Defaults extends Options>(
  { resolution = 'normal', options, ...rest }: SolverSettings<Options> = {},
  defaults: Defaults,
): SolverSettings & {
  resolution: Resolution;
  options: Options & Required<Pick<Options, keyof Defaults & keyof Options>>;
} {
  if (typeof resolution === 'object') requirePositive('spacing', resolution.spacing);
  if (rest.step !== undefined) requirePositive('step', rest.step);
  const given = Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== undefined));
  return { ...rest, resolution, options: { ...defaults, ...given } as Options & Required<Options> };
}
