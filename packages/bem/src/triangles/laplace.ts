import { vectorAt } from '@wave/fields/vector';
import type { WaterMesh } from '@wave/mesh/water';
import { solveDense, type GmresOutcome, type LinearMap } from '@wave/numerics';
import { BLOCKS } from '../laplace/blocks.js';
import { Division } from '../laplace/division.js';
import type { Densities } from '../laplace/kernel.js';
import { productTolerance, type LaplaceSettings } from '../laplace/laplace-solver.js';
import { BoundaryOperator } from '../laplace/operator.js';
import { Bulge } from './bulge.js';
import { fluxCount, TriangleKernel } from './kernel.js';

/** The equations of the free modes, mass · a + reaction(∂φ/∂t) = force, in which ∂²φ/∂t∂n depends on a. */
export interface FreeModes {
  readonly mass: readonly (readonly number[])[];
  readonly force: readonly number[];
  addFlux(accelerations: ArrayLike<number>, flux: Float64Array): void;
  reaction(potential: Float64Array): number[];
}

export const createDensities = (mesh: WaterMesh): Densities => ({
  potential: new Float64Array(mesh.points.length / 3),
  flux: new Float64Array(fluxCount(mesh)),
});

type Settings = Omit<LaplaceSettings, 'nearReach'> & {
  readonly reflections: readonly (readonly number[])[];
  /** For each free mode: an acceleration times this counts as much as one flux in the error of a solve. */
  readonly weights: readonly number[];
};

/**
 * Green's identity collocated at the vertices of flat triangles (Dombre et al. 2019, eqs. 6–7). The unknowns are ∂φ/∂n
 * on the free surface and φ elsewhere, so φ is continuous across every edge. After them come the accelerations of the
 * free modes: solved in one system with ∂φ/∂t, they are stable however light the body.
 */
export class TriangleLaplace {
  /** Over 4π, in the water at each vertex. */
  readonly solidAngles: Float64Array;
  /** That of each free mode at the start. */
  addedMass: number[][] = [];
  readonly bulge: Bulge;
  private readonly unit: Densities;
  private readonly trial: Densities;
  private readonly work: Float64Array[];
  /** The unknowns under a unit acceleration of each free mode, at the start. */
  private responses: Float64Array[] = [];

  /** The preconditioner is built for the present `points`, and serves from then on. */
  static async create(mesh: WaterMesh, points: Float64Array, settings: Settings): Promise<TriangleLaplace> {
    const { preconditioner, reflections, weights, threads, communicator } = settings;
    const cornersOf = Array.from({ length: mesh.triangles.length / 3 }, (_, k) => vectorAt(mesh.triangles, k));
    const division = new Division(
      { points: mesh.points, cornersOf },
      BLOCKS[preconditioner],
      communicator,
      weights.length,
    );
    const kernel = await TriangleKernel.load(mesh, points, reflections, threads);
    const operator = await BoundaryOperator.create(kernel, reflections, division, settings);
    return new TriangleLaplace(mesh, operator, settings);
  }

  private constructor(
    private readonly mesh: WaterMesh,
    readonly operator: BoundaryOperator,
    private readonly settings: Settings,
  ) {
    const count = mesh.points.length / 3;
    this.solidAngles = new Float64Array(count);
    this.work = [count, this.size, this.size].map((length) => new Float64Array(length));
    this.bulge = new Bulge(mesh);
    [this.unit, this.trial] = [createDensities(mesh), createDensities(mesh)];
    this.unit.potential.fill(1);
    this.assemble();
    operator.invertBlocks(this.solidAngles);
  }

  get weights(): readonly number[] {
    return this.settings.weights;
  }

  get size(): number {
    return this.mesh.points.length / 3 + this.settings.weights.length;
  }

  /** Call whenever the boundary has moved. */
  assemble(): void {
    this.operator.assemble();
    this.operator.apply(this.unit, this.solidAngles);
  }

