import type { Flow, FlowSamples, SurfaceSamples } from '@wave/fields';
import { bodyDistance } from '@wave/mesh';
import type { Engine, SourceField } from '../laplace/engine.js';
import type { Sampler } from '../surface/gaussian-fit.js';
import { inPile } from '../tank/between.js';
import type { Layout } from '../tank/layout.js';
import type { Moment } from './moment.js';

/** Of the second derivatives in a jet, by row and column. */
const HESSIAN = [4, 7, 8, 7, 5, 9, 8, 9, 6];
/** A point this many spacings out of the water still counts as in it. */
const SLACK = 0.01;

export class SourceFlow implements Flow {
  private rate?: SourceField;

  constructor(
    private readonly layout: Layout,
    private readonly engine: Engine,
    private readonly samplerFor: (places: Float64Array) => Sampler,
    private readonly moment: Moment,
  ) {}

  /** One strip stands for the whole width. */
  private folded(points: Float64Array, size: number): Float64Array {
    return this.layout.domain.part === 'strip' ? points.map((value, k) => (k % size === 1 ? 0 : value)) : points;
  }

  /** Without regard to piles. */
  surfaceOver(points: Float64Array, { elevation, slope }: SurfaceSamples): void {
    // The Gaussians cover only the side that is computed.
    const signs = points.map((at, k) => (k % 2 && at < 0 && this.layout.domain.part === 'half' ? -1 : 1));
    const sampler = this.samplerFor(this.folded(points, 2).map((at, k) => at * signs[k]));
    const { time, weights, incident } = this.moment;
    [elevation, slope].forEach((values) => values?.fill(0));
    incident?.sampleSurface(time, points, { elevation, slope });
    if (elevation) sampler.values(weights).forEach((own, i) => (elevation[i] += own));
    if (slope) sampler.slopes(weights).forEach((own, k) => (slope[k] += own * signs[k]));
  }

  sampleSurface(_: number, points: Float64Array, out: SurfaceSamples): void {
    const covered = inPile(this.layout);
    this.surfaceOver(points, out);
    for (let i = 0; 2 * i < points.length; i++) {
      if (!covered(points[2 * i], points[2 * i + 1])) continue;
      out.elevation?.fill(0, i, i + 1);
      out.slope?.fill(0, 2 * i, 2 * i + 2);
    }
  }

  /** ∂φ/∂t of the whole flow. */
  potentialRates(points: Float64Array): Float64Array {
    const [{ time, incident, findRate }, potentialRate] = [this.moment, new Float64Array(points.length / 3)];
    if (!findRate) return potentialRate;
    incident?.sample(time, points, { potentialRate });
    return this.engine
      .evaluate((this.rate ??= findRate()), this.folded(points, 3), 1)
      .map((own, i) => own + potentialRate[i]);
  }

  /** Without regard to where the water is. p/ρ = −∂φ/∂t − U·u − ½|u|² − gz, with u less the stream U. */
  sampleAnywhere(points: Float64Array, out: FlowSamples): void {
    const [{ time, field, incident, speed, linear }, { density, gravity }] = [this.moment, this.layout.problem.water];
    const [{ velocity = new Float64Array(points.length), velocityGradient, pressure }, width] = [
      out,
      out.velocityGradient ? 10 : 4,
    ] as const;
    [velocity, velocityGradient].forEach((values) => values?.fill(0));
    incident?.sample(time, points, { velocity, velocityGradient });
    const [jets, rates] = [
      this.engine.evaluate(field, this.folded(points, 3), width),
      pressure && this.potentialRates(points),
    ];
    for (let i = 0; 3 * i < points.length; i++) {
      const [u, v, w] = [0, 1, 2].map((axis) => (velocity[3 * i + axis] += jets[width * i + 1 + axis]));
      if (velocityGradient) HESSIAN.forEach((part, k) => (velocityGradient[9 * i + k] += jets[10 * i + part]));
      const square = linear && !speed ? 0 : (u * u + v * v + w * w) / 2;
      if (pressure && rates) pressure[i] = -density * (rates[i] + speed * u + square + gravity * points[3 * i + 2]);
      velocity[3 * i] += speed;
    }
  }

  sample(_: number, points: Float64Array, out: FlowSamples): void {
    const [{ problem, bed, scales }, elevation] = [this.layout, new Float64Array(points.length / 3)];
    const [slack, distances] = [
      SLACK * Math.min(scales.spacing, ...scales.overBodies),
      problem.bodies.map(bodyDistance),
    ];
    this.surfaceOver(
      points.filter((__, k) => k % 3 < 2),
      { elevation },
    );
    this.sampleAnywhere(points, out);
    elevation.forEach((eta, i) => {
      const [x, y, z] = points.subarray(3 * i, 3 * i + 3);
      const outside = Math.max(
        z - (this.moment.linear ? Math.max(0, eta) : eta),
        -bed.depthAt(x, y) - z,
        ...distances.map((distance) => -distance(x, y, z)),
      );
      if (outside <= slack) return;
      for (const values of [out.velocity, out.velocityGradient, out.pressure]) {
        const size = (values?.length ?? 0) / elevation.length;
        values?.fill(0, size * i, size * (i + 1));
      }
    });
  }
}
