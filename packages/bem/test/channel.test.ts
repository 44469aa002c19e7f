import { expect, it } from 'vitest';
import { FAR, summedRow, tabulatedRow } from '../src/channel/green.js';
import { ChannelLaplace } from '../src/channel/laplace.js';
import { ChannelMesh } from '../src/channel/mesh.js';
import { quadrilateral, triangles } from '../src/channel/shapes.js';

function rowAt(row: typeof summedRow, distance: number, across: number): number[] {
  const out = new Float64Array(3);
  row(distance ** 2, across, out);
  return [...out];
}

it('sums the images of a channel as their series of Bessel functions does', () => {
  expect(rowAt(summedRow, 0.25 / 0.3, 0.1 / 0.3)[0] / 0.3).toBeCloseTo(3.47477743, 6);
  const [near, far] = [FAR - 1e-9, FAR].map((distance) => rowAt(summedRow, distance, 0.3));
  near.forEach((value, k) => expect(value).toBeCloseTo(far[k], 5.5));
});

it('tabulates them, with their slopes', () => {
  for (let k = 1; k <= 200; k++) {
    const [distance, across, step] = [(k * 0.618) % 4.9, ((k * 0.4142) % 4) - 1, 1e-5];
    const change = (a: number, b: number): number =>
      (rowAt(summedRow, distance + a, across + b)[0] - rowAt(summedRow, distance - a, across - b)[0]) / (2 * step);
    const expected = [rowAt(summedRow, distance, across)[0], change(step, 0) / distance, change(0, step)];
    rowAt(tabulatedRow, distance, across).forEach((value, n) => expect(value).toBeCloseTo(expected[n], 3.7));
  }
});

it.each([quadrilateral, ...triangles.flat()])('holds any quadratic, with its slopes, on element %#', (kind) => {
  const quadratic = ([u, v]: readonly number[]): number => 1 + 2 * u - v + 3 * u * u - 4 * u * v + 5 * v * v;
  const shapes = kind.shapes(0.3, 0.4);
  const found = [0, 1, 2].map((part) =>
    kind.nodes.reduce((total, node, k) => total + quadratic(node) * shapes[part * kind.nodes.length + k], 0),
  );
  expect(found).toEqual([quadratic([0.3, 0.4]), 2.2, 1.8].map((value): unknown => expect.closeTo(value, 12)));
});

// φ = cos(1.2x + 0.3) cos π(y + ½) cosh k(z + 1) + x, under a wavy surface.
it.each([false, true])('finds the flux of a cross mode, and converges (triangles: %s)', async (triangular) => {
  const k = Math.hypot(1.2, Math.PI);
  const exact = (x: number, y: number, z: number): number[] => {
    const [a, b, c] = [1.2 * x + 0.3, Math.PI * (y + 0.5), k * (z + 1)];
    const [along, across, up] = [Math.cos(a), Math.cos(b), Math.cosh(c) / Math.cosh(k)];
    return [along * across * up + x, 1 - 1.2 * Math.sin(a) * across * up, k * along * across * up * Math.tanh(c)];
  };
  const errors = [];
  for (const count of [2, 4]) {
    const layers = Array.from({ length: count + 1 }, (_, n) => (n / count) ** 1.5);
    const mesh = new ChannelMesh({ x: [0, 2], width: 1, depth: 1, counts: [2 * count, count], layers, triangular });
    const [laplace, [x, y, z]] = [await ChannelLaplace.create(mesh), mesh.positions];
    mesh.lift(x.map((at) => 0.1 * Math.sin(2 * at)));
    laplace.factorise();
    const given = x.map((at, n) => exact(at, y[n], z[n])[0]);
    const solution = laplace.solve(
      given,
      x.map((at, n) => Math.sign(at - 1) * exact(at, y[n], z[n])[1]),
    );
    const squares = solution.surfaceFlux.map((flux, n) => {
      const [[, u, w], slope] = [exact(x[n], y[n], z[n]), 0.2 * Math.cos(2 * x[n])];
      return (flux - (w - slope * u) / Math.hypot(1, slope)) ** 2;
    });
    errors.push(Math.sqrt(squares.reduce((a, b) => a + b) / squares.length) / k);
    const [[inside]] = laplace.interior([0.7, 0.3, -0.2], [[0.7, 0.3, -0.2]], [solution]);
    expect(inside).toBeCloseTo(exact(0.7, 0.3, -0.2)[0], count / 2 + 1);
    laplace.dispose();
  }
  expect(errors[1]).toBeLessThan(0.002);
  expect(errors[0] / errors[1]).toBeGreaterThan(7);
});
