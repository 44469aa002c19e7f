import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findMirrorPoints, gradedNodes, polarPlan, rectangularPlan, type Circle, type PlanMesh } from '../src/index.js';

/** The area enclosed by the shores, which have the water on their left, and that of the cells. */
function areas({ points, patches, shores }: PlanMesh): [number, number] {
  const swept = (a: number, b: number): number =>
    (points[2 * a] * points[2 * b + 1] - points[2 * a + 1] * points[2 * b]) / 2;
  const along = (line: ArrayLike<number>, closed: boolean): number =>
    Array.from(line).reduce(
      (total, point, i) => (closed || i + 1 < line.length ? total + swept(point, line[(i + 1) % line.length]) : total),
      0,
    );
  let cells = 0;
  for (const {
    counts: [width, height],
    periodic,
    nodes,
  } of patches) {
    for (let j = 0; j + 1 < height; j++) {
      for (let i = 0; i < (periodic ? width : width - 1); i++) {
        const next = (i + 1) % width;
        cells += Math.abs(
          along(
            [j * width + i, j * width + next, (j + 1) * width + next, (j + 1) * width + i].map((node) => nodes[node]),
            true,
          ),
        );
      }
    }
  }
  return [shores.reduce((total, shore) => total + along(shore.points, shore.periodic), 0), cells];
}

const plan = (circles: Circle[], size = 1, around = 16): PlanMesh =>
  rectangularPlan({
    x: { range: [-8, 8], size: () => size },
    y: { range: [-5, 5], size: () => size },
    circles,
    around,
  });

/** Drops each circle that comes within a tenth of a radius of a wall or of an earlier one. */
function disjoint(circles: Circle[]): Circle[] {
  return circles.reduce<Circle[]>((kept, circle) => {
    const [[x, y], reach] = [circle.centre, 1.1 * circle.radius];
    const free = kept.every(
      ({ centre, radius }) =>
        Math.hypot(x - centre[0], y - centre[1]) > radius + circle.radius + 0.1 * Math.max(radius, circle.radius),
    );
    return free && Math.abs(x) + reach < 8 && Math.abs(y) + reach < 5 ? [...kept, circle] : kept;
  }, []);
}

it('covers a rectangle around any circles, with no gap, overlap or stray shore', () => {
  const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 100);
  const circle = fc.record({
    centre: fc.tuple(hundredths(-700, 700), hundredths(-450, 450)),
    radius: hundredths(15, 160),
  });
  const property = fc.property(
    fc.array(circle, { maxLength: 6 }).map(disjoint),
    hundredths(50, 200),
    (circles, size) => {
      const mesh = plan(circles, size);
      const [enclosed, cells] = areas(mesh);
      expect(cells).toBeCloseTo(enclosed, 8);
      expect(
        (160 - cells) / (1e-9 + circles.reduce((total, { radius }) => total + Math.PI * radius ** 2, 0)),
      ).toBeCloseTo(circles.length > 0 ? 0.97 : 0, 1);
      for (const { points, circle } of mesh.shores) {
        const offShore = ([x, y]: Float64Array): number =>
          circle === undefined
            ? Math.min(8 - Math.abs(x), 5 - Math.abs(y))
            : Math.hypot(x - circles[circle].centre[0], y - circles[circle].centre[1]) - circles[circle].radius;
        expect(
          Math.max(...Array.from(points, (point) => Math.abs(offShore(mesh.points.subarray(2 * point))))),
        ).toBeLessThan(1e-9);
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 100 });
});

it.each<[string, number[][], boolean]>([
  ['none', [], true],
  ['one on the axis', [[1, 0]], true],
  [
    'a square',
    [
      [-2, -2],
      [-2, 2],
      [2, -2],
      [2, 2],
    ],
    true,
  ],
  [
    'a close triangle',
    [
      [-1, 0],
      [0.5, 0.9],
      [0.5, -0.9],
    ],
    true,
  ],
  ['one off the axis', [[0, 0.3]], false],
])('finds whether circles are symmetric: %s', (_, centres, symmetric) => {
  const mesh = plan(
    centres.map(([x, y]) => ({ centre: [x, y], radius: 0.6 })),
    0.7,
  );
  expect(findMirrorPoints(mesh, { through: [0, 0], normal: [0, 1] }) !== undefined).toBe(symmetric);
});

it('lays rings that are symmetric about their first spoke', () => {
  const mesh = polarPlan({
    circle: { centre: [3, -1], radius: 1 },
    outerRadius: 6,
    around: 64,
    angle: 0.4,
    size: (radius) => radius / 5,
  });
  expect(areas(mesh)[1] / (35 * Math.PI)).toBeCloseTo(1, 2);
  expect(findMirrorPoints(mesh, { through: [3, -1], normal: [-Math.sin(0.4), Math.cos(0.4)] })).toBeDefined();
  expect(findMirrorPoints(mesh, { through: [3, -1], normal: [0, 1] })).toBeUndefined();
});

it('grades nodes geometrically for a size that grows with x', () => {
  expect(gradedNodes([1, 16], (x) => x * Math.LN2)).toEqual([1, 2, 4, 8, 16].map((node) => expect.closeTo(node, 3)));
});
