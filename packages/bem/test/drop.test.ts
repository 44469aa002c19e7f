import { InputError, SimulationStopped } from '@wave/fields';
import { expect, it } from 'vitest';
import { createDrop, type DropOptions } from '../src/index.js';
import { period } from './drops.js';

async function after<Result>(
  time: number,
  options: DropOptions,
  read: (drop: Awaited<ReturnType<typeof createDrop>>) => Result,
) {
  const drop = await createDrop(options);
  try {
    drop.advance(time);
    return read(drop);
  } finally {
    drop.dispose();
  }
}

const WATER = { radius: 0.002, density: 1000, surfaceTension: 0.072 };

it.each<[DropOptions, number, number]>([
  [{ nodes: 17 }, 2, 8],
  [{ nodes: 25, ...WATER }, 3, (30 * 0.072) / (1000 * 0.002 ** 3)],
  [{ nodes: 17, surfaceTension: 0, gravity: 1, integrator: 'taylor4' }, 2, 2],
  [{ nodes: 24, geometry: 'jet', integrator: 'taylor3' }, 2, 6],
  [{ nodes: 24, geometry: 'jet', formulation: 'indirect', gravity: 1 }, 2, 8],
  [{ nodes: 33, basis: 'quadratic', linear: true, integrator: 'trapezoidal' }, 2, 8],
])("%j oscillates with Rayleigh's period", async (options, mode, squared) => {
  const exact = (2 * Math.PI) / Math.sqrt(squared);
  expect(Math.abs((await period(options, mode, exact)) / exact - 1)).toBeLessThan(1e-3);
});

it('slows with its amplitude as Tsamopoulos and Brown (1983) found', async () => {
  const [amplitude, omega] = [0.05, Math.sqrt(72) * (1 - (2.91361 * 0.05 ** 2) / 2)];
  // After a whole number of periods and a quarter the amplitude is nought, and most sensitive to the frequency.
  const left = await after((2.25 * 2 * Math.PI) / omega, { shape: { 4: amplitude }, nodes: 33 }, (drop) =>
    drop.amplitude(4),
  );
  expect(Math.abs(left / amplitude)).toBeLessThan(0.03);
});

it.each<DropOptions>([
  { integrator: 'taylor4' },
  { integrator: 'taylor4', formulation: 'secondKind' },
  { integrator: 'taylor4', formulation: 'secondKind', basis: 'hermite' },
  { integrator: 'rk2', markers: 'lagrangian' },
  { integrator: 'adams' },
  { integrator: 'adamsIterated' },
  { integrator: 'trapezoidal' },
  { formulation: 'indirect' },
  { formulation: 'indirectIterated', filter: 0.001 },
  { formulation: 'secondKind', basis: 'hermite' },
  { basis: 'quadratic' },
])('%j agrees with the default method on a large oscillation', async (options) => {
  const [own, usual] = await Promise.all(
    [options, {}].map((more) =>
      after(2.5, { potential: { 2: 0.2 }, nodes: 21, ...more }, (drop) => [drop.radiusAt(0), drop.radiusAt(90)]),
    ),
  );
  expect(Math.hypot(own[0] - usual[0], own[1] - usual[1])).toBeLessThan(options.basis ? 3e-3 : 3e-4);
});

it('starts with the exact volume and kinetic energy, in SI units, and keeps volume and energy', async () => {
  const options = { ...WATER, potential: { 2: 1e-4 }, nodes: 25 };
  const [start, end] = await Promise.all([0, 0.02].map((time) => after(time, options, (drop) => drop.budget())));
  expect(start.volume / ((4 / 3) * Math.PI * 0.002 ** 3)).toBeCloseTo(1, 7);
  expect(start.kineticEnergy / ((4 * Math.PI * 1000 * 0.002 * 1e-8) / 5)).toBeCloseTo(1, 5);
  expect([end.volume / start.volume, end.energy / start.energy]).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
  expect(await after(0, { shape: { 4: 0.3 } }, (drop) => drop.radiusAt(0))).toBeCloseTo(1.3 - 0.01016, 5);
});

it('factorises once for each Taylor step', async () => {
  const { steps, factorisations, solves } = await after(0.2, { shape: { 2: 0.1 }, integrator: 'taylor4' }, (drop) =>
    drop.statistics(),
  );
  expect([factorisations, solves]).toEqual([steps + 1, 4 * steps + 1]);
});

it('is stable just under the limit 2√2 of its shortest wave, and stops just over it', async () => {
  // Mode 16 of 17 nodes has ω² = 16 · 15 · 18, which splines raise by a few per cent.
  const options = (share: number) => ({
    shape: { 2: 0.01 },
    nodes: 17,
    linear: true,
    step: share * Math.sqrt(8 / 4320),
  });
  expect(Math.abs(await after(40, options(0.85), (drop) => drop.amplitude(2)))).toBeLessThan(0.0101);
  await expect(after(40, options(1.1), () => 0)).rejects.toThrow(SimulationStopped);
});

it('stops where a drop breaks up, and keeps its last state', async () => {
  const drop = await createDrop({ potential: { 2: 2.5 }, nodes: 21 });
  expect(() => drop.advance(5)).toThrow(/At t = .* (folds over|touches itself|energy has changed)/);
  expect([drop.time < 5, drop.radiusAt(0) > 1.5]).toEqual([true, true]);
  expect(() => drop.advance(0)).toThrow(InputError);
  drop.dispose();
});

it.each<[DropOptions, string]>([
  [{ nodes: 5 }, 'from 9 to 1001'],
  [{ shape: { 40: 0.1 }, nodes: 41 }, 'needs 121 or more'],
  [{ shape: { 2: 3 } }, 'reaches the centre'],
  [{ shape: { 0: 0.1 } }, 'whole modes from 1'],
  [{ surfaceTension: 0 }, 'nothing holds the liquid'],
  [{ integrator: 'taylor2', markers: 'radial' }, 'needs lagrangian markers'],
  [{ basis: 'quadratic', nodes: 20 }, 'Add one'],
  [{ radius: -1 }, 'radius'],
])('refuses %j', (options, words) => expect(createDrop(options)).rejects.toThrow(words));
