import { angularFrequency } from '@wave/theory';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { readCheckpoint, runCase, type Results } from '../src/index.js';
import { FrameRecorder } from '../src/run/frames.js';
import { plan, resume, resumeFixture, seriesOf } from './runs.js';

// The frames of a report take half the time of these runs. A few are enough to try them before and after a hand-over.
const { record } = FrameRecorder.prototype;
vi.spyOn(FrameRecorder.prototype, 'record').mockImplementation(async function (this: FrameRecorder, simulation, index) {
  if (index % 32 === 0) await record.call(this, simulation, index);
});

const BREAKER = `
solver: { method: coupled, backend: wasm }
resolution: { spacing: 0.05 }
tank: { start: -8, length: 30, bed: [[7, 1], [12, 0.3]] }
initial: [{ type: solitary, height: 0.6, crest: 5 }]
gauges: { sea: -2, behind: 11, surf: 17 }
probes: { deep: [12, 0, -0.2] }
time: { duration: 3.4 }
output: { every: 0.02, checkpoint: 0.1 }`;

describe('a solitary wave that breaks on a shelf', () => {
  let whole: Results;
  const checkpoints: Uint8Array[] = [];
  const observer = { checkpoint: (bytes: Uint8Array) => void checkpoints.push(bytes) };
  beforeAll(async () => void (whole = await runCase(plan(BREAKER), { observer })));

  it('is handed to a lattice over part of the flume, with its volume and energy', () => {
    const { status, handOver, breaking, cost, volumeDrift } = whole.summary;
    expect([status, handOver?.to, (handOver?.from ?? NaN) > -2]).toEqual(['finished', 22, true]);
    expect(handOver?.time).toBeCloseTo(breaking.touchdown?.time ?? NaN, 1);
    expect([cost.handOverVolume, cost.handOverEnergy, volumeDrift]).toEqual([
      expect.closeTo(0, 2.5),
      expect.closeTo(0, 1.5),
      expect.closeTo(0, 2.4),
    ]);
  });

  it('has series that run on across the hand-over', () => {
    const at = Math.floor((whole.summary.handOver?.time ?? NaN) / 0.02);
    for (const [name, scale] of Object.entries({ sea: 0.6, behind: 0.6, 'deep.pressure': 0.6 * 9810 })) {
      const values = seriesOf(whole, name).slice(at - 3, at + 8);
      const bends = values.slice(2).map((last, i) => Math.abs(last - 2 * values[i + 1] + values[i]) / scale);
      expect(Math.max(...bends), name).toBeLessThan(0.02);
    }
    expect(Math.max(...seriesOf(whole, 'surf'))).toBeGreaterThan(0.25);
  });

  it('continues identically from a checkpoint after it', async () => {
    const index = checkpoints.findIndex(
      (bytes) => readCheckpoint(bytes).time > (whole.summary.handOver?.time ?? NaN) + 0.1,
    );
    expect(checkpoints.length - index).toBeGreaterThan(3);
    const resumed = await resume(checkpoints[index]);
    expect([resumed.tables, resumed.summary.handOver]).toEqual([whole.tables, whole.summary.handOver]);
  });
});

it('resumes a broken wave from a checkpoint of format 1', async () => {
  const { summary } = await resumeFixture('coupled-v1');
  expect([summary.status, summary.handOver !== undefined, summary.volumeDrift]).toEqual([
    'finished',
    true,
    expect.closeTo(0, 1.7),
  ]);
});

it('hands over at the onset if asked, here the whole of a periodic flume', async () => {
  const { summary } = await runCase(
    plan(`
    solver: { method: coupled, handOver: onset, backend: wasm }
    resolution: coarse
    tank: { length: 1, depth: 0.3, ends: [periodic, periodic] }
    waves: { type: regular, theory: airy, height: 0.12, length: 1 }
    initial: [{ type: waves }]
    time: { duration: 0.7 }`),
  );
  expect(summary.handOver).toMatchObject({
    from: 0,
    to: 1,
    time: expect.closeTo(summary.breaking.onset?.time ?? 0, 1),
  });
  expect([summary.status, summary.cost.handOverEnergy]).toEqual(['finished', expect.closeTo(0, 1.4)]);
});

it('gives a submerged cylinder the added inertia and damping of Stokes (1851)', async () => {
  const [diameter, omega] = [0.2, angularFrequency(Math.PI / 6, 1.6, 9.81)];
  const [period, beta, k] = [(2 * Math.PI) / omega, 40, Math.PI / 6];
  const text = `
    solver: { method: coupled, backend: wasm }
    resolution: coarse
    water: { viscosity: ${diameter ** 2 / (beta * period)} }
    tank: { length: 6, depth: 1.6 }
    initial: [{ type: standing, amplitude: 0.01 }]
    bodies: [{ name: pipe, shape: circle, radius: ${diameter / 2}, at: [3, 0, -0.8] }]
    time: { duration: ${1.5 * period} }
    output: { every: ${period / 12} }`;
  const [viscous, potential] = [await runCase(plan(text)), await runCase(plan(text, 'solver.patch=none'))];
  const unit = (250 * Math.PI * diameter ** 2 * omega ** 2 * 0.01 * Math.cosh(0.8 * k)) / Math.sinh(1.6 * k);
  const added = seriesOf(viscous, 'pipe.fx').map((force, i) => (force - seriesOf(potential, 'pipe.fx')[i]) / unit);
  const [inertia, damping] = [Math.cos, Math.sin].map((wave) =>
    added.reduce((total, force, i) => total + (i > 6 ? (force * wave((Math.PI * i) / 6)) / 6 : 0), 0),
  );
  const stokes = 4 / Math.sqrt(Math.PI * beta);
  // The boundary layer is under two cells thick here.
  for (const ratio of [inertia / stokes, damping / (stokes + 4 / (Math.PI * beta))])
    expect(Math.abs(ratio - 1)).toBeLessThan(0.2);
});

it('needs no ends for waves that run up dry land', () => {
  const text = `
    solver: coupled
    tank: { length: 10, bed: [[2, 0.4], [10, -0.1]] }
    waves: { type: regular, height: 0.08, period: 2 }
    time: { duration: 9 }`;
  expect(plan(text).problem.tank).toMatchObject({ ends: ['waves', 'wall'] });
});

it.each([
  [['solver.edge=40'], 'edge is 40 m, outside the tank'],
  [['tank={ radius: 20, depth: 1 }', 'initial=[]', 'waves={ type: regular, height: 0.1, period: 2 }'], 'no open sea'],
  [
    ['bodies=[{ name: buoy, shape: box, size: [0.4, 1, 0.2], at: [2, 0, 0], motion: free }]'],
    'coupled has no free motion for buoy',
  ],
])('refuses %j', (overrides, message) => expect(() => plan(BREAKER, ...overrides)).toThrow(message));

it('is held to its energy for as long as it is potential flow', async () => {
  // The walls cut this wave off at a third of its height, and the jump there costs several percent of its energy.
  const { summary } = await runCase(
    plan(`
solver: { method: coupled, backend: wasm }
resolution: coarse
tank: { length: 8, depth: 1 }
initial: [{ type: solitary, height: 0.1, crest: 4 }]
time: { duration: 1.5 }`),
  );
  expect([summary.handOver, summary.warnings]).toEqual([undefined, [expect.stringMatching(/^Change of energy/)]]);
});
