import { expect, it } from 'vitest';
import { runCase } from '../src/index.js';
import { interrupt, plan, resume, resumeFixture, runOnce } from './runs.js';

/** A sine wave that is too steep to keep its form. */
const PLUNGER = `
solver: { method: bem, markers: lagrangian }
tank: { length: 1, depth: 0.5, ends: [periodic, periodic] }
waves: { type: regular, theory: airy, height: 0.13, length: 1 }
initial: [{ type: waves }]
gauges: { a: 0.05 }
output: { every: 0.02 }
time: { duration: 1 }`;

it('follows a wave until its jet touches down, and keeps its volume and energy', async () => {
  const { summary, breaking } = await runOnce(PLUNGER);
  expect(summary).toMatchObject({
    status: 'stopped',
    reason: expect.stringMatching(/jet touches down. It began to overturn at t = 0.52/),
    volumeDrift: expect.closeTo(0, 3),
    energyDrift: expect.closeTo(0, 2.5),
  });
  // The front is upright at the onset, and then reaches back under the jet.
  const overhangs = breaking.map(({ profile }) => {
    const places = profile.filter((_, i) => i % 2 === 0);
    return Math.max(...places.map((x, i) => Math.max(...places.subarray(0, i + 1)) - x));
  });
  expect([overhangs[0] < 0.003, overhangs[1] > 0.02]).toEqual([true, true]);
});

it('breaks alike on another grid, at another scale, and in the other direction', async () => {
  const scaled = ['tank.length=4', 'tank.depth=2', 'waves.height=0.52', 'waves.length=4', 'time.duration=2'];
  const [usual, other] = await Promise.all(
    [[], [...scaled, 'waves.heading=180', 'resolution=coarse']].map(
      async (changes) => (await runOnce(PLUNGER, ...changes)).summary.breaking,
    ),
  );
  for (const kind of ['onset', 'touchdown'] as const) {
    const { time = NaN, x = NaN, z = NaN } = other[kind] ?? {};
    expect(usual[kind]).toEqual({
      time: expect.closeTo(time / 2, 2),
      x: expect.closeTo(1 - x / 4, 2),
      y: 0,
      z: expect.closeTo(z / 4, 2),
    });
  }
});

it('continues identically from a checkpoint in the midst of overturning', async () => {
  const { results, bytes } = await interrupt(plan(PLUNGER), 0.6);
  const { summary } = results;
  expect([summary.status, Object.keys(summary.breaking)]).toEqual(['interrupted', ['onset']]);
  expect(summary.warnings).toContainEqual(expect.stringContaining('began to overturn at t = 0.52'));
  const [resumed, whole] = [await resume(bytes), await runOnce(PLUNGER)];
  expect([resumed.breaking, resumed.tables, resumed.budget]).toEqual([whole.breaking, whole.tables, whole.budget]);
});

it('resumes an overturning wave from a checkpoint of format 1, with its onset and its energy', async () => {
  const { summary } = await resumeFixture('overturning-v1');
  expect([Object.keys(summary.breaking), summary.energyDrift]).toEqual([
    ['onset', 'touchdown'],
    expect.closeTo(0, 2.5),
  ]);
});

it('has a jet in free fall, air under it, and its top for the elevation', async () => {
  const { solver, problem, settings } = plan(PLUNGER);
  const simulation = await solver.create(problem, settings);
  while (simulation.time < 0.68) await simulation.step(0.68);
  const { points } = (await simulation.snapshot()).mesh;
  const places = points.filter((_, i) => i % 6 === 0);
  const tip = places.findIndex((x, i) => places[i + 1] < x);
  const [flow, x, elevation] = [await simulation.flow(), places[tip] - 0.012, new Float64Array(1)];
  flow.sampleSurface(0.68, Float64Array.of(x, 0), { elevation });
  const column = Float64Array.from(
    { length: 600 },
    (_, n) => [x, 0, elevation[0] + 0.0011 - 0.0005 * Math.floor(n / 3)][n % 3],
  );
  const [velocity, pressure] = [new Float64Array(600), new Float64Array(200)];
  flow.sample(0.68, column, { velocity, pressure });
  simulation.dispose();
  const wet = [...pressure.keys()].map((i) => Number(velocity[3 * i] !== 0)).join('');
  expect(wet).toMatch(/^0{1,3}1{5,}0{3,}1+$/);
  const jet = pressure.subarray(0, wet.indexOf('10'));
  expect(Math.max(...jet.map(Math.abs)) / (9810 * 0.0005 * jet.length)).toBeLessThan(0.25);
});

