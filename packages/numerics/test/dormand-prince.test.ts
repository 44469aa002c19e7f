import { expect, it } from 'vitest';
import { RungeKutta, symmetricModes, type RateFunction } from '../src/index.js';

function integrate(name: 'dopri5' | 'dop853', rate: RateFunction, start: number[], end: number, steps: number) {
  const [scheme, state, first] = [new RungeKutta(name, 2), Float64Array.from(start), new Float64Array(2)];
  for (let k = 0; k < steps; k++) {
    rate((k * end) / steps, state, first);
    scheme.advance(rate, (k * end) / steps, end / steps, state, first);
  }
  return state;
}

it.each([
  ['dopri5', 5, 16],
  ['dop853', 8, 3],
] as const)('%s is of order %i, and stable up to its limit', (name, order, steps) => {
  const swirl: RateFunction = (t, [x, y], out) => out.set([-t * y * (x * x + y * y), t * x * (x * x + y * y)]);
  const errors = [steps, 2 * steps].map((count) => {
    const [x, y] = integrate(name, swirl, [1, 0], 1.5, count);
    return Math.hypot(x - Math.cos(1.125), y - Math.sin(1.125));
  });
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(order - 0.5);
  const growth = (step: number) =>
    Math.hypot(...integrate(name, (_, [x, y], out) => out.set([-y, x]), [1, 0], step, 1));
  const { oscillationLimit } = new RungeKutta(name, 2);
  expect([growth(oscillationLimit) <= 1, growth(1.03 * oscillationLimit) > 1]).toEqual([true, true]);
});

it('finds the modes of two unequal masses on a spring', () => {
  const rows = (a: number, b: number, c: number) => [
    [a, b],
    [b, c],
  ];
  const { values, vectors } = symmetricModes(rows(1, -1, 1), rows(1, 0, 3));
  expect(values).toEqual([expect.closeTo(0, 12), expect.closeTo(4 / 3, 12)]);
  expect([vectors[0] ** 2, vectors[1] / vectors[3]]).toEqual([expect.closeTo(1 / 4, 12), expect.closeTo(-3, 12)]);
});
