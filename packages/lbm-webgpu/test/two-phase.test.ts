import { InputError, SimulationStopped } from '@wave/fields';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createTwoPhaseLattice, type TwoPhaseLatticeOptions } from '../src/index.js';
import { fieldsAfter, SCENES, worstDifference } from './two-fluid-scenes.js';
import {
  centred,
  fastest,
  flatJump,
  flowAt,
  laplace,
  poiseuille,
  pressureAt,
  steepWave,
  wave,
  withFluids,
} from './two-fluids.js';

it.each(['curvature', 'stress'] as const)(
  'has the pressure of Laplace in a drop and none under a plane, by %s',
  async (capillarity) => {
    expect(Math.abs((await laplace(10, false, { capillarity })).ratio - 1)).toBeLessThan(0.06);
    expect(Math.abs(await flatJump({ capillarity }))).toBeLessThan(1e-5);
  },
);

it.each(['gravity', 'capillary'] as const)('has the period of a %s wave, and holds its water', async (kind) => {
  const { period, drift } = await wave(kind, 48);
  expect(Math.abs(period - 1)).toBeLessThan(0.03);
  expect(Math.abs(drift)).toBeLessThan(1e-6);
});

it('has the profile of two layers between plates', async () =>
  expect((await poiseuille(14, 1)).error).toBeLessThan(0.02));

it('leaves a pool at rest around any body, at any level', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: -20, max: 20 }),
      fc.integer({ min: 5, max: 14 }),
      fc.constantFrom(1, 3),
      (level, length, width) => {
        const solids = [{ distance: (x: number, _: number, z: number) => Math.hypot(x - 1, z + 1) - 2 }];
        return withFluids(
          { ...centred([length, width, 40]), gravity: 1e-3, solids, distance: (_x, _y, z) => z - level / 10 },
          async (lattice) => {
            const flow = await flowAt(lattice, 300);
            expect(fastest(flow)).toBeLessThan(1e-6);
            expect((pressureAt(flow, 0, 0, -19) - pressureAt(flow, 0, 0, level / 10 + 15)) / 1e-3).toBeCloseTo(
              19.015 + level / 10,
              2,
            );
          },
        );
      },
    ),
    { seed: 0, numRuns: 6 },
  ));

it('gives the same flow by the Poisson lattice as by multigrid', async () => {
  const scene = { ...SCENES['a turning basin with a body'], air: { density: 0.05, viscosity: 0.02 } };
  const [own, other] = await Promise.all(
    (['multigrid', 'lattice'] as const).map((pressure) =>
      withFluids({ ...scene, pressure }, (lattice) => fieldsAfter(lattice, 6)),
    ),
  );
  expect(worstDifference(other, own)).toBeLessThan(2e-3);
});

it('gives a flume the flow of a basin that is the same at every y', async () => {
  const flume = steepWave(32);
  const [flat, wide] = await Promise.all(
    [flume, { ...flume, counts: [32, 2, 32] as const, sides: { x: 'periodic', y: 'periodic' } as const }].map((own) =>
      withFluids(own, async (lattice) => (await flowAt(lattice, 0.2)).fields()[0].values),
    ),
  );
  expect(worstDifference([wide.filter((_, n) => n % 64 < 32)], [flat])).toBeLessThan(2e-3);
});

it('continues identically from a saved state, on any number of threads', async () => {
  const scene = steepWave(96);
  const [state, whole] = await withFluids(scene, async (lattice) => {
    await lattice.advance(1e9, 5);
    return [await lattice.save(), await fieldsAfter(lattice, 5)] as const;
  });
  const resumed = (own: TwoPhaseLatticeOptions) =>
    withFluids(own, (lattice) => lattice.restore(state).then(() => fieldsAfter(lattice, 5)));
  expect(worstDifference(await resumed({ ...scene, threads: 2 }), whole)).toBe(0);
  await expect(resumed(steepWave(16))).rejects.toThrow('16 × 1 × 16 cells');
});

it('stops where the flow diverges', async () => {
  const forcing = (time: number) => ({ uniform: [time > 0.05 ? NaN : 0, 0, 0] as const });
  await expect(withFluids(steepWave(16, { forcing }), (lattice) => lattice.advance(1))).rejects.toThrow(
    SimulationStopped,
  );
});

it.each<[Partial<TwoPhaseLatticeOptions>, string]>([
  [{ air: { density: 1e-5, viscosity: 0 } }, "air's density is 0.00001"],
  [{ width: 1 }, 'width is 1'],
  [{ counts: [900, 900, 900] }, '2 GiB is the most'],
  [{ distance: () => NaN }, 'NaN in some cell'],
])('refuses %j', async (change, words) => {
  const refused = createTwoPhaseLattice(steepWave(16, change));
  await expect(refused).rejects.toThrow(InputError);
  await expect(refused).rejects.toThrow(words);
});
