import { isDeepStrictEqual } from 'node:util';
import { expect, it } from 'vitest';
import { readCheckpoint, runCase } from '../src/index.js';
import { plan, resume, resumeFixture, seriesOf as series } from './runs.js';

const DAM = `
resolution: coarse
tank: { length: 3, depth: 0 }
initial: [{ type: block, x: [0, 1], z: [0, 0.3] }]
bodies: [{ name: post, shape: box, size: [0.2, 1, 0.2], at: [2.5, 0, 0.1] }]
gauges: { gate: 1 }
probes: { floor: [1, 0, 0.05] }
time: { duration: 0.9 }`;

it("breaks a dam as Ritter's solution does at the gate, and continues identically from a checkpoint", async () => {
  const saved: Uint8Array[] = [];
  const observer = { checkpoint: (bytes: Uint8Array) => void saved.push(bytes) };
  const whole = await runCase(plan(DAM, 'output.checkpoint=0.7'), { observer });
  expect(whole.summary).toMatchObject({ solver: 'lbm', status: 'finished' });
  expect([series(whole, 'gate').at(-1), series(whole, 'floor.u').at(-1)]).toEqual([
    expect.closeTo((4 / 9) * 0.3, 2),
    expect.closeTo((2 / 3) * Math.sqrt(9.81 * 0.3), 0.8),
  ]);
  const { frames, ...resumed } = await resume(saved[saved.length - 2]);
  expect(readCheckpoint(saved[saved.length - 2]).time).toBeCloseTo(0.7, 1);
  expect({ ...resumed, summary: undefined }).toEqual({ ...whole, frames: undefined, summary: undefined });
  // Vitest takes seconds to compare arrays of this size.
  expect(isDeepStrictEqual(frames, whole.frames)).toBe(true);
});

it('resumes a lattice checkpoint of format 1, to the result of linear theory', async () => {
  const results = await resumeFixture('lattice-v1');
  const [times, omega] = [results.budget.time.values, Math.sqrt(9.81 * Math.PI * Math.tanh(Math.PI / 2))];
  expect(times.at(-1)).toBeCloseTo(1.2, 9);
  expect(series(results, 'wall').map((eta) => eta / 0.004)).toEqual(
    times.map((t) => expect.closeTo(Math.cos(omega * t), 0.8)),
  );
  const bed = times.map((t) => 9810 * (0.5 + (0.004 * Math.cos(omega * t)) / Math.cosh(Math.PI / 2)));
  expect(series(results, 'bed.pressure')).toEqual(bed.map((pressure) => expect.closeTo(pressure, -0.8)));
});

it('gives the buoyancy of bodies that do not fit the grid, in a pool that stays at rest', async () => {
  const results = await runCase(
    plan(`
    solver: lbm
    resolution: { spacing: 0.05 }
    tank: { length: 1.5, width: 0.6, depth: 0.61 }
    bodies:
      - { name: cube, shape: box, size: [0.23, 0.23, 0.23], at: [0.283, 0.017, -0.305] }
      - { name: ball, shape: sphere, radius: 0.12, at: [0.74, -0.03, -0.29] }
      - { name: pile, shape: cylinder, radius: 0.12, draft: 0.33, at: [1.2, 0.02] }
    time: { duration: 0.3 }`),
  );
  const volumes = { cube: 0.23 ** 3, ball: (4 / 3) * Math.PI * 0.12 ** 3, pile: Math.PI * 0.12 ** 2 * 0.33 };
  for (const [name, volume] of Object.entries(volumes))
    expect((series(results, `${name}.fz`).at(-1) ?? 0) / (9810 * volume)).toBeCloseTo(1, 2);
  expect(results.summary.cost.latticeSpeed).toBeLessThan(1e-6);
});

it('smooths the pressure of an impact without raising it', async () => {
  const pressures = async (seconds: number): Promise<number[]> =>
    series(
      await runCase(
        plan(DAM, 'probes.floor=[2.4, 0, 0.02]', `solver={ method: lbm, smoothing: ${seconds} }`, 'output.every=0.002'),
      ),
      'floor.pressure',
    );
  const impulse = (values: number[]): number => values.reduce((a, b) => a + b);
  expect(impulse(await pressures(0.04)) / impulse(await pressures(0.005))).toBeCloseTo(1, 1.4);
});

