import type { AleOptions } from '../options.js';
import type { LiveState } from '../common/history.js';
import type { Surface } from '../common/surface.js';
import { Relaxation } from '../tank/forcing.js';
import type { Layout } from '../tank/layout.js';
import type { Locator, Place } from '../tank/locator.js';
import { layerOf, SAMPLE, type Model } from '../tank/model.js';
import { Domain } from './domain.js';
import { MovingFlow } from './flow.js';
import { tankProblem } from './tank-problem.js';

/** A moving mesh of prisms over a tank's plan. */
export class AleModel implements Model {
  readonly surface: Surface;
  readonly state: LiveState;
  private readonly zones: readonly [heights: Relaxation, velocity: Relaxation];
  private readonly sampled: readonly [pressure: Float64Array, gradient: Float64Array];

  private constructor(
    private readonly layout: Layout<AleOptions>,
    private readonly flow: MovingFlow,
  ) {
    [this.surface, this.state] = [flow.domain.surface, flow.state];
    this.zones = [
      new Relaxation(layout, flow.top.places, 2),
      new Relaxation(layout, flow.domain.geometry.centroids, 3),
    ];
    this.sampled = [new Float64Array(flow.domain.mesh.cells), new Float64Array(flow.velocity.length)];
  }

  static async create(layout: Layout<AleOptions>, locator: Locator): Promise<AleModel> {
    const heightAt = (place: Place): number => locator.interpolate(place, model.surface.ahead, model.nodeOf);
    const model: AleModel = new AleModel(
      layout,
      await MovingFlow.create(new Domain(tankProblem(layout, locator, heightAt))),
    );
    return model;
  }

  nodeOf = (vertex: number): number => this.surface.nodeOf[(vertex + 1) * this.layout.levels.length - 1];
  start = (): void => this.flow.start(this.layout.longestStep);
  stableStep = (): number => this.flow.stableStep();
  restored = (): void => this.flow.domain.measure();
  dispose = (): void => this.flow.dispose();

  advance(time: number, step: number): number {
    this.zones[0].apply(this.surface.heights, time, step);
    this.zones[1].apply(this.flow.velocity, time, step);
    return this.flow.advance(time, step);
  }

  /** Of the cells, with their normal velocities replaced by those of the faces, which is what linear waves conserve. */
  kineticEnergy(): number {
    const [{ velocity, fluxes }, { mesh, geometry }] = [this.flow, this.flow.domain];
    let total = 0;
    for (let cell = 0; cell < mesh.cells; cell++)
      total +=
        geometry.volumes[cell] * (velocity[3 * cell] ** 2 + velocity[3 * cell + 1] ** 2 + velocity[3 * cell + 2] ** 2);
    for (let face = 0; face < mesh.active; face++) {
      const near = geometry.weights[face] * geometry.through(face, velocity, mesh.owners[face]) ** 2;
      const far =
        face < mesh.interior
          ? (1 - geometry.weights[face]) * geometry.through(face, velocity, mesh.neighbours[face]) ** 2
          : 0;
      total += (fluxes.latest[face] ** 2 - near - far) / geometry.conductances[face];
    }
    return total / 2;
  }

  statistics(): Record<string, number> {
    const { turbulence, momentum, domain } = this.flow;
    return turbulence
      ? { largestEddyViscosity: momentum.viscosities.reduce((a, b) => Math.max(a, b)) - domain.problem.viscosity }
      : {};
  }

  /** Each cell's values, continued by its gradients. */
  sampler(time: number): ReturnType<Model['sampler']> {
    const [{ domain, velocity, momentum, pressures, pressure }, { plan, levels }] = [this.flow, this.layout];
    const [present, gradients] = [pressures.extrapolate(time, this.sampled[0]), momentum.findGradients(velocity)];
    const pushes = domain.gradient.of(present, pressure.jumps, 1, this.sampled[1]);
    return ({ x, y, cell: column, weights }, level, out) => {
      const heightOf = (k: number): number =>
        plan.cells[column].reduce(
          (total, corner, n) => total + weights[n] * domain.points[3 * (corner * levels.length + k) + 2],
          0,
        );
      const z = level * heightOf(levels.length - 1) + (1 - level) * heightOf(0);
      const cell = column * (levels.length - 1) + layerOf(z, heightOf, levels.length - 1);
      const offsets = [x, y, z].map((at, axis) => at - domain.geometry.centroids[3 * cell + axis]);
      const change = (all: Float64Array, first: number): number =>
        offsets.reduce((total, own, axis) => total + own * all[first + axis], 0);
      for (let i = 0; i < 3; i++)
        out[SAMPLE.velocity + i] = velocity[3 * cell + i] + change(gradients, 9 * cell + 3 * i);
      out[SAMPLE.pressure] = present[cell] + change(pushes, 3 * cell);
      out.set(gradients.subarray(9 * cell, 9 * cell + 9), SAMPLE.gradient);
    };
  }
}
