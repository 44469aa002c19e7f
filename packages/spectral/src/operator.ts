/** From the potential φ on the surface to V = ∂φ/∂n √(1 + |∇η|²) (Fructus, Clamond, Grue and Kristiansen 2005). */
import type { Grid, Spectrum, Values } from './grid.js';
import { localIntegrals, type Surface } from './integrals.js';

/** Iterations end when they change V by less than this share; series, when their terms are smaller than it. */
const SETTLED = 1e-7;
const MOST = { iterations: 12, terms: 40 };
/** The bed is out of reach of waves whose e^(−2kh) is less than this. */
const UNFELT = 1e-12;

export class Operator {
  /** k tanh kh */
  readonly linear: Float64Array;
  /** e^(−2kh) */
  readonly echoes: Float64Array;
  private readonly everyLinear: Float64Array;
  private readonly squares: Float64Array;
  private readonly addIntegrals?: ReturnType<typeof localIntegrals>;

  /** Without a `reach` for the local integrals, it is of third order. */
  constructor(
    private readonly grid: Grid,
    private readonly depth: number,
    reach?: number,
  ) {
    [this.linear, this.everyLinear] = [grid.k, grid.everyK].map((all) => all.map((k) => k && k * Math.tanh(k * depth)));
    this.echoes = grid.k.map((k) => (depth < Infinity ? Math.exp(-2 * k * depth) : 0));
    this.squares = grid.k.map((k) => k * k);
    this.addIntegrals = reach ? localIntegrals(grid, reach) : undefined;
  }

  /** Adds −∇·(η∇φ). */
  private addDivergence({ elevation, gradient }: Surface, out: Spectrum): Spectrum {
    const { grid } = this;
    gradient.forEach((part, axis) => grid.addModes(grid.product(elevation, part), out, -1, grid.along[axis], true));
    return out;
  }

  /** With G = k tanh kh: V = Gφ − G(ηGφ) − ∇·(η∇φ) + G(ηG(ηGφ) + ½η²Δφ) + ½Δ(η²Gφ) (Craig and Sulem 1993). */
  private convolutions(surface: Surface, potential: Spectrum): Spectrum {
    const [{ grid, linear, squares }, { elevation }] = [this, surface];
    const [first, bend] = [grid.valuesOf(potential, linear), grid.valuesOf(potential, squares)];
    const second = grid.multiply(grid.product(elevation, first), this.everyLinear);
    for (let n = 0; n < first.length; n++) {
      second[n] = elevation[n] * (second[n] - first[n] - (elevation[n] * bend[n]) / 2);
      first[n] *= elevation[n] * elevation[n];
    }
    const flux = grid.zeros();
    for (let n = 0; n < flux.length; n++) flux[n] = linear[n >> 1] * potential[n];
    grid.addModes(second, flux, 1, linear);
    return this.addDivergence(surface, grid.addModes(first, flux, -0.5, squares));
  }

  /**
   * S = F{e^(−kζ) V} − i (k/|k|)·F{e^(−kζ) ∇φ}, with ζ the elevation over `level`, by the series of the exponential. It
   * is what the surface radiates downwards: under the troughs, φ̂ = S (e^(k(z − level)) + e^(−k(z + level + 2h)))/2k.
   * Each mode is multiplied by its share in `wanted`.
   */
  radiation({ elevation, gradient }: Surface, flux: Values, level: number, wanted: Float64Array): Spectrum {
    const [{ grid }, out, factors] = [this, this.grid.zeros(), wanted.slice()];
    const [reach, power] = [elevation.reduce((most, z) => Math.max(most, Math.abs(z - level)), 0), grid.take().fill(1)];
    for (let term = 0; term < MOST.terms && factors.some((factor) => factor * reach ** term > SETTLED); term++) {
      grid.scope(() => {
        grid.addModes(grid.product(power, flux), out, 1, factors);
        gradient.forEach((part, axis) => {
          const turned = factors.map((factor, n) => grid.k[n] && (factor * grid.along[axis][n]) / grid.k[n]);
          grid.addModes(grid.product(power, part), out, -1, turned, true);
        });
      });
      for (let n = 0; n < power.length; n++) power[n] *= level - elevation[n];
      for (let n = 0; n < factors.length; n++) factors[n] *= grid.k[n] / (term + 1);
    }
    return out;
  }

