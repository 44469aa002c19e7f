import { partOf, type Outline, type PlacedPiece } from '@wave/flume';
import type { ChainPoint } from '@wave/mesh';
import type { Curve } from '../boundary/boundary.js';
import type { Field } from '../equations/field.js';

/** ∂φ/∂z over φ for the sawtooth on square cells of unit spacing. */
const SAWTOOTH = 4 / Math.sqrt(3);
/** The places that an interpolating polynomial passes through: in the open, and at an end. */
const POINTS = { most: 8, least: 4 };

/** A piece of the free surface. Its parameter counts the markers. */
export class SurfaceCurve implements Curve {
  readonly given = 'value';
  readonly surface = true;
  readonly breaks: Float64Array;
  readonly x: Float64Array;
  readonly z: Float64Array;
  /** Where it crosses the columns of nodes, by rising x. */
  private readonly crossings: { centre: number; s: number; point: ChainPoint }[] = [];

  constructor(
    readonly placed: PlacedPiece,
    state: Outline['state'],
    private readonly spacing: number,
  ) {
    [this.x, this.z] = [partOf(placed.piece, state.x), partOf(placed.piece, state.z)];
    this.breaks = this.x.map((_, k) => k);
  }

  sizeAt(): number {
    return this.spacing;
  }

  /** A given value needs no tangent. */
  at(s: number): ChainPoint {
    const { placed } = this;
    return { x: placed.evaluate(placed.x, s), z: placed.evaluate(placed.z, s), tangentX: 1, tangentZ: 0 };
  }

  /** Of crossings that crowd together, as beside a refined corner, it keeps the first. */
  addCrossing(centre: number, s: number, point: ChainPoint): void {
    const last = this.crossings.at(-1);
    if (!last || point.x - last.point.x > 0.8 * this.spacing) this.crossings.push({ centre, s, point });
  }

  /**
   * ∂φ/∂n at the markers, given the potential there and its spline. Cells give w = ∂φ/∂z to fourth order on their
   * centre lines only, so w is interpolated from those. Whatever of the markers' potential the columns miss is short,
   * and is given the sawtooth's stiffness σ: what is interpolated is w − σφ.
   */
  flux(field: Field, potential: Float64Array, polynomials: Float64Array): Float64Array {
    const [{ placed, x, z, spacing }, { line }] = [this, this.placed.piece];
    const [stiffness, last] = [SAWTOOTH / spacing, x.length - 1];
    const places: number[] = [];
    const rest: number[] = [];
    const addEnd = (k: number): void => {
      const jet = field.at(x[k], z[k]);
      places.push(x[k]);
      rest.push(jet.z - stiffness * jet.value);
    };
    // Without the waterlines' own values, modes beside a sloping body grow.
    addEnd(0);
    for (const { centre, s, point } of this.crossings) {
      if (Math.min(point.x - x[0], x[last] - point.x) < spacing / 2) continue;
      places.push(point.x);
      rest.push(field.upward(centre, point.x, point.z) - stiffness * placed.evaluate(polynomials, s));
    }
    addEnd(last);
    const [dx, dz, along] = [x, z, potential].map((values) => line.differentiate(values));
    return interpolate(places, rest, x).map((own, k) => {
      const length = Math.sqrt(dx[k] * dx[k] + dz[k] * dz[k]);
      return ((own + stiffness * potential[k]) * length - (dz[k] * along[k]) / length) / dx[k];
    });
  }
}

/** By polynomials through the nearest places, fewer of them towards the ends. Places and targets rise. */
function interpolate(places: readonly number[], values: readonly number[], targets: Float64Array): Float64Array {
  let next = 0;
  const gap = (1e-9 * (places[places.length - 1] - places[0])) / places.length;
  return targets.map((x) => {
    while (next < places.length && places[next] < x - gap) next++;
    if (places[next] <= x + gap) return values[next];
    const count = Math.min(
      places.length,
      POINTS.most,
      Math.max(POINTS.least, 2 * Math.min(next, places.length - next)),
    );
    const first = Math.max(0, Math.min(places.length - count, next - (count >> 1)));
    let total = 0;
    for (let a = first; a < first + count; a++) {
      let above = values[a];
      let below = 1;
      for (let b = first; b < first + count; b++) {
        if (b === a) continue;
        above *= x - places[b];
        below *= places[a] - places[b];
      }
      total += above / below;
    }
    return total;
  });
}
