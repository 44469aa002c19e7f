import { SimulationStopped } from '@wave/fields';
import { ramp } from '@wave/theory';
import { RampedWaves, WaveSurface } from '@wave/theory/surface';
import { interleave, pointOf } from '../boundary/vector.js';
import { levelFault, slopeFault } from '../surface/limits.js';
import { verticalNodeRates } from '../surface/rates.js';
import { viewState, type SurfaceState } from '../surface/state.js';
import type { ChannelLaplace, Densities } from './laplace.js';
import type { ChannelPlan } from './plan.js';
import { SurfaceCalculus } from './surface.js';

/** The flow at one time. It holds until the next is evaluated. */
export interface Instant {
  readonly time: number;
  readonly state: SurfaceState;
  readonly potential: Densities;
  /** u, v and w side by side, at the surface's vertices. */
  readonly velocity: Float64Array;
  readonly rates: Float64Array;
  /** Solves for ∂φ/∂t. */
  potentialRate(): Densities;
}

export class ChannelDynamics {
  readonly calculus: SurfaceCalculus;
  /** The steepest slope so far. */
  readonly steepest = new Float64Array(1);
  private readonly still: WaveSurface;
  /** The vertices of each end. */
  private readonly ends: number[][];

  constructor(
    private readonly plan: ChannelPlan,
    private readonly laplace: ChannelLaplace,
  ) {
    const { mesh, points, domain, settings } = plan;
    this.calculus = new SurfaceCalculus(mesh);
    this.still = new WaveSurface(new RampedWaves(undefined, 0), points);
    this.ends = domain.ends.map((end) => [
      ...new Set(mesh.elements.flatMap(({ vertices, outward }) => (outward === end.outward ? [...vertices] : []))),
    ]);
    if (settings.options.linear) laplace.factorise();
  }

  /** ∂φ/∂n on the ends, and its rate. */
  private endFluxes(time: number): Float64Array[] {
    const [{ mesh, domain, problem }, { value, rate }] = [this.plan, ramp(time, this.plan.problem.ramp)];
    const [flux, change] = [new Float64Array(mesh.count), new Float64Array(mesh.count)];
    domain.ends.forEach(({ kind, outward }, end) => {
      const [points, velocity, acceleration] = [0, 1, 2].map(() => new Float64Array(3 * this.ends[end].length));
      interleave(mesh.positions, this.ends[end], points);
      if (kind === 'waves') problem.waves?.sample(time, points, { velocity, acceleration });
      this.ends[end].forEach((vertex, k) => {
        flux[vertex] = outward * value * velocity[3 * k];
        change[vertex] = outward * (rate * velocity[3 * k] + value * acceleration[3 * k]);
      });
    });
    return [flux, change];
  }

  private check(time: number, { elevation }: SurfaceState, slope: Float64Array): void {
    const { mesh, problem } = this.plan;
    elevation.forEach((eta, i) => {
      const steepness = Math.hypot(slope[2 * i], slope[2 * i + 1]);
      const fault = levelFault(eta, mesh.plan.depth, problem.tank.freeboard) ?? slopeFault(steepness);
      if (fault) throw new SimulationStopped(fault, time, pointOf(mesh.positions, i));
      this.steepest[0] = Math.max(this.steepest[0], steepness);
    });
  }

  /** From ∇Φ = (u, v) + w∇η and q√(1 + |∇η|²) = w − (u, v)·∇η (Ning and Teng 2007, eq. 20). An end gives u itself. */
  private findVelocity({ potential, surfaceFlux, endFlux }: Densities, slope: Float64Array): Float64Array {
    const [gradient, velocity] = [this.calculus.gradient(potential), new Float64Array(3 * surfaceFlux.length)];
    const [{ x: range }, [x]] = [this.plan.mesh.plan, this.plan.mesh.positions];
    surfaceFlux.forEach((flux, i) => {
      const [along, across] = [slope[2 * i], slope[2 * i + 1]];
      const known = flux * Math.hypot(1, along, across) + across * gradient[2 * i + 1];
      const outward = Number(x[i] >= range[1] - 1e-9) - Number(x[i] <= range[0] + 1e-9);
      const w = outward
        ? (known + along * outward * endFlux[i]) / (1 + across ** 2)
        : (known + along * gradient[2 * i]) / (1 + along ** 2 + across ** 2);
      velocity.set(
        [outward ? outward * endFlux[i] : gradient[2 * i] - w * along, gradient[2 * i + 1] - w * across, w],
        3 * i,
      );
    });
    return velocity;
  }

  evaluate(time: number, packed: Float64Array): Instant {
    const [{ mesh, absorbers, problem, settings }, { laplace, still }] = [this.plan, this];
    const [all, { linear }, { gravity }] = [new Float64Array(packed.length), settings.options, problem.water];
    const [state, rates] = [packed.slice(), all].map((values) => viewState(values, mesh.surfaceCount));
    const [slope, rise] = [this.calculus.gradient(state.elevation), new Float64Array(mesh.surfaceCount)];
    this.check(time, state, slope);
    if (!linear) mesh.lift(state.elevation);
    if (!linear) laplace.factorise();
    const [flux, fluxRate] = this.endFluxes(time);
    const potential = laplace.solve(state.potential, flux);
    const velocity = this.findVelocity(potential, linear ? still.slope : slope);
    const surface = { ...state, slope, velocity, rise, computedVelocity: velocity, incident: still.flow };
    if (linear) {
      rates.elevation.set(potential.surfaceFlux);
      rates.potential.set(state.elevation.map((eta) => -gravity * eta));
    } else verticalNodeRates(surface, still, gravity, rates);
    for (const absorber of absorbers) absorber.addRates(time, state, velocity, rates);
    const potentialRate = (): Densities =>
      laplace.solve(
        rates.potential.map((rate, i) => rate - rise[i] * velocity[3 * i + 2]),
        fluxRate,
      );
    return { time, state, potential, velocity, rates: all, potentialRate };
  }
}
