import type { SigmaOptions } from '../options.js';
import { FORGETTING, TRIAL } from '../common/settings.js';
import { copyOf, History, overwrite, type LiveState } from '../common/history.js';
import type { Surface } from '../common/surface.js';
import { addStart, apparentGravity, Relaxation } from '../tank/forcing.js';
import type { Layout } from '../tank/layout.js';
import { layerOf, SAMPLE, type Model } from '../tank/model.js';
import { advect } from './advection.js';
import { Boundaries } from './boundaries.js';
import { Faces } from './faces.js';
import { SigmaGrid } from './grid.js';
import { Projection } from './projection.js';
import { Stress } from './stress.js';

/** Of Σ|u|Δt/Δ (Lin and Li 2002, eq. 44), and of νΔt Σ1/Δ², which is within their eq. 45 and stable for the full stress. */
export const SIGMA_LIMITS = { courant: 0.5, viscous: 1 / 6 };

function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let n = 0; n < target.length; n++) target[n] += factor * source[n];
}

/** Advection, diffusion, propagation and the surface in turn. The pressure is p/ρ + g·x, so still water has none. */
export class SigmaModel implements Model {
  readonly surface: Surface;
  readonly state: LiveState;
  private readonly velocity: Float64Array;
  /** The gradient of the last pressure. */
  private readonly push: Float64Array;
  private readonly pressures: History;
  /** u, v and ω = dσ/dt. */
  private readonly carriers: History;
  /** How far the faces' velocities differ from the mean of their nodes'. */
  private readonly defects: Faces;
  /** Σ|u|/Δ at each node. */
  private readonly crossings: Float64Array;
  private readonly reversed = new Float64Array(1);
  private readonly faces: Faces;
  private readonly boundaries: Boundaries;
  private readonly stress?: Stress;
  private readonly zones: readonly [heights: Relaxation, velocity: Relaxation];
  private readonly work: Record<'pressure' | 'outflow' | 'carrier' | 'vectors' | 'columns', Float64Array>;

  private constructor(
    private readonly layout: Layout<SigmaOptions>,
    private readonly grid: SigmaGrid,
    private readonly projection: Projection,
  ) {
    const field = (width: number): Float64Array => new Float64Array(width * grid.nodes);
    [this.surface, this.velocity, this.push, this.crossings] = [grid.surface, field(3), field(3), field(1)];
    [this.pressures, this.carriers] = [new History(grid.nodes), new History(3 * grid.nodes)];
    [this.faces, this.defects, this.boundaries] = [new Faces(grid), new Faces(grid), new Boundaries(grid, layout)];
    this.stress = layout.problem.water.viscosity > 0 ? new Stress(grid, layout) : undefined;
    this.zones = [new Relaxation(layout, grid.places, 2), new Relaxation(layout, grid.points, 3)];
    this.work = {
      pressure: field(1),
      outflow: field(1),
      carrier: field(3),
      vectors: field(3),
      columns: new Float64Array(grid.columns),
    };
    this.state = {
      ...{ velocity: this.velocity, push: this.push, defects: this.defects.all, reversed: this.reversed },
      ...{ ...grid.surface.state, ...this.pressures.state('pressure'), ...this.carriers.state('carrier') },
    };
  }

  static async create(layout: Layout<SigmaOptions>): Promise<SigmaModel> {
    const grid = new SigmaGrid(layout);
    return new SigmaModel(layout, grid, await Projection.create(grid, layout));
  }

  nodeOf = (vertex: number): number => this.surface.nodeOf[vertex];

  /** An impulse makes the starting velocity fit the tank, and a trial step finds the pressure. */
  start(): void {
    const { layout, grid, surface, velocity, pressures, work } = this;
    addStart(layout, grid.places, surface.heights);
    surface.predict(0, 0);
    grid.place(surface.ahead);
    addStart(layout, grid.points, velocity);
    this.predictFaces(0, 1);
    this.project(0, 1);
    surface.rates.set(work.columns);
    this.push.fill(0);
    const started = copyOf(this.state);
    this.advance(0, TRIAL * Math.min(layout.longestStep, this.stableStep()));
    work.pressure.set(pressures.latest);
    overwrite(this.state, started);
    pressures.record(0, work.pressure);
    this.restored();
    grid.gradient(work.pressure, 1, this.push);
  }

  restored(): void {
    this.grid.place(this.surface.ahead);
    this.measureCrossings();
  }

  private measureCrossings(): void {
    const [{ crossings }, { columns, levels, plane, vertical }, carrier] = [this, this.grid, this.carriers.latest];
    for (let column = 0, n = 0; column < columns; column++) {
      const along = plane[0].nearness[column];
      const across = plane.length > 1 ? plane[1].nearness[column] : 0;
      for (let k = 0; k < levels; k++, n++)
        crossings[n] =
          Math.abs(carrier[3 * n]) * along +
          Math.abs(carrier[3 * n + 1]) * across +
          Math.abs(carrier[3 * n + 2]) * vertical.nearness[k];
    }
  }

