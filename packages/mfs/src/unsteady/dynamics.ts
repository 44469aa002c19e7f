import { shortNumber, SimulationStopped } from '@wave/fields';
import { dot, vectorAt } from '@wave/fields/vector';
import { ramp } from '@wave/theory';
import { RampedWaves } from '@wave/theory/surface';
import type { Equations } from '../laplace/collocation.js';
import type { Engine, SourceField } from '../laplace/engine.js';
import { potentialRows } from '../laplace/rows.js';
import { joined, Sheet } from '../laplace/sheet.js';
import { Pile } from '../solids/pile.js';
import { centresOf, type Solid } from '../solids/solid.js';
import type { GaussianFit, Sampler } from '../surface/gaussian-fit.js';
import { lifted } from '../surface/nodes.js';
import type { Layout } from '../tank/layout.js';
import { Damping } from './damping.js';
import { MovingSystem } from './moving-system.js';

/** The boundary of the water at one time. `elevation` is that which is computed: in open sea, less the waves'. */
export interface Shape extends Equations {
  readonly time: number;
  readonly elevation: Float64Array;
  /** Of the Gaussians through it. */
  readonly weights: Float64Array;
  /** x, y, z of the nodes, on the whole surface. */
  readonly points: Float64Array;
  /** The bodies, and then the surroundings. */
  readonly solids: readonly Solid[];
}

/** A potential, with the boundary for which it was found. */
export interface Potential extends SourceField {
  readonly foundOn: Shape;
}

/** The water at one time, with its rates of change at the nodes. */
export interface Level {
  readonly shape: Shape;
  readonly field: Potential;
  /** The elevations, and then the potentials on the surface. */
  readonly state: Float64Array;
  /** ∂η/∂t, and then ∂φ/∂t at a fixed point; without zones and filter. */
  readonly rates: Float64Array;
  /** What those add to the rates of `state`. */
  readonly damping: Float64Array;
  /** ∂φ/∂z of the computed potential, and the rate at which the whole surface rises. */
  readonly upward: Float64Array;
  readonly rise: Float64Array;
  readonly slope: Float64Array;
}

/** Of the waves' period, for the difference that gives their rise. */
const INSTANT = 1e-4;

/**
 * The conditions at the surface (Wu and Tsay 2009, eqs. 2–3; Lalli 1997, eqs. 9–12), in the frame of a tank that moves
 * at U. With φ₀ and η₀ the waves of an open sea, u = ∇(φ₀ + φ) and ζ = η₀ + η:
 *
 *   ∂η/∂t = w − (U + u)·∇ζ − ∂η₀/∂t        ∂φ/∂t = −gζ − U·u − ½|u|² − ∂φ₀/∂t
 */
export class Dynamics {
  readonly system: MovingSystem<Shape>;
  readonly damping: Damping;
  /** Those that are not computed. */
  readonly incident: RampedWaves;
  private readonly atNodes: Sampler;
  private readonly waterlines: Map<Pile, Sampler>;
  private frozen?: Pick<Shape, 'sheets' | 'rows' | 'solids' | 'points'>;

  constructor(
    readonly layout: Layout,
    readonly engine: Engine,
    readonly fit: GaussianFit,
  ) {
    const { problem, domain, bodies, places, unknowns } = layout;
    this.system = new MovingSystem(engine, unknowns);
    this.damping = new Damping(layout);
    this.incident = new RampedWaves(domain.ring && problem.waves, problem.ramp);
    this.atNodes = fit.sampler(places);
    this.waterlines = new Map(
      bodies.filter((body) => body instanceof Pile).map((pile) => [pile, fit.sampler(pile.waterline)]),
    );
  }

  streamAt(time: number): { speed: number; acceleration: number } {
    const [{ value, rate }, { speed }] = [ramp(time, this.layout.problem.ramp), this.layout.scales];
    return { speed: speed * value, acceleration: speed * rate };
  }

  withIncident(time: number, places: Float64Array, computed: Float64Array): Float64Array {
    const elevation = new Float64Array(computed.length);
    this.incident.sampleSurface(time, places, { elevation });
    return this.layout.options.linear ? elevation.fill(0) : elevation.map((own, i) => own + computed[i]);
  }

  /** Sources follow the surface up and down. */
  private enclose(time: number, elevation: Float64Array, weights: Float64Array): NonNullable<Dynamics['frozen']> {
    const { places, offsets, mirrors, bodies, surroundings } = this.layout;
    const heights = this.withIncident(time, places, elevation);
    const wet = (pile: Pile): Solid =>
      pile.at(this.withIncident(time, pile.waterline, this.waterlines.get(pile)?.values(weights) ?? weights));
    const [points, solids] = [
      lifted(places, (i) => heights[i]),
      [...bodies.map((body) => (body instanceof Pile ? wet(body) : body)), ...surroundings],
    ];
    const sources = new Sheet(
      'points',
      lifted(places, (i) => heights[i] + offsets[i]),
      mirrors,
    );
    return {
      points,
      solids,
      sheets: [sources, ...solids.map(({ sheet }) => sheet)],
      rows: [potentialRows(points), ...solids.map(({ rows }) => rows)],
    };
  }

  shapeOf(time: number, elevation: Float64Array): Shape {
    const weights = this.fit.weights(elevation);
    const boundary = this.frozen ?? this.enclose(time, elevation, weights);
    if (this.layout.options.linear) this.frozen = boundary;
    return { ...boundary, time, elevation, weights };
  }

