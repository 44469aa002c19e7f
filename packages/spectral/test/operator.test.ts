import { expect, it } from 'vitest';
import { Grid } from '../src/grid.js';
import { Operator } from '../src/operator.js';

/** The relative RMS error of V, for a harmonic function under η = a cos x + (a/3) sin y, or without the second part in one row. */
async function errorOf(counts: [number, number], depth: number, amplitude: number, reach?: number): Promise<number> {
  const grid = await Grid.create({ origin: [0, 0], lengths: [2 * Math.PI, 2 * Math.PI], counts });
  const [[elevation, potential, exact], across] = [[grid.take(), grid.take(), grid.take()], Number(counts[1] > 1)];
  for (let n = 0, k = Math.hypot(1, across); n < grid.size; n++) {
    const [x, y] = [grid.placeOf(n, 0), grid.placeOf(n, 1)];
    const z = (elevation[n] = amplitude * (Math.cos(x) + (across * Math.sin(y)) / 3));
    const [up, down, slopes] = [
      Math.exp(k * z),
      Math.exp(-k * (z + 2 * depth)),
      amplitude * ((across * Math.cos(y)) / 3 - Math.sin(x)),
    ];
    potential[n] = (up + down) * Math.sin(x + y);
    exact[n] = k * (up - down) * Math.sin(x + y) - slopes * (up + down) * Math.cos(x + y);
  }
  const [shape, modes, wanted] = [elevation, potential, exact].map((values) => grid.addModes(values, grid.zeros()));
  const surface = { elevation: grid.valuesOf(shape), slopes: grid.gradientOf(shape), gradient: grid.gradientOf(modes) };
  const error = new Operator(grid, depth, reach).flux(surface, modes).map((part, n) => part - wanted[n]);
  grid.dispose();
  return Math.sqrt(grid.meanProduct(error, error) / grid.meanProduct(wanted, wanted));
}

it.each([Infinity, 0.8])('the convolutions leave the cube of the slope in a depth of %d', async (depth) =>
  expect(Math.log2((await errorOf([32, 32], depth, 0.1)) / (await errorOf([32, 32], depth, 0.05)))).toBeCloseTo(3, 1),
);

it.each([Infinity, 0.8])('the integrals make it exact in a depth of %d', async (depth) => {
  expect(await errorOf([64, 1], depth, 0.3, 8 * Math.PI)).toBeLessThan(5e-6);
  expect(await errorOf([48, 32], depth, 0.3, 2 * Math.PI)).toBeLessThan(1e-4);
});
