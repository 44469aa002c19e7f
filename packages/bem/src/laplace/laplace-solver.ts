import type { Communicator } from '@wave/fields';
import type { GmresOutcome, LinearMap } from '@wave/numerics';
import type { Shell } from '../boundary/shell.js';
import { interleave } from '../boundary/vector.js';
import { BLOCKS } from './blocks.js';
import { Division } from './division.js';
import { IntegralKernel, type Densities } from './kernel.js';
import { BoundaryOperator, sumTolerance, type OperatorSettings } from './operator.js';
import { cornerUnknowns, type Unknowns } from './unknowns.js';

export interface LaplaceSettings extends OperatorSettings {
  readonly preconditioner: 'nearField' | 'diagonal';
  readonly nearReach: number;
  /** Whether the water lies outside the boundary, and is at rest far from it. */
  readonly unbounded?: boolean;
  /** A potential over this length counts as much as a flux in the error of a solve. */
  readonly length: number;
  readonly communicator?: Communicator;
}

/** A harmonic function on the boundary. Its values at nodes are the given data, and the solved ones. */
export class BoundarySolution implements Densities {
  /** φ at each vertex; given on the free surface. */
  readonly vertexPotential: Float64Array;
  /** ∂φ/∂n at each node of a solid patch; given. */
  readonly solidFlux: Float64Array;
  /** ∂φ/∂n at each vertex of the free surface. */
  readonly surfaceFlux: Float64Array;
  readonly potential: Float64Array;
  readonly flux: Float64Array;

  constructor(boundary: Shell) {
    this.vertexPotential = new Float64Array(boundary.vertexCount);
    this.solidFlux = new Float64Array(boundary.nodeCount);
    this.surfaceFlux = new Float64Array(boundary.surfaceCount);
    this.potential = new Float64Array(boundary.controlCount);
    this.flux = new Float64Array(boundary.controlCount);
  }
}

/** The errors of an iteration's products may add up to this share of the tolerance. */
const INEXACT_SHARE = 0.3;

/** That of the sums in an iteration, once the residual has fallen by a factor. */
export const productTolerance = (tolerance: number, fall: number): number =>
  sumTolerance(tolerance * Math.max(1, INEXACT_SHARE * fall));

/**
 * Collocation of Green's identity (Harris et al. 2022, eqs. 3 and 40–42):
 *
 *   α φ = ∫ (G ∂φ/∂n − φ ∂G/∂n) dΓ,   with α found from φ = 1
 */
export class LaplaceSolver {
  private readonly solidAngles: Float64Array;
  private readonly unit: Densities;
  /** A correction to the unknowns: zero wherever data are given. */
  private readonly trial: BoundarySolution;
  private readonly work: Float64Array[];

  /** The preconditioner is built for the boundary's present place, and serves from then on. */
  static async create(boundary: Shell, unknowns: Unknowns, settings: LaplaceSettings): Promise<LaplaceSolver> {
    const [{ preconditioner, nearReach, threads, communicator }, points] = [
      settings,
      new Float64Array(3 * unknowns.targets.length),
    ];
    interleave(boundary.positions, unknowns.targets, points);
    const division = new Division(
      { points, cornersOf: cornerUnknowns(unknowns) },
      BLOCKS[preconditioner],
      communicator,
    );
    const kernel = await IntegralKernel.load(boundary, unknowns, nearReach, threads);
    const operator = await BoundaryOperator.create(kernel, unknowns.reflections, division, settings);
    return new LaplaceSolver(boundary, unknowns, operator, settings);
  }

  private constructor(
    private readonly boundary: Shell,
    readonly unknowns: Unknowns,
    private readonly operator: BoundaryOperator,
    private readonly settings: LaplaceSettings,
  ) {
    const count = unknowns.targets.length;
    [this.solidAngles, ...this.work] = [0, 1, 2, 3].map(() => new Float64Array(count));
    this.unit = {
      potential: new Float64Array(boundary.controlCount).fill(1),
      flux: new Float64Array(boundary.controlCount),
    };
    this.trial = new BoundarySolution(boundary);
    this.assemble();
    operator.invertBlocks(this.solidAngles);
  }

  /** Call whenever the boundary has moved. */
  assemble(): void {
    this.operator.assemble();
    this.operator.apply(this.unit, this.solidAngles);
    if (this.settings.unbounded) this.solidAngles.forEach((angle, i) => (this.solidAngles[i] = 1 + angle));
  }

  /** Completes `solution` from its given data. `values` holds a guess of the scaled unknowns, and then their values. */
  solve(solution: BoundarySolution, values: Float64Array): GmresOutcome {
    const [[, residual, correction], { division }] = [this.work, this.operator];
    this.expand(values, solution, true);
    this.residual(solution, residual);
    division.total(residual);
    const size = Math.sqrt(values.reduce((total, value, i) => total + (value - residual[i]) ** 2, 0));
    const { tolerance } = this.settings;
    const applySystem: LinearMap = (step, out, left) => {
      this.expand(step, this.trial, false);
      this.residual(this.trial, out, productTolerance(tolerance, size / left));
    };
    const outcome = division.solve(applySystem, residual, correction, tolerance * size);
    for (let i = 0; i < values.length; i++) values[i] -= correction[i];
    this.expand(values, solution, true);
    return outcome;
  }

  /** The potential, its gradient and its Hessian at points inside the boundary. */
  interior(solution: BoundarySolution, points: ArrayLike<number>): Float64Array {
    return this.operator.interior(solution, points);
  }

  dispose(): void {
    this.operator.dispose();
  }

  private expand(values: Float64Array, solution: BoundarySolution, withData: boolean): void {
    const { boundary, unknowns } = this;
    for (let vertex = 0; vertex < boundary.vertexCount; vertex++) {
      const value = values[unknowns.ofVertex[vertex]];
      if (vertex < boundary.surfaceCount) solution.surfaceFlux[vertex] = value;
      else solution.vertexPotential[vertex] = value * this.settings.length;
    }
    for (const patch of boundary.patches) {
      const onSurface = patch.part === 'surface';
      if (withData || !onSurface) patch.interpolate(patch.gather(solution.vertexPotential), solution.potential);
      if (onSurface) patch.interpolate(patch.gather(solution.surfaceFlux), solution.flux);
      else if (withData) patch.interpolate(patch.nodesOf(solution.solidFlux), solution.flux);
    }
  }

  /** Preconditioned, so that it estimates the error of the scaled unknowns: of this rank's alone. */
  private residual(solution: BoundarySolution, out: Float64Array, tolerance?: number): void {
    const [[raw], { targets, surfaceCount }] = [this.work, this.unknowns];
    this.operator.apply(solution, raw, tolerance);
    for (let i = 0; i < raw.length; i++) raw[i] -= this.solidAngles[i] * solution.vertexPotential[targets[i]];
    out.set(this.operator.precondition(raw));
    for (let i = surfaceCount; i < out.length; i++) out[i] /= this.settings.length;
  }
}
