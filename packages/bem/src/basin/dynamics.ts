import { SimulationStopped } from '@wave/fields';
import { dampingProfile } from '@wave/theory';
import { pointOf, type Coordinates } from '../boundary/vector.js';
import { History, Sketch } from '../laplace/history.js';
import { BoundarySolution, type LaplaceSolver } from '../laplace/laplace-solver.js';
import { cushionPressure } from './cushions.js';
import type { BasinGrid } from './grid.js';
import { dotAt, Frames, framesOf } from './kinematics.js';
import { attach, placeBoundary } from './placement.js';
import type { BasinPlan } from './plan.js';
import type { Solids } from './solids.js';
import { viewState, type BasinState } from './state.js';

/** The flow at one time. It holds until the next is evaluated. */
export interface Instant {
  readonly time: number;
  readonly state: BasinState;
  readonly frames: Frames;
  /** ∇φ at the surface's nodes. */
  readonly velocity: Coordinates;
  /** Of the packed state. */
  readonly rates: Float64Array;
  /** Solved when first asked for. */
  potentialRate(): { solution: BoundarySolution; acceleration: Coordinates };
}

const HISTORY_DEPTH = 12;

/** The strength of the absorbing zones at an x. */
export const dampingAt = ({ zones }: BasinPlan, x: number): number =>
  zones.reduce((total, zone) => total + (zone ? zone.strength * dampingProfile((x - zone.start) / zone.length) : 0), 0);

/** Water passes through a joined end, where nodes that followed it would pile up. So they lose this share of its speed along x. */
function heldBack({ problem: { tank, neighbours } }: BasinPlan, x: number): number {
  const shares = neighbours?.map((own, end) =>
    own ? 2 - (2 * Math.abs(x - tank.start - end * tank.length)) / own.length : 0,
  );
  return shares ? Math.sin((Math.PI / 2) * Math.min(1, Math.max(0, ...shares))) ** 2 : 0;
}

/** Places the solids and the boundary for a state, whose edges it puts on their walls. */
export function placeState(plan: BasinPlan, grid: BasinGrid, solids: Solids, state: BasinState, time: number): void {
  state.pistons.forEach((places, end) => {
    const speeds = solids.pistonSpeeds(end, state, state.place[2], grid.counts[0]);
    solids.pistons[end] = places.length > 0 ? { time, terms: [places, speeds, places.map(() => 0)] } : undefined;
  });
  attach(grid, solids, state, time);
  placeBoundary(plan, grid, solids, state, time);
}

/** Turns a state into its flow and its rates of change (Grilli et al. 2010). */
export class Dynamics {
  readonly potential: BoundarySolution;
  /** For φ; and for ∂φ/∂t, where each step needs that. */
  readonly histories: History[];
  /** Solves, their iterations, and those of the latest for φ. */
  readonly work = new Float64Array(3);
  private readonly rate: BoundarySolution;
  private readonly data = new Sketch();

  constructor(
    private readonly plan: BasinPlan,
    private readonly grid: BasinGrid,
    private readonly solids: Solids,
    private readonly laplace: LaplaceSolver,
  ) {
    [this.potential, this.rate] = [0, 1].map(() => new BoundarySolution(grid.shell));
    const count = plan.settings.options.integrator === 'taylor2' ? 2 : 1;
    this.histories = Array.from({ length: count }, () => new History(grid.unknowns.targets.length, HISTORY_DEPTH));
  }

  evaluate(time: number, packed: Float64Array): Instant {
    const [{ plan, grid, solids, potential }, state] = [this, viewState(this.plan, packed.slice())];
    const lost = packed.findIndex((value) => !Number.isFinite(value));
    if (lost >= 0) this.stop('the solution diverged. Try a finer resolution or a shorter time step.', time, lost);
    placeState(plan, grid, solids, state, time);
    this.laplace.assemble();
    potential.vertexPotential.set(state.potential);
    this.eachMovingPatch((patch, level) =>
      patch.vertices.forEach((vertex, node) => {
        potential.solidFlux[patch.firstNode + node] = solids.motion(
          level,
          pointOf(grid.shell.positions, vertex),
          time,
        ).flux;
      }),
    );
    this.work[2] = this.solve(time, potential, this.histories[0]);
    const frames = new Frames(grid.shell.patches[0], state.place);
    const velocity = frames.gradient(state.potential, potential.surfaceFlux);
    this.slideEdges(time, frames, velocity);
    this.evenCorners(state, velocity[2]);
    const rates = this.findRates(time, state, frames, velocity, packed.length);
    let solved: ReturnType<Instant['potentialRate']> | undefined;
    const instant: Instant = {
      time,
      state,
      frames,
      velocity,
      rates,
      potentialRate: () => (solved ??= this.solveRate(instant)),
    };
    return instant;
  }

