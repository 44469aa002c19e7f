import { describe, expect, it } from 'vitest';
import { readCheckpoint, runCase } from '../src/index.js';
import { plan, resume, resumeFixture, seriesOf } from './runs.js';

const FLOATING = `
solver: bem
resolution: { spacing: 0.8 }
tank: { start: -2.5, length: 5, width: 4, depth: 2 }
bodies: [{ name: ball, shape: sphere, radius: 1, motion: free, start: { heave: 0.1 } }]
gauges: { wall: [-2.5, -1] }
time: { duration: 1 }
output: { every: 0.1 }
`;

const largestGap = (a: readonly number[], b: readonly number[]): number =>
  Math.max(...a.map((value, i) => Math.abs(value - b[i])));

describe('a floating sphere on triangles', () => {
  const saved: Uint8Array[] = [];
  const observer = { checkpoint: (bytes: Uint8Array) => void saved.push(bytes) };
  const whole = runCase(plan(FLOATING, 'output.checkpoint=0.65'), { observer });

  it('keeps the energy and the volume of a closed tank as it falls', async () => {
    const results = await whole;
    expect(seriesOf(results, 'ball.heave')[10]).toBeLessThan(-0.05);
    expect(results.summary.energyDrift).toBeLessThan(0.015);
    expect(results.summary.volumeDrift).toBeLessThan(0.01);
  });

  it('stays at rest, off the centre too', async () => {
    const results = await runCase(
      plan(
        FLOATING,
        'bodies=[{ name: ball, shape: sphere, radius: 1, at: [0.3, 0.2, 0.3], motion: free }]',
        'time.duration=0.3',
      ),
    );
    for (const mode of ['surge', 'sway', 'heave', 'roll', 'pitch', 'yaw'])
      expect(seriesOf(results, `ball.${mode}`)[3]).toBeCloseTo(0, 9);
    expect(seriesOf(results, 'ball.fz')[3] / 9810).toBeCloseTo((Math.PI * 0.49 * 2.3) / 3, 9);
  });

  it.each(['solver={ method: bem, images: false }', 'solver={ method: bem, integrator: taylor2 }'])(
    'moves alike with %s',
    async (override) => {
      const [own, usual] = [await runCase(plan(FLOATING, override)), await whole];
      for (const name of ['ball.heave', 'wall'])
        expect(largestGap(seriesOf(own, name), seriesOf(usual, name))).toBeLessThan(1.5e-3);
    },
  );

  it('resumes identically, and from a stored checkpoint', async () => {
    const [{ tables }, bytes] = [await whole, saved[saved.length - 2]];
    expect([readCheckpoint(bytes).time, (await resume(bytes)).tables]).toEqual([expect.closeTo(0.7, 0.9), tables]);
    expect(
      largestGap(seriesOf(await resumeFixture('triangles-v1'), 'ball.heave'), seriesOf(await whole, 'ball.heave')),
    ).toBeLessThan(1e-6);
  });
});

it('gives a sphere in a large orbit half its displaced mass, and the pressure of its dipole', async () => {
  const planned = plan(`
solver: bem
resolution: { spacing: 6 }
tank: { start: -12, length: 24, width: 24, depth: 24 }
bodies: [{ name: ball, shape: sphere, radius: 1, at: [0, 0, -12], motion: { surge: { amplitude: 1, period: 6.283185307 }, heave: { amplitude: 1, period: 6.283185307, phase: 90 } } }]
time: { duration: 1, ramp: 0 }`);
  const simulation = await planned.solver.create(planned.problem, planned.settings);
  // At t = 0 it is 1 m up, moves along x at 1 m/s, and falls at 1 m/s².
  const [loads, pressure, mass] = [await simulation.loads(), new Float64Array(3), (4000 * Math.PI) / 3];
  (await simulation.flow()).sample(0, Float64Array.of(1, 0, -11, 0, -1, -11, 0, 0, -9), { pressure });
  simulation.dispose();
  expect(loads[2] / mass - 9.81).toBeCloseTo(0.5, 1.5);
  expect(loads[0] / mass).toBeCloseTo(0, 2);
  // p/ρ = R³ a·r/2r³ + U²R³(3 cos²ϑ − 1)/2r³ − U²R⁶(3 cos²ϑ + 1)/8r⁶
  [0.5 + 9.81 * 11, -0.625 + 9.81 * 11, -1 / 8 - 1 / 16 - 1 / 512 + 9.81 * 9].forEach((head, k) =>
    expect(pressure[k] / 1000).toBeCloseTo(head, k < 2 ? 0.8 : 1.5),
  );
});

it('gives a pile in open sea the force of MacCamy and Fuchs', async () => {
  const results = await runCase(
    plan(`
solver: { method: bem, elements: triangles }
resolution: { spacing: 1.4 }
tank: { radius: 10, depth: 2 }
waves: { type: regular, height: 0.02, length: 10, theory: airy }
bodies: [{ name: pile, shape: cylinder, radius: 0.7 }]
time: { duration: 8.3, ramp: 3.5 }`),
  );
  const { harmonics, linear } = results.summary.series.loads['pile.fx'];
  expect((harmonics?.[0].amplitude ?? 0) / (linear?.amplitude ?? 0)).toBeCloseTo(1, 1.3);
});

it('keeps the energy of a box, whose edges suck', async () => {
  const body =
    'bodies=[{ name: box, shape: box, size: [1.5, 1.5, 1.4], motion: free, modes: [heave], start: { heave: 0.1 } }]';
  expect((await runCase(plan(FLOATING, body))).summary.energyDrift).toBeLessThan(0.008);
});

it('stops where the water passes the deck', async () => {
  const body =
    'bodies=[{ name: raft, shape: box, size: [1.5, 1.5, 1], at: [0, 0, -0.3], motion: { heave: { amplitude: 0.4, period: 1.5, phase: 270 } } }]';
  const { summary } = await runCase(plan(FLOATING, body, 'time.ramp=0'));
  expect(summary.reason).toMatch(/the water climbs more than 0\.[12]\d* m on raft/);
});

it.each([
  ['tank.bed=[[0, 2], [2, 1.8]]', /no uneven or dry bed/],
  ['tank.width=2.02', /gap between ball and a side wall is 0.01 m/],
  ['gauges.wall=[0.5, 0]', /gauge at \[0.5, 0\] is inside ball/],
  ['waves={ type: solitary, height: 0.2 }', /solitary wave that enters/],
  [
    'bodies=[{ name: a, shape: sphere, radius: 1 }, { name: b, shape: box, size: [1, 1, 1], at: [1.2, 0] }]',
    /gap between a and b is -/,
  ],
  ['resolution={ spacing: 0.005 }', /too large for memory/],
])('refuses %s', (override, message) => {
  expect(() => plan(FLOATING, override)).toThrow(message);
});

it('meshes an abyss as deep water, unless a probe lies in it', () => {
  const text = `resolution: coarse
tank: { radius: 8, depth: infinite }
waves: { type: regular, height: 0.05, period: 1.6 }
bodies: [{ name: buoy, shape: sphere, radius: 0.5 }]
time: { duration: 1 }`;
  const choices = (...overrides: string[]) => plan(text, 'solver=bem', ...overrides).estimate.choices;
  expect(choices('tank.depth=11000')).toEqual(choices());
  expect(choices('tank.depth=60', 'probes.low=[0,0,-50]').depth).toBeUndefined();
});
