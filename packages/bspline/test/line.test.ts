import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SplineLine } from '../src/index.js';

it('reproduces a polynomial of its degree and its derivatives, at and between the points', () => {
  const property = fc.property(fc.integer({ min: 3, max: 10 }), fc.nat(8), fc.nat(100), (order, more, share) => {
    const [count, line] = [order + more, new SplineLine(order + more, { order })];
    const exact = (t: number, power: number): number => (t / count - 0.3) ** power;
    const [values, at] = [
      Float64Array.from({ length: count }, (_, i) => exact(i, order - 1)),
      (share / 100) * (count - 1),
    ];
    expect(line.panels.evaluate(line.polynomials(values), at)).toBeCloseTo(exact(at, order - 1), 9);
    line
      .differentiate(values)
      .forEach((slope, i) => expect(slope).toBeCloseTo(((order - 1) / count) * exact(i, order - 2), 9));
  });
  fc.assert(property, { seed: 6 });
});

it.each([5, 6])('of order %i follows values that rise once round a periodic line', (order) => {
  const [line, k] = [new SplineLine(32, { order, ends: 'periodic' }), Math.PI / 16];
  const values = Float64Array.from({ length: 32 }, (_, i) => i / 4 + Math.sin(k * i));
  line.differentiate(values, 1, 8).forEach((slope, i) => expect(slope).toBeCloseTo(0.25 + k * Math.cos(k * i), 6));
  expect(line.panels.evaluate(line.polynomials(values, 8), 31.7)).toBeCloseTo(31.7 / 4 + Math.sin(k * 31.7), 6);
});
