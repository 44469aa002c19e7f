import { angularFrequency, wavenumber } from '@wave/theory';
import { expect, it } from 'vitest';
import { runCase } from '../src/index.js';
import { interrupt, plan, resume, resumeFixture, seriesOf } from './runs.js';

const SLOSHING = `
solver: { method: bem, elements: quadrilaterals }
resolution: coarse
tank: { length: 1, width: 0.3, depth: 0.6 }
initial: [{ type: standing, amplitude: 0.04 }]
gauges: { a: [0.1, 0.1] }
probes: { p: [0.3, 0.1, -0.2] }
time: { duration: 0.9 }
output: { every: 0.15 }`;

it('sloshes as a flume does, keeps its energy, and continues identically from a checkpoint', async () => {
  const flume = ['solver=bem', 'tank={ length: 1, depth: 0.6 }', 'gauges.a=0.1', 'probes.p=[0.3, 0, -0.2]'];
  const [own, other] = [await runCase(plan(SLOSHING)), await runCase(plan(SLOSHING, ...flume, 'resolution=fine'))];
  for (const name of ['a', 'p.u', 'p.w', 'p.pressure']) {
    const [values, expected] = [seriesOf(own, name), seriesOf(other, name)];
    const range = Math.max(...expected) - Math.min(...expected);
    expect(Math.max(...values.map((value, i) => Math.abs(value - expected[i]))) / range, name).toBeLessThan(0.005);
  }
  expect(own.summary.energyDrift).toBeLessThan(0.01);
  expect((await resume((await interrupt(plan(SLOSHING), 0.7)).bytes)).tables).toEqual(own.tables);
});

it('resumes from a checkpoint of format 1', async () => {
  const [results, omega] = [await resumeFixture('quadratic-v1'), angularFrequency(Math.PI, 0.6, 9.81)];
  expect(seriesOf(results, 'a').at(-1)).toBeCloseTo(0.001 * Math.cos(0.1 * Math.PI) * Math.cos(0.9 * omega), 5);
});

it('makes the waves of linear theory on triangles, however high', async () => {
  const results = await runCase(
    plan(`
    solver: { method: bem, elements: triangles, linear: true }
    resolution: coarse
    tank: { length: 1, width: 0.3, depth: 0.6 }
    waves: { type: regular, theory: airy, height: 0.1, period: 1 }
    gauges: { a: [0.7, 0] }
    time: { duration: 10 }`),
  );
  const [k, time] = [wavenumber(2 * Math.PI, 0.6), results.budget.time.values];
  const errors = seriesOf(results, 'a').map((z, i) => Math.abs(z - 0.05 * Math.cos(2 * Math.PI * time[i] - 0.7 * k)));
  expect(Math.max(...errors.slice(-20))).toBeLessThan(0.001);
});

it.each([
  [['tank={ length: 1, width: 0.3, bed: [[0, 0.6], [1, 0.4]] }'], 'have no bed but a depth'],
  [['bodies=[{ name: pile, shape: cylinder, radius: 0.05, at: [0.6, 0] }]'], 'have no bodies'],
  [['solver={ method: bem, linear: true }'], 'linear is for quadratic elements'],
  [['resolution={ spacing: 0.005 }'], 'the limit is 4000'],
])('refuses %j', (overrides, message) => expect(() => plan(SLOSHING, ...overrides)).toThrow(message));
