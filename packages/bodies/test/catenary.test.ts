import type { Vector } from '@wave/fields';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { catenary } from '../src/index.js';

const chain = { anchor: [0, 0, -50] as Vector, length: 200, weight: 700, stiffness: Infinity };
const at = (span: number, height: number): Vector => [0.6 * span, 0.8 * span, height - 50];

it.each([1, 20, 300])('a chain on the bed with H/w = %d m matches the closed form', (a) => {
  // Faltinsen (1990), chapter 8.
  const hanging = Math.sqrt(50 ** 2 + 2 * 50 * a);
  const { force, tension, grounded } = catenary(chain, at(200 - hanging + a * Math.acosh(1 + 50 / a), 50));
  [-0.6 * a, -0.8 * a, -hanging].forEach((metres, k) => {
    expect(force[k] / 700 / metres).toBeCloseTo(1, 9);
  });
  expect(tension / 700).toBeCloseTo(a + 50, 7);
  expect(grounded).toBeCloseTo(200 - hanging, 7);
});

it('a lifted chain is an arc of z = a cosh(x/a)', () => {
  const [a, from, to] = [400, 30, 220];
  const length = a * (Math.sinh(to / a) - Math.sinh(from / a));
  const line = catenary({ ...chain, length }, at(to - from, a * (Math.cosh(to / a) - Math.cosh(from / a))));
  expect(line.tension / (700 * a * Math.cosh(to / a))).toBeCloseTo(1, 9);
  expect(line.force[2] / (700 * a * Math.sinh(to / a))).toBeCloseTo(-1, 9);
  expect(line.grounded).toBe(0);
});

it.each([
  [2e4, 9e4],
  [5e5, 3e5],
])('an elastic line under H = %d and V = %d N ends where its links add up to', (horizontal, vertical) => {
  let [span, height] = [0, 0];
  for (let s = 0.0005; s < 200; s += 0.001) {
    const lift = Math.max(0, vertical - 700 * s);
    const step = 0.001 * (1 / Math.hypot(horizontal, lift) + 1 / 4e6);
    [span, height] = [span + step * horizontal, height + step * lift];
  }
  const { force } = catenary({ ...chain, stiffness: 4e6 }, at(span, height));
  expect(force[0] / horizontal).toBeCloseTo(-0.6, 7);
  expect(force[2] / vertical).toBeCloseTo(-1, 7);
});

it('slack, vertical, flat and weightless lines', () => {
  for (const span of [0, 100, 150]) expect(catenary(chain, at(span, 50)).tension).toBeCloseTo(700 * 50, 6);
  expect(catenary(chain, at(10, 50)).energy).toBeCloseTo((700 * 50 ** 2) / 2, 5);
  const elastic = { ...chain, stiffness: 1e8 };
  expect(catenary(elastic, at(0, 201)).force[2]).toBeCloseTo(-(1e8 / 200 + 700 * 100), 4);
  expect(catenary(elastic, at(202, 0)).tension).toBeCloseTo(1e6, 4);
  expect(catenary(elastic, at(0, 0)).tension).toBe(0);
  for (const weight of [0, 1e-9]) {
    expect(catenary({ ...elastic, weight }, at(180, 135)).force[2]).toBeCloseTo(-0.6 * 1.25e7, 3);
    expect(catenary({ ...elastic, weight }, at(180, -135)).force[2]).toBeCloseTo(0.6 * 1.25e7, 3);
    expect(catenary({ ...elastic, weight }, at(100, 100)).tension).toBeCloseTo(0, 6);
  }
});

it('refuses a line that would have to stretch or float', () => {
  expect(() => catenary(chain, at(200, 50))).toThrow(/200 m cannot stretch, but its ends are 206.2 m apart/);
  expect(() => catenary({ ...chain, weight: -1 }, at(100, 50))).toThrow(/weight is -1/);
});

it('in every regime the force is minus the gradient of the energy', () => {
  const between = (min: number, max: number) =>
    fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
  const property = fc.property(
    fc.tuple(between(1, 215), between(-0.2, Math.PI / 2), between(-2, 4), between(5, 10)),
    ([reach, angle, weight, stiffness]) => {
      const line = { ...chain, weight: 10 ** weight, stiffness: 10 ** stiffness };
      const [x, y, z] = at(reach * Math.cos(angle), reach * Math.sin(angle));
      const [{ force, tension }, step] = [catenary(line, [x, y, z]), 1e-5];
      const energy = (dx: number, dz: number): number => catenary(line, [x + dx, y, z + dz]).energy;
      const slopes = [energy(step, 0) - energy(-step, 0), 0, energy(0, step) - energy(0, -step)];
      for (const k of [0, 2])
        expect(Math.abs(force[k] + slopes[k] / (2 * step))).toBeLessThan(1e-5 * (tension + line.weight));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
