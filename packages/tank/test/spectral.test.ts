import type { Flow } from '@wave/fields';
import { expect, it } from 'vitest';
import { runCase, type Results } from '../src/index.js';
import { plan, resumeFixture, seriesOf } from './runs.js';

const STEEP = `
solver: spectral
tank: { length: 4, depth: 1, ends: [periodic, periodic] }
waves: { type: regular, height: 0.3, length: 4 }
initial: [{ type: waves }]
gauges: { a: 1 }
probes: { p: [1, 0, -0.2] }
time: { duration: 4 }`;

/** The largest errors of the gauge in m, the probe's velocity in m/s, and its pressure in m of water. */
function errorsOf(results: Results, wave: Flow | undefined, [x, z]: number[], from = 0): number[] {
  const [elevation, pressure, velocity] = [1, 1, 3].map((size) => new Float64Array(size));
  const errors = results.budget.time.values.map((time, i) => {
    wave?.sampleSurface(time, Float64Array.of(x, 0), { elevation });
    wave?.sample(time, Float64Array.of(x, 0, z), { pressure, velocity });
    const [own, u, p] = ['a', 'p.u', 'p.pressure'].map((name) => seriesOf(results, name)[i]);
    return time < from ? [0, 0, 0] : [own - elevation[0], u - velocity[0], (p - pressure[0]) / 9810];
  });
  return [0, 1, 2].map((k) => Math.max(...errors.map((own) => Math.abs(own[k]))));
}

it.each([[[]], [['waves.current=0.4']]])('keeps a steep wave and the flow under it, with %j', async (changes) => {
  const planned = plan(STEEP, 'solver.filter=false', ...changes);
  const results = await runCase(planned);
  expect(Math.max(...errorsOf(results, planned.problem.waves, [1, -0.2]))).toBeLessThan(3e-4);
  expect(results.summary.energyDrift).toBeLessThan(2e-5);
});

it('resumes that wave from a checkpoint of format 1', async () =>
  expect(Math.max(...errorsOf(await resumeFixture('spectral-v1'), plan(STEEP).problem.waves, [1, -0.2]))).toBeLessThan(
    3e-4,
  ));

it.each([0, 180])('makes and absorbs waves of heading %d', async (heading) => {
  const planned = plan(
    STEEP,
    'tank={ length: 4, depth: 1 }',
    'initial=[]',
    `waves={ type: regular, height: 0.08, period: 1.5, heading: ${heading} }`,
    'time.duration=18',
  );
  expect(errorsOf(await runCase(planned), planned.problem.waves, [1, -0.2], 15)[0]).toBeLessThan(1e-3);
});

it('reflects a solitary wave from a wall as boundary elements do', async () => {
  const text =
    '{ tank: { length: 20, depth: 1 }, initial: [{ type: solitary, height: 0.2, crest: 10 }], gauges: { a: 20 }, time: { duration: 3.5 }, output: { every: 0.05 } }';
  const [own, other] = await Promise.all(
    ['spectral', 'bem'].map(async (solver) => seriesOf(await runCase(plan(text, `solver=${solver}`)), 'a')),
  );
  expect(own).toEqual(other.map((z) => expect.closeTo(z, 3)));
});

it('gives ripples the frequency that surface tension adds to', async () => {
  const period = (2 * Math.PI) / Math.sqrt(9.81 * 100 * Math.PI + 0.072e-3 * (100 * Math.PI) ** 3);
  const results = await runCase(
    plan(`{ solver: spectral, water: { surfaceTension: 0.072 }, tank: { length: 0.01, depth: infinite }, gauges: { a: 0 },
      initial: [{ type: standing, amplitude: 2e-6 }], time: { duration: ${3.25 * period} }, output: { every: ${period / 4} } }`),
  );
  expect(
    seriesOf(results, 'a')
      .slice(-2)
      .map((z) => z / 2e-6),
  ).toEqual([expect.closeTo(1, 1.7), expect.closeTo(0, 1.7)]);
});

it('carries a low sea of heading 90 towards +y, as its components go', async () => {
  const results = await runCase(
    plan(`
    solver: spectral
    resolution: coarse
    tank: { length: 4, width: 6, depth: 1, ends: [periodic, periodic] }
    waves: { type: irregular, significantHeight: 0.002, peakPeriod: 1.2, heading: 90, spreading: 20 }
    initial: [{ type: waves }]
    gauges: { a: [1, 1] }
    probes: { p: [1, 1, -0.05] }
    time: { duration: 1.5 }`),
  );
  const [elevation, target] = [seriesOf(results, 'a'), results.targets?.get('a') ?? []];
  expect(Math.max(...elevation.map((z, i) => Math.abs(z - target[i])))).toBeLessThan(3e-5);
  expect(seriesOf(results, 'p.v').reduce((total, v, i) => total + v * elevation[i], 0)).toBeGreaterThan(0);
});

it('stops where a wave breaks', async () => {
  const { summary } = await runCase(
    plan(STEEP, 'tank.depth=2', 'waves={ type: regular, theory: airy, height: 0.53, length: 4 }', 'resolution=fine'),
  );
  expect([summary.status, summary.reason]).toEqual(['stopped', expect.stringContaining('the wave breaks')]);
});
