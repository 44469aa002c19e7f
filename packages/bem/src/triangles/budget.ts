import type { Budget } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import type { Dynamics } from './dynamics.js';
import { Facets } from './facets.js';

const sum = (values: readonly number[]): number => values[0] + values[1] + values[2];

/** The mean over a triangle of the product of two linear functions. */
const meanProduct = (a: readonly number[], b: readonly number[]): number => (sum(a) * sum(b) + a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / 12;

/** ∫ f n_z dΓ and ∫ f² n_z dΓ over a range of triangles, with f at their vertices. */
function moments({ triangles, areas, normals }: Facets, [from, to]: readonly number[], valueAt: (vertex: number) => number): [number, number] {
  const totals: [number, number] = [0, 0];
  for (let triangle = from; triangle < to; triangle++) {
    const [values, plan] = [vectorAt(triangles, triangle).map(valueAt), areas[triangle] * normals[3 * triangle + 2]];
    totals[0] += (plan * sum(values)) / 3;
    totals[1] += plan * meanProduct(values, values);
  }
  return totals;
}

/**
 * For the computed part of the flow, over the free surface and the hulls, less the same at rest:
 *
 *   m = ∮ z n_z dΓ        e = ½ρ ∮ φ ∂φ/∂n dΓ + ½ρg ∮ z² n_z dΓ + the energy of the free bodies
 */
export function findBudget({ geometry, potential: { solution }, poses }: Dynamics, elevation: Float64Array): Budget {
  const { facets, solids, layout, problem, fleet, loads } = geometry;
  const [{ mesh, pool }, { density, gravity }] = [layout, problem.water];
  const [surface, hulls] = [[0, mesh.parts[0].to], [mesh.parts[1].to, facets.areas.length]];
  const [waves, now, atRest] = [
    moments(facets, surface, (vertex) => elevation[vertex]),
    ...[facets, new Facets(mesh.points, mesh.triangles)].map((own) => moments(own, hulls, (vertex) => own.points[3 * vertex + 2])),
  ];
  const kinetic = facets.areas.reduce((total, area, triangle) => {
    const corners = vectorAt(facets.triangles, triangle);
    const flux = corners.map((vertex, k) => solution.flux[triangle < surface[1] ? vertex : solids.shift + 3 * triangle + k]);
    return total + area * meanProduct(flux, corners.map((vertex) => solution.potential[vertex]));
  }, 0);
  const bodies = fleet.bodies.map((body, k) =>
    problem.bodies[k].free ? loads.corrections[k].reduce((energy, load, mode) => energy - load * poses[k].displacement[mode], body.energy(poses[k])) : 0,
  );
  const halves = pool.half ? 2 : 1;
  return {
    volume: halves * (waves[0] + now[0] - atRest[0]),
    energy: bodies.reduce((a, b) => a + b, (halves * density * (kinetic + gravity * (waves[1] + now[1] - atRest[1]))) / 2),
    area: halves * moments(facets, surface, () => 1)[0],
  };
}
