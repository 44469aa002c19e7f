import type { Circle, Point } from './plan-mesh.js';

/** The part of a convex polygon where the power |p − c|² − r² is smaller for `own` than for `other`. */
function clip(polygon: Point[], own: Circle, other: Circle): Point[] {
  const power = ([x, y]: Point, { centre, radius }: Circle): number =>
    (x - centre[0]) ** 2 + (y - centre[1]) ** 2 - radius ** 2;
  const excess = polygon.map((point) => power(point, own) - power(point, other));
  return polygon.flatMap((point, i): Point[] => {
    const next = (i + 1) % polygon.length;
    const kept = excess[i] <= 0 ? [point] : [];
    if (excess[i] <= 0 === excess[next] <= 0) return kept;
    return [...kept, between(point, polygon[next], excess[i] / (excess[i] - excess[next]))];
  });
}

export function between(from: Point, to: Point, fraction: number): Point {
  return [from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])];
}

export const separation = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** A corner of the cells, with its place among the rim's nodes if it lies on the rim. */
export interface Vertex {
  readonly point: Point;
  readonly rimIndex?: number;
}

/** The nearest node of the rim; of two as near, the one nearer the middle, so that mirror images agree. */
function snapToRim(point: Point, rim: readonly Point[], middle: Point): Vertex {
  const cost = rim.map((node) => separation(node, point) + 1e-6 * separation(node, middle));
  const rimIndex = cost.indexOf(Math.min(...cost));
  return { point: rim[rimIndex], rimIndex };
}

/**
 * Shares a rectangle among disjoint circles by their power diagram, in which each has a convex cell of its own.
 * Corners closer than `spacing` are merged, and those on the rectangle moved to nodes of its `rim`.
 */
export function powerCells(
  corners: Point[],
  rim: readonly Point[],
  circles: readonly Circle[],
  spacing: number,
): Vertex[][] {
  const polygons = circles.map((own) =>
    circles.reduce((cell, other) => (other === own ? cell : clip(cell, own, other)), corners),
  );
  const groups: Point[][] = [];
  for (const point of polygons.flat()) {
    const touched = groups.filter((group) => group.some((member) => separation(member, point) < 0.8 * spacing));
    touched.forEach((group) => groups.splice(groups.indexOf(group), 1));
    groups.push([point, ...touched.flat()]);
  }
  const [[left, bottom], [right, top]] = [corners[0], corners[2]];
  const vertices = new Map<Point, Vertex>();
  const snapped = new Map<number | undefined, Vertex>();
  for (const group of groups) {
    const middleOf = (axis: number): number =>
      (Math.min(...group.map((p) => p[axis])) + Math.max(...group.map((p) => p[axis]))) / 2;
    const point = group.find((member) => corners.includes(member)) ?? ([middleOf(0), middleOf(1)] as const);
    const onRim = group.some(([x, y]) => Math.min(x - left, right - x, y - bottom, top - y) < 0.5 * spacing);
    let vertex: Vertex = onRim ? snapToRim(point, rim, between(corners[0], corners[2], 0.5)) : { point };
    if (onRim) snapped.set(vertex.rimIndex, (vertex = snapped.get(vertex.rimIndex) ?? vertex));
    group.forEach((member) => vertices.set(member, vertex));
  }
  return polygons.map((polygon) => [...new Set(polygon.flatMap((point) => vertices.get(point) ?? []))]);
}
