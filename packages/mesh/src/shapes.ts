import type { Body, Vector } from '@wave/fields';
import { add } from '@wave/fields/vector';
import { sectionChain } from './sections.js';
import { meshDistance } from './triangles/distance.js';
import { meshBounds } from './triangles/geometry.js';

/** The lowest and the highest corner of the box around a body. A cylinder has no top, and without a draft no bottom. */
export function bodyBounds(body: Body): [Vector, Vector] {
  const [{ shape }, [x, y, z]] = [body, body.reference];
  if (shape.kind === 'mesh') {
    const [low, high] = meshBounds(shape);
    return [add(low, body.reference), add(high, body.reference)];
  }
  if (shape.kind === 'section') {
    const points = sectionChain(shape).polyline();
    const extreme = (most: typeof Math.max, axis: number): number =>
      points.reduce((a, b) => most(a, b[axis]), points[0][axis]);
    return [
      [x + extreme(Math.min, 0), -Infinity, z + extreme(Math.min, 1)],
      [x + extreme(Math.max, 0), Infinity, z + extreme(Math.max, 1)],
    ];
  }
  const [a, b, c] =
    shape.kind === 'box' ? shape.size.map((side) => side / 2) : [shape.radius, shape.radius, shape.radius];
  const [bottom, top] = shape.kind === 'cylinder' ? [-(shape.draft ?? Infinity), Infinity] : [z - c, z + c];
  return [
    [x - a, y - b, bottom],
    [x + a, y + b, top],
  ];
}

/** The distance from the common part of three slabs at right angles, given the distance from each. */
function fromSlabs(a: number, b: number, c: number): number {
  return Math.sqrt(Math.max(a, 0) ** 2 + Math.max(b, 0) ** 2 + Math.max(c, 0) ** 2) + Math.min(0, Math.max(a, b, c));
}

/** The distance of a point from a body's surface, negative inside. */
export function bodyDistance({ reference: [x0, y0, z0], shape }: Body): (x: number, y: number, z: number) => number {
  if (shape.kind === 'section') {
    const chain = sectionChain(shape);
    return (x, _, z) => chain.distance(x - x0, z - z0);
  }
  if (shape.kind === 'mesh') {
    const distance = meshDistance(shape);
    return (x, y, z) => distance([x - x0, y - y0, z - z0]);
  }
  if (shape.kind === 'sphere') return (x, y, z) => Math.hypot(x - x0, y - y0, z - z0) - shape.radius;
  if (shape.kind === 'cylinder')
    return (x, y, z) => fromSlabs(Math.hypot(x - x0, y - y0) - shape.radius, -(shape.draft ?? Infinity) - z, -Infinity);
  const [a, b, c] = shape.size.map((side) => side / 2);
  return (x, y, z) => fromSlabs(Math.abs(x - x0) - a, Math.abs(y - y0) - b, Math.abs(z - z0) - c);
}

/**
 * The distance of a point from a line through [x, z] corners of rising x, level beyond its ends; negative below it.
 * Its size is cut off at `reach`, which keeps the search short.
 */
export function profileDistance(
  corners: readonly (readonly [x: number, z: number])[],
  reach: number,
): (x: number, z: number) => number {
  const [first, last] = [corners[0], corners[corners.length - 1]];
  const line = [[first[0] - 4 * reach, first[1]], ...corners, [last[0] + 4 * reach, last[1]]];
  return (given, z) => {
    const x = Math.max(first[0] - 2 * reach, Math.min(last[0] + 2 * reach, given));
    let [start, end] = [0, line.length - 1];
    while (end - start > 1) {
      if (line[(start + end) >> 1][0] <= x - reach) start = (start + end) >> 1;
      else end = (start + end) >> 1;
    }
    let [least, sign] = [reach ** 2, 1];
    for (let k = start; k + 1 < line.length && line[k][0] <= x + reach; k++) {
      const [px, pz, run, rise] = [
        x - line[k][0],
        z - line[k][1],
        line[k + 1][0] - line[k][0],
        line[k + 1][1] - line[k][1],
      ];
      const along = Math.max(0, Math.min(1, (px * run + pz * rise) / (run ** 2 + rise ** 2)));
      least = Math.min(least, (px - along * run) ** 2 + (pz - along * rise) ** 2);
      if (px >= 0 && px <= run && pz * run < px * rise) sign = -1;
    }
    return sign * Math.sqrt(least);
  };
}
