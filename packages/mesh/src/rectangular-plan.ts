import { divideAxis, type Axis, type Core } from './axis.js';
import { collarBlocks } from './collars.js';
import { joinBlocks, type Block, type Circle, type PlanMesh, type Point } from './plan-mesh.js';
import { separation } from './power-cells.js';

interface Rectangle {
  readonly x: Axis;
  readonly y: Axis;
  /** Disjoint, and inside the rectangle. */
  readonly circles: readonly Circle[];
  /** The least number of nodes on each circle. */
  readonly around: number;
}

/** The square around a circle: as large as `around` elements of the open water make it, unless something is near. */
function squareAround(circle: Circle, { x, y, circles, around }: Rectangle): { half: number; spacing: number } {
  const { centre, radius } = circle;
  const toWalls = [x, y].flatMap(({ range }, axis) => range.map((wall) => Math.abs(wall - centre[axis])));
  const toBisector = (other: Circle, distance = separation(centre, other.centre)): number =>
    (distance ** 2 + radius ** 2 - other.radius ** 2) / (2 * distance);
  const toOthers = circles.filter((other) => other !== circle).map((other) => toBisector(other));
  const [room, open] = [Math.min(...toWalls, ...toOthers), Math.min(x.size(centre[0]), y.size(centre[1]))];
  const half = Math.max(
    1.5 * radius,
    radius + 2 * Math.min(open, radius / 4),
    Math.min((around * open) / 8, 1.1 * room),
  );
  // Across a gap g the flow varies over a length √(gR).
  const inGap = (12 * Math.sqrt((room - radius) * radius)) / around;
  return { half, spacing: Math.min(open, (8 * half) / around, room < 2 * radius ? inGap : Infinity) };
}

/** A rectangle with circular holes anywhere: a graded grid of blocks, of which those with holes are filled by collars. */
export function rectangularPlan(input: Rectangle): PlanMesh {
  const circles = input.circles.map((circle, index) => ({ ...circle, index, ...squareAround(circle, input) }));
  const [columns, rows] = [input.x, input.y].map((axis, k) => {
    const cores = circles.map(({ centre, half, spacing }): Core => ({
      low: centre[k] - half,
      high: centre[k] + half,
      spacing,
    }));
    return divideAxis(axis, cores);
  });
  const within = (value: number, nodes: number[]): boolean => value > nodes[0] && value < nodes[nodes.length - 1];
  const blocks = rows.flatMap((ys) =>
    columns.flatMap((xs): Block[] => {
      const inside = circles.filter(({ centre }) => within(centre[0], xs) && within(centre[1], ys));
      if (inside.length > 0) return collarBlocks(xs, ys, inside, (1.6 * Math.PI) / input.around);
      return [{ rows: ys.map((y) => xs.map((x): Point => [x, y])) }];
    }),
  );
  return joinBlocks(blocks, input.circles);
}
