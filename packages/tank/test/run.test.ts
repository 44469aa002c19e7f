import { readFileSync } from 'node:fs';
import { packArchive } from '@wave/io';
import { expect, it } from 'vitest';
import { planRun, readCase, readCheckpoint, runCase, sweepOutcome } from '../src/index.js';

const fixture = (name: string): Buffer => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const plan = (text: string | Buffer) => planRun(readCase(text).case);

it('continues identically from a checkpoint between two records', async () => {
  const [sloshing, controller] = [plan(fixture('case-v1.yaml')), new AbortController()];
  let saved: Uint8Array = new Uint8Array();
  const observer = {
    checkpoint: (bytes: Uint8Array) => void (saved = bytes),
    progress: (time: number) => (time > 0.41 ? controller.abort() : undefined),
  };
  expect((await runCase(sloshing, { observer, signal: controller.signal })).summary).toMatchObject({
    status: 'interrupted',
    time: 0.4,
  });
  const checkpoint = readCheckpoint(saved);
  const [resumed, whole] = [await runCase(planRun(checkpoint.case), { checkpoint }), await runCase(sloshing)];
  expect([resumed.tables, resumed.frames, resumed.budget]).toEqual([whole.tables, whole.frames, whole.budget]);
});

it('resumes a checkpoint of format 1, to the result of linear theory', async () => {
  const checkpoint = readCheckpoint(fixture('run-v1.checkpoint'));
  const { summary, tables } = await runCase(planRun(checkpoint.case), { checkpoint });
  const [[time, wall], omega] = [tables[0].columns, Math.sqrt(9.81 * Math.PI * Math.tanh(Math.PI))];
  expect(summary).toMatchObject({ status: 'finished', time: expect.closeTo(1.2, 9) });
  expect(wall.values.map((eta) => eta / 0.002)).toEqual(
    time.values.map((t) => expect.closeTo(Math.cos(omega * t), 1.4)),
  );
  const bed = time.values.map((t) => 9810 * (1 + (0.002 * Math.cos(omega * t)) / Math.cosh(Math.PI)));
  expect(tables[1].columns[1].values).toEqual(bed.map((pressure) => expect.closeTo(pressure, 0.5)));
});

it('says that a checkpoint is from a later release', () => {
  expect(() => readCheckpoint(packArchive({ header: { checkpoint: 2 }, arrays: {} }))).toThrow('later release');
});

it('gives harmonics beside linear theory, with moments about the reference point', async () => {
  const planned = plan(`
    resolution: coarse
    tank: { radius: 5, depth: 1 }
    waves: { type: regular, height: 0.002, length: 5, heading: -90 }
    bodies: [{ name: pile, shape: cylinder, radius: 0.6, at: [0, 0.8, -1] }]
    time: { duration: 8.5 }`);
  const results = await runCase(planned);
  const { summary } = results;
  for (const name of ['pile.fy', 'pile.mx']) {
    const { harmonics = [], linear } = summary.series.loads[name];
    expect([
      harmonics[0].amplitude / (linear?.amplitude ?? NaN),
      (harmonics[0].phase - (linear?.phase ?? NaN)) / 100,
    ]).toEqual([expect.closeTo(1, 1.5), expect.closeTo(0, 1.5)]);
  }
  expect([summary.series.loads['pile.fx'].linear, summary.warnings]).toEqual([undefined, []]);
  const excitations = sweepOutcome(planned, results).figures.filter(({ name }) => name.startsWith('pile: excitation'));
  expect(excitations.map(({ name, unit }) => `${name.slice(20)} ${unit}`)).toEqual(['sway N/m', 'roll N·m/m']);
  expect((0.001 * excitations[0].value) / (summary.series.loads['pile.fy'].linear?.amplitude ?? NaN)).toBeCloseTo(
    1,
    1.5,
  );
});

it('sends a solitary wave through the tank and out by the beach', async () => {
  const { summary, tables } = await runCase(
    plan(`
    resolution: coarse
    water: { gravity: 1 }
    solver: bem
    tank: { length: 6, width: 2, depth: 1 }
    waves: { type: solitary, height: 0.2 }
    gauges: { middle: 3 }
    time: { duration: 56 }`),
  );
  const [time, middle] = tables[0].columns;
  expect(summary.series.gauges.middle.max).toBeCloseTo(0.2, 2.3);
  expect(Math.max(...middle.values.filter((_, i) => time.values[i] > 26).map(Math.abs))).toBeLessThan(0.02 * 0.2);
});

it('warns of waves that are not yet steady', async () => {
  const { summary } = await runCase(
    plan(`
    solver: bem
    resolution: coarse
    tank: { length: 30, width: 2, depth: 1 }
    waves: { type: regular, height: 0.01, length: 10 }
    gauges: { far: 30 }
    time: { duration: 15 }`),
  );
  expect(summary.warnings).toEqual([expect.stringContaining('not yet steady')]);
});

it('expects a run to take longer when its records force shorter steps', () => {
  const estimateFor = (every: number) =>
    planRun(
      readCase(
        `{ tank: { length: 2, width: 1, depth: 1 }, time: { duration: 4, step: 0.02 }, output: { every: ${every} } }`,
      ).case,
    ).estimate;
  const [usual, frequent] = [0.04, 0.002]
    .map(estimateFor)
    .map(({ seconds, setUpSeconds = 0 }) => seconds - setUpSeconds);
  expect(frequent / usual).toBeCloseTo(10, 6);
});

it('takes dense products for a group of piles, until the grid is fine enough for multipoles to be faster', () => {
  const bodies = [
    [-14, 0],
    [7, 12],
    [7, -12],
  ].map((at, i) => ({ name: `pile${i}`, shape: 'cylinder', radius: 4, at }));
  const group = {
    tank: { radius: 56, depth: 20 },
    waves: { type: 'regular', height: 2, period: 6 },
    bodies,
    time: { duration: 36 },
  };
  const productsAt = (resolution: string): string =>
    planRun(readCase(JSON.stringify({ ...group, resolution })).case, { threads: 1 }).estimate.choices.products;
  expect(['coarse', 'fine'].map(productsAt)).toEqual(['dense, on 1 thread', 'multipole, on 1 thread']);
});
