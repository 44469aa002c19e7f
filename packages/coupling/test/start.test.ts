import type { Flow } from '@wave/fields';
import { createLattice } from '@wave/lbm-webgpu';
import { solitaryWave } from '@wave/theory';
import { expect, it } from 'vitest';
import { fillOf } from '../src/flows/fill.js';
import { createDriver, startFrom } from '../src/index.js';

const setting = { water: { density: 1000, gravity: 9.81 }, bed: { kind: 'level', depth: 1 } } as const;
const wave = solitaryWave({ height: 0.3, depth: 1, crest: 8 });

it('starts a lattice from a theory, whose wave then travels on', async () => {
  const cells = { origin: [0, -0.025, -1], spacing: 0.05, counts: [400, 1, 32] } as const;
  const lattice = await createLattice({
    ...{ ...cells, step: 5e-4, viscosity: 1e-6, backend: 'wasm' },
    ...startFrom(wave, 0.2, cells, setting),
  });
  await lattice.advance(1000);
  const points = Float64Array.of(8, 0, 9.5, 0, 10.5, 0, 12, 0);
  const [found, exact] = [await lattice.flow(), wave].map((flow) => {
    const elevation = new Float64Array(4);
    flow.sampleSurface(0.7, points, { elevation });
    return [...elevation];
  });
  lattice.dispose();
  expect(found).toEqual(exact.map((z) => expect.closeTo(z, 1.8)));
});

it('drives with the flow that a simulation last had, from far fewer samples, within its tolerance', async () => {
  let asked = 0;
  const counted: Flow = {
    sampleSurface: (...given) => wave.sampleSurface(...given),
    sample: (time, points, out) => ((asked += points.length / 3), wave.sample(time, points, out)),
  };
  const simulation = { time: 0, flow: () => Promise.resolve(counted) };
  const cells = { origin: [4, -0.005, -1], spacing: 0.01, counts: [800, 1, 140] } as const;
  const driver = await createDriver(simulation, cells, { ...setting, tolerance: 1e-3 });
  simulation.time = 0.3;
  await driver.update();
  // An even spread over the water, by the multiples of two irrational numbers.
  const points = Float64Array.from(
    { length: 60_000 },
    (_, k) => [4 + 8 * ((k * Math.SQRT2) % 1), 0, -((k * Math.E) % 1)][k % 3],
  );
  const [found, exact] = [driver, wave].map((flow) => {
    const velocity = new Float64Array(points.length);
    flow.sample(0.3, points, { velocity });
    return velocity;
  });
  expect(found.reduce((most, u, k) => Math.max(most, Math.abs(u - exact[k])), 0)).toBeLessThan(1e-3);
  expect(asked).toBeLessThan(2000);
});

it('fills cells under a surface that overhangs with its volume', () => {
  const [radius, height] = [0.2, 0.35];
  const half = (x: number): number => Math.sqrt(radius ** 2 - (x - 1) ** 2);
  const isWet = (x: number, z: number): boolean => z < 0 || Math.abs(z - height) < half(x);
  const drop: Flow = {
    sampleSurface: (_, points, { elevation }) =>
      elevation?.forEach((__, n) => (elevation[n] = height + half(points[2 * n]) || 0)),
    sample: (_, points, { fill }) =>
      fill?.forEach((__, n) => (fill[n] = Number(isWet(points[3 * n], points[3 * n + 2])))),
  };
  const fill = fillOf(drop, 0, setting.bed, { origin: [0, -0.015, -0.99], spacing: 0.03, counts: [70, 1, 60] });
  let area = 0;
  for (let i = 0; i < 70; i++)
    for (let k = 0; k < 27; k++) area += 0.03 ** 2 * fill(0.03 * (i + 0.5), 0, 0.03 * (k + 0.5));
  expect(area / (Math.PI * radius ** 2)).toBeCloseTo(1, 2);
  expect(fill(1.005, 0, 0.075)).toBe(0);
});
