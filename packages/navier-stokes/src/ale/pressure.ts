import { BiCgStab, SparseSystem } from '@wave/numerics';
import { TOLERANCE } from '../options.js';
import { converged } from '../common/breakdown.js';
import { threadsFor } from '../common/settings.js';
import type { Domain } from './domain.js';
import { holdsPressure } from './problem.js';

/**
 * The correction of the fluxes (Ferrand and Harris 2021, eqs. 11-12). The gradient at a face is the two-point difference
 * and a reconstruction where the mesh is not orthogonal:
 *
 *   ∇p·S = T (p_beyond − p) + (S − T d)·∇p
 *
 * BiCGStab solves for the whole of it, under a multigrid cycle of the two-point part.
 */
export class Pressure {
  /** At each boundary face, p_face − p = given − openness · p. A wall has no openness. */
  readonly given: Float64Array;
  readonly openness: Float64Array;
  /** Those differences, and the cells' gradients, of the last solution. */
  readonly jumps: Float64Array;
  readonly gradients: Float64Array;
  /** ∇p·S */
  private readonly pushes: Float64Array;
  private readonly slots: Int32Array;
  private readonly diagonals: Int32Array;
  private readonly solver: BiCgStab<Float64Array>;
  private readonly vectors: readonly [side: Float64Array, change: Float64Array];

  private constructor(
    private readonly domain: Domain,
    private readonly system: SparseSystem,
  ) {
    const { mesh, boundaries } = domain;
    [this.given, this.jumps] = [0, 1].map(() => new Float64Array(boundaries.length));
    this.openness = Float64Array.from(boundaries, (own) => Number(holdsPressure(own)));
    [this.gradients, this.pushes] = [new Float64Array(3 * mesh.cells), new Float64Array(mesh.active)];
    this.slots = mesh.links().map((cell, n, all) => system.slot(cell, all[n ^ 1]));
    this.diagonals = Int32Array.from({ length: mesh.cells }, (_, cell) => system.slot(cell, cell));
    [this.solver, this.vectors] = [new BiCgStab(system.space), [system.space.create(), system.space.create()]];
    // The coarse levels are those of the mesh at rest, so that a resumed run has the same.
    this.assemble();
  }

  static async create(domain: Domain): Promise<Pressure> {
    const { mesh, problem } = domain;
    return new Pressure(
      domain,
      await SparseSystem.create(mesh.cells, mesh.links(), { threads: threadsFor(mesh.cells, problem.threads) }),
    );
  }

  private assemble(): void {
    const [{ slots, diagonals, openness }, { values }] = [this, this.system];
    const [{ owners, neighbours, interior, active }, { conductances }] = [this.domain.mesh, this.domain.geometry];
    values.fill(0);
    for (let face = 0; face < interior; face++) {
      values[slots[2 * face]] -= conductances[face];
      values[slots[2 * face + 1]] -= conductances[face];
      values[diagonals[owners[face]]] += conductances[face];
      values[diagonals[neighbours[face]]] += conductances[face];
    }
    for (let face = interior; face < active; face++)
      values[diagonals[owners[face]]] += conductances[face] * openness[face - interior];
    this.system.prepare({ keepLevels: true });
  }

  /** Finds `pushes` with a share of what is given, and sets `out` to minus their sum about each cell. */
  private evaluate(pressure: Float64Array, share: number, out: Float64Array): void {
    const { jumps, given, openness, gradients: g, pushes } = this;
    const { owners, neighbours, interior, active } = this.domain.mesh;
    const { areas, spans, weights, conductances } = this.domain.geometry;
    for (let n = 0; n < jumps.length; n++) jumps[n] = share * given[n] - openness[n] * pressure[owners[interior + n]];
    this.domain.gradient.of(pressure, jumps, 1, g);
    out.fill(0);
    for (let face = 0; face < active; face++) {
      const own = owners[face];
      const other = face < interior ? neighbours[face] : own;
      const conductance = conductances[face],
        far = weights[face],
        a = 3 * own,
        b = 3 * other,
        n = 3 * face;
      const push =
        conductance * (face < interior ? pressure[other] - pressure[own] : jumps[face - interior]) +
        (areas[n] - conductance * spans[n]) * (g[a] + far * (g[b] - g[a])) +
        (areas[n + 1] - conductance * spans[n + 1]) * (g[a + 1] + far * (g[b + 1] - g[a + 1])) +
        (areas[n + 2] - conductance * spans[n + 2]) * (g[a + 2] + far * (g[b + 2] - g[a + 2]));
      pushes[face] = push;
      out[own] -= push;
      if (face < interior) out[other] += push;
    }
  }

  /** The residual of a pressure in `out`. Returns the size of the terms that it is measured against. */
  private residual(pressure: Float64Array, fluxes: Float64Array, step: number, out: Float64Array): number {
    const { owners, neighbours, interior, active } = this.domain.mesh;
    const { conductances } = this.domain.geometry;
    const share = 1 / Math.sqrt(active);
    let square = 0;
    this.evaluate(pressure, 1, out);
    for (let face = 0; face < active; face++) {
      const flux = fluxes[face] / step;
      out[owners[face]] += flux;
      if (face < interior) out[neighbours[face]] -= flux;
      else square += (conductances[face] * this.given[face - interior]) ** 2;
      square += share * flux * flux;
    }
    for (let cell = 0; cell < out.length; cell++) out[cell] = -out[cell];
    return Math.sqrt(square);
  }

  /** Improves `pressure`, until the `fluxes` less Δt ∇p·S have no divergence. Returns the iterations. */
  project(pressure: Float64Array, fluxes: Float64Array, step: number): number {
    const [[side, change], { system, pushes }] = [this.vectors, this];
    this.assemble();
    const target = (this.domain.problem.tolerance ?? TOLERANCE) * this.residual(pressure, fluxes, step, side);
    let [square, started] = [0, false];
    for (let cell = 0; cell < side.length; cell++) square += side[cell] ** 2;
    const multiply = (input: Float64Array, output: Float64Array): void => {
      // The first product is that of the zero guess.
      if (started) this.evaluate(input, 0, output);
      else output.fill(0);
      started = true;
    };
    const tolerance = target > 0 ? target / Math.sqrt(square) : TOLERANCE;
    const iterations = converged(
      'pressure',
      this.solver.solve({ multiply, precondition: system.precondition }, side, change.fill(0), { tolerance }),
    );
    for (let cell = 0; cell < pressure.length; cell++) pressure[cell] += change[cell];
    if (iterations > 0) this.evaluate(pressure, 1, side);
    for (let face = 0; face < fluxes.length; face++) fluxes[face] -= step * pushes[face];
    return iterations;
  }

  dispose(): void {
    this.system.dispose();
  }
}
