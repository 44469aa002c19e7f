import { BandedMatrix } from '@wave/numerics';

/** A run of straight elements, from one node up to but not including another. The water is on its right. */
export type Side = readonly [first: number, end: number];

/** The boundary of the water as sides that share no node, so that a corner has two fluxes. */
export class Polygon {
  /** Of the element that begins at each node. The last node of a side begins none, and has the length 0. */
  readonly lengths: Float64Array;
  readonly tangents: readonly [x: Float64Array, z: Float64Array];
  /** ln r is taken in units of the polygon's size, where the equation for the flux has but one solution. */
  private readonly logScale: number;

  constructor(
    readonly x: Float64Array,
    readonly z: Float64Array,
    readonly sides: readonly Side[],
  ) {
    this.lengths = x.map((own, n) => Math.hypot(x[n + 1] - own, z[n + 1] - z[n]));
    for (const [, end] of sides) this.lengths[end - 1] = 0;
    const tangent = (values: Float64Array): Float64Array =>
      this.lengths.map((length, n) => length && (values[n + 1] - values[n]) / length);
    this.tangents = [tangent(x), tangent(z)];
    this.logScale = Math.log(this.lengths.reduce((a, b) => a + b));
  }

  /**
   * For each node's hat function ψ, in closed form: ∫ ψ ∂(ln r)/∂n ds into `dipoles` and ∫ ψ ln r ds into `sources`.
   * On the element `own`, which holds the point, the first is its principal value.
   */
  integrate(x: number, z: number, dipoles: Float64Array, sources: Float64Array, own = -1): void {
    const [{ lengths, logScale }, [alongX, alongZ]] = [this, this.tangents];
    for (const [first, end] of this.sides) {
      let near = (this.x[first] - x) ** 2 + (this.z[first] - z) ** 2;
      let nearLog = Math.log(near) / 2 - logScale;
      dipoles[first] = sources[first] = 0;
      for (let n = first; n < end - 1; n++) {
        const far = (this.x[n + 1] - x) ** 2 + (this.z[n + 1] - z) ** 2;
        const farLog = Math.log(far) / 2 - logScale;
        // The element runs from s = from to s = to, at the distance `off` along its normal.
        const from = (this.x[n] - x) * alongX[n] + (this.z[n] - z) * alongZ[n];
        const to = from + lengths[n];
        const off = n === own ? 0 : (this.z[n] - z) * alongX[n] - (this.x[n] - x) * alongZ[n];
        const angle = n === own ? 0 : Math.atan2(off * lengths[n], off * off + from * to);
        const source = to * farLog - from * nearLog - lengths[n] + off * angle;
        const moment = (far * farLog - near * nearLog) / 2 - (to * to - from * from) / 4;
        sources[n + 1] = (moment - from * source) / lengths[n];
        dipoles[n + 1] = (off * (farLog - nearLog) - from * angle) / lengths[n];
        sources[n] += source - sources[n + 1];
        dipoles[n] += angle - dipoles[n + 1];
        near = far;
        nearLog = farLog;
      }
    }
  }

  /**
   * ∇φ at the nodes of a side (Garzon et al. 2005, eq. 28). Across a straight element the gradient of Green's identity
   * jumps by φₛt + φₙn, so only that vector remains to be projected on the hat functions.
   */
  recoverGradient([first, end]: Side, potential: Float64Array, flux: Float64Array): [Float64Array, Float64Array] {
    const [[alongX, alongZ], count] = [this.tangents, end - first];
    const [u, w] = [new Float64Array(count), new Float64Array(count)];
    const masses = Array.from({ length: count }, (): [number, number][] => []);
    for (let n = first; n < end - 1; n++) {
      const [length, rise] = [this.lengths[n], (potential[n + 1] - potential[n]) / 2];
      for (const [own, other] of [
        [n, n + 1],
        [n + 1, n],
      ]) {
        const through = (length * (2 * flux[own] + flux[other])) / 6;
        u[own - first] += rise * alongX[n] - through * alongZ[n];
        w[own - first] += rise * alongZ[n] + through * alongX[n];
        masses[own - first].push([own - first, length / 3], [other - first, length / 6]);
      }
    }
    const mass = new BandedMatrix(masses);
    [u, w].forEach((values) => mass.solve(values));
    return [u, w];
  }

  /** Green's identity, about the value at the nearest node, which a point just outside a chord then gets. */
  potentialAt(x: number, z: number, potential: Float64Array, flux: Float64Array): number {
    const [dipoles, sources] = [new Float64Array(flux.length), new Float64Array(flux.length)];
    const distances = this.x.map((own, n) => (own - x) ** 2 + (this.z[n] - z) ** 2);
    const nearest = potential[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
    this.integrate(x, z, dipoles, sources);
    const sum = flux.reduce((total, own, n) => total + (potential[n] - nearest) * dipoles[n] - own * sources[n], 0);
    return nearest + sum / (2 * Math.PI);
  }
}
