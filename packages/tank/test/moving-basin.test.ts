import { angularFrequency, solitaryWave } from '@wave/theory';
import { expect, it } from 'vitest';
import { runCase, type Results } from '../src/index.js';
import { interrupt, plan, resume, resumeFixture, runOnce, seriesOf } from './runs.js';

const SOLITARY = `
solver: { method: bem, markers: lagrangian }
resolution: coarse
water: { density: 1, gravity: 1 }
tank: { length: 20, width: 2, depth: 1 }
initial: [{ type: solitary, height: 0.3, crest: 9 }]
gauges: { a: [11, 0.3] }
probes: { p: [11, 0.3, -0.4] }
time: { duration: 3 }
output: { every: 0.25 }`;

function expectSolitary(results: Results): void {
  const wave = solitaryWave({ height: 0.3, depth: 1, crest: 9, density: 1, gravity: 1 });
  const [elevation, pressure, velocity] = [1, 1, 3].map((size) => new Float64Array(size));
  expect(results.summary.status).toBe('finished');
  results.budget.time.values.forEach((time, i) => {
    wave.sampleSurface(time, Float64Array.of(11, 0.3), { elevation });
    wave.sample(time, Float64Array.of(11, 0.3, -0.4), { pressure, velocity });
    expect(['a', 'p.pressure', 'p.u', 'p.w'].map((name) => seriesOf(results, name)[i])).toEqual(
      [elevation[0], pressure[0], velocity[0], velocity[2]].map((value) => expect.closeTo(value, 2)),
    );
  });
}

it.each([[[]], [['solver.integrator=taylor2', 'solver.elements=mii']]])(
  'nodes that follow the water keep a solitary wave and the flow under it, with %j',
  async (changes) => expectSolitary(await runOnce(SOLITARY, ...changes)),
);

it('continues identically from a checkpoint', async () => {
  const [resumed, whole] = [await resume((await interrupt(plan(SOLITARY), 1)).bytes), await runOnce(SOLITARY)];
  expect(resumed.tables).toEqual(whole.tables);
});

it('resumes from a checkpoint of format 1', async () => expectSolitary(await resumeFixture('moving-basin-v1')));

const PADDLE = `
resolution: coarse
tank: { length: 2, width: 1, depth: 0.5 }
waves: { type: paddle, amplitude: 0.004, period: 1.4 }
gauges: { a: [1.5, 0] }
probes: { p: [1.5, 0, -0.25] }
time: { duration: 7, ramp: 2 }`;

it('a piston makes the wave of linear theory, with its pressure, and the absorbing piston takes it', async () => {
  const { summary } = await runCase(plan(PADDLE, 'time.duration=8.4'));
  const k = (2 * Math.PI) / (summary.waves?.length ?? NaN);
  const amplitude = (0.004 * 2 * (Math.cosh(k) - 1)) / (Math.sinh(k) + k);
  const [gauge, probe] = [summary.series.gauges.a, summary.series.probes['p.pressure']].map(
    ({ harmonics }) => harmonics?.[0].amplitude ?? NaN,
  );
  expect(gauge / amplitude).toBeCloseTo(1, 1);
  expect(probe / ((9810 * gauge * Math.cosh(k / 4)) / Math.cosh(k / 2))).toBeCloseTo(1, 1.3);
});

it('a slide in a closed tank keeps the volume, and draws the surface down over itself', async () => {
  const results = await runCase(
    plan(`
    resolution: coarse
    tank:
      { length: 2, width: 1.2, bed: [[0, 0.15], [2, 0.65]],
        slide: { x: 0.6, length: 0.6, width: 0.8, thickness: 0.08, acceleration: 1, terminalSpeed: 2 } }
    gauges: { behind: 0.45, ahead: 1 }
    time: { duration: 0.3 }
    output: { every: 0.05 }`),
  );
  const [behind, ahead] = ['behind', 'ahead'].map((name) => seriesOf(results, name).at(-1) ?? NaN);
  expect([behind < -5e-4, ahead > 2e-4]).toEqual([true, true]);
  expect(Math.abs(results.budget.volume.values.at(-1) ?? NaN)).toBeLessThan(0.05 * -behind * 0.6 * 0.8);
});

it('a cushion at rest sinks the surface by its head, and bears its pressure times its area', async () => {
  const period = (2 * Math.PI) / angularFrequency(Math.PI, 0.5, 9.81);
  const results = await runCase(
    plan(`
    resolution: coarse
    tank: { start: -1, length: 2, width: 2, depth: 0.5 }
    cushions: [{ name: skirt, size: [1, 1], edge: [0.15, 0.15], pressure: 98.1 }]
    gauges: { under: [0, 0], beside: [0.98, 0.98] }
    time: { duration: ${2.5 * period}, ramp: ${2.5 * period} }`),
  );
  const [under, beside, lift] = ['under', 'beside', 'skirt.fz'].map((name) => seriesOf(results, name).at(-1) ?? NaN);
  expect([(beside - under) / 0.01, lift / 98.1]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1.5)]);
});

it.each([
  [['bodies=[{ name: pile, shape: cylinder, radius: 0.1, at: [1, 0] }]'], 'takes no bodies in a basin'],
  [['tank.speed=1'], 'A tank with a speed takes no other waves'],
  [['tank.ridgeWidth=1'], 'needs the profile of its crest'],
  [['tank.slide={ x: 1, length: 0.3, width: 0.3, thickness: 0.1, acceleration: 1, terminalSpeed: 1 }'], 'on a slope'],
  [['cushions=[{ name: a, size: [1, 2], pressure: 1, at: [1, 0] }]'], 'does not fit in the tank'],
  [['solver={ method: bem, integrator: taylor4 }'], 'Use rk3, rk4 or taylor2'],
])('refuses %j', (overrides, message) => expect(() => plan(PADDLE, ...overrides)).toThrow(message));
