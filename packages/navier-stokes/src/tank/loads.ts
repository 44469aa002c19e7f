import { add, cross, dot, norm, scale, subtract, addScaled, vectorAt } from '@wave/fields/vector';
import type { Vector } from '@wave/fields';
import { wallDrag } from '../common/friction.js';
import type { ColumnFlow } from './flow.js';
import type { Place } from './locator.js';
import { SAMPLE } from './model.js';
import { edgeNormal, SIDES, type Edge, type Plan } from './plan.js';

const GAUSS_POINTS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

export function placeIn({ points, cells }: Plan, cell: number, weightOf: (vertex: number) => number): Place {
  const weights = cells[cell].map(weightOf);
  const [x, y] = [0, 1].map((axis) =>
    cells[cell].reduce((total, vertex, n) => total + weights[n] * points[2 * vertex + axis], 0),
  );
  return { x, y, cell, weights };
}

/** Pressure on the strip of wall over an edge, and the friction of the water in the middle of its cells. */
function addStrip(flow: ColumnFlow, edge: Edge, reference: Vector, out: Float64Array): void {
  const { plan, levels, friction, problem } = flow.layout;
  const wall = placeIn(plan, edge.cell, (vertex) => (vertex === edge.from || vertex === edge.to ? 0.5 : 0));
  const [inside, across] = [placeIn(plan, edge.cell, () => 0.25), [...edgeNormal(plan, edge), 0] as const];
  const [depth, total, normal] = [
    flow.depthAt(wall),
    flow.depthAt(wall) + flow.heightAt(wall),
    scale(across, 1 / norm(across)),
  ];
  const distance = dot([wall.x - inside.x, wall.y - inside.y, 0], normal);
  for (let layer = 0; layer + 1 < levels.length; layer++) {
    const thickness = levels[layer + 1] - levels[layer];
    let shear: Vector = [0, 0, 0];
    if (friction.walls !== 'slip') {
      const velocity = vectorAt(flow.at(inside, levels[layer] + thickness / 2), 0);
      const along = addScaled(velocity, normal, -dot(velocity, normal));
      shear = scale(
        along,
        problem.water.density * wallDrag(friction.walls, norm(along), distance, problem.water.viscosity),
      );
    }
    for (const share of GAUSS_POINTS) {
      const level = levels[layer] + share * thickness;
      const traction = add(shear, scale(normal, flow.at(wall, level)[SAMPLE.pressure]));
      const force = scale(traction, (norm(across) * total * thickness) / 2);
      const moment = cross(subtract([wall.x, wall.y, level * total - depth], reference), force);
      for (let axis = 0; axis < 3; axis++)
        [out[axis], out[3 + axis]] = [out[axis] + force[axis], out[3 + axis] + moment[axis]];
    }
  }
}

export function bodyLoads(flow: ColumnFlow): Float64Array {
  const { plan, problem } = flow.layout;
  const loads = new Float64Array(6 * problem.bodies.length);
  for (const edge of plan.edges)
    if (edge.side >= SIDES)
      addStrip(flow, edge, problem.bodies[edge.side - SIDES].reference, loads.subarray(6 * (edge.side - SIDES)));
  return loads;
}
