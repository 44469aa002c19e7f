export interface SpectralOptions {
  /**
   * Whether the local integrals are added to the convolutions, which alone are of third order. By default they are in a
   * long-crested sea, where they are cheap, and under steep waves.
   */
  readonly integrals?: boolean;
  /** The relative error of one time step. Default 1e-7. */
  readonly tolerance?: number;
  /** Whether to damp the shortest waves of the grid. Default true. */
  readonly filter?: boolean;
  /** The points of the computed grid along x and y, padding included, in place of the resolution's. Each is 1 or a multiple of 4. */
  readonly points?: readonly [x: number, y: number];
}

/** What a case gets for the options that it leaves out. */
export const defaultSpectralOptions = { tolerance: 1e-7, filter: true } as const satisfies SpectralOptions;