  private stop(cause: string, time: number, index: number): never {
    const [{ lines, shell }, [along]] = [this.grid, this.grid.counts];
    const node = index % shell.surfaceCount;
    throw new SimulationStopped(cause, time, [lines[0][node % along], lines[1][Math.floor(node / along)], 0]);
  }

  private eachMovingPatch(
    visit: (patch: BasinGrid['shell']['patches'][0], level: NonNullable<Solids['levels'][0]>) => void,
  ): void {
    this.solids.levels.forEach((level, k) => level && visit(this.grid.shell.patches[k + 1], level));
  }

  /** Returns its iterations. */
  private solve(time: number, solution: BoundarySolution, history?: History): number {
    const [{ data, plan }, { shell, unknowns, lines }] = [this, this.grid];
    const [values, k] = [new Float64Array(unknowns.targets.length), (2 * Math.PI) / plan.wavelength];
    const scale = k * plan.speed * (solution === this.rate ? k * plan.speed : 1);
    data.clear();
    for (let n = 0; n < shell.surfaceCount; n++) {
      data.add(k * solution.vertexPotential[n]);
      data.add(scale * shell.positions[2][n]);
      data.add(scale * (shell.positions[0][n] - lines[0][n % lines[0].length]));
    }
    solution.solidFlux.forEach((flux) => data.add(flux));
    history?.predict(data, values);
    const { converged, iterations } = this.laplace.solve(solution, values);
    if (!converged) {
      const sizes = solution.surfaceFlux.map((flux) => (Number.isNaN(flux) ? Infinity : Math.abs(flux)));
      const worst = sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)));
      this.stop(`the boundary solve failed after ${iterations} iterations. Try another resolution.`, time, worst);
    }
    history?.remember(data, values);
    this.work[0] += 1;
    this.work[1] += iterations;
    return iterations;
  }

  /** At a waterline the wall's normal speed takes the place of the slope of φ towards it (Grilli and Svendsen 1990). */
  private slideEdges(time: number, { tangents }: Frames, velocity: Coordinates): void {
    const { shell } = this.grid;
    const sides = [
      [0, -1, 0],
      [1, 0, 0],
      [0, 1, 0],
      [-1, 0, 0],
    ] as const;
    this.solids.levels.slice(0, 4).forEach((level, side) => {
      const [{ vertices, u }, towards] = [shell.patches[side + 1], tangents[1 - (side % 2)]];
      for (const n of vertices.subarray(-u.count)) {
        const { normal, flux } = level
          ? this.solids.motion(level, pointOf(shell.positions, n), time)
          : { normal: sides[side], flux: 0 };
        const through = (vector: Coordinates): number =>
          normal.reduce((total: number, part, axis) => total + part * vector[axis][n], 0);
        const slip = (flux - through(velocity)) / through(towards);
        velocity.forEach((parts, axis) => (parts[n] += slip * towards[axis][n]));
      }
    });
  }

  /**
   * Where two walls meet, the flux is least accurate, and its error grows into a spike. The flow is even about a side
   * wall, so the corner's w follows from its neighbours along the end: w = a + by². A snake paddle is not even.
   */
  private evenCorners({ place: [, y] }: BasinState, w: Float64Array): void {
    const [[along, across], { tank }] = [this.grid.counts, this.plan.problem];
    for (const end of [0, 1].filter((index) => tank.ends[index] !== 'waves')) {
      for (const stride of [along, -along]) {
        const corner = end * (along - 1) + (stride > 0 ? 0 : along * (across - 1));
        const [near, far] = [1, 2].map((k) => (y[corner + k * stride] - y[corner]) ** 2);
        w[corner] = (far * w[corner + stride] - near * w[corner + 2 * stride]) / (far - near);
      }
    }
  }

  /** p/ρ on the surface: that of the cushions, and of a beach that opposes the flux. */
  private head({ place: [x, y] }: BasinState, time: number, n: number): number {
    const { plan } = this;
    const beach = plan.problem.tank.speed ? 0 : dampingAt(plan, x[n]) * this.potential.surfaceFlux[n];
    return beach + cushionPressure(plan.problem, x[n], y[n], time) / plan.problem.water.density;
  }

  /**
   * Nodes follow the water: Dx/Dt = u and Dφ/Dt = ½|u|² − gz − p/ρ. In a stream U they would be swept away, so they move
   * vertically: δη/δt = (u + U)·n/n_z and δφ/δt = w δη/δt − U·u − ½|u|² − gz − p/ρ, both less their damping.
   */
  private findRates(
    time: number,
    state: BasinState,
    { normal, tangents: [along] }: Frames,
    velocity: Coordinates,
    size: number,
  ): Float64Array {
    const [{ plan }, packed, [x, , z]] = [this, new Float64Array(size), state.place];
    const [rates, { gravity }, stream] = [viewState(plan, packed), plan.problem.water, plan.problem.tank.speed];
    for (let n = 0; n < x.length; n++) {
      const [kinetic, level] = [dotAt(velocity, velocity, n) / 2, gravity * z[n] + this.head(state, time, n)];
      if (!stream) {
        const held = heldBack(plan, x[n]);
        const slip = held && (-held * velocity[0][n]) / along[0][n];
        velocity.forEach((parts, axis) => (rates.place[axis][n] = parts[n] + slip * along[axis][n]));
        rates.potential[n] = kinetic - level + slip * dotAt(along, velocity, n);
        continue;
      }
      const [rise, damping] = [
        (dotAt(velocity, normal, n) + stream * normal[0][n]) / normal[2][n],
        dampingAt(plan, x[n]),
      ];
      // The stream enters undisturbed.
      if (n % this.grid.counts[0] === 0) continue;
      rates.place[2][n] = rise - damping * z[n];
      rates.potential[n] =
        velocity[2][n] * rise - stream * velocity[0][n] - kinetic - level - damping * state.potential[n];
    }
    rates.pistons.forEach((speeds, end) => speeds.set(this.solids.pistons[end]?.terms[1] ?? []));
    return packed;
  }

  /** On the surface ∂φ/∂t is the rate of φ at a node less the node's velocity times ∇φ. */
  private solveRate({ time, state, frames, velocity, rates: packed }: Instant): ReturnType<Instant['potentialRate']> {
    const [{ grid, solids, potential, rate }, rates] = [this, viewState(this.plan, packed)];
    rates.potential.forEach((own, n) => (rate.vertexPotential[n] = own - dotAt(rates.place, velocity, n)));
    solids.pistons.forEach((piston, end) =>
      piston?.terms[2].set(solids.pistonSpeeds(end, state, rates.place[2], grid.counts[0])),
    );
    this.eachMovingPatch((patch, level) => {
      const [own, fluxes] = [framesOf(patch, grid.shell.positions), patch.nodesOf(potential.solidFlux)];
      const speeds = own.gradient(patch.gather(potential.vertexPotential).slice(), fluxes);
      const bending = own.hessianTimes(speeds, own.normal);
      patch.vertices.forEach((vertex, node) => {
        const following = solids.fluxRate(level, pointOf(grid.shell.positions, vertex), time, pointOf(speeds, node));
        rate.solidFlux[patch.firstNode + node] = following - fluxes[node] * dotAt(bending, own.normal, node);
      });
    });
    this.solve(time, rate, this.histories.at(1));
    const values = rate.vertexPotential.subarray(0, grid.shell.surfaceCount);
    return { solution: rate, acceleration: frames.acceleration(velocity, values, rate.surfaceFlux) };
  }
}
