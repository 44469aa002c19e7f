import { RampedWaves, WaveSurface } from '@wave/theory/surface';
import { interleave } from '../boundary/vector.js';
import type { Discretisation } from '../discretisation.js';
import { History, Sketch } from '../laplace/history.js';
import { BoundarySolution, type LaplaceSolver } from '../laplace/laplace-solver.js';
import { Inflow } from './inflow.js';
import { SurfaceLimits } from './limits.js';
import { verticalNodeRates, type SurfaceKinematics } from './rates.js';
import { viewState, type SurfaceState } from './state.js';
import { SurfaceVelocity } from './velocity.js';
import type { BemProblem } from '../problem.js';

/** One of the two boundary-value problems, for φ and for ∂φ/∂t, with what makes its next solve quick. */
export interface Problem {
  readonly solution: BoundarySolution;
  readonly history: History;
}

/** Solves remembered for φ, which has one in each stage, and for ∂φ/∂t. */
const HISTORY_DEPTHS = [24, 8];

/** The mixed Eulerian–Lagrangian cycle: place the boundary, solve for the flow, and find how the surface moves. */
export class SurfaceDynamics {
  /** The wave that is split off: still water in a channel. */
  readonly incident: RampedWaves;
  readonly surface: SurfaceKinematics;
  readonly potential: Problem;
  readonly potentialRate: Problem;
  readonly limits: SurfaceLimits;
  /** Solves and their iterations, so far. */
  readonly work = new Float64Array(2);
  private readonly data = new Sketch();
  private readonly alone: WaveSurface;
  private readonly inflow: Inflow;
  private readonly velocity: SurfaceVelocity;
  private readonly unknownValues: Float64Array;
  /** Of the φ given on the surface in the latest solve. */
  private readonly gradient: Float64Array;
  private readonly points: Float64Array;
  private readonly surfaceVertices: Int32Array;

  constructor(
    private readonly problem: BemProblem,
    private readonly grid: Discretisation,
    private readonly laplace: LaplaceSolver,
  ) {
    const { boundary, layout, unknowns } = grid;
    const array = (components: number): Float64Array => new Float64Array(components * boundary.surfaceCount);
    this.incident = new RampedWaves(layout.domain.kind === 'scattering' ? problem.waves : undefined, problem.ramp);
    this.alone = new WaveSurface(this.incident, layout.enclosure.plan.points);
    const incident = { velocity: array(3), potentialRate: array(1) };
    this.surface = {
      elevation: array(1),
      slope: array(2),
      velocity: array(3),
      computedVelocity: array(3),
      incident,
      rise: array(1),
    };
    [this.potential, this.potentialRate] = HISTORY_DEPTHS.map((depth) => ({
      solution: new BoundarySolution(boundary),
      history: new History(unknowns.targets.length, depth),
    }));
    this.limits = new SurfaceLimits(problem, layout.enclosure, boundary);
    this.inflow = new Inflow(boundary, layout.domain, problem);
    this.velocity = new SurfaceVelocity(boundary);
    this.unknownValues = new Float64Array(unknowns.targets.length);
    [this.gradient, this.points] = [array(2), array(3)];
    this.surfaceVertices = Int32Array.from(array(1).keys());
  }

  readonly evaluate = (time: number, packed: Float64Array, packedRates: Float64Array): void => {
    const { boundary, absorbers } = this.grid;
    const [state, rates] = [packed, packedRates].map((values) => viewState(values, boundary.surfaceCount));
    const { gravity } = this.problem.water;
    this.placeBoundary(time, state);
    this.laplace.assemble();
    this.potential.solution.vertexPotential.set(state.potential);
    this.inflow.setFlux(time, this.potential.solution.solidFlux);
    this.solve(time, this.potential);
    this.findVelocity(time);
    verticalNodeRates(this.surface, this.alone, gravity, rates);
    for (const absorber of absorbers) absorber.addRates(time, state, this.surface.computedVelocity, rates);
  };

  /** Solves for ∂φ/∂t in the state last evaluated. On the surface it is δφ/δt less the nodes' velocity times ∇φ. */
  solvePotentialRate(time: number, packedRates: Float64Array): void {
    const [{ computedVelocity, rise }, { solution }] = [this.surface, this.potentialRate];
    const rates = viewState(packedRates, rise.length);
    rates.potential.forEach((rate, i) => (solution.vertexPotential[i] = rate - rise[i] * computedVelocity[3 * i + 2]));
    this.inflow.setFluxRate(time, solution.solidFlux);
    this.solve(time, this.potentialRate);
  }

  private placeBoundary(time: number, state: SurfaceState): void {
    const [{ boundary, metric }, { elevation, slope }, alone] = [this.grid, this.surface, this.alone.at(time)];
    state.elevation.forEach((eta, i) => (elevation[i] = eta + alone.elevation[i]));
    this.limits.checkLevels(time, elevation);
    boundary.lift(elevation);
    metric.gradient(state.elevation, slope);
    alone.slope.forEach((part, i) => (slope[i] += part));
    this.limits.checkSlopes(time, slope);
  }

  private solve(time: number, { solution, history }: Problem): void {
    this.grid.metric.gradient(solution.vertexPotential, this.gradient);
    this.sketchData(solution);
    history.predict(this.data, this.unknownValues);
    const { converged, iterations } = this.laplace.solve(solution, this.unknownValues);
    if (!converged) {
      const sizes = solution.surfaceFlux.map((flux) => (Number.isNaN(flux) ? Infinity : Math.abs(flux)));
      const worst = sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)));
      this.limits.stop(
        `the boundary solve failed after ${iterations} iterations. Try another resolution.`,
        time,
        worst,
      );
    }
    history.remember(this.data, this.unknownValues);
    this.work[0] += 1;
    this.work[1] += iterations;
  }

  private sketchData({ vertexPotential, solidFlux }: BoundarySolution): void {
    const { data } = this;
    data.clear();
    data.addSurface(vertexPotential, this.gradient, this.surface, (2 * Math.PI) / this.grid.layout.scales.wavelength);
    for (let node = this.grid.metric.vertices.length; node < solidFlux.length; node++) data.add(solidFlux[node]);
  }

  private findVelocity(time: number): void {
    const { slope, velocity, computedVelocity, incident } = this.surface;
    this.velocity.find(this.potential.solution, this.gradient, slope, computedVelocity);
    interleave(this.grid.boundary.positions, this.surfaceVertices, this.points);
    this.incident.sample(time, this.points, incident);
    computedVelocity.forEach((part, i) => (velocity[i] = part + incident.velocity[i]));
  }
}