it('gives no wild velocity anywhere around a jet that is about to land', async () => {
  const { solver, problem, settings } = plan(PLUNGER, 'resolution=coarse');
  const simulation = await solver.create(problem, settings);
  while (simulation.time < 0.7) await simulation.step(0.7);
  const { mesh, fields } = await simulation.snapshot();
  const fastest = (velocity: Float64Array): number =>
    velocity.reduce((most, u, k) => (k % 3 ? most : Math.max(most, Math.hypot(u, velocity[k + 2]))), 0);
  // Near each marker, at distances from 1 mm down to 1 µm on either side.
  const points = Float64Array.from(
    Array.from({ length: 20 }, (_, turn) => [
      ...mesh.points.map((part, k) => part + Math.sin(k + 7 * turn) * 10 ** (-3 - (turn % 4))),
    ]).flat(),
  );
  const velocity = new Float64Array(points.length);
  (await simulation.flow()).sample(0.7, points, { velocity });
  simulation.dispose();
  // The speed of a potential flow is greatest on its boundary.
  const onSurface = fields.find(({ quantity }) => quantity === 'velocity')?.values ?? new Float64Array();
  expect(fastest(velocity) / fastest(onSurface as Float64Array)).toBeCloseTo(1, 1);
});

it('stops where a jet strikes a wall, and reports the onset alone', async () => {
  const { summary } = await runCase(
    plan(`
    solver: { method: bem, markers: lagrangian }
    resolution: coarse
    tank: { length: 14.5, bed: [[7, 1], [10, 0.35]] }
    initial: [{ type: solitary, height: 0.6, crest: 5 }]
    time: { duration: 4 }`),
  );
  expect([summary.reason, Object.keys(summary.breaking)]).toEqual([
    expect.stringContaining('strikes the wall at high x'),
    ['onset'],
  ]);
});

it('lets steep waves pass a body unbroken, as vertical markers do', async () => {
  const flume = `
    resolution: coarse
    tank: { length: 4, depth: 1 }
    waves: { type: regular, height: 0.08, length: 2 }
    bodies: [{ name: hull, shape: circle, radius: 0.25, at: [1, 0] }]
    time: { duration: 5.5 }`;
  const [own, usual] = await Promise.all(
    ['lagrangian', 'vertical'].map(
      async (markers) => (await runCase(plan(flume, `solver={ method: bem, markers: ${markers} }`))).summary,
    ),
  );
  expect([own.status, own.breaking]).toEqual(['finished', {}]);
  expect(own.series.loads['hull.fx'].max / usual.series.loads['hull.fx'].max).toBeCloseTo(1, 1.5);
});

it('starts with steep waves everywhere, without breaking them on the wall behind the beach', async () => {
  const { summary } = await runCase(
    plan(`
solver: { method: bem, markers: lagrangian }
tank: { length: 3.7, depth: 0.24 }
waves: { type: regular, height: 0.092, period: 1.067 }
initial: [{ type: waves }]
gauges: { a: 3.1 }
time: { duration: 1.1 }`),
  );
  const { min, max } = summary.series.gauges.a;
  expect([summary.status, (max - min) / 0.092]).toEqual(['finished', expect.closeTo(1, 1.4)]);
});
