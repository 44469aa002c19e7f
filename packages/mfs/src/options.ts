export interface MfsOptions {
  /** Solves once for the steady flow past bodies under way, by this condition at the surface. */
  readonly steady?: 'neumannKelvin' | 'dawson' | 'nonlinear';
  /** In time: the conditions of small waves, at still water level. */
  readonly linear?: boolean;
  /** Default `leapfrog`. */
  readonly integrator?: 'leapfrog' | 'rk4';
  /** The height of the sources over the surface, in spacings. */
  readonly offset?: number;
  /** Panels on spheres and spheroids too, in place of sources within them. */
  readonly panels?: boolean;
  /** Computes half of a symmetric problem, and a strip of one that is the same across the tank. Default true. */
  readonly images?: boolean;
  /** Damps ripples of a few spacings. Default true. */
  readonly filter?: boolean;
}
