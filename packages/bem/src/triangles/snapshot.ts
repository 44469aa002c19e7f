import { createField, type SurfaceMesh, type SurfaceSnapshot } from '@wave/fields';
import { add, dot, vectorAt } from '@wave/fields/vector';
import { JET_SIZE } from '../laplace/kernel.js';
import type { Dynamics } from './dynamics.js';
import type { Sheets } from './sheets.js';

/** The free surface and the hulls, both their halves, with the whole flow at their nodes. */
export function takeSnapshot(time: number, dynamics: Dynamics, sheets: Sheets): SurfaceSnapshot {
  const { layout, placement, incident, problem, surface } = dynamics.geometry;
  const [{ parts }, facets, { density, gravity }] = [layout.mesh, sheets.facets(placement.points), problem.water];
  const corners = [...facets.triangles.subarray(0, 3 * parts[0].to), ...facets.triangles.subarray(3 * parts[1].to)];
  const nodes = [...new Set(corners)];
  const [sides, indices] = [layout.pool.half ? [1, -1] : [1], new Map(nodes.map((node, index) => [node, index]))];
  const faces = sides.flatMap((side, half) =>
    corners.map((_, k) => half * nodes.length + (indices.get(corners[side > 0 ? k : k + 2 - 2 * (k % 3)]) ?? 0)),
  );
  const onBoth = (valuesAt: (node: number) => readonly number[]): Float64Array =>
    Float64Array.from(
      sides.flatMap((side) =>
        nodes.flatMap((node) => valuesAt(node).map((part, axis) => (axis === 1 ? side * part : part))),
      ),
    );
  const mesh: SurfaceMesh = {
    kind: 'surface',
    points: onBoth((node) => vectorAt(facets.points, node)),
    cornersPerFace: 3,
    faces: Uint32Array.from(faces),
  };
  const array = (components: number): Float64Array => new Float64Array(components * sheets.vertices.length);
  const alone = { potential: array(1), potentialRate: array(1), velocity: array(3) };
  incident.sample(time, facets.points, alone);
  const [jets, rates] = [sheets.jets(facets, dynamics.potential.solution), dynamics.solveRate(time).potential];
  const velocityAt = (node: number) =>
    node < layout.mesh.surfaceCount
      ? vectorAt(surface.velocity, sheets.vertices[node])
      : add(vectorAt(jets.subarray(JET_SIZE * node + 1), 0), vectorAt(alone.velocity, node));
  const pressureAt = (node: number): number =>
    -density *
    (alone.potentialRate[node] +
      rates[sheets.vertices[node]] +
      dot(velocityAt(node), velocityAt(node)) / 2 +
      gravity * facets.points[3 * node + 2]);
  return {
    mesh,
    fields: [
      createField(
        'elevation',
        mesh,
        onBoth((node) => [facets.points[3 * node + 2]]),
      ),
      createField(
        'potential',
        mesh,
        onBoth((node) => [jets[JET_SIZE * node] + alone.potential[node]]),
      ),
      createField('velocity', mesh, onBoth(velocityAt)),
      createField(
        'pressure',
        mesh,
        onBoth((node) => [pressureAt(node)]),
      ),
    ],
  };
}
