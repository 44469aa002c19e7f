import { expect, it } from 'vitest';
import { runCase } from '../src/index.js';
import { interrupt, plan, resume, resumeFixture, seriesOf } from './runs.js';

const FLUME = `solver: { method: two-phase, backend: wasm }
resolution: { spacing: 0.0625 }
tank: { length: 1, depth: 0.5, freeboard: 0.5 }
bodies: [{ name: box, shape: box, size: [0.25, 1, 0.125], at: [0.5, 0, -0.3125] }]
gauges: { wall: 0 }
probes: { bed: [0.1, 0, -0.5] }
time: { duration: 0.6 }
output: { every: 0.1 }`;
const SLOSHING = 'initial=[{ type: standing, amplitude: 0.02 }]';

it('gives a body its buoyancy, and the bed its pressure', async () => {
  const results = await runCase(plan(FLUME, 'resolution={ spacing: 0.03125 }'));
  expect((seriesOf(results, 'box.fz').at(-1) ?? 0) / (9810 * 0.25 * 0.125)).toBeCloseTo(1, 2);
  expect((seriesOf(results, 'bed.pressure').at(-1) ?? 0) / (9810 * 0.5)).toBeCloseTo(1, 3);
});

it('resumes to the same series while it makes waves', async () => {
  const planned = plan(
    FLUME,
    'waves={ type: regular, height: 0.04, period: 0.9 }',
    'bodies=[]',
    'initial=[{ type: waves }]',
  );
  const [whole, { bytes }] = [await runCase(planned), await interrupt(planned, 0.35)];
  expect((await resume(bytes)).tables).toEqual(whole.tables);
  expect(Math.max(...seriesOf(whole, 'wall').map(Math.abs))).toBeGreaterThan(0.005);
});

it('resumes from a checkpoint of format 1', async () => {
  const [old, whole] = [await resumeFixture('two-phase-v1'), await runCase(plan(FLUME, SLOSHING))];
  expect(seriesOf(old, 'wall')).toEqual(seriesOf(whole, 'wall').map((level) => expect.closeTo(level, 3)));
  expect(seriesOf(old, 'wall').at(-1)).toBeLessThan(-0.01);
});

it('starts blocks with their own volume, also where they touch', async () => {
  const blocks = '[{ type: block, x: [0, 0.5], z: [0, 0.5] }, { type: block, x: [0.5, 1], z: [0, 0.25] }]';
  const { budget } = await runCase(
    plan(
      FLUME,
      'tank={ length: 2, depth: 0, freeboard: 0.9 }',
      'resolution={ spacing: 0.025 }',
      'bodies=[]',
      'probes={}',
      `initial=${blocks}`,
      'time.duration=0.002',
      'output={}',
    ),
  );
  expect(budget.volume.values[0] / 0.375).toBeCloseTo(1, 1.5);
});

it.each([
  ['bodies[0].motion={ heave: { amplitude: 0.01, period: 1 } }', 'no moving bodies such as box'],
  ['tank.ends=[wall, outflow]', 'no inflow or outflow'],
  ['waves={ type: paddle, amplitude: 0.01, period: 1 }', 'no paddle'],
  ['solver.air.density=0.01', "air's density is 0.01"],
  ['resolution={ spacing: 0.0001 }', '2 GiB is the most'],
])('refuses %s', (change, words) => expect(() => plan(FLUME, change)).toThrow(words));