  stableStep(): number {
    const [{ crossings }, { totals, plane, vertical }] = [this, this.grid];
    const thinnest = Math.max(...vertical.nearness);
    let [fastest, stiffest] = [0, 0];
    for (let n = 0; n < crossings.length; n++) fastest = Math.max(fastest, crossings[n]);
    for (let column = 0; column < totals.length; column++)
      stiffest = Math.max(
        stiffest,
        (thinnest / totals[column]) ** 2 + plane[0].nearness[column] ** 2 + (plane[1]?.nearness[column] ?? 0) ** 2,
      );
    return Math.min(
      SIGMA_LIMITS.courant / fastest,
      SIGMA_LIMITS.viscous / (this.layout.problem.water.viscosity * stiffest),
    );
  }

  /**
   * Viscosity acts on the nodes alone, so it must also wear away what only the faces hold; else it feeds a sawtooth.
   * Faces between nodes that are held at rest remember nothing.
   */
  private addViscousForgetting(): void {
    const [{ crossings }, { columns, levels, plane, vertical, totals }] = [this, this.grid];
    const { viscosity } = this.layout.problem.water;
    for (let column = 0, n = 0; column < columns; column++) {
      const along = plane[0].nearness[column] ** 2 + (plane[1]?.nearness[column] ?? 0) ** 2;
      for (let k = 0; k < levels; k++)
        crossings[n++] += viscosity * (along + (vertical.nearness[k] / totals[column]) ** 2);
    }
    for (const node of this.boundaries.resting) crossings[node] = Infinity;
  }

  /** The faces before the pressure acts, and what then leaves each box sideways. */
  private predictFaces(time: number, step: number): void {
    const { faces, boundaries, crossings } = this;
    boundaries.prescribe(time, this.carriers.latest);
    faces.interpolate(this.velocity);
    this.addViscousForgetting();
    faces.addRemembered(this.defects, crossings, FORGETTING * step);
    this.findOutflow();
  }

  private findOutflow(): void {
    this.faces.addSideOutflow(this.work.outflow.fill(0));
    this.boundaries.addOutflow(this.work.outflow);
  }

  /** ∂η/∂t = −∇·∫u dz (eqs. 20, 39), from the faces' own fluxes, so that it holds the volume on any grid. */
  private findRates(out: Float64Array): void {
    const [{ levels }, { outflow }] = [this.grid, this.work];
    for (let column = 0; column < out.length; column++) {
      let total = 0;
      for (let node = column * levels; node < (column + 1) * levels; node++) total -= outflow[node];
      out[column] = total / this.surface.areas[column];
    }
  }

  /** ω = (w − u·∇z − σ ∂η/∂t) / D (eq. 17), which is zero at the bed and the surface. */
  private recordCarrier(time: number, rates: Float64Array): void {
    const [{ columns, levels, sigma, totals }, { carrier }, { up }] = [this.grid, this.work, this.faces];
    carrier.set(this.velocity);
    for (let column = 0, n = 0; column < columns; column++)
      for (let k = 0; k < levels; k++, n++) {
        const inside = k > 0 && k + 1 < levels;
        const share = inside ? (sigma[k] - sigma[k - 1]) / (sigma[k + 1] - sigma[k - 1]) : 0;
        carrier[3 * n + 2] = inside
          ? (up[n - 1] + share * (up[n] - up[n - 1]) - sigma[k] * rates[column]) / totals[column]
          : 0;
      }
    this.carriers.record(time, carrier);
    this.measureCrossings();
  }

  /** From the guess in `work.pressure`. Leaves the surface's rates in `work.columns`, and returns the iterations. */
  private project(time: number, step: number): number {
    const { projection, faces, defects, velocity, work } = this;
    const iterations = projection.solve(work.pressure, work.outflow, faces.up, step);
    projection.correct(faces, work.pressure, step);
    addScaled(velocity, -step, this.grid.gradient(work.pressure, 1, this.push));
    this.boundaries.enforce(velocity);
    defects.interpolate(velocity);
    for (let n = 0; n < faces.all.length; n++) defects.all[n] = faces.all[n] - defects.all[n];
    this.findOutflow();
    this.findRates(work.columns);
    this.recordCarrier(time, work.columns);
    return iterations;
  }

  /** Half the last pressure acts before the advection, and is taken back at the far end of the characteristic. */
  private transport(time: number, step: number): void {
    const { grid, velocity, work, reversed } = this;
    addScaled(velocity, -step / 2, this.push);
    advect(
      grid,
      this.carriers.extrapolate(time + step / 2, work.carrier),
      step,
      reversed[0] === 1,
      velocity,
      work.vectors,
    );
    reversed[0] = 1 - reversed[0];
    this.boundaries.hold(velocity);
    this.stress?.diffuse(velocity, step);
    addScaled(velocity, step / 2, grid.gradient(this.pressures.latest, 1, work.vectors));
    this.boundaries.hold(velocity);
  }

