import { expect, it } from 'vitest';
import { Polygon } from '../src/galerkin/polygon.js';

/** Clockwise, with uneven steps, and φ = x² − z² + z on it. */
function circle(count: number) {
  const angles = Float64Array.from({ length: count + 1 }, (_, k) => (-2 * Math.PI * k) / count).map(
    (even) => even + 0.3 * Math.sin(even),
  );
  const [x, z] = [angles.map(Math.cos), angles.map(Math.sin)];
  const potential = x.map((own, n) => own ** 2 - z[n] ** 2 + z[n]);
  const flux = x.map((own, n) => 2 * own ** 2 - 2 * z[n] ** 2 + z[n]);
  return { polygon: new Polygon(x, z, [[0, count + 1]]), potential, flux };
}

it("meets Green's identity and recovers the gradient, both to second order", () => {
  const [coarse, fine] = [32, 64].map((count) => {
    const { polygon, potential, flux } = circle(count);
    const [[u, w], n] = [polygon.recoverGradient([0, count + 1], potential, flux), (3 * count) / 8];
    return [
      Math.abs(polygon.potentialAt(0.5, 0.2, potential, flux) - 0.41),
      Math.hypot(u[n] - 2 * polygon.x[n], w[n] - 1 + 2 * polygon.z[n]),
    ];
  });
  expect(Math.max(...fine)).toBeLessThan(0.005);
  coarse.forEach((error, k) => expect(Math.log2(error / fine[k])).toBeCloseTo(2, 0.5));
});
