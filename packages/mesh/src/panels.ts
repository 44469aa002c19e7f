import type { Body, Section, Vector } from '@wave/fields';
import { add, distance, scale } from '@wave/fields/vector';
import { sectionChain } from './sections.js';
import { bodyBounds } from './shapes.js';
import { areaVector, cornersOf, triangleCount, type Corners } from './triangles/geometry.js';

/** A small part of a body's surface. */
export interface Panel {
  readonly centre: Vector;
  /** Its area times its normal out of the body. */
  readonly area: Vector;
}

type Range = readonly [low: number, high: number];

/** The middles of the equal parts, no longer than `size`, of a range; each with its length. */
function divide([low, high]: Range, size: number, least = 1): [middle: number, length: number][] {
  const count = high > low ? Math.max(least, Math.ceil((high - low) / size - 1e-9)) : 0;
  return Array.from({ length: count }, (_, k) => [low + ((k + 0.5) * (high - low)) / count, (high - low) / count]);
}

function boxPanels([low, high]: readonly Vector[], size: number): Panel[] {
  return [0, 1, 2].flatMap((axis) => {
    const [first, second] = [1, 2].map((turn) => divide([low[(axis + turn) % 3], high[(axis + turn) % 3]], size));
    const turned = (parts: number[]): Vector => [parts[(3 - axis) % 3], parts[(4 - axis) % 3], parts[(5 - axis) % 3]];
    return first.flatMap(([a, width]) =>
      second.flatMap(([b, height]) => [
        { centre: turned([low[axis], a, b]), area: turned([-width * height, 0, 0]) },
        { centre: turned([high[axis], a, b]), area: turned([width * height, 0, 0]) },
      ]),
    );
  });
}

/** A ring of panels about an upright axis, with the total area `area` and the normal (`outward`, `upward`). */
function ring(
  [x, y]: Vector,
  radius: number,
  z: number,
  area: number,
  [outward, upward]: readonly number[],
  size: number,
): Panel[] {
  const count = 4 * Math.ceil(Math.max(3, (Math.PI * radius) / (2 * size)));
  return divide([0, 2 * Math.PI], Infinity, count).map(([angle]) => {
    const [cos, sin, share] = [Math.cos(angle), Math.sin(angle), area / count];
    return {
      centre: [x + radius * cos, y + radius * sin, z],
      area: [share * outward * cos, share * outward * sin, share * upward],
    };
  });
}

/** Chords, which close exactly, so that an even pressure gives no force. */
function sectionPanels(shape: Section, [x, y, z]: Vector, size: number): Panel[] {
  const chain = sectionChain(shape);
  const breaks = [0, ...chain.joints(0, chain.length), chain.length];
  return breaks.slice(1).flatMap((end, k) =>
    divide([breaks[k], end], size / 2).map(([middle, length]): Panel => {
      const [from, to] = [chain.at(middle - length / 2), chain.at(middle + length / 2)];
      return {
        centre: [x + (from.x + to.x) / 2, y, z + (from.z + to.z) / 2],
        area: [size * (to.z - from.z), 0, size * (from.x - to.x)],
      };
    }),
  );
}

/** Halves of halves across the longest side. */
function trianglePanels(corners: Corners, origin: Vector, size: number): Panel[] {
  const sides = corners.map((corner, k) => distance(corner, corners[(k + 1) % 3]));
  const first = sides.indexOf(Math.max(...sides));
  const [a, b, c] = [0, 1, 2].map((k) => corners[(first + k) % 3]);
  if (sides[first] <= 1.5 * size)
    return [{ centre: add(origin, scale(add(a, add(b, c)), 1 / 3)), area: areaVector(corners) }];
  const middle = scale(add(a, b), 0.5);
  return [...trianglePanels([a, middle, c], origin, size), ...trianglePanels([middle, b, c], origin, size)];
}

/** The surface of a body in panels of about `size`. A section is one panel wide. A cylinder is cut off at the two `heights`. */
export function bodyPanels(body: Body, size: number, heights: Range): Panel[] {
  const { shape, reference } = body;
  if (shape.kind === 'box') return boxPanels(bodyBounds(body), size);
  if (shape.kind === 'section') return sectionPanels(shape, reference, size);
  if (shape.kind === 'mesh')
    return Array.from({ length: triangleCount(shape) }, (_, k) =>
      trianglePanels(cornersOf(shape, k), reference, size),
    ).flat();
  const { radius } = shape;
  if (shape.kind === 'sphere') {
    return divide([0, Math.PI], size / radius, 32).flatMap(([angle, step]) => {
      const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
      return ring(
        reference,
        radius * sin,
        reference[2] + radius * cos,
        2 * Math.PI * radius ** 2 * sin * step,
        [sin, cos],
        size,
      );
    });
  }
  const keel = -(shape.draft ?? Infinity);
  const side = divide([Math.max(keel, heights[0]), heights[1]], size);
  const base = keel > heights[0] ? divide([0, radius], size) : [];
  return [
    ...side.flatMap(([z, height]) => ring(reference, radius, z, 2 * Math.PI * radius * height, [1, 0], size)),
    ...base.flatMap(([middle, width]) => ring(reference, middle, keel, 2 * Math.PI * middle * width, [0, -1], size)),
  ];
}
