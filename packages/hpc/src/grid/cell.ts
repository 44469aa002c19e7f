import type { Jet } from '@wave/flume';
import { solveDense } from '@wave/numerics';

/** Where the eight nodes of a cell lie, from its centre. */
export const NODE_X = Int8Array.of(-1, 0, 1, -1, 1, -1, 0, 1);
export const NODE_Z = Int8Array.of(-1, -1, -1, 0, 0, 1, 1, 1);

/** The real and imaginary parts of (x + iz)ⁿ, up to the real part for n = 4 (Tong et al. 2021, table 1). */
function polynomials(x: number, z: number): number[] {
  const [xx, zz] = [x * x, z * z];
  return [1, x, z, xx - zz, x * z, x * (xx - 3 * zz), z * (3 * xx - zz), xx * xx - 6 * xx * zz + zz * zz];
}

/**
 * The harmonic polynomial through the eight nodes of a cell (Shao and Faltinsen 2012). Lengths are in horizontal
 * spacings, from the centre, so one cell serves every level.
 */
export class Cell {
  /** The weights that give the value at the centre. */
  readonly centre = new Float64Array(8);
  /** For each node, the eight coefficients of the polynomial that is 1 there and 0 at the others. */
  private readonly shapes: Float64Array;
  private readonly weights = new Float64Array(8);
  private static last = new Cell(1);

  /** `aspect` is the vertical spacing over the horizontal one. */
  static of(aspect: number): Cell {
    return Cell.last.aspect === aspect ? Cell.last : (Cell.last = new Cell(aspect));
  }

  private constructor(private readonly aspect: number) {
    const rows = Array.from(NODE_X, (x, k) => polynomials(x, aspect * NODE_Z[k]));
    const unit = (k: number): Float64Array => new Float64Array(8).fill(1, k, k + 1);
    this.shapes = Float64Array.from(rows.flatMap((_, k) => solveDense(rows, unit(k)) as number[]));
    this.centre.set(this.value(0, 0));
  }

  /** The weights of the nodes in the value at a point. Like those below, they hold until the next call. */
  value(x: number, z: number): Float64Array {
    const xx = x * x;
    const zz = z * z;
    return this.weigh(1, x, z, xx - zz, x * z, x * (xx - 3 * zz), z * (3 * xx - zz), xx * xx - 6 * xx * zz + zz * zz);
  }

  /** In the derivative along (u, w). */
  slope(x: number, z: number, u: number, w: number): Float64Array {
    const square = x * x - z * z;
    const twice = 2 * x * z;
    const real = x * u - z * w;
    const imaginary = x * w + z * u;
    const fourth = 4 * (square * real - twice * imaginary);
    return this.weigh(0, u, w, 2 * real, imaginary, 3 * (square * u - twice * w), 3 * (square * w + twice * u), fourth);
  }

  /** Adds a `share` of the polynomial through `values`, and of its derivatives, in a cell of the given spacing. */
  addJet(
    values: Float64Array,
    x: number,
    z: number,
    spacing: number,
    share: number,
    jet: Record<keyof Jet, number>,
  ): void {
    const bend = share / (spacing * spacing);
    jet.value += share * dot(this.value(x, z), values);
    jet.x += (share / spacing) * dot(this.slope(x, z, 1, 0), values);
    jet.z += (share / spacing) * dot(this.slope(x, z, 0, 1), values);
    jet.xx += bend * dot(this.weigh(0, 0, 0, 2, 0, 6 * x, 6 * z, 12 * (x * x - z * z)), values);
    jet.xz += bend * dot(this.weigh(0, 0, 0, 0, 1, -6 * z, 6 * x, -24 * x * z), values);
  }

  private weigh(a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number): Float64Array {
    const { shapes: s, weights } = this;
    for (let k = 0, n = 0; k < 8; k++, n += 8)
      weights[k] =
        a * s[n] +
        b * s[n + 1] +
        c * s[n + 2] +
        d * s[n + 3] +
        e * s[n + 4] +
        f * s[n + 5] +
        g * s[n + 6] +
        h * s[n + 7];
    return weights;
  }
}

export function dot(weights: Float64Array, values: Float64Array): number {
  let total = 0;
  for (let k = 0; k < 8; k++) total += weights[k] * values[k];
  return total;
}