  /** Adds −k F{what the bed sends back to the surface}. It is smooth, and series about the mid-level sum it. */
  private addImage(surface: Surface, flux: Values, out: Spectrum): void {
    const [{ grid, depth }, { elevation }] = [this, surface];
    const [low, high] = [elevation.reduce((a, b) => Math.min(a, b)), elevation.reduce((a, b) => Math.max(a, b))];
    const [level, reach] = [(low + high) / 2, (high - low) / 2];
    const wanted = grid.k.map((k) => k && Math.exp(-2 * k * (depth + level)));
    const [sent, factors] = [this.radiation(surface, flux, level, wanted), grid.k.map((k) => k && 1 / k)];
    const [total, power] = [grid.take().fill(0), grid.take().fill(1)];
    const matters = (term: number): boolean =>
      factors.some((factor, n) => wanted[n] * grid.k[n] * factor * reach ** term > SETTLED);
    for (let term = 0; term < MOST.terms && matters(term); term++) {
      const part = grid.scope(() => grid.valuesOf(sent, factors));
      for (let n = 0; n < total.length; n++) {
        total[n] += power[n] * part[n];
        power[n] *= level - elevation[n];
      }
      for (let n = 0; n < factors.length; n++) factors[n] *= grid.k[n] / (term + 1);
    }
    grid.addModes(total, out, -1, grid.k);
  }

  /** One pass of V = `known` − ½k (η² kV − 2η k(ηV) + k(η²V)) + the image. Returns the relative change of V. */
  private iterate(surface: Surface, known: Spectrum, flux: Spectrum): number {
    const [{ grid, echoes }, { elevation }, next] = [this, surface, known.slice()];
    const [values, sharp] = [grid.valuesOf(flux), grid.valuesOf(flux, grid.k)];
    if (echoes.some((echo, n) => n > 0 && echo > UNFELT)) this.addImage(surface, values, next);
    const mixed = grid.multiply(grid.product(elevation, values), grid.everyK);
    for (let n = 0; n < values.length; n++) {
      mixed[n] = elevation[n] * (elevation[n] * sharp[n] - 2 * mixed[n]);
      values[n] *= elevation[n] * elevation[n];
    }
    grid.addModes(values, grid.addModes(mixed, next, -0.5, grid.k), -0.5, this.squares);
    for (let n = 0; n < flux.length; n++) flux[n] += next[n] = (next[n] - flux[n]) / (1 + echoes[n >> 1]);
    return Math.sqrt(grid.meanProduct(next, next) / grid.meanProduct(flux, flux)) || 0;
  }

  /** `surface` has the gradient of this `potential`. */
  flux(surface: Surface, potential: Spectrum): Spectrum {
    const { grid, addIntegrals } = this;
    const flux = grid.scope(() => this.convolutions(surface, potential));
    if (!addIntegrals) return flux;
    return grid.scope(() => {
      const deep = this.addDivergence(
        surface,
        potential.map((part, n) => grid.k[n >> 1] * part),
      );
      grid.addModes(grid.product(surface.elevation, grid.valuesOf(potential, grid.k)), deep, -1, grid.k);
      // V enters the integrals at fifth order only, so they are taken twice at most.
      for (let round = 0; round < (grid.axes.length > 1 ? 1 : 2); round++) {
        const local = grid.take();
        addIntegrals(surface, grid.valuesOf(flux), local);
        const known = grid.addModes(local, deep.slice(), 1 / (2 * Math.PI), grid.k);
        for (
          let count = 0, change = 1;
          count < MOST.iterations && change > (round || grid.axes.length > 1 ? 10 : 1e4) * SETTLED;
          count++
        )
          change = grid.scope(() => this.iterate(surface, known, flux));
      }
      return flux;
    });
  }
}
