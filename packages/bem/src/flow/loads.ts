import type { Vector } from '@wave/fields';
import { forEachGaussPoint, type GaussPoint } from '../boundary/integrate.js';
import type { Patch } from '../boundary/patch.js';
import { cross, dot, vectorAt } from '../boundary/vector.js';
import type { Instant } from './boundary-flow.js';

/** |u|² on a fixed wall, from the velocity's components u·xα along a skew frame (Fochesato et al. 2005). */
function tangentialSpeedSquared([a, b]: GaussPoint['tangents'], alongA: number, alongB: number): number {
  const [aa, ab, bb] = [dot(a, a), dot(a, b), dot(b, b)];
  return (bb * alongA ** 2 - 2 * ab * alongA * alongB + aa * alongB ** 2) / (aa * bb - ab * ab);
}

/** ∫ p n dΓ and its moment, with p = −ρ (∂φ/∂t + ½|u|² + gz). */
function bodyLoad(instant: Instant, patches: Patch[], reference: Vector): number[] {
  const { time, grid, incident, problem, potential } = instant;
  const points: GaussPoint[] = [];
  forEachGaussPoint(patches, grid.boundary.geometry, (point) => points.push(point));
  const places = new Float64Array(3 * points.length);
  points.forEach(({ position }, i) => places.set(position, 3 * i));
  const alone = { velocity: new Float64Array(places.length), potentialRate: new Float64Array(points.length) };
  incident.sample(time, places, alone);
  const [load, rates] = [[0, 0, 0, 0, 0, 0], instant.potentialRate().potential];
  points.forEach(({ element, place, position, tangents, normal }, i) => {
    const [{ alongU, alongV }, velocity] = [place.evaluate(element, potential.potential), vectorAt(alone.velocity, i)];
    const speedSquared = tangentialSpeedSquared(
      tangents,
      alongU + dot(velocity, tangents[0]),
      alongV + dot(velocity, tangents[1]),
    );
    const rate = place.evaluate(element, rates).value + alone.potentialRate[i];
    const pressure = -problem.water.density * (rate + speedSquared / 2 + problem.water.gravity * position[2]);
    const moment = cross([position[0] - reference[0], position[1] - reference[1], position[2] - reference[2]], normal);
    for (let axis = 0; axis < 3; axis++) {
      load[axis] += pressure * normal[axis];
      load[axis + 3] += pressure * moment[axis];
    }
  });
  return load;
}

export function bodyLoads(instant: Instant): Float64Array {
  const { bodies } = instant.problem;
  return Float64Array.from(
    bodies.flatMap(({ reference }, body) => bodyLoad(instant, instant.grid.boundary.patchesOf(body), reference)),
  );
}
