import { bodyDistance } from '@wave/mesh';
import type { Layout } from './layout.js';

/** Whether a point of the plane is in a body that pierces the surface, by more than rounding. */
export function inPile({ problem }: Layout): (x: number, y: number, room?: number) => boolean {
  const piles = problem.bodies.flatMap((body) =>
    body.shape.kind === 'cylinder' ? [[bodyDistance(body), body.shape.radius] as const] : [],
  );
  return (x, y, room = 0) => piles.some(([distance, radius]) => distance(x, y, 0) < room - 1e-3 * radius);
}

/** x, y of points half a spacing from the nodes along both axes, within the stated tank. */
export function betweenNodes(layout: Layout): Float64Array {
  const [
    {
      nodes,
      domain,
      problem: { tank },
    },
    covered,
  ] = [layout, inPile(layout)];
  const stated = (x: number, y: number): boolean =>
    tank.kind === 'basin'
      ? x >= tank.start &&
        x <= tank.start + tank.length &&
        (domain.part === 'strip' || Math.abs(y) <= (tank.width ?? 0) / 2)
      : Math.hypot(x, y) < (domain.ring?.start ?? 0);
  const shifted = nodes.map(({ x, y, spacing }) => [x + spacing[0] / 2, y - spacing[1] / 2, spacing[0] / 2]);
  return Float64Array.from(shifted.flatMap(([x, y, room]) => (stated(x, y) && !covered(x, y, room) ? [x, y] : [])));
}
