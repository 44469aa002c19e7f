import { gradedNodes } from './grading.js';
import { joinBlocks, type Circle, type PlanMesh, type Point } from './plan-mesh.js';

/** One periodic patch of rings, from a circle out to a concentric boundary. */
export function polarPlan(input: {
  circle: Circle;
  outerRadius: number;
  /** Nodes on each ring. */
  around: number;
  /** Of the first spoke, in radians. */
  angle: number;
  /** The spacing of the rings at a radius. */
  size: (radius: number) => number;
}): PlanMesh {
  const { circle, outerRadius, around, angle, size } = input;
  const [x, y] = circle.centre;
  const rows = gradedNodes([circle.radius, outerRadius], size, { least: 6 }).map((radius) =>
    Array.from({ length: around }, (_, i): Point => {
      const direction = angle - (2 * Math.PI * i) / around;
      return [x + radius * Math.cos(direction), y + radius * Math.sin(direction)];
    }),
  );
  return joinBlocks([{ rows, periodic: true, circle: 0 }], [circle]);
}
