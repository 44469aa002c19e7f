import type { Pose } from '@wave/bodies';
import { History, Sketch } from '../laplace/history.js';
import type { Densities } from '../laplace/kernel.js';
import type { BemSettings } from '../options.js';
import { verticalNodeRates } from '../surface/rates.js';
import { viewState, type SurfaceState } from '../surface/state.js';
import type { Geometry } from './geometry.js';
import { createDensities, type TriangleLaplace, type FreeModes } from './laplace.js';
import { dampingAt } from './layout.js';
import { addSpilling } from './spilling.js';
import { highestFrequency } from './surface.js';
import { WaterlineFilter } from './waterline-filter.js';

/** One of the two boundary-value problems, for φ and for ∂φ/∂t, with what makes its next solve quick. */
interface Problem {
  readonly solution: Densities;
  readonly history: History;
}

/** A sawtooth decays at this multiple of its own frequency, plus that of the rate at which water crosses the triangles. */
export const DAMPING = { frequency: 0.65, crossing: 2 };
const HISTORY_DEPTH = 24;

/** The state is the computed elevation and potential at the free surface's vertices, and then that of the fleet. */
export class Dynamics {
  readonly potential: Problem;
  readonly potentialRate: Problem;
  /** Solves and their iterations, so far. */
  readonly work = new Float64Array(2);
  /** At each vertex of the free surface, in 1/s: of the zones; of the filter; and of the water across the triangles. */
  readonly decay: Record<'zones' | 'filter' | 'crossing', Float64Array>;
  poses: Pose[];
  private readonly waterlines: WaterlineFilter;
  private readonly data = new Sketch();
  private readonly values: Float64Array;
  private rateSolved = false;

  constructor(
    readonly geometry: Geometry,
    readonly laplace: TriangleLaplace,
    private readonly settings: BemSettings,
  ) {
    const { fleet, facets, solids, layout } = geometry;
    const { mesh, domain } = layout;
    [this.potential, this.potentialRate] = [HISTORY_DEPTH, fleet.modes.length > 0 ? HISTORY_DEPTH : 8].map((depth) => ({
      solution: createDensities(mesh),
      history: new History(laplace.size, depth),
    }));
    this.waterlines = new WaterlineFilter(layout);
    this.values = new Float64Array(laplace.size);
    const zones = Float64Array.from({ length: mesh.surfaceCount }, (_, k) =>
      dampingAt(domain, mesh.points[3 * k], mesh.points[3 * k + 1]),
    );
    this.decay = { zones, filter: zones.map(() => 0), crossing: zones.map(() => 0) };
    this.poses = fleet.poses(
      0,
      fleet.start.map(() => 0),
    );
    laplace.prepare(fleet.coupling(this.poses, facets, solids.shift));
  }

  split(packed: Float64Array): [SurfaceState, Float64Array] {
    const count = this.geometry.layout.mesh.surfaceCount;
    return [viewState(packed.subarray(0, 2 * count), count), packed.subarray(2 * count)];
  }

  readonly evaluate = (time: number, packed: Float64Array, packedRates: Float64Array): void => {
    const [{ geometry, laplace }, { solution }] = [this, this.potential];
    const [[state, bodyState], [rates, bodyRates]] = [this.split(packed), this.split(packedRates)];
    geometry.limits.checkFinite(time, packed);
    this.poses = geometry.fleet.poses(time, bodyState);
    geometry.place(time, this.poses, state);
    laplace.assemble();
    geometry.limits.checkContact(time, laplace.solidAngles);
    solution.potential.set(state.potential);
    geometry.solids.setFlux(this.poses, solution.flux);
    this.solve(time, this.potential);
    geometry.surface.gradientInSpace(solution, geometry.surface.computedVelocity);
    this.findRates(state, rates);
    this.rateSolved = false;
    if (bodyState.length === 0) return;
    this.solveRate(time);
    laplace.accelerations(this.values).forEach((acceleration, mode) => {
      const [coordinate, rate] = geometry.fleet.placesOf(mode);
      [bodyRates[coordinate], bodyRates[rate]] = [bodyState[rate], acceleration];
    });
  };

  /** The surface's rates if the computed `velocity` is known. The solutions are then no longer those of the geometry. */
  evaluateWith(velocity: Float64Array, time: number, packed: Float64Array, packedRates: Float64Array): void {
    const [{ geometry }, [state, bodyState]] = [this, this.split(packed)];
    this.poses = geometry.fleet.poses(time, bodyState);
    geometry.place(time, this.poses, state);
    geometry.surface.gradient(state.potential, geometry.surface.gradients.potential);
    geometry.surface.computedVelocity.set(velocity);
    this.findRates(state, this.split(packedRates)[0]);
  }

