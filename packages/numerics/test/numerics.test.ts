import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addHighOrderDamping,
  addSevenPointSmoothing,
  BandedMatrix,
  cosineTransform,
  findRoot,
  gaussLegendre,
  Gmres,
  RungeKutta,
} from '../src/index.js';

const largestDifference = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));

it('solves banded systems that need pivoting', () => {
  const property = fc.property(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 0, max: 999 }), (pairs, seed) => {
    // Neighbouring rows of a dominant matrix are exchanged, which leaves zeros on the diagonal.
    const size = 2 * pairs;
    const rows = Array.from({ length: size }, (_, i) =>
      [-2, 0, 2]
        .map((offset): [number, number] => [(i ^ 1) + offset, offset === 0 ? 3 : Math.sin(seed + i * offset)])
        .filter(([j]) => j >= 0 && j < size),
    );
    const exact = Float64Array.from({ length: size }, (_, i) => Math.cos(seed * i));
    const values = Float64Array.from(rows, (row) => row.reduce((total, [j, entry]) => total + entry * exact[j], 0));
    new BandedMatrix(rows).solve(values);
    expect(largestDifference(values, exact)).toBeLessThan(1e-13);
  });
  fc.assert(property, { seed: 1 });
});

describe('GMRES', () => {
  const size = 60;
  const map = (x: Float64Array, out: Float64Array): void =>
    x.forEach((value, i) => (out[i] = 2.5 * value - 1.4 * (x[i - 1] ?? 0) - 0.6 * (x[i + 1] ?? 0)));
  const [exact, right] = [Float64Array.from({ length: size }, (_, i) => Math.sin(i * i)), new Float64Array(size)];
  map(exact, right);

  it.each([100, 5])('solves an unsymmetric system, restarting every %i steps', (restart) => {
    const solution = new Float64Array(size);
    expect(new Gmres(size, { restart }).solve(map, right, solution, 1e-11).converged).toBe(true);
    expect(largestDifference(solution, exact)).toBeLessThan(1e-10);
  });

  it('reports failure, for too few iterations and for a NaN', () => {
    expect(new Gmres(size, { mostIterations: 3 }).solve(map, right, new Float64Array(size), 1e-11)).toMatchObject({
      converged: false,
      iterations: 3,
    });
    expect(new Gmres(size).solve(map, right.with(3, NaN), new Float64Array(size), 1e-11).converged).toBe(false);
  });
});

it.each([
  ['rk3', 3],
  ['rk4', 4],
] as const)('%s has order %i on a nonlinear, time-dependent problem', (scheme, order) => {
  const rate = (time: number, [y]: Float64Array, out: Float64Array): void => void (out[0] = -2 * time * y * y);
  const error = (steps: number): number => {
    const [integrator, state, rates] = [new RungeKutta(scheme, 1), Float64Array.of(1), new Float64Array(1)];
    for (let i = 0; i < steps; i++) {
      rate((2 * i) / steps, state, rates);
      integrator.advance(rate, (2 * i) / steps, 2 / steps, state, rates);
    }
    return Math.abs(state[0] - 1 / 5);
  };
  expect(Math.log2(error(80) / error(160))).toBeCloseTo(order, 1);
});

it.each([1, 2, 7, 30])('the Gauss rule of %i points integrates its highest power', (count) => {
  expect(
    gaussLegendre(count).reduce((total, { point, weight }) => total + weight * point ** (2 * count - 1), 0),
  ).toBeCloseTo(1 / (2 * count), 14);
});

it('transforms a cosine to one coefficient', () => {
  const values = Float64Array.from({ length: 9 }, (_, i) => Math.cos((3 * Math.PI * i) / 8));
  expect(largestDifference(cosineTransform(8)(values), [0, 0, 0, 8, 0, 0, 0, 0, 0])).toBeLessThan(1e-13);
});

it('finds a root, or says that there is none', () => {
  expect(findRoot((x) => x ** 3 - 2, 1, 1.5)).toBeCloseTo(Math.cbrt(2), 13);
  expect(() => findRoot((x) => x * x + 1, 1, 1.5)).toThrow('No root');
});

it.each([1, 3, 6])('the filters have their stated gains for %i waves on 12 points', (waves) => {
  const step = (2 * Math.PI * waves) / 12;
  const values = Float64Array.from({ length: 12 }, (_, i) => Math.cos(step * i + 0.3));
  const [damped, smoothed] = [values.slice(), values.slice()];
  addHighOrderDamping(values, true, damped);
  addSevenPointSmoothing(values, smoothed);
  expect(
    largestDifference(
      damped,
      values.map((value) => value * (1 - Math.sin(step / 2) ** 8)),
    ),
  ).toBeLessThan(1e-14);
  expect(
    largestDifference(
      smoothed,
      values.map((value) => (value * (16 + 18 * Math.cos(step) - 2 * Math.cos(3 * step))) / 32),
    ),
  ).toBeLessThan(1e-14);
});
