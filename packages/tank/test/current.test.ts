import { expect, it } from 'vitest';
import { runCase } from '../src/index.js';
import { plan, seriesOf } from './runs.js';

const FLUME = `
resolution: coarse
tank: { length: 1, depth: 0.4 }
waves: { type: regular, height: 0.06, period: 1.1, current: 0.25 }
gauges: { a: 0.6 }
probes: { p: [0.6, 0, -0.2] }
time: { duration: 8 }`;

it.each([
  ['bem', 0.25, 0, 0.03],
  ['hpc', -0.15, 180, 0.04],
  ['spectral', 0.25, 180, 0.03],
  ['{ method: lbm, backend: wasm }', 0.25, 0, 0.07],
])('%s carries waves on a current of %s m/s, heading %s', async (solver, current, heading, share) => {
  const planned = plan(FLUME, `solver=${solver}`, `waves.current=${current}`, `waves.heading=${heading}`);
  const [results, elevation, velocity] = [await runCase(planned), new Float64Array(1), new Float64Array(3)];
  results.budget.time.values.forEach((time, i) => {
    if (time < 7) return;
    planned.problem.waves?.sampleSurface(time, Float64Array.of(0.6, 0), { elevation });
    planned.problem.waves?.sample(time, Float64Array.of(0.6, 0, -0.2), { velocity });
    expect(Math.abs(seriesOf(results, 'a')[i] - elevation[0])).toBeLessThan(share * 0.06);
    expect(Math.abs(seriesOf(results, 'p.u')[i] - velocity[0])).toBeLessThan(share * 0.25);
  });
  expect(results.summary.warnings.join()).not.toContain('shortest waves');
});

it('speeds up over a bar, as continuity demands', async () => {
  const bar = 'tank={ length: 6, bed: [[0, 0.4], [2, 0.3], [4, 0.3], [6, 0.4]] }';
  const overrides = [
    'solver=bem',
    bar,
    'waves={ type: regular, height: 0.001, period: 2.5, current: 0.2 }',
    'gauges.a=3',
    'probes.p=[3, 0, -0.2]',
  ];
  const results = await runCase(plan(FLUME, ...overrides, 'time.duration=15', 'output.every=0.125'));
  const [level, speed] = ['a', 'p.u'].map(
    (name) =>
      seriesOf(results, name)
        .slice(-20)
        .reduce((a, b) => a + b) / 20,
  );
  // u (0.3 + η) = 0.2 × 0.4 and η = (0.2² − u²)/2g.
  expect([speed, level]).toEqual([expect.closeTo(0.268, 2.3), expect.closeTo(-0.00162, 3.5)]);
});

it.each([
  [['solver=lbm', 'tank.ends=[waves, wall]'], 'A current needs a beach'],
  [['solver=bem', 'tank={ length: 1, bed: [[0, 0.4], [1, 0.3]] }'], 'not 0.4 and 0.3 m'],
  [
    ['solver=bem', 'bodies=[{ name: hull, shape: circle, radius: 0.1, at: [0.3, 0] }]'],
    'only fixed bodies under the surface',
  ],
  [['solver=coupled'], 'a current only between periodic ends'],
])('refuses %j', (overrides, message) => expect(() => plan(FLUME, ...overrides)).toThrow(message));