it('lets a stream leave a brink at the depth that Rouse (1936) measured', async () => {
  const tank = 'tank: { length: 0.45, bed: [[0.3, -0.3], [0.3001, 0]], inflow: { discharge: 0.0643 } }';
  const depths = series(await runCase(plan(`{ ${tank}, gauges: { brink: 0.298 }, time: { duration: 1.8 } }`)), 'brink');
  expect(((depths.at(-1) ?? 0) - 0.3) / 0.075 / 0.715).toBeCloseTo(1, 1);
});

it('makes a regular wave of the height that is asked for', async () => {
  const { summary } = await runCase(
    plan(
      '{ solver: lbm, resolution: coarse, tank: { length: 2, depth: 1 }, waves: { type: regular, height: 0.1, length: 4 }, gauges: { a: 1 }, time: { duration: 16 } }',
    ),
  );
  expect([(summary.series.gauges.a.harmonics?.[0].amplitude ?? 0) / 0.05, summary.warnings]).toEqual([
    expect.closeTo(1, 1),
    [],
  ]);
});

it('tilts the water in a tank that pitches or surges slowly', async () => {
  const [period, slope] = [8, 0.02];
  const natural = 9.81 * Math.PI * Math.tanh(0.4 * Math.PI);
  const squared = ((2 * Math.PI) / period) ** 2;
  for (const [mode, amplitude] of [
    ['pitch', (slope * 180) / Math.PI],
    ['surge', (slope * 9.81) / squared],
  ]) {
    const motion = `{ ${mode}: { amplitude: ${amplitude}, period: ${period} } }`;
    const results = await runCase(
      plan(
        `{ solver: lbm, resolution: coarse, tank: { length: 1, depth: 0.4, motion: ${motion} }, gauges: { a: 0.9 }, time: { duration: 10, ramp: 8 } }`,
      ),
    );
    expect((series(results, 'a').at(-1) ?? 0) / ((0.4 * slope) / (1 - squared / natural))).toBeCloseTo(1, 1);
  }
});

it.each([
  ['time.step=0.002', 'may be unstable. Shorten time.step'],
  ['solver={ method: lbm, collision: srt }', 'may be unstable: the cell Reynolds number'],
  ['bodies[0].size=[0.001, 1, 0.2]', 'less than a cell. It is sealed'],
  ['bodies[0].at=[2.5, 0, 0.105]', 'The gap of 0.005 m under post'],
])('warns in advance of %s', (override, warning) => {
  expect([plan(DAM).estimate.warnings, plan(DAM, override).estimate.warnings]).toEqual([
    [],
    [expect.stringContaining(warning)],
  ]);
});

it('warns that an outflow drains standing water', () => {
  const river = '{ tank: { length: 10, depth: 1, inflow: { discharge: 0.5 } }, time: { duration: 1 } }';
  expect(plan(river).estimate.warnings).toEqual([expect.stringContaining('the 1 m of water there will drain')]);
});

it('stops a run that diverges, with its time and place, and keeps what it has', async () => {
  const results = await runCase(plan(DAM, 'solver={ method: lbm, collision: srt }'));
  expect(results.summary).toMatchObject({
    status: 'stopped',
    reason: expect.stringMatching(/At t = .* x = .*diverged at z = /),
  });
  expect(series(results, 'gate').every(Number.isFinite)).toBe(true);
});

it.each([
  ['initial[0].x=[1, 0]', 'the lower end must come first'],
  ['initial[0].x=[0, 4]', 'Keep the block inside'],
  ['initial[0].z=[-1, 0.3]', "Raise the block's base"],
  ['tank.freeboard=0.2', 'the water reaches 0.3 m'],
  ['tank.ends=[inflow, outflow]', 'tank.inflow is missing'],
  ['tank.motion={ sway: { amplitude: 1, period: 2 } }', 'A flume cannot sway'],
  ['bodies[0].at=[2.5, 0, -1]', 'under the bed'],
  ['probes.floor=[2.5, 0, 0.1]', 'inside the body post'],
  ['resolution={ spacing: 0.2 }', 'fewer than 4 cells'],
  ['resolution={ spacing: 1e-5 }', 'is the most for WebAssembly'],
  ['solver=bem', 'The solver bem'],
])('refuses %s', (override, message) => expect(() => plan(DAM, override)).toThrow(message));
