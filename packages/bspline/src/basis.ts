import { InputError } from '@wave/fields';
import { BandedMatrix } from '@wave/numerics';
import type { LineInterpolator } from './grid.js';
import { findSpan, interpolationKnots, spanWeights } from './knots.js';

export interface SplineOptions {
  /** Degree plus one, from 2 to 20. Default 4, cubic. */
  readonly order?: number;
  /**
   * `notAKnot` (default): the highest derivative does not jump at the outermost knots. `extrapolated`: it jumps as at
   * the next knot, which makes the ends about as accurate as the middle. `periodic`: the first point is not repeated.
   */
  readonly ends?: 'notAKnot' | 'extrapolated' | 'periodic';
  /** The rising parameter of each point, and for a periodic spline that at which it closes. Default 0, 1, 2, … */
  readonly parameters?: ArrayLike<number>;
}

type Row = [control: number, weight: number][];

function copyRow(source: Float64Array, from: number, target: Float64Array, to: number, count: number): void {
  for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}

function checkedSites(count: number, periodic: boolean, { order = 4, parameters }: SplineOptions): number[] {
  if (!Number.isInteger(order) || order < 2 || order > 20) {
    throw new InputError(`order is ${order}, but must be a whole number from 2 to 20.`);
  }
  if (!Number.isInteger(count) || count < 2) throw new InputError(`A spline needs 2 or more points, not ${count}.`);
  const length = periodic ? count + 1 : count;
  const sites = parameters ? Array.from(parameters) : Array.from({ length }, (_, i) => i);
  if (sites.length !== length) throw new InputError(`parameters has ${sites.length} values, but needs ${length}.`);
  const fault = sites.findIndex((site, i) => !Number.isFinite(site) || (i > 0 && site <= sites[i - 1]));
  if (fault >= 0) throw new InputError(`parameters[${fault}] is ${sites[fault]}, but they must be finite and rising.`);
  return sites;
}

/** The B-splines that interpolate `count` points, factorised once for any number of data sets. */
export class SplineBasis implements LineInterpolator {
  readonly controlCount: number;
  readonly periodic: boolean;
  private readonly degree: number;
  private readonly sites: number[];
  private readonly knots: Float64Array;
  private readonly factors: BandedMatrix;
  /** Where each control's unknown, and the equation that goes with it, stand in the banded system. */
  private readonly places: Int32Array;
  private work: Float64Array;

  constructor(
    readonly count: number,
    options: SplineOptions = {},
  ) {
    this.periodic = options.ends === 'periodic';
    this.sites = checkedSites(count, this.periodic, options);
    this.degree = (options.order ?? 4) - 1;
    this.knots = interpolationKnots(this.sites, this.degree, this.periodic);
    const size = (this.controlCount = this.periodic ? count : count + 2 * (this.degree >> 1));
    // Taking a ring's controls alternately from its two ends turns its cyclic matrix into a banded one.
    const fold = (i: number): number => (2 * i < size ? 2 * i : 2 * (size - i) - 1);
    this.places = Int32Array.from({ length: size }, (_, i) => (this.periodic ? fold(i) : i));
    const rows = new Array<Row>(size);
    this.equations(options.ends === 'extrapolated').forEach(
      (row, i) => (rows[this.places[i]] = row.map(([j, weight]) => [this.places[j], weight])),
    );
    this.factors = new BandedMatrix(rows);
    this.work = new Float64Array(size);
  }

  /** The controls that act at parameter t, each with its weight in the value or in a derivative. */
  weightsAt(t: number, derivative = 0): [control: number, weight: number][] {
    if (!Number.isInteger(derivative) || derivative < 0) {
      throw new InputError(`derivative is ${derivative}, but must be a whole number from 0.`);
    }
    const [start, period] = [this.sites[0], this.sites[this.sites.length - 1] - this.sites[0]];
    const within = this.periodic ? t - period * Math.floor((t - start) / period) : t;
    return this.spanRow(findSpan(this.knots, this.degree, within), within, derivative);
  }

  /** Writes the controls of the spline through `values`; or of several `lines`, whose values alternate. */
  interpolate(values: Float64Array, controls: Float64Array, lines = 1): void {
    const { places, count, controlCount } = this;
    if (this.work.length < controlCount * lines) this.work = new Float64Array(controlCount * lines);
    const [work, first] = [this.work.fill(0, 0, controlCount * lines), (controlCount - count) / 2];
    for (let i = 0; i < count; i++) copyRow(values, i * lines, work, places[first + i] * lines, lines);
    this.factors.solve(work, lines);
    for (let i = 0; i < controlCount; i++) copyRow(work, places[i] * lines, controls, i * lines, lines);
  }

  private spanRow(span: number, t: number, derivative: number): Row {
    // On a ring, control i belongs to point i.
    const control = (i: number): number =>
      this.periodic ? (i - (this.degree >> 1) + this.degree * this.count) % this.count : i;
    return spanWeights(this.knots, this.degree, span, t, derivative).map((weight, i) => [control(span + i), weight]);
  }

  private equations(extrapolated: boolean): Row[] {
    const throughPoints = this.sites.slice(0, this.count).map((site) => this.weightsAt(site));
    if (this.periodic) return throughPoints;
    const conditions = this.endConditions(extrapolated).map((row): Row => {
      const size = Math.max(...row.map(([, weight]) => Math.abs(weight)));
      return row.map(([control, weight]) => [control, weight / size]);
    });
    return [...conditions.slice(0, this.degree >> 1), ...throughPoints, ...conditions.slice(this.degree >> 1)];
  }

  /** Conditions on the highest derivative's jumps. Too few points give not-a-knot ends, then one polynomial. */
  private endConditions(extrapolated: boolean): Row[] {
    const { degree, count, knots: places } = this;
    const [perEnd, inner] = [degree >> 1, this.controlCount - degree - 1];
    const scaled = (row: Row, factor: number): Row => row.map(([control, weight]) => [control, factor * weight]);
    const jump = (knot: number, sign: number): Row => {
      const factor = sign / (places[knot + degree + 2] - places[knot + degree]);
      return [...scaled(this.spanRow(knot + 1, 0, degree), factor), ...scaled(this.spanRow(knot, 0, degree), -factor)];
    };
    const condition = (knot: number): Row =>
      extrapolated && inner > 2 * perEnd
        ? [...jump(knot, 1), ...jump(knot < perEnd ? knot + 1 : knot - 1, -1)]
        : jump(knot, 1);
    const knots = Array.from({ length: inner }, (_, knot) => knot).filter((k) => k < perEnd || k >= inner - perEnd);
    const vanishing = Array.from({ length: Math.max(0, degree + 1 - count) }, (_, k) => count + k);
    return [...knots.map(condition), ...vanishing.map((derivative) => this.weightsAt(this.sites[0], derivative))];
  }
}
