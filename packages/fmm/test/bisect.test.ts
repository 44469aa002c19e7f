import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bisect } from '../src/index.js';
import { cloud, seededRandom, shapes } from './clouds.js';

it('gives each point to one part, and each part an even weight', () => {
  const sizes = [
    fc.constantFrom(...Object.keys(shapes)),
    fc.integer({ min: 0, max: 400 }),
    fc.integer({ min: 1, max: 19 }),
  ] as const;
  fc.assert(
    fc.property(...sizes, (shape, count, parts) => {
      const random = seededRandom(count);
      const weights = new Float64Array(count).map(random);
      const found = bisect(cloud(shape, count, random), parts, weights);
      expect([found.length, found.flat().sort((a, b) => a - b)]).toEqual([parts, [...weights.keys()]]);
      const even = weights.reduce((a, b) => a + b, 0) / parts;
      // Each cut misses by half a weight at most, and later cuts share that out.
      for (const part of found) expect(Math.abs(part.reduce((sum, k) => sum + weights[k], 0) - even)).toBeLessThan(1.5);
    }),
    { seed: 1 },
  );
});

it('cuts across the longest side', () => {
  const points = Float64Array.of(0, 9, 0, 1, 0, 0, 0, 1, 0, 1, 8, 0);
  expect(bisect(points, 2)).toEqual([
    [1, 2],
    [3, 0],
  ]);
  expect(() => bisect(points, 0)).toThrow('parts is 0');
});
