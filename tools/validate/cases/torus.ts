import type { Vector } from '@wave/fields';
import { distance, dot, norm, transform, unit, vectorAt } from '@wave/fields/vector';
import { remesh } from '@wave/mesh/water';
import { Facets } from '../../../packages/bem/src/triangles/facets.js';
import { oneRingJets } from '../../../packages/bem/src/triangles/one-ring.js';
import { around, observedOrder, type Outcome } from '../case.js';

const [MAJOR, MINOR, Q] = [2, 1, Math.sqrt(1.25)];
const SIZES = [0.4, 0.28, 0.2, 0.14, 0.1];

const onTorus = (u: number, v: number): Vector => [
  (MAJOR + MINOR * Math.cos(v)) * Math.cos(u),
  (MAJOR + MINOR * Math.cos(v)) * Math.sin(u),
  MINOR * Math.sin(v),
];
const anglesOf = ([x, y, z]: Vector): [number, number] => [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y) - MAJOR)];

/** Unstructured, as remeshing leaves it, with its vertices put exactly on the torus. */
function torus(size: number): Facets {
  const [long, short] = [240, 100];
  const at = (i: number, j: number): number => (i % long) * short + (j % short);
  const cells = Array.from({ length: long * short }, (_, k) => [Math.floor(k / short), k % short]);
  const points = Float64Array.from(
    cells.flatMap(([i, j]) => onTorus((2 * Math.PI * i) / long, (2 * Math.PI * j) / short)),
  );
  const triangles = Uint32Array.from(
    cells.flatMap(([i, j]) => [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i, j + 1)]),
  );
  const mesh = remesh({ points, triangles }, size);
  return new Facets(
    mesh.points.map((_, k) => onTorus(...anglesOf(vectorAt(mesh.points, Math.floor(k / 3))))[k % 3]),
    mesh.triangles,
  );
}

/** φ = e^(qz) sin(x + y/2), with its velocity u and the acceleration u·∇u. */
function exactAt([x, y, z]: Vector): { value: number; velocity: Vector; acceleration: Vector } {
  const [sin, cos] = [Math.sin, Math.cos].map((part) => Math.exp(Q * z) * part(x + y / 2));
  return { value: sin, velocity: [cos, cos / 2, Q * sin], acceleration: [0, 0, Q ** 3 * Math.exp(2 * Q * z)] };
}

function meanErrors(facets: Facets): number[] {
  const places = Array.from({ length: facets.points.length / 3 }, (_, k) => vectorAt(facets.points, k));
  const exact = places.map(exactAt);
  const normals = places
    .map(anglesOf)
    .map(([u, v]) => unit([Math.cos(v) * Math.cos(u), Math.cos(v) * Math.sin(u), Math.sin(v)]));
  const jets = oneRingJets(
    facets,
    exact.map(({ value }) => value),
    exact.map(({ velocity }, k) => dot(velocity, normals[k])),
  );
  const found = places.map((_, k) => {
    const [velocity, ...hessian] = [0, 1, 2, 3].map((row) => vectorAt(jets.subarray(13 * k + 1), row));
    return { velocity, acceleration: transform(hessian, velocity) };
  });
  return (['velocity', 'acceleration'] as const).map(
    (key) =>
      exact.reduce((sum, own, k) => sum + distance(own[key], found[k][key]), 0) /
      exact.reduce((sum, own) => sum + norm(own[key]), 0),
  );
}

export function validate(): Promise<Outcome> {
  const meshes = SIZES.map(torus);
  const errors = meshes.map((facets) => [Math.sqrt(facets.areas.length), ...meanErrors(facets)]);
  const rows = Object.entries({ velocity: 1.94, acceleration: 1.785 }).map(([name, published], k) => ({
    quantity: `Order of the mean error in the ${name}`,
    value: observedOrder(errors.map((row) => [row[0], row[k + 1]])),
    ...around(published, 0.2),
  }));
  return Promise.resolve({ rows });
}
