import type { DirichletNeumann } from '@wave/fields';
import type { Modes } from './modes.js';

/** The relative errors that the operator may make: in the wave, and in variations, which only steer the search. */
const TOLERANCE = { wave: 1e-10, variations: 1e-4 };

/**
 * The surface equations of Rycroft and Wilkening (2013). A state holds the modes of η and those of the surface potential
 * ψ, and then those of δη and δψ for each of any number of variations.
 */
export class Dynamics {
  /** Variations taken along until there are this many. */
  private capacity = 0;
  private data = new Float64Array();
  private fluxes = new Float64Array();
  private heights = new Float64Array();
  /** At the points: η, ψ and Gψ; the slopes of η; and the water's velocity. */
  private readonly elevation: Float64Array;
  private readonly potential: Float64Array;
  private readonly flux: Float64Array;
  private readonly slopes: Float64Array[];
  private readonly along: Float64Array[];
  private readonly upward: Float64Array;
  private readonly work: Float64Array[];

  constructor(
    readonly modes: Modes,
    private readonly operator: DirichletNeumann,
    readonly gravity: number,
  ) {
    const arrays = (count: number): Float64Array[] =>
      Array.from({ length: count }, () => new Float64Array(modes.points));
    [this.elevation, this.potential, this.flux, this.upward] = arrays(4);
    [this.slopes, this.along, this.work] = [arrays(2), arrays(2), arrays(3)];
  }

  /** The arrays of modes in a state are numbered from 0. */
  part = (state: Float64Array, index: number): Float64Array =>
    state.subarray(index * this.modes.count, (index + 1) * this.modes.count);

  rates = (_: number, state: Float64Array, out: Float64Array): void => {
    this.waveRates(state, out);
    const variations = state.length / (2 * this.modes.count) - 1;
    if (variations > 0) this.variationRates(state, out, variations);
  };

  /** The modes of `values` less g η, without their mean. */
  private setPotentialRate(values: Float64Array, elevation: Float64Array, out: Float64Array): void {
    this.modes.analysis.apply(values, out);
    for (let n = 0; n < out.length; n++) out[n] -= this.gravity * elevation[n];
    out[0] = 0;
  }

  /**
   * With w = (Gψ + ∇η·∇ψ)/(1 + |∇η|²) and u = ∇ψ − w∇η, equations 1 and 3 are
   *
   *   ηₜ = Gψ        ψₜ = w ηₜ − ½(|u|² + w²) − gη
   */
  private waveRates(state: Float64Array, out: Float64Array): void {
    const { modes, operator, part, flux, slopes, along, upward } = this;
    const [[etaX, etaY], [u, v], [bernoulli], rise] = [slopes, along, this.work, part(out, 0)];
    operator.setSurface(modes.values.apply(part(state, 0), this.elevation));
    operator.apply(modes.values.apply(part(state, 1), this.potential), flux, TOLERANCE.wave);
    modes.analysis.apply(flux, rise)[0] = 0;
    modes.values.apply(rise, flux);
    modes.slopes.forEach((slope, axis) => {
      slope.apply(part(state, 0), slopes[axis]);
      slope.apply(part(state, 1), along[axis]);
    });
    for (let n = 0; n < modes.points; n++) {
      const w = (upward[n] = (flux[n] + etaX[n] * u[n] + etaY[n] * v[n]) / (1 + etaX[n] ** 2 + etaY[n] ** 2));
      u[n] -= w * etaX[n];
      v[n] -= w * etaY[n];
      bernoulli[n] = w * flux[n] - (u[n] ** 2 + v[n] ** 2 + w ** 2) / 2;
    }
    this.setPotentialRate(bernoulli, part(state, 0), part(out, 1));
  }

  /**
   * Equations 17 to 20, with the derivatives of w gathered so that they cancel:
   *
   *   δηₜ = G(δψ − w δη) − ∇·(u δη)        δψₜ = w δηₜ − u·(∇δψ − w∇δη) − g δη
   */
  private variationRates(state: Float64Array, out: Float64Array, count: number): void {
    const [{ modes, part, along, upward }, { points }, [total, first, second]] = [this, this.modes, this.work];
    if (count > this.capacity)
      [this.data, this.fluxes, this.heights] = [0, 1, 2].map(() => new Float64Array((this.capacity = count) * points));
    const own = (all: Float64Array, k: number): Float64Array => all.subarray((k - 1) * points, k * points);
    for (let k = 1; k <= count; k++) {
      const height = modes.values.apply(part(state, 2 * k), own(this.heights, k));
      const data = modes.values.apply(part(state, 2 * k + 1), own(this.data, k));
      for (let n = 0; n < points; n++) data[n] -= upward[n] * height[n];
    }
    const [data, fluxes] = [this.data, this.fluxes].map((all) => all.subarray(0, count * points));
    this.operator.apply(data, fluxes, TOLERANCE.variations);
    for (let k = 1; k <= count; k++) {
      const [height, rise] = [own(this.heights, k), modes.analysis.apply(own(fluxes, k), part(out, 2 * k))];
      along.forEach((speed, axis) => {
        for (let n = 0; n < points; n++) first[n] = speed[n] * height[n];
        modes.convergence[axis].add(first, rise);
      });
      rise[0] = 0;
      modes.values.apply(rise, total);
      for (let n = 0; n < points; n++) total[n] *= upward[n];
      along.forEach((speed, axis) => {
        modes.slopes[axis].apply(part(state, 2 * k), first);
        modes.slopes[axis].apply(part(state, 2 * k + 1), second);
        for (let n = 0; n < points; n++) total[n] -= speed[n] * (second[n] - upward[n] * first[n]);
      });
      this.setPotentialRate(total, part(state, 2 * k), part(out, 2 * k + 1));
    }
  }

  /** ½(ψ Gψ + gη²), as a mean over the box and for unit density. */
  energy(state: Float64Array, rates: Float64Array): number {
    const [elevation, potential] = [0, 1].map((index) => this.part(state, index));
    return this.modes.meanSquares.reduce(
      (total, square, n) => total + (square * (potential[n] * rates[n] + this.gravity * elevation[n] ** 2)) / 2,
      0,
    );
  }

  /** The modes of η_tt = −g Gη, for water at rest. */
  accelerationAtRest(elevation: Float64Array): Float64Array {
    const { modes, operator, flux } = this;
    operator.setSurface(modes.values.apply(elevation, this.elevation));
    operator.apply(this.elevation, flux, TOLERANCE.wave);
    return modes.analysis.apply(flux, elevation.slice()).map((part) => -this.gravity * part);
  }

  dispose(): void {
    this.operator.dispose();
  }
}
