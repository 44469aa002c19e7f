import type { TriangleMesh, Vector } from '@wave/fields';
import { add, addScaled, cross, subtract } from '@wave/fields/vector';
import { areaVector, cornersOf, triangleCount } from '../triangles/geometry.js';

/** The force, and the moment about a point, of a pressure that is linear in z on a hull's triangles. */
export function staticLoad(mesh: TriangleMesh, pressureAt: (z: number) => number, about: Vector): number[] {
  let [force, moment]: Vector[] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const corners = cornersOf(mesh, triangle);
    const [area, arms, pressures] = [
      areaVector(corners),
      corners.map((corner) => subtract(corner, about)),
      corners.map(([, , z]) => pressureAt(z)),
    ];
    const total = pressures[0] + pressures[1] + pressures[2];
    force = addScaled(force, area, -total / 3);
    moment = add(
      moment,
      cross(
        area,
        arms.reduce((sum, arm, k) => addScaled(sum, arm, (total + pressures[k]) / 12), [0, 0, 0]),
      ),
    );
  }
  return [...force, ...moment];
}
