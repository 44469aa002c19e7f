/** Bodies and their moorings in the drawings of the set-up. */
import * as Plot from '@observablehq/plot';
import { catenary } from '@wave/bodies';
import type { Body, Hull, Mooring, Vector } from '@wave/fields';
import { add, addScaled, subtract, vectorAt } from '@wave/fields/vector';
import { bodyBounds } from '@wave/mesh';
import { outline, rectangle, STEEL, type Point, type Range } from './outlines.js';

/** Strips across a hull's shadow, which is then as large for any number of triangles. */
const STRIPS = 120;
const LINKS = 40;

/** What a hull covers in each strip along x, as rectangles. */
function shadow({ points, triangles }: Hull, body: Body, axis: 1 | 2, [least, most]: Range) {
  const [low, high] = bodyBounds(body);
  const [bottom, top] = [Math.max(least, low[axis]), Math.min(most, high[axis])];
  const [height, strips] = [(top - bottom) / STRIPS, Array.from({ length: STRIPS }, (): [number, number][] => [])];
  for (let triangle = 0; 3 * triangle < triangles.length; triangle++) {
    const corners = vectorAt(triangles, triangle).map((point): Point => {
      const place = add(vectorAt(points, point), body.reference);
      return [place[0], (place[axis] - bottom) / height - 0.5];
    });
    const levels = corners.map(([, level]) => level);
    for (let k = Math.max(0, Math.ceil(Math.min(...levels))); k < Math.min(STRIPS, Math.max(...levels)); k++) {
      const cuts = corners.flatMap(([x, level], i) => {
        const [nextX, next] = corners[(i + 1) % 3];
        return level <= k === next <= k ? [] : [x + ((nextX - x) * (k - level)) / (next - level)];
      });
      strips[k].push([Math.min(...cuts), Math.max(...cuts)]);
    }
  }
  return strips.flatMap((spans, k) => {
    const merged: { x1: number; x2: number; y1: number; y2: number }[] = [];
    for (const [x1, x2] of spans.sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && x1 <= last.x2 + 1e-6 * (high[0] - low[0])) last.x2 = Math.max(last.x2, x2);
      else merged.push({ x1, x2, y1: bottom + k * height, y2: bottom + (k + 1) * height });
    }
    return merged;
  });
}

/** One polygon to fill. That of a hull runs round each of its strips, and between them out and back. */
export function silhouette(body: Body, axis: 1 | 2, range: Range): Point[] {
  if (body.shape.kind !== 'mesh') return outline(body, axis, range);
  const strips = shadow(body.shape, body, axis, range).map(({ x1, x2, y1, y2 }) => rectangle([x1, x2], [y1, y2]));
  return [...strips.flat(), ...strips.map(([first]) => first).reverse()];
}

/** From the fairlead down to the anchor: each link lies along the pull in it, which loses its weight on the way. */
function hangingLine(line: Mooring, fairlead: Vector): Vector[] {
  const { force, grounded } = catenary(line, fairlead);
  const [step, points] = [(line.length - grounded) / LINKS, [fairlead]];
  if (line.weight === 0) return [fairlead, line.anchor];
  for (let link = 0; link < LINKS; link++) {
    const pull = subtract(force, [0, 0, Math.sign(force[2]) * line.weight * step * (link + 0.5)]);
    points.push(addScaled(points[link], pull, step * (1 / (Math.hypot(...pull) || 1) + 1 / line.stiffness)));
  }
  return [...points, line.anchor];
}

/** Seen from above (`axis` 1) or from the side (2), within a range along that axis. */
export function bodyMarks(body: Body, axis: 1 | 2, range: Range): Plot.Markish[] {
  const lines = (body.free?.moorings ?? []).map((line) =>
    hangingLine(line, add(body.reference, line.fairlead)).map((place): Point => [place[0], place[axis]]),
  );
  const paint = { fill: STEEL, stroke: STEEL };
  return [
    ...lines.map((points) => Plot.line(points, { stroke: '#222', strokeWidth: 1, clip: true })),
    lines.length > 0
      ? Plot.dot(
          lines.map((points) => points.at(-1)),
          { symbol: 'triangle', r: 3, fill: '#222', clip: true },
        )
      : null,
    body.shape.kind === 'mesh'
      ? Plot.rect(shadow(body.shape, body, axis, range), {
          x1: 'x1',
          x2: 'x2',
          y1: 'y1',
          y2: 'y2',
          ...paint,
          strokeWidth: 0.6,
        })
      : Plot.line(outline(body, axis, range), paint),
  ];
}
