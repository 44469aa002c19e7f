import { flumeModes } from '@wave/bem';
import { paddleTransfer } from '@wave/theory';
import { describe, expect, it } from 'vitest';
import { planRun, readCase, runCase } from '../src/index.js';

const plan = (text: string, ...overrides: string[]) => planRun(readCase(text, { overrides }).case, { threads: 1 });

async function run(text: string, ...overrides: string[]) {
  const { summary, budget, tables } = await runCase(plan(text, ...overrides));
  const series = (name: string): number[] =>
    tables.flatMap(({ columns }) => columns).find((column) => column.name === name)?.values ?? [];
  return { summary, series, time: budget.time.values };
}

const largest = (values: number[]): number => Math.max(...values.map(Math.abs));
const frequencyOf = (k: number, depth: number): number => Math.sqrt(9.81 * k * Math.tanh(k * depth));

describe.each(['bem', 'hpc'])('%s', (method) => {
  const solver = `solver=${method}`;

  it('sloshes as the modes of linear theory do', async () => {
    const { series, time } = await run(
      `
      tank: { length: 1, depth: 0.25, motion: { surge: { amplitude: 1e-5, period: 1, phase: 90 } } }
      gauges: { a: 0.2 }
      time: { duration: 2, ramp: 0 }`,
      solver,
    );
    // Each odd mode obeys β̈ + ωₙ²β = 4 tanh(nπh) Ẍ / nπ.
    const exact = time.map((t) => {
      let total = 0;
      for (let k = Math.PI; k < 2000; k += 2 * Math.PI) {
        const [own, forcing] = [frequencyOf(k, 0.25), 2 * Math.PI];
        total +=
          (4e-5 *
            Math.cos(0.2 * k) *
            Math.tanh(0.25 * k) *
            forcing ** 2 *
            (Math.cos(own * t) - Math.cos(forcing * t))) /
          (k * (own ** 2 - forcing ** 2));
      }
      return total;
    });
    expect(largest(series('a').map((value, i) => value - exact[i])) / largest(exact)).toBeLessThan(0.02);
  });

  it('runs a solitary wave up a wall to the height of Su and Mirie (1980), and keeps its energy', async () => {
    const { series, summary } = await run(
      `
      water: { gravity: 1, density: 1 }
      tank: { length: 20, depth: 1 }
      initial: [{ type: solitary, height: 0.2, crest: 10 }]
      gauges: { wall: 20 }
      output: { every: 0.1 }
      time: { duration: 11 }`,
      solver,
    );
    // Their series ends at the third power of the height.
    expect(Math.abs(largest(series('wall')) - (0.4 + 0.2 ** 2 / 2 + 0.75 * 0.2 ** 3))).toBeLessThan(2 * 0.2 ** 4);
    expect(summary.energyDrift).toBeCloseTo(0, 2.7);
  });

  it('makes long waves with a shallow flap as linear theory says', async () => {
    const period = (2 * Math.PI) / frequencyOf(0.8, 1);
    const { summary } = await run(
      `
      tank: { length: 4.5, depth: 1 }
      waves: { type: paddle, kind: flap, hingeDepth: 0.6, amplitude: 0.002, period: ${period} }
      gauges: { a: 2.2, b: 3, c: 4.5 }
      time: { duration: ${6 * period}, ramp: ${2 * period} }`,
      solver,
    );
    const [found] = summary.separations;
    expect('reason' in found ? NaN : found.incidentHeight / (0.004 * paddleTransfer(0.8, 1, 0.6))).toBeCloseTo(1, 1.5);
  });

  it('takes in a long wave with an absorbing piston alone', async () => {
    const { summary } = await run(
      `
      tank: { length: 5, depth: 0.5 }
      waves: { type: regular, height: 0.002, length: 10 }
      gauges: { a: 0.5, b: 1.5, c: 3.5 }
      time: { duration: 32 }`,
      `solver={ method: ${method}, beach: { length: 0.5, strength: 1e-6, piston: true } }`,
    );
    // It senses the wave 0.543 depths from the wall on average, and half of that phase is reflected.
    expect(summary.separations).toMatchObject([{ reflection: expect.closeTo((0.543 * Math.PI * 0.1) / 2, 2) }]);
  });

  it('gives a deep circle its added mass ρπR² at every instant', async () => {
    const { series, time } = await run(
      `
      tank: { start: -20, length: 40, depth: 40 }
      bodies: [{ name: pipe, shape: circle, radius: 1, at: [0, 0, -20], motion: { surge: { amplitude: 4, period: 12 } } }]
      output: { every: 0.1 }
      time: { duration: 2, ramp: 0 }`,
      solver,
    );
    const amplitude = 4000 * Math.PI * (Math.PI / 6) ** 2;
    expect(
      largest(series('pipe.fx').map((force, i) => force / amplitude - Math.sin((Math.PI * time[i]) / 6))),
    ).toBeLessThan(0.003);
  });

  it('gives a Lewis section at rest its buoyancy, with no side force or moment', async () => {
    const { series } = await run(
      `
      tank: { start: -2, length: 5, depth: 2 }
      bodies: [{ name: hull, shape: lewis, beam: 1, draft: 0.4, areaCoefficient: 0.9 }]
      time: { duration: 0.05 }`,
      solver,
    );
    expect(series('hull.fz')[0] / (9810 * 0.36)).toBeCloseTo(1, 4);
    expect(largest([...series('hull.fx'), ...series('hull.my')])).toBeLessThan(1e-6);
  });

  it('gives a capillary wave its period', async () => {
    const k = Math.PI / 0.02;
    const period = (2 * Math.PI) / Math.sqrt((9.81 * k + 72e-6 * k ** 3) * Math.tanh(0.02 * k));
    const { series } = await run(
      `
      resolution: coarse
      water: { surfaceTension: 0.072 }
      tank: { length: 0.02, depth: 0.02 }
      initial: [{ type: standing, amplitude: 1e-5, mode: 1 }]
      gauges: { wall: 0 }
      output: { every: ${period / 4} }
      time: { duration: ${0.75 * period} }`,
      solver,
    );
    expect(series('wall').map((value) => value / 1e-5)).toEqual([1, 0, -1, 0].map((value) => expect.closeTo(value, 2)));
  });

  it.each(['vertical', 'lagrangian'])('holds a high standing wave by Taylor steps with %s markers', async (markers) => {
    const { summary } = await run(
      `
      tank: { length: 1, depth: 0.5 }
      initial: [{ type: standing, amplitude: 0.07, mode: 1 }]
      time: { duration: 2.4 }`,
      `solver={ method: ${method}, integrator: taylor4, markers: ${markers} }`,
    );
    expect([summary.status, summary.energyDrift]).toEqual(['finished', expect.closeTo(0, 2)]);
  });

  it('lets a wave of ka = 0.4 in at its height', async () => {
    const { summary } = await run(
      `
      tank: { length: 2.6, depth: 1.3 }
      waves: { type: regular, height: 0.331, length: 2.6 }
      initial: [{ type: waves }]
      gauges: { a: 1 }
      time: { duration: 3 }`,
      solver,
    );
    const { max, min } = summary.series.gauges.a;
    expect([summary.status, (max - min) / 0.331]).toEqual(['finished', expect.closeTo(1, 1.5)]);
  });
});

