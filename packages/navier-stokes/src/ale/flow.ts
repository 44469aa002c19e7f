import { FORGETTING, TRIAL } from '../common/settings.js';
import { copyOf, History, overwrite, type LiveState } from '../common/history.js';
import type { Domain } from './domain.js';
import { FreeSurface } from './free-surface.js';
import { Momentum, type Carrying } from './momentum.js';
import { Mover } from './mover.js';
import { Pressure } from './pressure.js';
import { holdsPressure } from './problem.js';
import { Transport } from './transport.js';
import { KEpsilon } from './turbulence.js';

/** Of Σ|m|Δt/2V; and of νΔt/Δ² along a free surface, whose stress is explicit. */
export const ALE_LIMITS = { courant: 0.8, viscous: 0.2 };
/** The share of νΣ1/Δ² in the rate at which inner faces forget. With none a flow leaves a remnant, and more would damp waves. */
const VISCOUS_FORGETTING = 0.1;

/**
 * The algorithm of Ferrand and Harris (2021, §3.5): move the mesh, predict the velocity, correct it, and let the surface
 * follow the corrected flux. The pressure is p/ρ + g·x, and stands for the middle of a step.
 */
export class MovingFlow {
  readonly velocity: Float64Array;
  readonly state: LiveState;
  readonly pressures: History;
  /** Of volume through each face, as if it stood still. */
  readonly fluxes: History;
  readonly momentum: Momentum;
  readonly turbulence?: KEpsilon;
  readonly top: FreeSurface;
  /** How far each face's normal velocity differs from the mean of its cells'. */
  private readonly defects: Float64Array;
  private readonly carrying: Carrying;
  private readonly work: Record<'pressure' | 'crossings' | 'fluxes' | 'velocity' | 'push' | 'lag', Float64Array>;

  private constructor(
    readonly domain: Domain,
    readonly mover: Mover,
    readonly pressure: Pressure,
    private readonly transport: Transport,
  ) {
    const { mesh, problem, surface } = domain;
    const [cells, faces] = [mesh.cells, mesh.active].map(
      (count) =>
        (width = 1) =>
          new Float64Array(width * count),
    );
    [this.velocity, this.defects, this.carrying] = [cells(3), faces(), { fluxes: faces(), inertia: cells() }];
    this.work = {
      pressure: cells(),
      crossings: cells(),
      fluxes: faces(),
      velocity: cells(3),
      push: cells(3),
      lag: cells(3),
    };
    [this.pressures, this.fluxes] = [new History(mesh.cells), new History(mesh.active)];
    [this.momentum, this.top] = [new Momentum(domain, transport), new FreeSurface(domain)];
    this.turbulence = problem.turbulence && new KEpsilon(domain, this.momentum, transport, problem.turbulence);
    this.state = {
      ...{
        velocity: this.velocity,
        defects: this.defects,
        crossings: this.work.crossings,
        boundaryVelocity: domain.boundaryVelocity,
      },
      ...{
        push: pressure.gradients,
        jumps: pressure.jumps,
        ...this.pressures.state('pressure'),
        ...this.fluxes.state('fluxes'),
      },
      ...{ ...surface.state, ...mover.state, ...this.turbulence?.state },
    };
  }

  static async create(domain: Domain): Promise<MovingFlow> {
    const [mover, pressure, transport] = await Promise.all([
      Mover.create(domain),
      Pressure.create(domain),
      Transport.create(domain.mesh),
    ]);
    return new MovingFlow(domain, mover, pressure, transport);
  }

  /** An impulse makes the starting velocity fit the boundaries, and a trial of part of a `step` finds the pressure. */
  start(step: number): void {
    const { domain, mover, top, velocity, pressure, pressures, work } = this;
    const { surface, geometry, problem } = domain;
    problem.initial?.elevation?.(top.places, surface.heights);
    surface.predict(0, 0);
    mover.begin();
    mover.move(0, 0);
    problem.initial?.velocity?.(geometry.centroids, velocity);
    domain.prescribe(0, velocity);
    this.predictFluxes(velocity, 1);
    pressure.project(work.pressure, work.fluxes, 1);
    this.correct(velocity, 1);
    this.accept(0, velocity);
    top.follow(work.fluxes, mover.solver);
    surface.rates.set(top.rates);
    this.measureCrossings(work.fluxes);
    [pressure.gradients, pressure.jumps].forEach((own) => own.fill(0));
    const started = copyOf(this.state);
    this.advance(0, TRIAL * Math.min(step, this.stableStep()));
    const found = copyOf({ push: pressure.gradients, jumps: pressure.jumps, pressure: pressures.latest });
    overwrite(this.state, { ...started, ...found });
    domain.measure();
  }

  private measureCrossings(fluxes: Float64Array): void {
    const [{ crossings }, { mesh, geometry }] = [this.work, this.domain];
    crossings.fill(0);
    for (let face = 0; face < mesh.active; face++) crossings[mesh.owners[face]] += Math.abs(fluxes[face]);
    for (let face = 0; face < mesh.interior; face++) crossings[mesh.neighbours[face]] += Math.abs(fluxes[face]);
    for (let cell = 0; cell < mesh.cells; cell++) crossings[cell] /= 2 * geometry.volumes[cell];
  }

  stableStep(): number {
    const [{ crossings }, { surfaceFaces, mesh, surface }] = [this.work, this.domain];
    let [fastest, stiffest] = [0, 0];
    for (let cell = 0; cell < crossings.length; cell++) fastest = Math.max(fastest, crossings[cell]);
    for (let n = 0; n < surfaceFaces.length; n++)
      for (let slot = surface.starts[n]; slot < surface.starts[n + 1]; slot++)
        stiffest = Math.max(
          stiffest,
          this.momentum.viscosities[mesh.owners[surfaceFaces[n]]] / surface.gaps[slot] ** 2,
        );
    return Math.min(ALE_LIMITS.courant / fastest, ALE_LIMITS.viscous / stiffest);
  }

