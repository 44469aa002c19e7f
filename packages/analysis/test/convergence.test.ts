import fc from 'fast-check';
import { expect, it } from 'vitest';
import { extremes, gridConvergence, resample } from '../src/index.js';

const grids = (values: number[], spacings = [4, 2, 1]) => values.map((value, k) => ({ spacing: spacings[k], value }));
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

it('meets the worked example of Celik et al. (2008)', () => {
  const found = gridConvergence(grids([5.863, 5.972, 6.063], [2, 1.5, 1]));
  expect(found.order).toBeCloseTo(1.53, 2);
  expect(found.extrapolated).toBeCloseTo(6.1685, 3);
  // Theirs has a factor of safety of 1.25.
  expect(((found.index ?? 0) * 1.25) / 3).toBeCloseTo(0.022, 3);
});

it('recovers any power law on uneven grids, and holds the exact value in its bar', () => {
  const property = fc.property(
    between(0.6, 6),
    between(1.15, 2),
    between(1.15, 2),
    between(0.1, 5),
    (order, first, second, size) => {
      const spacings = [first * second, second, 1];
      const found = gridConvergence(
        grids(
          spacings.map((h) => 7 - size * h ** order),
          spacings,
        ).reverse(),
      );
      expect(found.order).toBeCloseTo(order, 6);
      expect(found.extrapolated).toBeCloseTo(7, 5);
      expect(found.errorBar).toBeGreaterThan(2.99 * size);
    },
  );
  fc.assert(property, { seed: 3 });
});

it('narrows the bar once a fourth grid confirms the order', () =>
  expect(gridConvergence(grids([65, 17, 5, 2], [8, 4, 2, 1])).errorBar).toBeCloseTo(1.25, 9));

it.each([
  [[1, 2, 4], 'diverging', undefined],
  [[1, 2, 2.9], 'diverging', undefined],
  [[1, 2, 0], 'diverging', undefined],
  [[1, 2, 1.9], 'oscillating', 1],
  [[1, 1, 1], 'settled', 0],
])('judges %j as %s', (values, verdict, errorBar) => {
  const found = gridConvergence(grids(values));
  expect([found.verdict, found.errorBar]).toEqual([verdict, errorBar]);
});

it('refuses too few grids, and grids too alike', () => {
  expect(() => gridConvergence(grids([1, 2]))).toThrow('needs 3 or more');
  expect(() => gridConvergence(grids([1, 2, 3], [1.05, 1, 0.5]))).toThrow('1.1 times the next');
});

it('finds values and extremes between samples', () => {
  const time = Array.from({ length: 25 }, (_, i) => 0.27 * i);
  const series = { time, values: time.map(Math.sin) };
  resample(series, [0.1, 3, 6.4]).forEach((value, k) => expect(value).toBeCloseTo(Math.sin([0.1, 3, 6.4][k]), 3));
  expect(extremes(series).lowest).toBeCloseTo(-1, 3);
});
