import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { planRun, readCase, readCheckpoint, runCase } from '../src/index.js';

const plan = (text: string, ...overrides: string[]) => planRun(readCase(text, { overrides }).case, { threads: 1 });

const FORCED = `
resolution: coarse
solver: bem
tank: { length: 3, depth: 1 }
bodies:
  - name: hull
    shape: circle
    radius: 0.5
    at: [1.5, 0]
    motion: { heave: { amplitude: 0.01, period: 0.8 }, pitch: { amplitude: 3, period: 0.8, phase: 90 } }
gauges: { a: 0.5 }
probes: { p: [1.5, 0, -0.8] }
time: { duration: 0.8, ramp: 0.4 }`;

it.each(['bem', 'hpc'])('%s continues a flume with moving solids identically from a checkpoint', async (solver) => {
  const waves = 'waves={ type: paddle, amplitude: 0.005, period: 1.6 }';
  const overrides = [`solver={ method: ${solver}, beach: { length: 1, piston: true } }`, waves, 'time.duration=0.4'];
  const [flume, controller] = [plan(FORCED, ...overrides), new AbortController()];
  let saved: Uint8Array = new Uint8Array();
  const observer = {
    checkpoint: (bytes: Uint8Array) => void (saved = bytes),
    progress: (time: number) => (time > 0.25 ? controller.abort() : undefined),
  };
  expect((await runCase(flume, { observer, signal: controller.signal })).summary.status).toBe('interrupted');
  const checkpoint = readCheckpoint(saved);
  const [resumed, whole] = [await runCase(planRun(checkpoint.case), { checkpoint }), await runCase(flume)];
  expect([whole.summary.status, whole.summary.series.gauges.a.max > 1e-5]).toEqual(['finished', true]);
  expect({ ...resumed, summary: resumed.summary.checks }).toEqual({ ...whole, summary: whole.summary.checks });
});

it.each(['bem', 'hpc'])(
  'resumes a flume by %s from a checkpoint of format 1, to the wave of theory',
  async (solver) => {
    const checkpoint = readCheckpoint(readFileSync(new URL(`fixtures/flume-${solver}-v1.checkpoint`, import.meta.url)));
    const [time, gauge] = (await runCase(planRun(checkpoint.case), { checkpoint })).tables[0].columns;
    expect(time.values.at(-1)).toBeCloseTo(1.2, 9);
    const exact = time.values.map((t) => 0.01 * Math.cos(Math.sqrt(9.81 * Math.PI) * t));
    expect(gauge.values).toEqual(exact.map((elevation) => expect.closeTo(elevation, 3)));
  },
);

it('records a forced motion, analyses by its period, and expects only the volume to hold', async () => {
  const { summary } = await runCase(plan(FORCED, 'time.duration=1.3'));
  const first = (name: string) => summary.series.motions[`hull.${name}`].harmonics?.[0];
  expect([first('heave'), first('pitch'), first('surge')?.amplitude]).toEqual([
    { amplitude: expect.closeTo(0.01, 9), phase: expect.closeTo(-90, 6) },
    { amplitude: expect.closeTo(3, 9), phase: expect.closeTo(0, 6) },
    0,
  ]);
  expect(summary).toMatchObject({ harmonics: { period: 0.8 }, energyDrift: null, volumeDrift: expect.closeTo(0, 2) });
  expect(summary.checks).toContainEqual(
    expect.objectContaining({ name: 'Keulegan–Carpenter number', value: expect.closeTo(2 * Math.PI * 0.01, 9) }),
  );
});

it('says why periods that do not divide each other give no harmonics', async () => {
  const { summary } = await runCase(plan(FORCED, 'bodies[0].motion.pitch.period=0.7', 'time.duration=0.1'));
  expect([summary.harmonics, summary.warnings]).toEqual([
    null,
    ['periods 0.8, 0.7 s', 'too short to tell its periods apart'].map((words) => expect.stringContaining(words)),
  ]);
});

it('finds that a wall reflects all of a wave, and says which gauges cannot tell', async () => {
  const { summary } = await runCase(
    plan(`
    resolution: coarse
    solver: bem
    tank: { length: 6, depth: 1, ends: [wall, waves] }
    waves: { type: regular, height: 0.01, length: 4 }
    gauges: { wall: 0, b: 0.7, c: 1.6, d: 5.9, e: 5.95, f: 6 }
    time: { duration: 22 }`),
  );
  expect(summary.separations).toMatchObject([
    {
      gauges: ['wall', 'b', 'c'],
      heading: 180,
      incidentHeight: expect.closeTo(0.01, 3.5),
      reflection: expect.closeTo(1, 2),
    },
    { gauges: ['d', 'e', 'f'], reason: expect.stringContaining('0.01 and 0.01 wavelengths apart') },
  ]);
  expect(summary.series.gauges.wall.crossings).toMatchObject({
    meanHeight: expect.closeTo(0.02, 3),
    meanPeriod: expect.closeTo(summary.waves?.period ?? NaN, 2),
  });
});

it('takes neither the local waves of a paddle nor the length of a steep wave for a reflection', async () => {
  const steep = await runCase(
    plan(`
    solver: bem
    tank: { length: 2, depth: 1, ends: [periodic, periodic] }
    waves: { type: regular, height: 0.16, length: 2 }
    initial: [{ type: waves }]
    gauges: { a: 0, b: 0.4, c: 1.5 }
    time: { duration: 2.3 }`),
  );
  // The linear wavelength is 6% shorter.
  expect(steep.summary.separations).toMatchObject([
    { reflection: expect.closeTo(0, 2.5), misfit: expect.closeTo(0, 2.5) },
  ]);
  const near = await runCase(
    plan(`
    resolution: coarse
    solver: bem
    tank: { length: 2, depth: 1, ends: [waves, wall] }
    waves: { type: paddle, amplitude: 0.001, period: 1.5 }
    gauges: { a: 0.1, b: 0.5, c: 1.2 }
    time: { duration: 3.6, ramp: 0.5 }`),
  );
  expect([near.summary.harmonics?.period, near.summary.separations]).toEqual([1.5, []]);
});
