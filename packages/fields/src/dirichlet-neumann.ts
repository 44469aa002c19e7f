/** Water over a level bed that repeats along x and y, with evenly spaced points from the origin. */
export interface PeriodicBox {
  readonly lengths: readonly [x: number, y: number];
  /** Of the points in one period: multiples of 4, or 1 along y where nothing varies with y. */
  readonly counts: readonly [x: number, y: number];
  /** May be `Infinity`. */
  readonly depth: number;
  /**
   * Every field is even in x and in y, as in a basin of half the lengths. Arrays then hold only the points up to and
   * with the middle of each period.
   */
  readonly even?: boolean;
}

/**
 * G(η)ψ = φ_z − ∇η·∇φ on the surface z = η, where φ is harmonic, equals ψ there, and has no flux through the bed. It is
 * the rate at which the surface rises. Arrays hold values at the points of a box, with x running fastest.
 */
export interface DirichletNeumann {
  /** The elevation above still water, for all that follows. */
  setSurface(elevation: Float64Array): void;
  /**
   * `potentials` holds one or more ψ in turn, and `out` gets as many. Only wavelengths of more than four points need be
   * right. An operator that iterates may stop at the relative error `tolerance`. What cannot be solved becomes NaN.
   */
  apply(potentials: Float64Array, out: Float64Array, tolerance?: number): void;
  dispose(): void;
}

export interface DirichletNeumannMethod {
  readonly name: string;
  /** Throws an `InputError` for a box that is refused or too large. */
  create(box: PeriodicBox): Promise<DirichletNeumann>;
}
