import { vectorAt } from '@wave/fields/vector';
import type { MeshSolver } from './constraints.js';
import type { Domain } from './domain.js';
import { SurfaceFilter } from './filter.js';
import type { Pressure } from './pressure.js';

/** The conditions at a domain's free surface, if it has one. */
export class FreeSurface {
  /** Of its nodes, at the end of the step. */
  readonly rates: Float64Array;
  /** x, y of its nodes. */
  readonly places: Float64Array;
  private readonly area: number;
  private readonly filter?: SurfaceFilter;
  private readonly dampings: Float64Array;
  private readonly faceValues: Float64Array;

  constructor(private readonly domain: Domain) {
    const { surface, surfaceFaces, mesh, points, problem, boundaries, geometry } = domain;
    [this.rates, this.faceValues] = [new Float64Array(surface.heights.length), new Float64Array(surfaceFaces.length)];
    this.places = Float64Array.from(surface.vertices.flatMap((vertex) => [points[3 * vertex], points[3 * vertex + 1]]));
    this.area = surface.faceAreas.reduce((a, b) => a + b, 0);
    surface.vertices.forEach((vertex, node) => (surface.heights[node] = points[3 * vertex + 2]));
    if (problem.filter !== false)
      this.filter = new SurfaceFilter(
        surface,
        surfaceFaces.map((face) => mesh.faces[face].corners),
        points,
      );
    this.dampings = Float64Array.from(surfaceFaces, (face) => {
      const boundary = boundaries[face - mesh.interior];
      return (boundary.kind === 'surface' ? boundary.damping?.(vectorAt(geometry.centres, face)) : 0) ?? 0;
    });
  }

  smooth(velocity: Float64Array, step: number): void {
    const { surface, surfaceFaces, mesh } = this.domain;
    for (let n = 0; n < surfaceFaces.length; n++) {
      const at = 3 * mesh.owners[surfaceFaces[n]];
      this.faceValues[n] = Math.sqrt(velocity[at] ** 2 + velocity[at + 1] ** 2);
    }
    this.filter?.apply();
    surface.smooth(surface.toNodes(this.faceValues, this.rates), step);
  }

  /**
   * p/ρ + g·x = g·x + τₙₙ + ν ∂η/∂t, with the last term that of a beach (Ferrand and Harris 2021, eq. 50). It takes the
   * corrected flux, so that a beach of any strength is stable.
   */
  press(
    pressure: Pressure,
    gravity: readonly number[],
    stresses: Float64Array,
    fluxes: Float64Array,
    step: number,
  ): void {
    const { surface, surfaceFaces, mesh, geometry } = this.domain;
    const heights = surface.toFaces(surface.middle, this.faceValues);
    for (let n = 0; n < surfaceFaces.length; n++) {
      const face = surfaceFaces[n];
      const outer = face - mesh.interior;
      const damping = this.dampings[n] / surface.faceAreas[n];
      const potential =
        gravity[0] * geometry.centres[3 * face] + gravity[1] * geometry.centres[3 * face + 1] + gravity[2] * heights[n];
      pressure.openness[outer] = 1 / (1 + damping * step * geometry.conductances[face]);
      pressure.given[outer] = pressure.openness[outer] * (potential + stresses[outer] + damping * fluxes[face]);
    }
  }

  /** The kinematic condition (their eq. 36). What the pressure's tolerance leaves of the volume is shared evenly. */
  follow(fluxes: Float64Array, solver?: MeshSolver): void {
    const { surface, surfaceFaces, mesh } = this.domain;
    if (surfaceFaces.length === 0) return;
    let leak = 0;
    for (let face = mesh.interior; face < mesh.active; face++) leak += fluxes[face];
    for (let n = 0; n < surfaceFaces.length; n++)
      this.faceValues[n] = fluxes[surfaceFaces[n]] / surface.faceAreas[n] - leak / this.area;
    solver?.spread(this.faceValues, this.rates);
  }

  /** Ends a step. The trapezoidal rule misses a little of what moving walls sweep, and the surface makes that up. */
  finish(step: number, before: Float64Array, after: Float64Array, swept: Float64Array): void {
    const { surface, mesh, boundaries } = this.domain;
    let missed = 0;
    for (let face = mesh.interior; face < mesh.active; face++)
      if (boundaries[face - mesh.interior].kind === 'wall')
        missed += (step * (before[face] + after[face])) / 2 - swept[face];
    surface.correct(step, this.rates, surface.heights);
    for (let node = 0; node < surface.heights.length; node++) surface.heights[node] += missed / this.area;
    surface.rates.set(this.rates);
  }
}