  private meanFlux(face: number, velocity: Float64Array): number {
    const { mesh, geometry } = this.domain;
    const own = geometry.through(face, velocity, mesh.owners[face]);
    return face < mesh.interior
      ? own + geometry.weights[face] * (geometry.through(face, velocity, mesh.neighbours[face]) - own)
      : own;
  }

  /** The fluxes before the pressure acts. Where a flux is prescribed, that sets the pressure's normal gradient. */
  private predictFluxes(velocity: Float64Array, step: number): void {
    const [{ fluxes, crossings }, { mesh, geometry, boundaries, boundaryVelocity }] = [this.work, this.domain];
    for (let face = 0; face < mesh.active; face++) {
      const outer = face - mesh.interior;
      const prescribed = outer >= 0 && !holdsPressure(boundaries[outer]);
      const own = crossings[mesh.owners[face]];
      const viscous =
        VISCOUS_FORGETTING *
        mesh.dimensions *
        this.momentum.viscosities[mesh.owners[face]] *
        (geometry.conductances[face] / geometry.sizes[face]) ** 2;
      const rate = prescribed ? 0 : outer < 0 ? viscous + Math.min(own, crossings[mesh.neighbours[face]]) : own;
      fluxes[face] =
        this.meanFlux(face, velocity) + (geometry.sizes[face] * this.defects[face]) / (1 + FORGETTING * step * rate);
      if (prescribed)
        this.pressure.given[outer] =
          (fluxes[face] - geometry.through(face, boundaryVelocity, outer)) / (step * geometry.conductances[face]);
    }
  }

  private correct(velocity: Float64Array, step: number): void {
    const { gradients } = this.pressure;
    for (let n = 0; n < velocity.length; n++) velocity[n] -= step * gradients[n];
  }

  private accept(time: number, velocity: Float64Array): void {
    const [{ fluxes }, { sizes }] = [this.work, this.domain.geometry];
    for (let face = 0; face < fluxes.length; face++)
      this.defects[face] = (fluxes[face] - this.meanFlux(face, velocity)) / sizes[face];
    this.velocity.set(velocity);
    this.fluxes.record(time, fluxes);
  }

  /** The mass and the relative fluxes of a step. `first` has no fluxes of its end yet. */
  private carry(time: number, step: number, first: boolean, lead: number): void {
    const [{ fluxes, inertia }, { swept, startVolumes }, { volumes }] = [
      this.carrying,
      this.mover,
      this.domain.geometry,
    ];
    if (first) this.fluxes.extrapolate(time + (lead - 0.5) * step, fluxes);
    for (let face = 0; face < fluxes.length; face++)
      fluxes[face] =
        (first ? fluxes[face] : (this.fluxes.latest[face] + this.work.fluxes[face]) / 2) - swept[face] / step;
    for (let cell = 0; cell < inertia.length; cell++) inertia[cell] = (startVolumes[cell] + volumes[cell]) / (2 * step);
  }

  /**
   * The latest pressure takes part in the prediction, and is then taken back. For the second order its gradient is the
   * mean of those on the old mesh and the new, of which `lag` holds the difference.
   */
  private predict(step: number, first: boolean, lead: number): void {
    const [{ pressure, push, lag, velocity }, { gradients, jumps }] = [this.work, this.pressure];
    this.domain.gradient.of(first ? this.pressures.latest : pressure, jumps, 1, push);
    for (let n = 0; n < push.length; n++) {
      if (first) lag[n] = (lead - 0.5) * (gradients[n] - push[n]);
      push[n] += lag[n];
    }
    this.momentum.predict(this.velocity, push, this.carrying, step, velocity);
    for (let n = 0; n < push.length; n++) velocity[n] += step * (push[n] - lag[n]);
  }

  /** Returns the iterations of the pressure. Euler's scheme keeps the mesh half a step behind, where the pressure is. */
  advance(time: number, step: number): number {
    const [{ domain, mover, top, pressure, work }, { problem, surface }] = [this, this.domain];
    const [lead, gravity] = [problem.integrator === 'euler' ? 0.5 : 1, problem.gravity?.(time + step / 2) ?? [0, 0, 0]];
    let iterations = 0;
    top.smooth(this.velocity, step);
    surface.predict(step, lead);
    mover.begin();
    this.pressures.extrapolate(time + step / 2, work.pressure);
    for (let round = 0; round < (problem.iterations ?? 1); round++) {
      if (round > 0 && lead === 1) surface.correct(step, top.rates, surface.ahead);
      mover.move(time, step);
      domain.prescribe(time + step, this.velocity);
      this.carry(time, step, round === 0, lead);
      this.predict(step, round === 0, lead);
      this.predictFluxes(work.velocity, step);
      top.press(pressure, gravity, this.momentum.stresses, work.fluxes, step);
      iterations += pressure.project(work.pressure, work.fluxes, step);
      this.correct(work.velocity, step);
      top.follow(work.fluxes, mover.solver);
    }
    top.finish(step, this.fluxes.latest, work.fluxes, mover.swept);
    this.accept(time + step, work.velocity);
    this.pressures.record(time + step / 2, work.pressure);
    this.measureCrossings(this.carrying.fluxes);
    this.turbulence?.advance(this.velocity, this.carrying);
    return iterations;
  }

  dispose(): void {
    [this.mover.solver, this.pressure, this.transport].forEach((own) => own?.dispose());
  }
}
