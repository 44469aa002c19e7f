import { expect, it } from 'vitest';
import { skewedPatchErrors } from './skewed-patch.js';

it.each(['bspline', 'mii'] as const)('velocity and acceleration converge on a skewed, curved patch of %s', (family) => {
  const [coarse, fine] = [12, 24].map((count) => skewedPatchErrors(count, family));
  expect(fine[2]).toBeGreaterThan(0.5);
  expect(Math.log2(coarse[0] / fine[0])).toBeGreaterThan(3.5);
  expect(Math.log2(coarse[1] / fine[1])).toBeGreaterThan(2.5);
});
