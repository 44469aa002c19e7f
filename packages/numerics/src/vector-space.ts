/**
 * What a Krylov solver needs of its vectors. A `Vector` is anything: an array, an address in some module's memory, a
 * buffer. It may hold several right-hand sides, which are solved for at once, each with its own coefficients.
 */
export interface VectorSpace<Vector> {
  /** How many right-hand sides a vector holds. The arrays of numbers below have one entry for each. */
  readonly sides: number;
  /** Called only while a solver is constructed. */
  create(): Vector;
  dot(a: Vector, b: Vector, out: Float64Array): void;
  /** target = keep · target + gain · source. Where `keep` is 0 the old target must not count, even if it is NaN. */
  combine(target: Vector, keep: Float64Array, source: Vector, gain: Float64Array): void;
}

/**
 * Plain arrays of `size` points, with the sides of one point adjacent. `allocate` may place them in a module's memory,
 * where an array's `byteOffset` is its address.
 */
export function arraySpace(
  size: number,
  sides = 1,
  allocate = (length: number): Float64Array => new Float64Array(length),
): VectorSpace<Float64Array> {
  const length = size * sides;
  return {
    sides,
    create: () => allocate(length),
    dot(a, b, out) {
      for (let side = 0; side < sides; side++) {
        let total = 0;
        for (let i = side; i < length; i += sides) total += a[i] * b[i];
        out[side] = total;
      }
    },
    combine(target, keep, source, gain) {
      for (let side = 0; side < sides; side++) {
        const [kept, gained] = [keep[side], gain[side]];
        if (kept === 0) for (let i = side; i < length; i += sides) target[i] = gained * source[i];
        else for (let i = side; i < length; i += sides) target[i] = kept * target[i] + gained * source[i];
      }
    },
  };
}
