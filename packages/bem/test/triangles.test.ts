import { vectorAt } from '@wave/fields/vector';
import { encloseHulls } from '@wave/mesh/water';
import { expect, it } from 'vitest';
import { reflections } from '../src/laplace/unknowns.js';
import { Facets } from '../src/triangles/facets.js';
import { createDensities, TriangleLaplace } from '../src/triangles/laplace.js';
import { Sheets } from '../src/triangles/sheets.js';

/** φ = x in a unit cube (Dombre et al. 2019, §3.3), which linear triangles hold exactly. */
it.each([
  { products: 'dense', images: false },
  { products: 'dense', images: true },
  { products: 'multipole', images: true },
] as const)('solves the cube with $products products and images $images', async ({ products, images }) => {
  const side = images ? 0 : -0.5;
  const outline = [
    [1, side],
    [1, 0.5],
    [0, 0.5],
    [0, side],
  ] as const;
  const mesh = encloseHulls(
    { outline, half: images, depth: 1, floored: !images, size: () => 0.125, growth: [0.2, 0.2] },
    [],
  );
  const planes = reflections(images ? { mirror: { through: [0, 0], normal: [0, 1] }, bedDepth: 1 } : {});
  const settings = {
    products,
    preconditioner: 'nearField',
    tolerance: 1e-6,
    length: 1,
    reflections: planes,
    weights: [],
    threads: 1,
  } as const;
  const [laplace, solution, { normals }] = [
    await TriangleLaplace.create(mesh, mesh.points, settings),
    createDensities(mesh),
    new Facets(mesh.points, mesh.triangles),
  ];
  for (let vertex = 0; vertex < mesh.surfaceCount; vertex++) solution.potential[vertex] = mesh.points[3 * vertex];
  solution.flux
    .subarray(mesh.surfaceCount)
    .forEach((_, k, solid) => (solid[k] = normals[3 * (mesh.parts[0].to + Math.floor(k / 3))]));
  const { converged, iterations } = laplace.solve(solution, new Float64Array(laplace.size));
  expect([converged, iterations < 15]).toEqual([true, true]);
  solution.potential.forEach((value, vertex) => expect(value).toBeCloseTo(mesh.points[3 * vertex], 3));
  solution.flux.subarray(0, mesh.surfaceCount).forEach((flux) => expect(flux).toBeCloseTo(0, 2));
  const inside = laplace.operator.interior(solution, [0.3, 0.2, -0.06]);
  [0.3, 1, 0, 0].forEach((value, k) => expect(inside[k]).toBeCloseTo(value, 2.5));
  const sheets = new Sheets(mesh);
  const jets = sheets.jets(sheets.facets(mesh.points), solution);
  sheets.vertices.forEach((_, node) =>
    vectorAt(jets.subarray(13 * node + 1), 0).forEach((part, axis) => expect(part).toBeCloseTo(Number(axis === 0), 2)),
  );
  laplace.dispose();
});
