import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expandSurface, type SurfaceLaw } from '../src/index.js';

const COUNT = 48;
const ANGLES = Float64Array.from({ length: COUNT }, (_, i) => (2 * Math.PI * i) / COUNT);

/** By the markers' number, exactly for a trigonometric polynomial. */
const along: SurfaceLaw['along'] = (values) =>
  values.map((_, i) =>
    values.reduce(
      (total, value, j) =>
        total + (i === j ? 0 : ((-1) ** (i - j) * value * Math.PI) / COUNT / Math.tan((ANGLES[i] - ANGLES[j]) / 2)),
      0,
    ),
  );

/** The semi-axis a of Dirichlet's ellipse, with ab = 1, by fine steps of ä (a² + b²) = 2 ȧ² b²/a. */
function semiAxis(rate: number, time: number): number {
  const change = ([a, speed]: number[]): number[] => [speed, (2 * speed ** 2) / (a * (a ** 4 + 1))];
  let state = [1, rate];
  for (let step = 0, length = time / 2000; step < 2000; step++) {
    const middle = change(state).map((own, k) => state[k] + (length / 2) * own);
    state = change(middle).map((own, k) => state[k] + length * own);
  }
  return state[0];
}

it("expands the exact nonlinear flow of Dirichlet's ellipse, an order better with each term", () => {
  const property = fc.property(fc.integer({ min: 5, max: 15 }), (tenths) => {
    const [rate, x, z] = [tenths / 10, ANGLES.map(Math.sin), ANGLES.map(Math.cos)];
    const surface = expandSurface(
      { x, z, potential: x.map((own, i) => (rate * (own ** 2 - z[i] ** 2)) / 2) },
      {
        along,
        energy: ([place]) => place.scale(0),
        // Every time derivative of φ is a constant and a multiple of x² − z².
        gradient(_, values) {
          const size = values[COUNT / 4] - values[0];
          return [x.map((own) => size * own), z.map((own) => -size * own)];
        },
      },
    );
    for (const order of [1, 2, 4]) {
      const [long, short] = [0.02, 0.01].map(
        (time) => surface.place[0].sum(order, time)[COUNT / 4] - semiAxis(rate, time),
      );
      expect(Math.log2(long / short)).toBeGreaterThan(order + 0.8);
    }
  });
  fc.assert(property, { seed: 9, numRuns: 5 });
});
