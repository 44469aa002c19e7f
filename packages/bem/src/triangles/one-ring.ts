import type { Vector } from '@wave/fields';
import { addScaled, cross, dot, norm, scale, unit, vectorAt } from '@wave/fields/vector';
import { JET_SIZE } from '../laplace/kernel.js';
import type { Facets } from './facets.js';

/** Over the triangles around each vertex, by their areas. */
function ringMeans({ points, triangles, areas }: Facets, valueOn: (triangle: number) => Vector): Vector[] {
  const [sums, totals] = [
    Array.from({ length: points.length / 3 }, (): Vector => [0, 0, 0]),
    new Float64Array(points.length / 3),
  ];
  areas.forEach((area, triangle) => {
    const value = valueOn(triangle);
    for (const vertex of vectorAt(triangles, triangle))
      [sums[vertex], totals[vertex]] = [addScaled(sums[vertex], value, area), totals[vertex] + area];
  });
  return sums.map((sum, vertex) => scale(sum, 1 / totals[vertex]));
}

/** Its normal column comes from its symmetry and from Laplace's equation (eq. 25). `rows` are good along the surface. */
function completeHessian(rows: readonly Vector[], normal: Vector): number[] {
  const across = cross(normal, [1, 0, 0]);
  const first = unit(norm(across) > 0.5 ? across : cross(normal, [0, 1, 0]));
  const frame = [first, cross(normal, first), normal];
  const given = (k: number, l: number): number =>
    dot(frame[k], [dot(rows[0], frame[l]), dot(rows[1], frame[l]), dot(rows[2], frame[l])]);
  const local = frame.map((_, k) =>
    frame.map((__, l) => (l < 2 ? given(k, l) : k < 2 ? given(2, k) : -given(0, 0) - given(1, 1))),
  );
  return Array.from({ length: 9 }, (_, n) =>
    local.reduce(
      (sum, row, k) =>
        sum + frame[k][Math.floor(n / 3)] * row.reduce((inner, part, l) => inner + part * frame[l][n % 3], 0),
      0,
    ),
  );
}

/**
 * A harmonic function, its gradient and its Hessian at each vertex of a smooth surface, from its values and its
 * normal derivative there (Dombre et al. 2019, eqs. 22–27). Vertices on creases must be split beforehand.
 */
export function oneRingJets(facets: Facets, values: ArrayLike<number>, flux: ArrayLike<number>): Float64Array {
  const normals = ringMeans(facets, (triangle) => vectorAt(facets.normals, triangle)).map(unit);
  const gradients = ringMeans(facets, (triangle) => facets.gradientOf(triangle, values)).map((along, vertex) =>
    addScaled(along, normals[vertex], flux[vertex] - dot(along, normals[vertex])),
  );
  const rows = [0, 1, 2].map((axis) => {
    const parts = gradients.map((gradient) => gradient[axis]);
    return ringMeans(facets, (triangle) => facets.gradientOf(triangle, parts));
  });
  const jets = new Float64Array(JET_SIZE * normals.length);
  normals.forEach((normal, vertex) =>
    jets.set(
      [
        values[vertex],
        ...gradients[vertex],
        ...completeHessian(
          rows.map((row) => row[vertex]),
          normal,
        ),
      ],
      JET_SIZE * vertex,
    ),
  );
  return jets;
}