  /** Call once, before any solve with free modes. */
  prepare(modes: Pick<FreeModes, 'addFlux' | 'reaction'>): void {
    const columns = this.settings.weights.map((_, mode, all) => {
      const [solution, values] = [createDensities(this.mesh), new Float64Array(this.size)];
      modes.addFlux(
        all.map((__, k) => Number(k === mode)),
        solution.flux,
      );
      this.solve(solution, values);
      return { values, reaction: modes.reaction(this.bulge.raise(solution.potential)) };
    });
    this.responses = columns.map(({ values }) => values);
    this.addedMass = columns.map((_, row) => columns.map(({ reaction }) => reaction[row]));
  }

  accelerations(values: Float64Array): number[] {
    return this.settings.weights.map((weight, mode) => values[this.solidAngles.length + mode] / weight);
  }

  /** Completes `solution` from its given data. `values` holds a guess of the scaled unknowns, and then their values. */
  solve(solution: Densities, values: Float64Array, modes?: FreeModes): GmresOutcome {
    const [[, residual, correction], { trial }, { tolerance }] = [this.work, this, this.settings];
    this.expand(values, solution, modes);
    this.residual(solution, residual);
    if (modes) this.balance(modes, modes.force, values, solution, residual);
    const size = Math.sqrt(values.reduce((total, value, i) => total + (value - residual[i]) ** 2, 0));
    const applySystem: LinearMap = (step, out, left) => {
      trial.flux.fill(0);
      this.expand(step, trial, modes);
      this.residual(trial, out, productTolerance(tolerance, size / left));
      if (modes) this.balance(modes, [], step, trial, out);
    };
    const outcome = this.operator.division.solve(applySystem, residual, correction, tolerance * size);
    for (let i = 0; i < values.length; i++) values[i] -= correction[i];
    this.expand(values, solution);
    modes?.addFlux(
      this.accelerations(correction).map((part) => -part),
      solution.flux,
    );
    return outcome;
  }

  dispose(): void {
    this.operator.dispose();
  }

  private expand(values: Float64Array, { potential, flux }: Densities, modes?: FreeModes): void {
    const { surfaceCount } = this.mesh;
    flux.set(values.subarray(0, surfaceCount));
    for (let vertex = surfaceCount; vertex < potential.length; vertex++)
      potential[vertex] = values[vertex] * this.settings.length;
    modes?.addFlux(this.accelerations(values), flux);
  }

  /** Preconditioned, so that it estimates the error of the scaled unknowns if the accelerations are right. */
  private residual(solution: Densities, out: Float64Array, tolerance?: number): void {
    const [raw] = this.work;
    this.operator.apply({ potential: this.bulge.raise(solution.potential), flux: solution.flux }, raw, tolerance);
    for (let i = 0; i < raw.length; i++) raw[i] -= this.solidAngles[i] * solution.potential[i];
    out.fill(0).set(this.operator.precondition(raw));
    // The reactions of free bodies need the errors on all of their hulls.
    this.operator.division.total(out);
    for (let i = this.mesh.surfaceCount; i < raw.length; i++) out[i] /= this.settings.length;
  }

  /** Adds the error of the accelerations, as the added mass at the start gives it, and its effect on the rest. */
  private balance(
    modes: FreeModes,
    force: readonly number[],
    values: Float64Array,
    { potential }: Densities,
    errors: Float64Array,
  ): void {
    const [[corrected], { surfaceCount }, { length, weights }] = [this.work, this.mesh, this.settings];
    for (let i = 0; i < corrected.length; i++)
      corrected[i] = potential[i] - (i < surfaceCount ? 0 : errors[i] * length);
    const [reaction, accelerations] = [modes.reaction(this.bulge.raise(corrected)), this.accelerations(values)];
    const excess = modes.mass.map((row, k) =>
      row.reduce((sum, part, j) => sum + part * accelerations[j], reaction[k] - (force[k] ?? 0)),
    );
    const inertia = modes.mass.map((row, k) => row.map((part, j) => part + this.addedMass[k][j]));
    (solveDense(inertia, excess) ?? excess.map(() => NaN)).forEach((error, mode) => {
      const response = this.responses[mode];
      for (let i = 0; i < corrected.length; i++) errors[i] += error * response[i];
      errors[corrected.length + mode] = error * weights[mode];
    });
  }
}