  /** The paper's update (eq. 40): the flux before the pressure acts, less βΔt gD∇η. */
  private diffusiveRates(diffusion: number, step: number, out: Float64Array): void {
    const [{ links, totals }, { heights, areas }] = [this.grid, this.surface];
    this.findRates(out);
    for (const { from, to, gap, width } of links) {
      const conductance =
        (diffusion * step * this.layout.problem.water.gravity * width * (totals[from] + totals[to])) / (2 * gap);
      out[from] += (conductance * (heights[to] - heights[from])) / areas[from];
      out[to] -= (conductance * (heights[to] - heights[from])) / areas[to];
    }
  }

  private prepare(time: number, step: number): void {
    const { surface, velocity, grid, work } = this;
    this.zones[0].apply(surface.heights, time, step);
    this.zones[1].apply(velocity, time, step);
    for (let column = 0, top = 3 * (grid.levels - 1); column < grid.columns; column++, top += 3 * grid.levels)
      work.columns[column] = Math.sqrt(velocity[top] ** 2 + velocity[top + 1] ** 2);
    surface.smooth(work.columns, step);
    surface.predict(this.layout.options.surfaceDiffusion === undefined ? step : 0, 1);
    grid.place(surface.ahead);
  }

  advance(time: number, step: number): number {
    const [{ surface, grid, work, pressures }, { surfaceDiffusion }] = [this, this.layout.options];
    this.prepare(time, step);
    this.transport(time, step);
    this.predictFaces(time + step, step);
    if (surfaceDiffusion !== undefined) this.diffusiveRates(surfaceDiffusion, step, surface.rates);
    const [x, y, z] = apparentGravity(this.layout, time + step / 2);
    pressures.extrapolate(time + step / 2, work.pressure);
    for (let column = 0; column < grid.columns; column++)
      work.pressure[(column + 1) * grid.levels - 1] =
        x * grid.places[2 * column] +
        y * grid.places[2 * column + 1] +
        z * surface.middle[column] +
        (this.stress?.normalStress[column] ?? 0);
    const iterations = this.project(time + step, step);
    pressures.record(time + step / 2, work.pressure);
    if (surfaceDiffusion === undefined) {
      surface.correct(step, work.columns, surface.heights);
      surface.rates.set(work.columns);
    } else addScaled(surface.heights, step, surface.rates);
    return iterations;
  }

  /** Of the faces, which is what linear waves conserve. */
  kineticEnergy(): number {
    const [{ velocity, surface, defects }, { columns, levels, links, sigma, shares, depths }] = [this, this.grid];
    let total = 0;
    for (let column = 0; column < columns; column++) {
      const volume = surface.areas[column] * (depths[column] + surface.heights[column]);
      for (let k = 0, n = column * levels; k + 1 < levels; k++, n++)
        total +=
          volume * (sigma[k + 1] - sigma[k]) * ((velocity[3 * n + 2] + velocity[3 * n + 5]) / 2 + defects.up[n]) ** 2;
    }
    links.forEach(({ from, to, axis, gap, width }, link) => {
      const volume = (gap * width * (depths[from] + surface.heights[from] + depths[to] + surface.heights[to])) / 2;
      for (let k = 0; k < levels; k++) {
        const mean = (velocity[3 * (from * levels + k) + axis] + velocity[3 * (to * levels + k) + axis]) / 2;
        total += volume * shares[k] * (mean + defects.along[link * levels + k]) ** 2;
      }
    });
    return total / 2;
  }

  sampler(time: number, gradient: boolean): ReturnType<Model['sampler']> {
    const [{ grid, velocity }, { levels, sigma }] = [this, this.grid];
    const pressure = this.pressures.extrapolate(time, this.work.pressure);
    const gradients = gradient ? grid.gradient(velocity, 3, new Float64Array(9 * grid.nodes)) : undefined;
    return ({ cell, weights }, level, out) => {
      const layer = layerOf(level, (k) => sigma[k], levels - 1);
      const share = (level - sigma[layer]) / (sigma[layer + 1] - sigma[layer]);
      out.fill(0);
      this.layout.plan.cells[cell].forEach((vertex, corner) => {
        for (let above = 0; above < 2; above++) {
          const [node, weight] = [
            this.nodeOf(vertex) * levels + layer + above,
            weights[corner] * (above ? share : 1 - share),
          ];
          out[SAMPLE.pressure] += weight * pressure[node];
          for (let n = 0; n < 3; n++) out[SAMPLE.velocity + n] += weight * velocity[3 * node + n];
          for (let n = 0; gradients && n < 9; n++) out[SAMPLE.gradient + n] += weight * gradients[9 * node + n];
        }
      });
    };
  }

  dispose(): void {
    this.projection.dispose();
  }
}
