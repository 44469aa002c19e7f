import { SplineLine } from '@wave/bspline';
import { accelerateBodies } from '../floating/accelerations.js';
import { Outline, partOf, pistonSpeed, viewState, type Piece } from '../geometry/outline.js';
import type { Layout } from '../layout/layout.js';
import type { Harmonic, LaplaceEngine, LaplaceSolve } from '../method.js';
import {
  curvature,
  expandSurface,
  gradientOf,
  type Pair,
  type SurfaceExpansion,
  type SurfaceLaw,
} from './expansion.js';
import type { Forcing } from './forcing.js';
import type { Limits } from './limits.js';
import { Series } from './series.js';
import { beachPressure } from './zones.js';

/** The flow at one time. */
export interface Instant {
  readonly outline: Outline;
  readonly solve: LaplaceSolve;
  readonly potential: Harmonic;
  readonly surface: SurfaceExpansion;
  /** Of the packed state, without the relaxation zones. */
  readonly rates: Float64Array;
  /** For each mode of the free bodies, its acceleration under a unit load. */
  readonly mobilities?: readonly number[];
}

const INLET_MARKERS = 30;
/** The sine of a wedge of water at a shore. */
const THIN_WEDGE = 0.8;

/** Turns a state into its flow and its rates of change. */
export class Dynamics {
  readonly work = { factorisations: 0, solves: 0 };
  /** The surface followed by its mirror image, which stands upright at both walls. */
  private mirrored?: SplineLine;

  constructor(
    readonly layout: Layout,
    readonly forcing: Forcing,
    private readonly engine: LaplaceEngine,
    private readonly limits: Limits,
  ) {}

  factorise(outline: Outline): LaplaceSolve {
    try {
      const solve = this.engine.factorise(outline);
      this.work.factorisations++;
      return (values, flux) => (this.work.solves++, solve(values, flux));
    } catch (error) {
      if (error instanceof RangeError)
        this.limits.stopAtRoughest(outline, 'the grid cannot hold the shape of the water. Try a finer resolution.');
      throw error;
    }
  }

  evaluate(time: number, packed: Float64Array): Instant {
    const state = viewState(packed.slice(), this.layout);
    this.limits.checkFinite(time, state);
    const outline = new Outline(this.layout, time, state);
    this.limits.checkShape(outline);
    const [solve, solutions] = [this.factorise(outline), [] as Harmonic[]];
    const surface = expandSurface(state, this.law(outline, solve, solutions));
    const rates = new Float64Array(packed.length);
    [...surface.place, surface.potential].forEach((series, k) => rates.set(series.term(1), k * state.x.length));
    rates.set(
      [0, 1].map((end) => pistonSpeed(this.layout, end, state.z)),
      3 * state.x.length,
    );
    const instant = { outline, solve, potential: solutions[0], surface, rates };
    if (outline.floating.length === 0) return instant;
    return { ...instant, mobilities: accelerateBodies(instant, this.forcing, viewState(rates, this.layout).bodies) };
  }

  private eachPiece(values: Float64Array, map: (own: Float64Array, piece: Piece) => Float64Array): Float64Array {
    const out = new Float64Array(values.length);
    for (const piece of this.layout.pieces) out.set(map(partOf(piece, values), piece), piece.first);
    return out;
  }

