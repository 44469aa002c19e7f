import { depthAt, type Bed, type Body } from '@wave/fields';
import { bodyBounds, sectionChain } from '@wave/mesh';

export type Point = readonly [number, number];
export type Range = readonly [number, number];

export const [SAND, STEEL] = ['#d9c9a3', '#55606b'];

export const circle = (x: number, y: number, radius: number): Point[] =>
  Array.from({ length: 73 }, (_, i) => [
    x + radius * Math.cos((i * Math.PI) / 36),
    y + radius * Math.sin((i * Math.PI) / 36),
  ]);

export const rectangle = ([left, right]: Range, [low, high]: Range): Point[] => [
  [left, low],
  [right, low],
  [right, high],
  [left, high],
  [left, low],
];

/** The corners of the bed over a range of x. */
export function bedLine(bed: Bed, x: Range): Point[] {
  const inner = bed.kind === 'level' ? [] : bed.corners.map(([at]) => at).filter((at) => at > x[0] && at < x[1]);
  return [x[0], ...inner, x[1]].map((at) => [at, -depthAt(bed, [at, 0])]);
}

/** The ground above the z of `bottom`. */
export const groundOutline = (bed: Bed, x: Range, bottom: number): Point[] => [
  [x[0], bottom],
  ...bedLine(bed, x).map(([at, z]): Point => [at, Math.max(bottom, z)]),
  [x[1], bottom],
];

/** A body seen from above (`axis` 1) or from the side (2), cut off at the ends of a range along that axis. */
export function outline(body: Body, axis: 1 | 2, [least, most]: Range): Point[] {
  const [{ shape, reference }, [low, high]] = [body, bodyBounds(body)];
  if (shape.kind === 'section' && axis === 2)
    return sectionChain(shape)
      .polyline()
      .map(([x, z]) => [reference[0] + x, Math.max(least, Math.min(most, reference[2] + z))]);
  if (shape.kind === 'sphere' || (shape.kind === 'cylinder' && axis === 1))
    return circle(reference[0], reference[axis], shape.radius);
  return rectangle([low[0], high[0]], [Math.max(least, low[axis]), Math.min(most, high[axis])]);
}
