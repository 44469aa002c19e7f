import { createField, type SurfaceMesh, type SurfaceSnapshot } from '@wave/fields';
import { createCoordinates, cross, dot, interleave, pointOf } from '../boundary/vector.js';
import { speedSquared } from '../surface/rates.js';
import type { Instant } from './boundary-flow.js';

/** u = u^α xα + (∂φ/∂n) n at each vertex (Fochesato et al. 2005), averaged over the patches that meet there. */
function computedVelocity({ grid: { boundary }, potential }: Instant): Float64Array {
  const [alongU, alongV, slopes] = [0, 1, 2].map(() => createCoordinates(boundary.nodeCount));
  const [velocity, counts] = [new Float64Array(3 * boundary.vertexCount), new Float64Array(boundary.vertexCount)];
  for (const patch of boundary.patches) {
    boundary.positions.forEach((values, axis) => patch.differentiate(values, alongU[axis], alongV[axis]));
    patch.differentiate(potential.vertexPotential, slopes[0], slopes[1]);
    patch.vertices.forEach((vertex, index) => {
      const node = patch.firstNode + index;
      const [a, b] = [pointOf(alongU, node), pointOf(alongV, node)];
      // On the axis of a disc there is no frame; the vertex there is left at rest.
      if (dot(a, a) < 1e-16 * dot(b, b)) return;
      const normal = cross(a, b);
      const [dualA, dualB, squared] = [cross(b, normal), cross(normal, a), dot(normal, normal)];
      const flux = patch.part === 'surface' ? potential.surfaceFlux[vertex] : potential.solidFlux[node];
      normal.forEach((part, axis) => {
        velocity[3 * vertex + axis] +=
          (slopes[0][node] * dualA[axis] + slopes[1][node] * dualB[axis]) / squared +
          (flux * part) / Math.sqrt(squared);
      });
      counts[vertex]++;
    });
  }
  return velocity.map((total, i) => total / Math.max(1, counts[Math.floor(i / 3)]));
}

/** The free surface and the bodies, with the whole flow at their vertices. */
export function takeSnapshot(instant: Instant): SurfaceSnapshot {
  const { time, grid, incident, problem, potential } = instant;
  const shown = grid.boundary.patches.filter(({ part }) => part === 'surface' || typeof part === 'number');
  const vertices = [...new Set(shown.flatMap((patch) => [...patch.vertices]))];
  const indexOf = new Map(vertices.map((vertex, index) => [vertex, index]));
  const faces = shown.flatMap(({ elements }) =>
    elements.flatMap(({ corners }) => [0, 1, 3, 2].map((k) => indexOf.get(corners[k]) ?? 0)),
  );
  const mesh: SurfaceMesh = {
    kind: 'surface',
    points: new Float64Array(3 * vertices.length),
    cornersPerFace: 4,
    faces: Uint32Array.from(faces),
  };
  interleave(grid.boundary.positions, vertices, mesh.points);
  const array = (components: number): Float64Array => new Float64Array(components * vertices.length);
  const alone = { potential: array(1), potentialRate: array(1), velocity: array(3) };
  incident.sample(time, mesh.points, alone);
  const [computed, rates, { density, gravity }] = [
    computedVelocity(instant),
    instant.potentialRate().vertexPotential,
    problem.water,
  ];
  const velocity = alone.velocity.map((part, i) => part + computed[3 * vertices[Math.floor(i / 3)] + (i % 3)]);
  const heights = array(1).map((_, i) => mesh.points[3 * i + 2]);
  const pressure = heights.map(
    (z, i) => -density * (alone.potentialRate[i] + rates[vertices[i]] + speedSquared(velocity, i) / 2 + gravity * z),
  );
  return {
    mesh,
    fields: [
      createField('elevation', mesh, heights),
      createField(
        'potential',
        mesh,
        alone.potential.map((part, i) => part + potential.vertexPotential[vertices[i]]),
      ),
      createField('velocity', mesh, velocity),
      createField('pressure', mesh, pressure),
    ],
  };
}
