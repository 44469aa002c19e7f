import { expect, it } from 'vitest';
import { planRun, readCase, readCheckpoint, runCase } from '../src/index.js';

const plan = (text: string, ...overrides: string[]) => planRun(readCase(text, { overrides }).case, { threads: 1 });

const BEACH = `
solver: { method: bem, markers: lagrangian }
water: { gravity: 1, density: 1 }
tank: { start: -50, length: 52, bed: [[-10, 1], [2, -0.2]] }
initial: [{ type: solitary, height: 0.025, crest: -30 }]
gauges: { land: 0.5 }
time: { duration: 44 }`;

it('runs a solitary wave up a beach as the law of Synolakis (1987) says, over a gauge on the land', async () => {
  const { summary, tables } = await runCase(plan(BEACH));
  expect((summary.runUp ?? NaN) / (2.831 * Math.sqrt(10) * 0.025 ** 1.25)).toBeCloseTo(1, 1);
  expect([summary.status, summary.warnings]).toEqual(['finished', []]);
  expect([tables[0].columns[1].values[0], summary.series.gauges.land.max > 0.075]).toEqual([
    expect.closeTo(0.05, 9),
    true,
  ]);
});

it('has the velocity of its shoreline, and a hydrostatic pressure, in the tip of a swash', async () => {
  const { solver, problem, settings } = plan(BEACH, 'initial=[{ type: solitary, height: 0.025, crest: -14 }]');
  const [simulation, shores] = [await solver.create(problem, settings), [] as number[]];
  for (const time of [17.95, 18]) {
    while (simulation.time < time) await simulation.step(time);
    shores.push(10 * (simulation.runUp?.() ?? NaN));
  }
  const [flow, elevation, pressure, velocity] = [
    await simulation.flow(),
    ...[1, 1, 3].map((n) => new Float64Array(n)),
  ] as const;
  for (const x of [1e-4, 0.003, 0.01, 0.03].map((behind) => shores[1] - behind)) {
    flow.sampleSurface(18, Float64Array.of(x, 0), { elevation });
    flow.sample(18, Float64Array.of(x, 0, x / 10), { velocity, pressure });
    expect([velocity[0] / ((shores[1] - shores[0]) / 0.05), pressure[0]]).toEqual([
      expect.closeTo(1, 1),
      expect.closeTo(elevation[0] - x / 10, 4),
    ]);
  }
  simulation.dispose();
});

it('gives the same run-up on a beach at low x, and after a checkpoint', async () => {
  const mirrored = plan(
    BEACH,
    'tank={ start: -2, length: 52, bed: [[-2, -0.2], [10, 1]] }',
    'initial=[{ type: solitary, height: 0.025, crest: 30, heading: 180 }]',
  );
  const controller = new AbortController();
  let saved: Uint8Array = new Uint8Array();
  const observer = {
    checkpoint: (bytes: Uint8Array) => void (saved = bytes),
    progress: (time: number) => (time > 43 ? controller.abort() : undefined),
  };
  await runCase(mirrored, { observer, signal: controller.signal });
  const checkpoint = readCheckpoint(saved);
  const [resumed, usual] = [await runCase(planRun(checkpoint.case), { checkpoint }), await runCase(plan(BEACH))];
  expect(resumed.summary.runUp).toBeCloseTo(usual.summary.runUp ?? NaN, 4);
});

it('rocks the water of a right-angled groove with a plane surface and ω² = g/h', async () => {
  const { tables } = await runCase(
    plan(`
    solver: { method: bem, markers: lagrangian }
    tank: { start: -1.5, length: 3, bed: [[-1.5, -0.5], [0, 1], [1.5, -0.5]], motion: { surge: { amplitude: 1e-4, period: 3.14159265, phase: 90 } } }
    gauges: { a: 0.9 }
    time: { duration: 4, ramp: 0 }`),
  );
  const [time, gauge] = tables[0].columns;
  const exact = time.values.map((t) => (0.9 * 4 * (Math.cos(2 * t) - Math.cos(Math.sqrt(9.81) * t))) / (9.81 - 4));
  expect(gauge.values.map((value) => value / 1e-4)).toEqual(exact.map((value) => expect.closeTo(value, 2)));
});

it('stops where the swash passes the top of its slope', async () => {
  const { summary } = await runCase(plan(BEACH, 'tank.bed=[[-10, 1], [0.4, -0.04]]'));
  expect(summary.reason).toMatch(/near x = 0.4.*the shoreline passes a corner of the bed/);
});

it.each([
  ['solver=bem', 'without lagrangian markers'],
  ['solver=hpc', 'no dry bed or shoreline'],
  ['tank.bed=[[-10, 1], [2, 0]]', 'Continue its slope above the run-up'],
  ['tank.bed=[[-10, 1], [-5, -0.2], [2, 1]]', 'The land must lie at the ends'],
  ['tank.bed=[[-20, 1], [-10, 0.05], [2, -0.05]]', 'slopes at 1:120, and 1:50 is the mildest'],
])('refuses %s', (change, words) => expect(() => plan(BEACH, change)).toThrow(words));

it('leaves dry land to the lattice unless told', () => {
  expect(plan(BEACH, 'solver=auto', 'resolution={ spacing: 0.1 }').solver.name).toBe('lbm');
});
