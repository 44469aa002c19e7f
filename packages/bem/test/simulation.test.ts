import { SimulationStopped, type Simulation, type SolverSettings } from '@wave/fields';
import { macCamyFuchs, solitaryWave, standingWave, streamFunctionWave } from '@wave/theory';
import { expect, it } from 'vitest';
import { bem, type BemOptions } from '../src/index.js';
import { basin, cylinder, problemWith } from './problems.js';
import type { BemProblem } from '../src/problem.js';

type Settings = SolverSettings<BemOptions>;

async function simulate<Result>(
  changes: Partial<BemProblem>,
  time: number,
  settings: Settings,
  measure: (simulation: Simulation) => Promise<Result>,
): Promise<Result> {
  const simulation = await bem.create(problemWith(changes), { resolution: 'coarse', ...settings });
  try {
    while (simulation.time < time) await simulation.step(time);
    return await measure(simulation);
  } finally {
    simulation.dispose();
  }
}

const near = (values: ArrayLike<number>, tolerance: number) =>
  Array.from(values, (value) => expect.closeTo(value, -Math.log10(2 * tolerance)));

it('gives buoyancy, and its moment about the reference point, in still water', async () => {
  const body = { ...cylinder(0.3, [2, 0.2], 0.4), reference: [2, 0.2, -5] as const };
  const loads = await simulate({ tank: basin(4, 2.4), bodies: [body] }, 0, {}, (simulation) => simulation.loads());
  expect([...loads.map((load) => load / (9810 * Math.PI * 0.09 * 0.4))]).toEqual(near([0, 0, 1, 0, 0, 0], 2e-3));
});

it('gives the MacCamy–Fuchs load on an off-centre pile in oblique waves', async () => {
  const options = { height: 1e-3, length: 5, depth: 1, heading: 120 };
  const [waves, exact] = [streamFunctionWave(options), macCamyFuchs({ ...options, radius: 0.5 })];
  const [cos, sin] = [-0.5, Math.sqrt(0.75)];
  const time = waves.period * (4 + (0.4 * cos + 0.7 * sin) / 5 - exact.phase / 360);
  const changes = {
    tank: { kind: 'openSea', radius: 5 } as const,
    waves,
    ramp: 2 * waves.period,
    bodies: [cylinder(0.5, [0.4, 0.7])],
  };
  const [fx, fy, , mx, my] = await simulate(changes, time, {}, (simulation) => simulation.loads());
  expect([fx / exact.force, fy / exact.force, mx / exact.moment, my / exact.moment]).toEqual(
    near([cos, sin, -sin, cos], 0.015),
  );
});

it.each<BemOptions>([{}, { markers: 'lagrangian' }, { elements: 'mii', integrator: 'rk3' }])(
  'carries a steep solitary wave, inside and out, with %j',
  async (options) => {
    const wave = solitaryWave({ height: 0.5, depth: 1, crest: 7 });
    await simulate({ tank: basin(15, 1), initial: [wave] }, 0.3, { options }, async (simulation) => {
      const flow = await simulation.flow();
      // In mid-water, in the corner of bed and wall, and just under the crest.
      const points = Float64Array.of(7.5, 0.1, -0.3, 9, 0.5, -1, 8.1, -0.2, 0.49);
      const [found, exact] = [flow, wave].map((source) => {
        const out = {
          velocity: new Float64Array(9),
          pressure: new Float64Array(3),
          velocityGradient: new Float64Array(27),
          elevation: new Float64Array(1),
          slope: new Float64Array(2),
        };
        source.sample(0.3, points, out);
        source.sampleSurface(0.3, Float64Array.of(8.93, 0.3), out);
        return out;
      });
      expect([...found.elevation, ...found.slope]).toEqual(near([...exact.elevation, ...exact.slope], 3e-3));
      expect([...found.velocity]).toEqual(near(exact.velocity, options.elements === 'mii' ? 0.03 : 0.01));
      expect([...found.pressure]).toEqual(near(exact.pressure, 25));
      expect([...found.velocityGradient.subarray(0, 9)]).toEqual(near(exact.velocityGradient.subarray(0, 9), 0.01));
      const dry = { pressure: Float64Array.of(1, 1) };
      flow.sample(0.3, Float64Array.of(3, 0, 0.2, -1, 0, -0.5), dry);
      expect([...dry.pressure]).toEqual([0, 0]);
      const { mesh, fields } = await simulation.snapshot();
      const velocity = new Float64Array(mesh.points.length);
      wave.sample(0.3, mesh.points, { velocity });
      expect([...(fields.find(({ quantity }) => quantity === 'velocity')?.values ?? [])]).toEqual(near(velocity, 0.04));
    });
  },
);