  private law(outline: Outline, solve: LaplaceSolve, solutions: Harmonic[]): SurfaceLaw {
    const [{ layout, forcing }, { time }] = [this, outline];
    const along: SurfaceLaw['along'] = (values, period) =>
      this.engine.differentiate?.(values, period) ??
      this.eachPiece(values, (own, { line }) => line.differentiate(own, 1, period));
    const frame = (key: 'x' | 'z' | 'spin'): Series =>
      Series.uniform(layout.markerCount, (order) => forcing.derivative(order, time, (t) => forcing.frame(t)[key]));
    const constant = (value: number): Series =>
      Series.uniform(layout.markerCount, (order) => (order === 0 ? value : 0));
    const { tank, water } = layout.problem;
    return {
      along,
      period: layout.pieces[0].period,
      markerSpeed: this.markerSpeed(),
      gradient(level, values, tangent) {
        const flux = forcing.flux(time, level);
        const { surfaceFlux, surfaceGradient } = (solutions[level] = solve(values, flux));
        const [u, w] = surfaceGradient ?? gradientOf(along(values, 0), surfaceFlux, tangent);
        // At a waterline the two normal velocities make the whole (Grilli and Svendsen 1990).
        for (const { marker: i, stretch, at } of outline.waterlines) {
          const point = stretch.at(at);
          const [dx, dz, through] = [tangent[0][i], tangent[1][i], flux(stretch, point)];
          const sine = dz * point.tangentX - dx * point.tangentZ;
          if (Math.abs(sine) < THIN_WEDGE * Math.hypot(dx, dz) && stretch.stretch.solid.kind === 'bed') {
            // On a mild shore those two are nearly one, so the slope of φ along the surface takes the place of its flux.
            const rise =
              (through - w[i] * point.tangentX + u[i] * point.tangentZ) / (dx * point.tangentX + dz * point.tangentZ);
            [u[i], w[i]] = [u[i] - rise * dz, w[i] + rise * dx];
            continue;
          }
          const slip = (through - w[i] * point.tangentX + u[i] * point.tangentZ) / sine;
          [u[i], w[i]] = [u[i] + slip * dx, w[i] + slip * dz];
        }
        return [u, w];
      },
      energy: (place, _, velocity) => {
        const [beach, tension] = [beachPressure(layout, outline.state.x), (water.surfaceTension ?? 0) / water.density];
        let energy = tank.motion
          ? frame('z')
              .times(place[1])
              .plus(frame('x').times(place[0].minus(constant(forcing.middle))))
          : place[1].scale(water.gravity);
        if (beach) energy = energy.plus(velocity[1].weigh(beach));
        return tension ? energy.plus(this.curvature(place), tension) : energy;
      },
      background([x, z]) {
        if (tank.motion?.pitch)
          return [frame('spin').times(z).scale(-1), frame('spin').times(x.minus(constant(forcing.middle)))];
        return forcing.current ? [constant(forcing.current), constant(0)] : undefined;
      },
    };
  }

  /** End markers follow the water, and so their solid, unless it lets waves in or a current through. The rest share their difference. */
  private markerSpeed(): SurfaceLaw['markerSpeed'] {
    const { ends, solids, pieces, settings, overturns } = this.layout;
    const lagrangian = Number(settings.options.markers !== 'vertical');
    const inlet = solids.some(({ kind }) => kind === 'inlet') ? ends.findIndex(({ kind }) => kind === 'waves') : -1;
    if (lagrangian && inlet < 0) return undefined;
    const speeds = (u: Float64Array, piece: Piece): Float64Array => {
      const [{ rest, period }, last] = [piece, u.length - 1];
      const follows = (end: number): number =>
        Number(!period && !this.forcing.current && !(inlet === end && piece === pieces.at(-end)));
      const [low, high] = [(follows(0) - lagrangian) * u[0], (follows(1) - lagrangian) * u[last]];
      // Slipping along an upright front would take an infinite speed, so only those near the inlet make room.
      const near = (count: number): number => Math.max(0, 1 - count / Math.min(last, INLET_MARKERS)) ** 4;
      if (overturns) return u.map((own, i) => own + low * near(i) + high * near(last - i));
      return u.map((own, i) => lagrangian * own + low + ((high - low) * (rest[i] - rest[0])) / (rest[last] - rest[0]));
    };
    return (water) => water.map((values) => this.eachPiece(values, speeds));
  }

  /** With a contact angle of 90° at walls. */
  private curvature(place: Pair): Series {
    const [{ line, period }] = this.layout.pieces;
    const last = line.count - 1;
    const derivative = (axis: number, count: number): Series =>
      place[axis].map((values, order) => {
        if (period) return line.differentiate(values, count, axis === 0 && order === 0 ? period : 0);
        this.mirrored ??= new SplineLine(2 * last, { order: this.layout.settings.options.order, ends: 'periodic' });
        const image = (i: number): number =>
          axis === 0 ? 2 * values[last] - values[2 * last - i] : values[2 * last - i];
        const both = Float64Array.from({ length: 2 * last }, (_, i) => (i <= last ? values[i] : image(i)));
        return this.mirrored
          .differentiate(both, count, axis === 0 ? 2 * (values[last] - values[0]) : 0)
          .subarray(0, last + 1);
      });
    return curvature([derivative(0, 1), derivative(1, 1)], [derivative(0, 2), derivative(1, 2)]);
  }
}