  /** What the computed potential, or its rate, must send through each solid to cancel the stream and the waves. */
  private fluxes({ solids }: Shape, time: number, ofRate: boolean): Float64Array[] {
    const [{ problem, scales }, { speed, acceleration }] = [this.layout, this.streamAt(time)];
    const { value, rate } = ramp(time, problem.ramp);
    return solids.map(({ stations }, index) => {
      const [velocity, change] = [0, 1].map(() => new Float64Array(3 * stations.length));
      this.incident.waves?.sample(time, centresOf(stations), { velocity, acceleration: ofRate ? change : undefined });
      // The stream passes through the ends.
      const stream = index < problem.bodies.length ? (ofRate ? acceleration : speed) : 0;
      return Float64Array.from(stations, ({ normal }, i) => {
        const [now, later] = [dot(normal, vectorAt(velocity, i)), dot(normal, vectorAt(change, i))];
        return -scales.spacing * (stream * normal[0] + (ofRate ? rate * now + value * later : value * now));
      });
    });
  }

  /** Between walls a constant potential moves no water, but sources that stood for it would leak a little. */
  private splitMean(values: Float64Array): [mean: number, rest: Float64Array] {
    const mean = this.layout.domain.walled[0] ? values.reduce((sum, own) => sum + own) / values.length : 0;
    return [mean, values.map((own) => own - mean)];
  }

  /** The potential that has these values at the nodes of a shape, and keeps the solids tight at a time. */
  solve(shape: Shape, time: number, potential: Float64Array, guess?: Float64Array): Potential {
    const [constant, rest] = this.splitMean(potential);
    const strengths = this.system.solve(shape, joined([rest, ...this.fluxes(shape, time, false)]), guess);
    if (!strengths) this.stop(shape, 'the sources can no longer meet the conditions.');
    return { sheets: shape.sheets, strengths, constant, foundOn: shape };
  }

  /** ∂φ/∂t, which gives the pressure. It leaves the run as it was. */
  rateField({ shape, rates, damping, upward }: Level): SourceField {
    const count = upward.length;
    const onSurface = upward.map(
      (w, i) => rates[count + i] + damping[count + i] - (this.layout.options.linear ? 0 : w * damping[i]),
    );
    const [constant, rest] = this.splitMean(onSurface);
    const strengths = this.system.solveAside(shape, joined([rest, ...this.fluxes(shape, shape.time, true)]));
    return { sheets: shape.sheets, strengths, constant };
  }

  /** At the roughest node. */
  stop({ time, elevation, points }: Shape, cause: string): never {
    const rough = this.damping.filter.roughness(elevation).map(Math.abs);
    const worst = rough.reduce((best, own, i) => (own > rough[best] ? i : best), 0);
    const at = vectorAt(points, worst);
    throw new SimulationStopped(
      `${cause} The surface there is at z = ${shortNumber(at[2], 3)} m. Lower the waves, or use the solver bem or lbm.`,
      time,
      at,
    );
  }

  private incidentOn({ time, points }: Shape) {
    const [{ places, problem, options }, count] = [this.layout, points.length / 3];
    const [slope, velocity, potentialRate, before, after] = [2, 3, 1, 1, 1].map(
      (size) => new Float64Array(size * count),
    );
    const { waves } = this.incident;
    if (!waves || options.linear) return { slope, velocity, potentialRate, rise: before };
    const [instant, { value }] = [INSTANT * waves.period, ramp(time, problem.ramp)];
    this.incident.sampleSurface(time, places, { slope });
    this.incident.sample(time, points, { velocity, potentialRate });
    waves.sampleSurface(time - instant, places, { elevation: before });
    waves.sampleSurface(time + instant, places, { elevation: after });
    return { slope, velocity, potentialRate, rise: after.map((own, i) => (value * (own - before[i])) / (2 * instant)) };
  }

  levelOf(shape: Shape, field: Potential): Level {
    const [{ problem, options }, { time, points, elevation }] = [this.layout, shape];
    const [count, jets, waves] = [elevation.length, this.engine.evaluate(field, points, 4), this.incidentOn(shape)];
    const slope = this.atNodes.slopes(shape.weights).map((own, k) => own + waves.slope[k]);
    const [rates, { speed }, nonlinear] = [new Float64Array(2 * count), this.streamAt(time), Number(!options.linear)];
    for (let i = 0; i < count; i++) {
      const [u, v, w] = [0, 1, 2].map((axis) => jets[4 * i + 1 + axis] + waves.velocity[3 * i + axis]);
      const height = options.linear ? elevation[i] : points[3 * i + 2];
      rates[i] = w - speed * slope[2 * i] - nonlinear * (u * slope[2 * i] + v * slope[2 * i + 1]) - waves.rise[i];
      rates[count + i] =
        -problem.water.gravity * height -
        speed * u -
        (nonlinear * (u * u + v * v + w * w)) / 2 -
        waves.potentialRate[i];
    }
    const state = joined([elevation, elevation.map((_, i) => jets[4 * i])]);
    const [upward, rise] = [elevation.map((_, i) => jets[4 * i + 3]), waves.rise.map((own, i) => own + rates[i])];
    return { shape, field, state, rates, damping: this.damping.ratesOf(time, state), upward, rise, slope };
  }
}
