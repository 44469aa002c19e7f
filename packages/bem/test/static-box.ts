/** The mixed problem of Harris et al. (2022), section 2.6, shared with the validation cases. */
import { rectangularPlan } from '@wave/mesh';
import { Boundary } from '../src/boundary/boundary.js';
import { nearReachFor } from '../src/laplace/kernel.js';
import { BoundarySolution, LaplaceSolver, type LaplaceSettings } from '../src/laplace/laplace-solver.js';
import { numberUnknowns } from '../src/laplace/unknowns.js';

export interface BoxOptions extends Partial<LaplaceSettings> {
  elements?: 'bspline' | 'mii';
  /** Whether to mesh the bed, or to take its image. */
  meshBed?: boolean;
}

/** One unit long and wide and half a unit deep; a unit wavelength gives kh = π. The phase makes both ends carry flux. */
const [K, DEPTH, PHASE] = [2 * Math.PI, 0.5, 0.7];

/** Errors of ∂φ/∂n on the surface, relative to its amplitude, with `perWave` elements to a wavelength each way. */
export async function staticBox(
  perWave: number,
  { elements = 'bspline', meshBed = true, ...settings }: BoxOptions = {},
) {
  const axis = { range: [0, 1] as const, size: () => 1 / perWave };
  const plan = rectangularPlan({ x: axis, y: axis, circles: [], around: 0 });
  const wallFractions = Array.from({ length: perWave / 2 + 1 }, (_, j) => (2 * j) / perWave);
  const boundary = new Boundary(
    { plan, bed: { kind: 'level', depth: DEPTH }, meshBed, bodies: [], wallFractions, bodyFractions: [] },
    elements,
  );
  const unknowns = numberUnknowns(boundary, meshBed ? {} : { bedDepth: DEPTH });
  const defaults = {
    products: 'dense',
    preconditioner: 'nearField',
    tolerance: 1e-9,
    nearReach: nearReachFor(perWave),
    length: 1 / K,
  } as const;
  const laplace = await LaplaceSolver.create(boundary, unknowns, { ...defaults, ...settings });
  const [solution, [x, , z]] = [new BoundarySolution(boundary), boundary.positions];
  solution.vertexPotential.set(x.map((at) => Math.cos(K * at + PHASE)));
  for (const { vertices, firstNode } of boundary.patchesOf('wall')) {
    vertices.forEach((vertex, node) => {
      const u = (-K * Math.sin(K * x[vertex] + PHASE) * Math.cosh(K * (z[vertex] + DEPTH))) / Math.cosh(K * DEPTH);
      solution.solidFlux[firstNode + node] = u * boundary.normals[0][firstNode + node];
    });
  }
  const { iterations } = laplace.solve(solution, new Float64Array(unknowns.targets.length));
  laplace.dispose();
  const errors = [...solution.surfaceFlux].map((flux, i) =>
    Math.abs(flux / (K * Math.tanh(K * DEPTH)) - Math.cos(K * x[i] + PHASE)),
  );
  // The trapezoidal rule: points on an edge count half, and corners a quarter.
  const weights = errors.map((_, i) =>
    [0, 1].reduce((weight, k) => (plan.points[2 * i + k] % 1 === 0 ? weight / 2 : weight), perWave ** -2),
  );
  const rms = Math.sqrt(errors.reduce((total, error, i) => total + weights[i] * error ** 2, 0));
  return {
    largest: Math.max(...errors),
    rms,
    iterations,
    unknowns: unknowns.targets.length,
    flux: solution.surfaceFlux,
  };
}
