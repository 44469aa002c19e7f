import type { Resolution, SolverSettings } from '@wave/fields';
import { defaultFlumeOptions, withDefaults as filled, type FlumeOptions } from '@wave/flume';
import type { ElementFamily } from './boundary/line.js';

/** `order` and most integrators are for flumes only. In three dimensions, `beach.piston` needs Lagrangian markers, and `taylor2` those or flat triangles. */
export interface BemOptions extends FlumeOptions {
  /**
   * In three dimensions: cubic B-splines (default), or mid-interval interpolation by sliding cubics. Or in an empty basin
   * with a level bed, quadratic `quadrilaterals` or `triangles` on the surface and the ends alone. Around bodies,
   * `triangles` are flat; those serve by default unless all bodies are fixed cylinders.
   */
  readonly elements?: 'bspline' | 'mii' | 'quadrilaterals' | 'triangles';
  /** Of quadratic elements: whether the surface conditions are linear, and so need but one factorisation. Default false. */
  readonly linear?: boolean;
  /** In three dimensions. Default `auto`, whichever is faster. */
  readonly products?: 'auto' | 'dense' | 'multipole';
  /** In three dimensions. Default `nearField`. */
  readonly preconditioner?: 'nearField' | 'diagonal';
  /** Relative residual of each boundary solve; in a flume, the influence below which panels are left out. Default 1e-6. */
  readonly tolerance?: number;
  /** Whether to replace a level bed and a plane of symmetry by images. Default true. */
  readonly images?: boolean;
  /**
   * In a flume: Green's identity on spline panels (default); between periodic ends Cauchy's integral of the `velocity`;
   * or `galerkin`, on straight elements.
   */
  readonly formulation?: 'potential' | 'velocity' | 'galerkin';
  /** Of the `potential` formulation: equations on each panel, from 1 (default) to 6, fitted by least squares. */
  readonly collocation?: number;
  /** In a flume: points of the rule on each panel, from 2 to 16. Default 4; 8 above order 6; 2 for `galerkin`. */
  readonly gaussPoints?: number;
  /** Of the `velocity` formulation: `fourier` (default), `spline`, or the odd count of points of a Lagrange polynomial. */
  readonly derivatives?: 'spline' | 'fourier' | number;
}

/** What a case gets for the options that it leaves out. */
export const defaultBemOptions = {
  elements: 'bspline',
  markers: defaultFlumeOptions.markers,
  integrator: defaultFlumeOptions.integrator,
  products: 'auto',
  preconditioner: 'nearField',
  tolerance: 1e-6,
  images: true,
  filter: defaultFlumeOptions.filter,
} as const satisfies BemOptions;

export type FilledOptions = BemOptions & Required<Pick<BemOptions, keyof typeof defaultBemOptions>>;

export interface BemSettings extends SolverSettings {
  readonly resolution: Resolution;
  readonly options: FilledOptions;
}

export const withDefaults = (given?: SolverSettings<BemOptions>): BemSettings =>
  filled<BemOptions, typeof defaultBemOptions>(given, defaultBemOptions);

export const isQuadratic = ({ elements }: BemOptions = {}): boolean =>
  elements === 'quadrilaterals' || elements === 'triangles';

export const splineFamily = ({ elements }: BemOptions): ElementFamily => (elements === 'mii' ? elements : 'bspline');
