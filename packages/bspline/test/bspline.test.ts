import { InputError } from '@wave/fields';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { interpolateCurve, interpolateSurface, SplineBasis } from '../src/index.js';

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

it('reproduces polynomials and their derivatives at any order, on uneven parameters', () => {
  const ends = fc.constantFrom('notAKnot', 'extrapolated' as const);
  const gaps = fc.array(fc.double({ min: 0.5, max: 1.5, noNaN: true }), { minLength: 2, maxLength: 14 });
  const property = fc.property(fc.integer({ min: 2, max: 8 }), ends, gaps, fc.nat(100), (order, ends, gaps, share) => {
    const parameters = gaps.map((_, i) => gaps.slice(0, i + 1).reduce((a, b) => a + b) / gaps.length);
    const [degree, t] = [
      Math.min(order, gaps.length) - 1,
      parameters[0] + (share / 100) * (parameters[gaps.length - 1] - parameters[0]),
    ];
    const curve = interpolateCurve({
      points: parameters.map((site) => (site - 0.4) ** degree),
      order,
      ends,
      parameters,
    });
    expect(curve.evaluate(t)[0]).toBeCloseTo((t - 0.4) ** degree, 8);
    expect(curve.evaluate(t, 1)[0]).toBeCloseTo(degree * (t - 0.4) ** (degree - 1), 6);
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
});

it.each([2, 3, 4, 5, 6])('a periodic spline of order %i converges at that order', (order) => {
  const error = (count: number): number => {
    const parameters = range(count + 1).map(
      (i) => (2 * Math.PI * i) / count + 0.3 * Math.sin((2 * Math.PI * i) / count),
    );
    const curve = interpolateCurve({
      points: parameters.slice(0, -1).flatMap((t) => [Math.cos(t), Math.sin(t)]),
      dimension: 2,
      order,
      ends: 'periodic',
      parameters,
    });
    return Math.max(...range(997).map((i) => Math.abs(curve.evaluate(i / 40 - 9)[1] - Math.sin(i / 40 - 9))));
  };
  expect(Math.log2(error(32) / error(64))).toBeGreaterThan(order - 0.15);
});

it('has the end weights (8, −5, 4, −1)/6 of a not-a-knot cubic', () => {
  const [values, controls] = [Float64Array.of(3, -1, 4, 1, -5, 9, 2), new Float64Array(9)];
  new SplineBasis(7).interpolate(values, controls);
  expect((8 * controls[1] - 5 * controls[2] + 4 * controls[3] - controls[4]) / 6).toBeCloseTo(3, 13);
  expect((controls[3] + 4 * controls[4] + controls[5]) / 6).toBeCloseTo(1, 13);
});

it('differentiates sech² with the error h⁴f⁽⁵⁾/180', () => {
  const [spacing, f] = [0.05, (x: number): number => Math.cosh(x) ** -2];
  const parameters = range(201).map((i) => i * spacing - 5);
  const slope = interpolateCurve({ points: parameters.map(f), parameters }).evaluate(0.25, 1)[0];
  const [s, t] = [f(0.25), Math.tanh(0.25)];
  const fifth = -t * s * (32 - 480 * s + 720 * s * s);
  expect((slope + 2 * s * t) / (-(spacing ** 4) * fifth)).toBeCloseTo(1 / 180, 3);
});

it('interpolates a tube, periodic around and open along it', () => {
  const step = (2 * Math.PI) / 40;
  const points = range(5).flatMap((j) => range(40).flatMap((i) => [(1 + j * j) * Math.cos(i * step), j]));
  const surface = interpolateSurface({
    points,
    dimension: 2,
    u: { count: 40, ends: 'periodic', order: 6 },
    v: { count: 5, order: 3 },
  });
  expect(surface.evaluate(39.5, 1.5)).toEqual([
    expect.closeTo(3.25 * Math.cos(39.5 * step), 7),
    expect.closeTo(1.5, 12),
  ]);
  expect(surface.evaluate(7.3, 3.2, [1, 1])[0]).toBeCloseTo(-6.4 * step * Math.sin(7.3 * step), 7);
});

it.each([
  [{ points: [1] }, '2 or more'],
  [{ points: [1, NaN] }, 'points[1]'],
  [{ points: [1, 2, 3], dimension: 2 }, 'no multiple'],
  [{ points: [1, 2, 3], order: 1 }, 'order is 1'],
  [{ points: [1, 2, 3], parameters: [0, 1, 1] }, 'parameters[2]'],
])('refuses %j', (input, message) => {
  expect(() => interpolateCurve(input)).toThrow(InputError);
  expect(() => interpolateCurve(input)).toThrow(message);
});
