import type { Pose } from '@wave/bodies';
import { RampedWaves } from '@wave/theory/surface';
import type { SurfaceState } from '../surface/state.js';
import { Facets } from './facets.js';
import { Fleet } from './fleet.js';
import type { TriangleLayout } from './layout.js';
import { Limits } from './limits.js';
import { HullLoads } from './loads.js';
import type { TriangleProblem } from './outlines.js';
import { Placement } from './placement.js';
import { Solids } from './solids.js';
import { Surface } from './surface.js';

/** All that follows the boundary as it moves. */
export class Geometry {
  readonly incident: RampedWaves;
  readonly fleet: Fleet;
  readonly placement: Placement;
  readonly facets: Facets;
  readonly surface: Surface;
  readonly solids: Solids;
  readonly loads: HullLoads;
  readonly limits: Limits;

  constructor(
    readonly problem: TriangleProblem,
    readonly layout: TriangleLayout,
  ) {
    this.incident = new RampedWaves(problem.waves, problem.ramp);
    this.fleet = new Fleet(problem, layout);
    this.placement = new Placement(problem, layout, this.incident);
    this.facets = new Facets(this.placement.points, layout.mesh.triangles);
    this.surface = new Surface(layout, this.facets);
    this.surface.measure(this.placement.plan);
    this.solids = new Solids(problem, layout, this.facets);
    this.loads = new HullLoads(problem, layout, this.facets, this.solids);
    this.limits = new Limits(problem, layout, this.placement.points, this.surface);
  }

  place(time: number, poses: readonly Pose[], { elevation }: SurfaceState): void {
    const { placement, surface } = this;
    placement.place(time, poses, elevation);
    this.facets.update();
    surface.measure(placement.plan);
    surface.gradient(elevation, surface.gradients.elevation);
    surface.gradients.elevation.forEach((part, i) => (surface.slope[i] = part + placement.alone.slope[i]));
    this.limits.checkSurface(time, surface);
    this.incident.sample(time, placement.points.subarray(0, 3 * elevation.length), surface.incident);
    this.solids.sampleWave(time);
  }
}
