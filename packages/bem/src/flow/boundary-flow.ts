import {
  depthAt,
  type Flow,
  type FlowSamples,
  type PotentialSamples,
  type SurfaceSamples,
  type Vector,
} from '@wave/fields';
import type { RampedWaves } from '@wave/theory/surface';
import { vectorAt } from '../boundary/vector.js';
import type { Discretisation } from '../discretisation.js';
import type { BoundarySolution, LaplaceSolver } from '../laplace/laplace-solver.js';
import { requirePresent, shiftedJet } from './jet.js';
import type { Locator } from './locator.js';
import type { BemProblem } from '../problem.js';

/** One instant of a run. */
export interface Instant {
  readonly time: number;
  readonly problem: BemProblem;
  readonly grid: Discretisation;
  readonly laplace: LaplaceSolver;
  readonly incident: RampedWaves;
  /** The controls of the computed part of the elevation. */
  readonly elevation: Float64Array;
  readonly potential: BoundarySolution;
  /** Solved when first asked for. */
  readonly potentialRate: () => BoundarySolution;
  readonly locators: Readonly<Record<'surface' | 'bed', Locator>>;
}

/** The integrals are singular on the boundary, so they are taken this share of an element inside it. */
const STAND_OFF = 0.1;

/** The flow of one instant: the surface from its splines, the interior from Green's identity. */
export class BoundaryFlow implements Flow {
  constructor(private readonly instant: Instant) {}

  sampleSurface(time: number, points: Float64Array, out: SurfaceSamples): void {
    requirePresent(this.instant.time, time);
    const { grid, incident, elevation, locators } = this.instant;
    const alone = { elevation: new Float64Array(points.length / 2), slope: new Float64Array(points.length) };
    incident.sampleSurface(time, points, alone);
    out.elevation?.fill(0);
    out.slope?.fill(0);
    locators.surface.locateAll(points).forEach((found, i) => {
      if (!found) return;
      const { value, alongU, alongV } = found.place.evaluate(found.element, elevation);
      if (out.elevation) out.elevation[i] = alone.elevation[i] + value;
      if (!out.slope) return;
      const { alongU: xu, alongV: xv } = found.place.evaluate(found.element, grid.boundary.geometry[0]);
      const { alongU: yu, alongV: yv } = found.place.evaluate(found.element, grid.boundary.geometry[1]);
      out.slope[2 * i] = alone.slope[2 * i] + (alongU * yv - alongV * yu) / (xu * yv - xv * yu);
      out.slope[2 * i + 1] = alone.slope[2 * i + 1] + (alongV * xu - alongU * xv) / (xu * yv - xv * yu);
    });
  }

  sample(time: number, points: Float64Array, out: FlowSamples & Pick<PotentialSamples, 'potential'>): void {
    requirePresent(this.instant.time, time);
    const { problem, laplace, incident, potential, potentialRate } = this.instant;
    const count = points.length / 3;
    const alone = {
      velocity: new Float64Array(3 * count),
      velocityGradient: new Float64Array(9 * count),
      potential: new Float64Array(count),
      potentialRate: new Float64Array(count),
    };
    incident.sample(time, points, alone);
    const wet = Array.from({ length: count }, (_, index) => ({
      index,
      inside: this.pointInside(vectorAt(points, index)),
    })).flatMap(({ index, inside }) => (inside ? [{ index, inside }] : []));
    const places = wet.flatMap(({ inside }) => inside);
    const [jets, rateJets] = [
      laplace.interior(potential, places),
      out.pressure && laplace.interior(potentialRate(), places),
    ];
    [out.velocity, out.velocityGradient, out.pressure, out.potential].forEach((values) => values?.fill(0));
    const { density, gravity } = problem.water;
    wet.forEach(({ index, inside }, k) => {
      const [x, y, z] = vectorAt(points, index);
      const back: Vector = [x - inside[0], y - inside[1], z - inside[2]];
      const { value, gradient, hessian } = shiftedJet(jets, k, back);
      out.potential?.set([value + alone.potential[index]], index);
      const velocity = gradient.map((part, axis) => part + alone.velocity[3 * index + axis]);
      out.velocity?.set(velocity, 3 * index);
      out.velocityGradient?.set(
        hessian.map((part, j) => part + alone.velocityGradient[9 * index + j]),
        9 * index,
      );
      if (!out.pressure || !rateJets) return;
      const rate = alone.potentialRate[index] + shiftedJet(rateJets, k, back).value;
      out.pressure[index] = -density * (rate + Math.hypot(...velocity) ** 2 / 2 + gravity * z);
    });
  }

  private heightOf(part: 'surface' | 'bed', x: number, y: number): number | undefined {
    const found = this.instant.locators[part].locate(x, y);
    return found?.place.evaluate(found.element, this.instant.grid.boundary.geometry[2]).value;
  }

  /** The nearest point safely inside the mesh; undefined for a point out of the water. */
  private pointInside([x, y, z]: Vector): Vector | undefined {
    const { time, problem, grid } = this.instant;
    const { domain, enclosure, scales } = grid.layout;
    let [gap, ceiling] = [STAND_OFF * scales.spacing, this.heightOf('surface', x, y)];
    const level = new Float64Array(1);
    this.sampleSurface(time, Float64Array.of(x, y), { elevation: level });
    for (const {
      reference: [cx, cy],
      shape: { radius, draft = Infinity },
    } of problem.bodies) {
      const [distance, own] = [Math.hypot(x - cx, y - cy), (STAND_OFF * 2 * Math.PI * radius) / scales.around(radius)];
      if (distance < 3 * radius) gap = Math.min(gap, own);
      if (distance >= radius + own) continue;
      if (z <= -draft * (1 - 1e-9)) ceiling = level[0] = -draft * (1 - 1e-9);
      else if (distance > 0.999 * radius)
        [x, y] = [cx + ((x - cx) * (radius + own)) / distance, cy + ((y - cy) * (radius + own)) / distance];
    }
    if (ceiling === undefined || z > level[0] || z < -1.001 * depthAt(problem.bed, [x, y])) return undefined;
    const confine = (value: number, low: number, high: number): number =>
      Math.max(low + gap, Math.min(high - gap, value));
    if (domain.kind === 'channel') [x, y] = [confine(x, ...domain.x), confine(y, ...domain.y)];
    return [x, y, confine(z, this.heightOf('bed', x, y) ?? -depthAt(enclosure.bed, [x, y]), ceiling)];
  }
}