it('keeps energy and volume while a wave of ka = 0.1 sloshes around a pile', async () => {
  const changes = {
    tank: basin(4, 2),
    initial: [standingWave({ height: 0.12, length: 4, depth: 1 })],
    bodies: [cylinder(0.3, [1.4, 0])],
  };
  const [start, end] = [
    await simulate(changes, 0, {}, (run) => run.budget()),
    await simulate(changes, 1.2, {}, (run) => run.budget()),
  ];
  expect([end.energy / start.energy, (end.volume - start.volume) / (0.06 * start.area)]).toEqual(near([1, 0], 4e-3));
});

it.each([0.002, 0.06])('feeds no energy to a standing wave of height %d through the filter', async (height) => {
  const changes = { tank: basin(1, 0.5), initial: [standingWave({ height, length: 2, depth: 1 })] };
  const energy = (time: number) =>
    simulate(changes, time, { resolution: 'normal' }, async (run) => (await run.budget()).energy);
  const ratio = (await energy(10 * changes.initial[0].period)) / (await energy(0));
  expect(ratio).toBeLessThan(1);
  expect(ratio).toBeGreaterThan(0.995);
});

it('gives the same loads with and without images and multipoles, on any number of threads', async () => {
  const waves = streamFunctionWave({ height: 0.1, length: 4, depth: 1 });
  const changes = {
    tank: { kind: 'openSea', radius: 3 } as const,
    waves,
    ramp: 0.4,
    bodies: [cylinder(0.5, [0, 0], 0.6)],
  };
  const loads = (settings: Settings) => simulate(changes, 0.3, settings, (simulation) => simulation.loads());
  const usual = await loads({ threads: 1 });
  expect(await loads({ threads: 3 })).toEqual(usual);
  expect([...(await loads({ options: { products: 'multipole' } }))]).toEqual(near(usual, 1e-4 * Math.abs(usual[0])));
  expect([...(await loads({ options: { images: false } }))]).toEqual(near(usual, 5e-3 * Math.abs(usual[0])));
});

it('generates a wave of the right height and phase from either end', async () => {
  const waves = streamFunctionWave({ height: 0.02, length: 8, depth: 1, heading: 180 });
  const [points, time] = [Float64Array.of(0, 0, 1, 0, 2, 0.3), 6 * waves.period];
  const [found, exact] = [new Float64Array(3), new Float64Array(3)];
  waves.sampleSurface(time, points, { elevation: exact });
  await simulate({ tank: basin(2, 2, ['beach', 'waves']), waves, ramp: 2 * waves.period }, time, {}, async (run) =>
    (await run.flow()).sampleSurface(time, points, { elevation: found }),
  );
  expect([...found]).toEqual(near(exact, 2e-4));
});

it('stops, saying where, when the water spills or a bottom is uncovered', async () => {
  const initial = [standingWave({ height: 0.3, length: 4, depth: 1, crest: 2 })];
  const run = (changes: Partial<BemProblem>) =>
    simulate({ initial, ...changes }, 2, {}, (simulation) => simulation.budget());
  await expect(run({ tank: { ...basin(4, 1), freeboard: 0.16 } })).rejects.toThrow(
    /At t = 0\.7\d* s, near x = 0 m.*freeboard of 0.16 m/,
  );
  await expect(run({ tank: basin(4, 2), bodies: [cylinder(0.2, [2, 0], 0.1)] })).rejects.toThrow(SimulationStopped);
});

it.each<[Partial<BemProblem>, string]>([
  [{ water: { density: 1000, gravity: 9.81, viscosity: 0, surfaceTension: 0.07 } }, 'flume'],
  [
    {
      bed: {
        kind: 'profile',
        corners: [
          [0, 1],
          [3, -0.1],
        ],
      },
    },
    'shoreline',
  ],
  [{ bodies: [cylinder(0.2, [1, 0]), cylinder(0.2, [1.3, 0])] }, 'gap between'],
  [{ bodies: [cylinder(0.2, [1, 0], 1.2)] }, 'the bed'],
  [
    {
      tank: basin(4, 1, ['waves', 'beach']),
      waves: streamFunctionWave({ height: 0.1, length: 4, depth: 1, heading: 20 }),
    },
    'heading is 20',
  ],
  [
    {
      tank: basin(4, 1, ['waves', 'beach']),
      waves: streamFunctionWave({ height: 0.1, length: 4, depth: 1, current: 0.2 }),
    },
    'current',
  ],
  [{ tank: basin(4000, 4000), initial: [standingWave({ height: 0.1, length: 4, depth: 1 })] }, 'too large for memory'],
])('refuses problem %#', (changes, words) => expect(() => bem.estimate(problemWith(changes))).toThrow(words));
