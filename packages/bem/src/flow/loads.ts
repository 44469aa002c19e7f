import type { Vector } from '@wave/fields';
import { GAUSS_POINTS, GaussShape, GaussValues } from '../boundary/integrate.js';
import type { Patch } from '../boundary/patch.js';
import { cross, dot, vectorAt } from '../boundary/vector.js';
import type { Instant } from './boundary-flow.js';

/** |u|² on a fixed wall, from the velocity's components u·xα along a skew frame (Fochesato et al. 2005). */
function tangentialSpeedSquared(a: Vector, b: Vector, alongA: number, alongB: number): number {
  const [aa, ab, bb] = [dot(a, a), dot(a, b), dot(b, b)];
  return (bb * alongA ** 2 - 2 * ab * alongA * alongB + aa * alongB ** 2) / (aa * bb - ab * ab);
}

/** ∫ p n dΓ and its moment, with p = −ρ (∂φ/∂t + ½|u|² + gz). */
function bodyLoad(instant: Instant, patches: Patch[], reference: Vector): number[] {
  const [{ time, grid, incident, problem }, { basis }] = [instant, patches[0]];
  const shape = new GaussShape(basis, grid.boundary.geometry);
  const [potential, rate] = [instant.potential, instant.potentialRate()].map(
    (solution) => new GaussValues(basis, solution.potential),
  );
  const [[x, y, z], [nx, ny, nz], places] = [shape.coordinates, shape.normal, new Float64Array(3 * GAUSS_POINTS)];
  const [load, alone] = [
    [0, 0, 0, 0, 0, 0],
    { velocity: places.slice(), potentialRate: new Float64Array(GAUSS_POINTS) },
  ];
  for (const element of patches.flatMap((patch) => patch.elements)) {
    for (const quantity of [shape, potential, rate]) quantity.moveTo(element);
    for (let i = 0; i < places.length; i++) places[i] = shape.coordinates[i % 3].value[Math.floor(i / 3)];
    incident.sample(time, places, alone);
    for (let k = 0; k < GAUSS_POINTS; k++) {
      const a: Vector = [x.alongU[k], y.alongU[k], z.alongU[k]];
      const b: Vector = [x.alongV[k], y.alongV[k], z.alongV[k]];
      const velocity = vectorAt(alone.velocity, k);
      const speedSquared = tangentialSpeedSquared(
        a,
        b,
        potential.alongU[k] + dot(velocity, a),
        potential.alongV[k] + dot(velocity, b),
      );
      const head = rate.value[k] + alone.potentialRate[k] + speedSquared / 2 + problem.water.gravity * z.value[k];
      const normal: Vector = [nx[k], ny[k], nz[k]];
      const moment = cross([x.value[k] - reference[0], y.value[k] - reference[1], z.value[k] - reference[2]], normal);
      for (let axis = 0; axis < 3; axis++) {
        load[axis] -= problem.water.density * head * normal[axis];
        load[axis + 3] -= problem.water.density * head * moment[axis];
      }
    }
  }
  return load;
}

export function bodyLoads(instant: Instant): Float64Array {
  const { bodies } = instant.problem;
  return Float64Array.from(
    bodies.flatMap(({ reference }, body) => bodyLoad(instant, instant.grid.boundary.patchesOf(body), reference)),
  );
}
