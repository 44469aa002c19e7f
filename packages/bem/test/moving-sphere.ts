/** A unit sphere that moves along x at unit speed in unbounded water, shared with the benchmarks. */
import type { PatchShape } from '../src/boundary/patch.js';
import { Shell } from '../src/boundary/shell.js';
import { nearReachFor } from '../src/laplace/kernel.js';
import { BoundarySolution, LaplaceSolver, type LaplaceSettings } from '../src/laplace/laplace-solver.js';
import { numberUnknowns } from '../src/laplace/unknowns.js';

/** A cube's faces, with `count` elements along each edge, projected onto the sphere at even angles. */
export function cubedSphere(count: number): { points: number[][]; shapes: PatchShape[] } {
  const [points, indices] = [[] as number[][], new Map<string, number>()];
  const vertex = (place: number[]): number => {
    const point = place.map((index) => Math.tan((Math.PI / 4) * ((2 * index) / count - 1)));
    const index = indices.get(String(place)) ?? points.push(point.map((part) => part / Math.hypot(...point))) - 1;
    indices.set(String(place), index);
    return index;
  };
  const line = Array.from({ length: count + 1 }, (_, index) => index);
  const face = (axis: number, side: number): PatchShape => {
    const place = (i: number, j: number): number[] => [0, 1, 2].map((k) => [side, i, j][(k + 3 - axis) % 3]);
    const rows = line.map((j) => line.map((i) => vertex(side === 0 ? place(i, j) : place(j, i))));
    return { part: 0, rows, periodic: false };
  };
  return { shapes: [0, 1, 2].flatMap((axis) => [face(axis, 0), face(axis, count)]), points };
}

/** The relative RMS error of the potential on the sphere, which is −x/2. */
export async function movingSphere(count: number, settings: Partial<LaplaceSettings> = {}) {
  const { points, shapes } = cubedSphere(count);
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const shell = new Shell(shapes, 'bspline', [x, y, z]);
  const laplace = await LaplaceSolver.create(shell, numberUnknowns(shell, {}), {
    products: 'dense',
    preconditioner: 'nearField',
    tolerance: 1e-6,
    nearReach: nearReachFor(4 * count),
    length: 1,
    unbounded: true,
    ...settings,
  });
  const solution = new BoundarySolution(shell);
  solution.solidFlux.set(shell.findNormals()[0]);
  const { iterations } = laplace.solve(solution, new Float64Array(points.length));
  laplace.dispose();
  const squares = (values: Float64Array): number => values.reduce((total, value) => total + value ** 2, 0);
  const misses = solution.vertexPotential.map((potential, i) => 2 * potential + x[i]);
  return { error: Math.sqrt(squares(misses) / squares(x)), iterations, unknowns: points.length };
}