it('absorbs a steep wave in deep water with a reflection under 0.5%', async () => {
  const { summary } = await run(`
    solver: hpc
    tank: { length: 2.6, depth: 2 }
    waves: { type: regular, height: 0.2, length: 2.6 }
    initial: [{ type: waves }]
    gauges: { a: 1, b: 1.26, c: 1.8 }
    time: { duration: 14 }`);
  expect(summary.separations).toMatchObject([{ reflection: expect.closeTo(0, 2) }]);
});

it('takes Taylor steps unless a wave meets a wall or something moves', () => {
  const flume =
    'solver: bem\ntank: { length: 6, depth: 1 }\nwaves: { type: regular, height: 0.05, period: 2 }\ntime: { duration: 1 }';
  const changes = [[], ['tank.ends=[waves, wall]'], ['waves={ type: paddle, amplitude: 0.01, period: 2 }']];
  expect(changes.map((change) => plan(flume, ...change).estimate.choices.integrator)).toEqual([
    'taylor4',
    'rk4',
    'rk4',
  ]);
});

it.each([
  '{ method: bem }',
  '{ method: bem, markers: lagrangian, integrator: rk3 }',
  '{ method: bem, order: 5, collocation: 3, images: false }',
  '{ method: bem, formulation: velocity }',
  '{ method: bem, formulation: velocity, derivatives: 9 }',
])('carries a steep wave round a periodic flume with %s', async (solver) => {
  const flume = `
    tank: { length: 2, depth: 0.5, ends: [periodic, periodic] }
    waves: { type: regular, height: 0.15, length: 2 }
    initial: [{ type: waves }]
    gauges: { a: 0.3 }
    time: { duration: 1.2 }`;
  const [{ series, time }, { waves }] = [await run(flume, `solver=${solver}`), plan(flume).problem];
  const elevation = new Float64Array(1);
  const errors = time.map(
    (t, i) => (waves?.sampleSurface(t, Float64Array.of(0.3, 0), { elevation }), series('a')[i] - elevation[0]),
  );
  expect(largest(errors) / 0.15).toBeLessThan(0.002);
});

it("finds a tank's natural frequencies, and no mode that grows", async () => {
  const { problem } = plan('tank: { length: 1, depth: 0.25 }\ntime: { duration: 1 }');
  const modes = await flumeModes(problem);
  expect([1, 2, 3].map((n) => modes[n].frequency / frequencyOf(n * Math.PI, 0.25))).toEqual(
    [1, 1, 1].map((value) => expect.closeTo(value, 4)),
  );
  expect(largest(modes.map(({ growth }) => growth))).toBeLessThan(1e-2);
});

it.each(['bem', 'hpc'])('%s gives the flow beside a body that is far smaller than the waves', async (solver) => {
  const { series } = await run(`
      solver: ${solver}
      resolution: coarse
      tank: { length: 6, depth: 1 }
      initial: [{ type: standing, amplitude: 0.005 }]
      bodies: [{ name: pipe, shape: circle, radius: 0.04, at: [3, 0, -0.5] }]
      probes: { top: [3, 0, -0.46], nose: [3.04, 0, -0.5], far: [3.5, 0, -0.5] }
      time: { duration: 0.3 }
      output: { every: 0.1 }`);
  const speed = (name: string): number => series(`${name}.u`)[3];
  // A stream is twice as fast over a circle, and stands still at its nose.
  const stream = speed('far') / (Math.cos(Math.PI / 12) * (1 - 0.08 ** 2));
  expect([speed('top') / stream, speed('nose') / stream]).toEqual([expect.closeTo(2, 1.2), expect.closeTo(0, 1.5)]);
});
