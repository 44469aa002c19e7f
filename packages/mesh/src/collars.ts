import type { Block, Circle, Point } from './plan-mesh.js';
import { between, powerCells, separation, type Vertex } from './power-cells.js';

/** Enough for the stencils of a high-order filter, without which a waterline is unstable. */
const LEAST_RINGS = 5;

/** The ray from a circle to a node on the edge of its cell. Angles are unwrapped along that edge. */
interface Spoke {
  readonly end: Point;
  readonly reach: number;
  readonly innerAngle: number;
  readonly outerAngle: number;
}

function spokesTo(edge: readonly Point[], { centre, radius }: Circle): Spoke[] {
  const direction = ([x, y]: Point): number => Math.atan2(y - centre[1], x - centre[0]);
  const first = direction(edge[0]);
  const angles = edge.map((node) => first + ((direction(node) - first + 2 * Math.PI) % (2 * Math.PI)));
  const reaches = edge.map((node) => separation(node, centre));
  // Even angles on the circle allow the longest time step, but they would fold the cells across a narrow gap
  // or towards an edge that is seen obliquely.
  const [nearest, furthest] = [Math.min(...reaches), Math.max(...reaches)];
  const evenness = furthest > 1.6 * nearest ? 0 : Math.min(1, (nearest / radius - 1) / 2);
  return edge.map((end, i) => {
    const even = first + ((angles[edge.length - 1] - first) * i) / (edge.length - 1);
    return { end, reach: reaches[i], innerAngle: angles[i] + evenness * (even - angles[i]), outerAngle: angles[i] };
  });
}

/** Radii grow geometrically, which keeps the cells' shape. */
function alongSpoke(spoke: Spoke, { centre, radius }: Circle, fraction: number): Point {
  if (fraction === 1) return spoke.end;
  const distance = radius * (spoke.reach / radius) ** fraction;
  const angle = spoke.innerAngle + fraction * (spoke.outerAngle - spoke.innerAngle);
  return [centre[0] + distance * Math.cos(angle), centre[1] + distance * Math.sin(angle)];
}

function edgeNodes(from: Vertex, to: Vertex, rim: readonly Point[], spacing: number, shared: boolean): Point[] {
  if (!shared && from.rimIndex !== undefined && to.rimIndex !== undefined) {
    const [start, count] = [from.rimIndex, (to.rimIndex - from.rimIndex + rim.length) % rim.length];
    return Array.from({ length: count + 1 }, (_, k) => rim[(start + k) % rim.length]);
  }
  // An even count puts a node on any line of symmetry.
  const count = 2 * Math.ceil(separation(from.point, to.point) / (2 * spacing) - 0.05);
  return Array.from({ length: count + 1 }, (_, k) => between(from.point, to.point, k / count));
}

/**
 * Fills a rectangle, with the given nodes on its sides, around the circles in it: one patch from each circle to each
 * edge of its cell. `radialStep` is the largest step in the logarithm of the radius.
 */
export function collarBlocks(
  xs: number[],
  ys: number[],
  circles: readonly (Circle & { index: number })[],
  radialStep: number,
): Block[] {
  const [left, right, bottom, top] = [xs[0], xs[xs.length - 1], ys[0], ys[ys.length - 1]];
  const sides: Point[][] = [
    xs.map((x) => [x, bottom]),
    ys.map((y) => [right, y]),
    xs.toReversed().map((x) => [x, top]),
    ys.toReversed().map((y) => [left, y]),
  ];
  const [rim, spacing] = [sides.flatMap((side) => side.slice(0, -1)), Math.min(xs[1] - left, ys[1] - bottom)];
  const cells = powerCells(
    sides.map((side) => side[0]),
    rim,
    circles,
    spacing,
  );
  return circles.flatMap((circle, own) => {
    const edges = cells[own].map((from, k, cell) => {
      const to = cell[(k + 1) % cell.length];
      const shared = cells.some(
        (other) => other.includes(to) && other[(other.indexOf(to) + 1) % other.length] === from,
      );
      return spokesTo(edgeNodes(from, to, rim, spacing, shared), circle).reverse();
    });
    const reach = Math.max(...edges.flat().map((spoke) => spoke.reach));
    const step = Math.min(radialStep, (1.5 * spacing) / reach);
    const count = Math.max(LEAST_RINGS, Math.ceil(Math.log(reach / circle.radius) / step));
    return edges.map((spokes) => ({
      rows: Array.from({ length: count + 1 }, (_, j) => spokes.map((spoke) => alongSpoke(spoke, circle, j / count))),
      circle: circle.index,
    }));
  });
}
