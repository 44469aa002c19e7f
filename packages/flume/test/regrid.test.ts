import { SplineLine } from '@wave/bspline';
import { expect, it } from 'vitest';
import { Front } from '../src/geometry/front.js';
import { Band } from '../src/level-set/band.js';
import { distance, traceContour, type Point } from '../src/level-set/contour.js';
import { gradePolygon } from '../src/level-set/regrid.js';

const lineOf = (count: number): SplineLine => new SplineLine(count, { order: 6 });

it('traces an overhanging contour in the order of its connections', () => {
  const curve = (t: number): Point => [t + 0.9 * Math.exp(-8 * t * t), 0.7 * Math.exp(-4 * t * t)];
  const points = Array.from({ length: 121 }, (_, i) => curve(i / 30 - 2));
  const [x, z] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const front = new Front({ line: lineOf(121), first: 0, rest: x, period: 0 }, x, z, []);
  const band = new Band(0.02, front, [...x], [...z]);
  const polygon = traceContour(band, Float64Array.from(band.distances), points[0], points[120]) ?? [];
  const lengthOf = (all: Point[]): number => all.slice(1).reduce((sum, point, i) => sum + distance(point, all[i]), 0);
  expect(polygon.some(([own], i) => own < polygon[i - 1]?.[0])).toBe(true);
  expect(lengthOf(polygon) / lengthOf(points)).toBeCloseTo(1, 2);
});

it('grades the flume of Garzon et al. (2005) into their 193 markers', () => {
  const level: Point[] = [0, 6.5, 15].map((x) => [x, 0]);
  const { x } = gradePolygon(level, level[1], { spacing: 0.005, growth: 10 }, () => Infinity, { line: lineOf(20) });
  // Theirs is the longer way over a crest, and steps by the spacing at the start of each element.
  expect(Math.abs(x.length - 193)).toBeLessThan(6);
  const gaps = x.slice(1).map((own, i) => own - x[i]);
  expect([Math.min(...gaps), x[gaps.indexOf(Math.min(...gaps))]]).toEqual([
    expect.closeTo(0.005, 3),
    expect.closeTo(6.5, 1.5),
  ]);
});
