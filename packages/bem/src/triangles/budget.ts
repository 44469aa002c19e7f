import type { Budget, TriangleMesh } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import type { Dynamics } from './dynamics.js';
import { Facets } from './facets.js';

const sum = (values: readonly number[]): number => values[0] + values[1] + values[2];

/** The mean over a triangle of the product of two linear functions. */
const meanProduct = (a: readonly number[], b: readonly number[]): number =>
  (sum(a) * sum(b) + a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / 12;

/** ∫ z n_z dΓ and ∫ z² n_z dΓ over some hulls, with the normal out of the water. */
function moments(hulls: readonly TriangleMesh[]): [number, number] {
  const totals: [number, number] = [0, 0];
  for (const { points, triangles } of hulls) {
    const { areas, normals } = new Facets(points, triangles);
    areas.forEach((area, triangle) => {
      const [heights, plan] = [
        vectorAt(triangles, triangle).map((vertex) => points[3 * vertex + 2]),
        area > 0 ? -area * normals[3 * triangle + 2] : 0,
      ];
      totals[0] += (plan * sum(heights)) / 3;
      totals[1] += plan * meanProduct(heights, heights);
    });
  }
  return totals;
}

/**
 * For the computed part of the flow, over the free surface and the hulls, less the same at rest:
 *
 *   m = ∮ z n_z dΓ        e = ½ρ ∮ φ ∂φ/∂n dΓ + ½ρg ∮ z² n_z dΓ + the energy of the free bodies
 */
export function findBudget(
  { geometry, potential: { solution }, poses, laplace }: Dynamics,
  elevation: Float64Array,
): Budget {
  const { facets, solids, layout, problem, fleet, loads, surface, placement } = geometry;
  const [{ mesh, pool }, { density, gravity }] = [layout, problem.water];
  const [now, atRest] = [
    placement.hulls.map((hull, k) => hull.swept(poses[k])),
    layout.hulls.map((hull) => hull.mesh),
  ].map(moments);
  // Sums over the vertices keep the height of a wave, which its linear interpolant lowers.
  const overSurface = (valueAt: (vertex: number) => number): number =>
    surface.areas.reduce((total, area, k) => total + area * valueAt(k), 0);
  const raised = laplace.bulge.raise(solution.potential);
  let kinetic = overSurface(
    (k) => solution.potential[k] * surface.flux[k] * Math.hypot(1, surface.slope[2 * k], surface.slope[2 * k + 1]),
  );
  for (let triangle = mesh.parts[0].to; triangle < facets.areas.length; triangle++) {
    const potentials = vectorAt(facets.triangles, triangle).map((vertex) => raised[vertex]);
    kinetic +=
      facets.areas[triangle] *
      meanProduct(vectorAt(solution.flux.subarray(solids.shift + 3 * triangle), 0), potentials);
  }
  const bodies = fleet.bodies.map((body, k) =>
    problem.bodies[k].free
      ? loads.corrections[k].reduce(
          (energy, load, mode) => energy - load * poses[k].displacement[mode],
          body.energy(poses[k]),
        )
      : 0,
  );
  const halves = pool.half ? 2 : 1;
  return {
    volume: halves * (overSurface((k) => elevation[k]) + now[0] - atRest[0]),
    energy: bodies.reduce(
      (a, b) => a + b,
      (halves *
        density *
        (kinetic +
          gravity *
            (overSurface((k) => elevation[k] ** 2) + surface.dispersion.squares(elevation) + now[1] - atRest[1]))) /
        2,
    ),
    area: halves * overSurface(() => 1),
  };
}