  /** ∂φ/∂t in the state last evaluated. */
  solveRate(time: number): Densities {
    const [{ fleet, solids, loads, facets, incident }, { poses }, { solution }] = [
      this.geometry,
      this,
      this.potentialRate,
    ];
    if (this.rateSolved) return solution;
    solids.setFluxRate(poses, this.potential.solution, solution.flux);
    const { mass, force } = fleet.equations(time, poses, incident);
    const known = fleet.bodies.map(({ freeCount }, k) =>
      freeCount > 0 ? loads.on(k, poses[k], this.potential.solution.potential) : [],
    );
    const forces = fleet.modes.map(({ body, own }, k) =>
      known[body].reduce((sum, part, j) => sum + part * poses[body].axes[own][j], force[k]),
    );
    this.solve(
      time,
      this.potentialRate,
      forces.length > 0 ? { mass, force: forces, ...fleet.coupling(poses, facets, solids.shift) } : undefined,
    );
    this.rateSolved = true;
    return solution;
  }

  /** The rates at vertices that move vertically, plus what their drift c carries them past: c·∇ (eq. 11 of Dombre et al. 2019). */
  private findRates(state: SurfaceState, rates: SurfaceState): void {
    const [{ surface, placement, problem }, { zones, filter, crossing }] = [this.geometry, this.decay];
    const [{ drift }, { velocity, computedVelocity, rise }, { gravity }] = [placement, surface, problem.water];
    computedVelocity.forEach((part, i) => (velocity[i] = part + surface.incident.velocity[i]));
    verticalNodeRates(surface, placement.alone, gravity, rates);
    surface.dispersion.addRates(state.elevation, surface.areas, gravity, rates.potential);
    placement.findDrift(this.poses, rise, surface.slope);
    for (let i = 0; i < zones.length; i++) {
      crossing[i] =
        Math.sqrt((velocity[3 * i] - drift[2 * i]) ** 2 + (velocity[3 * i + 1] - drift[2 * i + 1]) ** 2) /
        surface.heights[i];
      if (this.settings.options.filter)
        filter[i] = DAMPING.frequency * highestFrequency(surface.heights[i], gravity) + DAMPING.crossing * crossing[i];
    }
    if (this.settings.options.filter) this.addBreaking(state, rates);
    for (const key of ['elevation', 'potential'] as const) {
      const [values, own, along] = [state[key], rates[key], surface.gradients[key]];
      surface.fits.addDamping(values, surface.areas, filter, own);
      for (let i = 0; i < zones.length; i++) {
        own[i] -= zones[i] * values[i];
        if (key === 'potential')
          this.potentialRate.solution.potential[i] = own[i] - rise[i] * computedVelocity[3 * i + 2];
        own[i] += drift[2 * i] * along[2 * i] + drift[2 * i + 1] * along[2 * i + 1];
      }
    }
  }

  private addBreaking(state: SurfaceState, rates: SurfaceState): void {
    const [{ surface, layout, limits }, { filter, crossing }] = [this.geometry, this.decay];
    this.waterlines.addRates(crossing, state, rates);
    const rate = (vertex: number): number => (limits.bodyBeside[vertex] < 0 ? 0 : filter[vertex]);
    addSpilling(layout.mesh.triangles.subarray(0, 3 * layout.mesh.parts[0].to), surface, rate, state, rates);
  }

  private solve(time: number, { solution, history }: Problem, modes?: FreeModes): void {
    this.sketchData(solution, modes);
    history.predict(this.data, this.values);
    const { converged, iterations } = this.laplace.solve(solution, this.values, modes);
    if (!converged) {
      const sizes = solution.flux
        .subarray(0, this.decay.zones.length)
        .map((flux) => (Number.isNaN(flux) ? Infinity : Math.abs(flux)));
      const cause = `the boundary solve failed after ${iterations} iterations. Try another resolution.`;
      this.geometry.limits.stop(cause, time, sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b))));
    }
    history.remember(this.data, this.values);
    this.work[0] += 1;
    this.work[1] += iterations;
  }

  private sketchData({ potential, flux }: Densities, modes?: FreeModes): void {
    const [{ data }, { surface, layout }] = [this, this.geometry];
    const gradient = new Float64Array(surface.slope.length);
    surface.gradient(potential, gradient);
    data.clear();
    data.addSurface(potential, gradient, surface, (2 * Math.PI) / layout.scales.wavelength);
    for (let corner = layout.mesh.surfaceCount; corner < flux.length; corner += 3) data.add(flux[corner]);
    modes?.force.forEach((force, k) =>
      data.add((force * this.laplace.weights[k]) / (modes.mass[k][k] + this.laplace.addedMass[k][k])),
    );
  }
}
