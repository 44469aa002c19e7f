import type { Patch } from '../boundary/patch.js';
import { createCoordinates, type Coordinates } from '../boundary/vector.js';

type Pair<Value> = readonly [alongU: Value, alongV: Value];

const each = (make: (axis: number) => Float64Array): Coordinates => [make(0), make(1), make(2)];

export const dotAt = (a: Coordinates, b: Coordinates, n: number): number =>
  a[0][n] * b[0][n] + a[1][n] * b[1][n] + a[2][n] * b[2][n];

function crossAll(a: Coordinates, b: Coordinates, scale?: Float64Array): Coordinates {
  return each((axis) => {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    return a[0].map((_, n) => (a[next][n] * b[last][n] - a[last][n] * b[next][n]) / (scale?.[n] ?? 1));
  });
}

/**
 * Derivatives of a harmonic function at the nodes of a patch whose grid lines need not be at right angles (Fochesato,
 * Grilli and Guyenne 2005). With the tangents x_α and their duals a^α, for which a^α·x_β = δ^α_β:
 *
 *   ∇φ = φ_α a^α + φ_n n
 */
export class Frames {
  readonly tangents: Pair<Coordinates>;
  readonly normal: Coordinates;
  private readonly duals: Pair<Coordinates>;

  /** `place` is given at the patch's own nodes, as all else here is. */
  constructor(
    private readonly patch: Patch,
    place: Coordinates,
  ) {
    this.tangents = this.slopesOfVector(place);
    const across = crossAll(...this.tangents);
    const areas = across[0].map((_, n) => Math.sqrt(dotAt(across, across, n)));
    this.normal = each((axis) => across[axis].map((part, n) => part / areas[n]));
    this.duals = [crossAll(this.tangents[1], this.normal, areas), crossAll(this.normal, this.tangents[0], areas)];
  }

  private slope(values: Float64Array, direction: 0 | 1): Float64Array {
    const out = new Float64Array(values.length);
    this.patch.mapLines(direction, values, out, (line, own, slopes) => line.differentiate(own, slopes));
    return out;
  }

  private slopesOfVector(vector: Coordinates): Pair<Coordinates> {
    return [each((axis) => this.slope(vector[axis], 0)), each((axis) => this.slope(vector[axis], 1))];
  }

  gradient(values: Float64Array, flux: Float64Array): Coordinates {
    const [[a, b], alongU, alongV] = [this.duals, this.slope(values, 0), this.slope(values, 1)];
    return each((axis) =>
      flux.map((through, n) => alongU[n] * a[axis][n] + alongV[n] * b[axis][n] + through * this.normal[axis][n]),
    );
  }

  /**
   * The Hessian H of φ times a vector v, from the velocity u = ∇φ. Along the patch H x_α = u_α. Its symmetry and its zero
   * trace give the rest, without the curvature terms that the paper's eq. 23 has wrong:
   *
   *   H n = (n·u_α) a^α − (a^α·u_α) n
   */
  hessianTimes(velocity: Coordinates, vector: Coordinates): Coordinates {
    const [[a, b], [alongU, alongV], { normal }] = [this.duals, this.slopesOfVector(velocity), this];
    const product = createCoordinates(vector[0].length);
    for (let n = 0; n < vector[0].length; n++) {
      const [first, second, through] = [dotAt(a, vector, n), dotAt(b, vector, n), dotAt(normal, vector, n)];
      const [bendU, bendV] = [dotAt(normal, alongU, n), dotAt(normal, alongV, n)];
      const spreading = dotAt(a, alongU, n) + dotAt(b, alongV, n);
      for (let axis = 0; axis < 3; axis++) {
        const across = bendU * a[axis][n] + bendV * b[axis][n] - spreading * normal[axis][n];
        product[axis][n] = first * alongU[axis][n] + second * alongV[axis][n] + through * across;
      }
    }
    return product;
  }

  /** Of the water: Du/Dt = ∇φₜ + H u. */
  acceleration(velocity: Coordinates, rate: Float64Array, rateFlux: Float64Array): Coordinates {
    const [local, carried] = [this.gradient(rate, rateFlux), this.hessianTimes(velocity, velocity)];
    return each((axis) => local[axis].map((part, n) => part + carried[axis][n]));
  }

  /** The cosine of the angle between the grid lines, at its largest. */
  get skew(): number {
    const [a, b] = this.tangents;
    return a[0].reduce(
      (most, _, n) => Math.max(most, Math.abs(dotAt(a, b, n)) / Math.sqrt(dotAt(a, a, n) * dotAt(b, b, n))),
      0,
    );
  }
}

export const framesOf = (patch: Patch, positions: Coordinates): Frames =>
  new Frames(
    patch,
    each((axis) => patch.gather(positions[axis]).slice()),
  );
