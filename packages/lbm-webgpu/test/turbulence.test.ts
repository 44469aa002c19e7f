import { muskerVelocity } from '@wave/theory';
import { describe, expect, it } from 'vitest';
import { createLattice, type LatticeOptions, type Nest } from '../src/index.js';
import { PERIODIC, stream, using, velocities } from './flows.js';
import { ball } from './scenes.js';
import { carriedVortices, crossingVortex, largestDifference } from './vortices.js';
import { stokesLayer, UNDISTURBED, wavePerturbation } from './waves.js';

const nest = (low: number, high: number, ratio?: Nest['ratio']): Nest => ({
  box: [
    [low, low, low],
    [high, high, high],
  ],
  ratio,
});

describe.each(['equilibrium', 'force'] as const)('a perturbation by %s', (form) => {
  it('stays zero without a body', async () => expect(await wavePerturbation(form, 0)).toBeLessThan(1e-6));

  it('makes the boundary layer of Stokes under an oscillating flow', () =>
    using(stokesLayer(form), async (lattice) => {
      await lattice.advance(3000);
      const heights = [0.25, 0.5, 1, 2, 4];
      const found = await velocities(
        lattice,
        heights.map((z) => [0, 0, z]),
      );
      expect(found.map(([u]) => u)).toEqual(heights.map((z) => expect.closeTo(-Math.exp(-z) * Math.sin(z), 2)));
    }));

  it('gives a cylinder in a stream the drag of the whole flow', async () => {
    const drag = (change: Partial<LatticeOptions>, side: { stream: readonly [number, number, number] }) =>
      using(
        {
          ...{ counts: [60, 1, 40], spacing: 0.1, step: 0.004, viscosity: 0.1, density: 1, smagorinsky: 0, ...change },
          ...{ sides: { x: [side, side], z: [side, side] }, solids: [ball([2, 0.05, 2], 0.5)] },
        },
        (lattice) => lattice.advance(1500).then(async () => (await lattice.loads())[0]),
      );
    const whole = await drag({ start: stream([1, 0, 0]), collision: 'recursive' }, { stream: [1, 0, 0] });
    const perturbed = await drag({ background: { flow: stream([1, 0, 0]), every: Infinity, form } }, UNDISTURBED);
    expect(perturbed / whole).toBeCloseTo(1, form === 'force' ? 1 : 2);
  });
});

it.each(['mrt', 'recursive'] as const)('matches the whole flow to rounding in a stream, by %s', async (collision) => {
  const [whole, perturbed] = await Promise.all(
    (['whole', 'equilibrium'] as const).map((form) => carriedVortices(16, form, { collision, rows: 3 })),
  );
  expect(largestDifference(perturbed.found, whole.found)).toBeLessThan(1e-5);
  expect(largestDifference(whole.found, whole.exact)).toBeLessThan(0.06);
});

it('converges at second order by a force', async () => {
  const [coarse, fine] = [await carriedVortices(16, 'force'), await carriedVortices(32, 'force')];
  const order = Math.log2(largestDifference(coarse.found, coarse.exact) / largestDifference(fine.found, fine.exact));
  expect(order).toBeCloseTo(2, 0.5);
});

it.each([2, 3] as const)('passes a vortex through a grid %i times finer, and leaves nothing behind', async (ratio) => {
  const { vortex, wake, sound } = await crossingVortex(5, ratio);
  expect(vortex).toBeLessThan(0.08);
  expect(Math.max(wake, sound)).toBeLessThan(0.005);
});

it('keeps the parabola of a channel across nested grids, and counts its water once', () =>
  using(
    {
      ...{ counts: [4, 4, 24], spacing: 1 / 24, step: 2e-4, viscosity: 1, density: 1, collision: 'trt' },
      sides: { x: PERIODIC, y: PERIODIC, z: ['noSlip', 'noSlip'] },
      forcing: () => ({ uniform: [8, 0, 0] }),
      nested: [nest(-1, 0.4)],
    },
    async (lattice) => {
      await lattice.advance(3500);
      const heights = [0.1, 0.3, 0.45, 0.8];
      const found = await velocities(
        lattice,
        heights.map((z) => [0.1, 0.1, z]),
      );
      expect(found.map(([u]) => u)).toEqual(heights.map((z) => expect.closeTo(4 * z * (1 - z), 1.7)));
      expect(lattice.totals.volume).toBeCloseTo(1 / 36, 12);
    },
  ));

it.each([1e-2, 1e-5, 1e-8])('rubs a stream by the law of the wall at a viscosity of %d', (viscosity) =>
  using(
    {
      ...{ counts: [4, 4, 8], spacing: 0.1, step: 0.002, viscosity, density: 1, start: stream([0.6, 0.8, 0]) },
      sides: { x: PERIODIC, y: PERIODIC, z: ['turbulent', 'slip'] },
    },
    async (lattice) => {
      const [[{ friction, area }], before] = [await lattice.wallStresses(), lattice.totals.kineticEnergy];
      const speed = Math.sqrt(Math.hypot(...friction));
      expect(speed * muskerVelocity((0.15 * speed) / viscosity)).toBeCloseTo(1, 2.5);
      expect([friction[0] / friction[1], area]).toEqual([expect.closeTo(0.75, 5), expect.closeTo(0.01, 8)]);
      await lattice.advance(10);
      expect((before - lattice.totals.kineticEnergy) / (0.16 * speed ** 2 * 0.02)).toBeCloseTo(1, 1);
    },
  ),
);

it.each<[Partial<LatticeOptions>, string]>([
  [{ nested: [nest(-1, 99)] }, 'covers the whole grid'],
  [{ nested: [nest(10, 14)] }, 'at least 8 cells'],
  [{ nested: [nest(4, 20), nest(5, 15)] }, 'too near a side'],
  [{ nested: [nest(0, 20)], sides: { x: PERIODIC } }, 'both or neither'],
  [{ nested: [nest(4, 20, 5 as 2)] }, 'must be 2, 3 or 4'],
  [{ nested: [nest(4, 20)], solids: [ball([5, 12, 12], 2)] }, 'Enlarge that box'],
  [{ nested: [nest(4, 20)], surface: { gravity: 1, fill: () => 1 } }, 'takes no nested'],
  [{ background: { flow: stream([NaN, 0, 0]) } }, 'not finite at'],
  [{ background: { flow: stream([0, 0, 0]), every: 0 } }, 'must be above 0'],
  [{ sides: { z: ['turbulent', 'slip'] }, viscosity: 0 }, 'needs a viscosity'],
])('refuses %j', (change, message) =>
  expect(
    createLattice({
      counts: [24, 1, 24],
      spacing: 1,
      step: 1,
      viscosity: 0.1,
      ...change,
      ...(change.solids && { counts: [24, 24, 24] }),
    }),
  ).rejects.toThrow(message),
);
