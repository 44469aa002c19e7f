import { depthAt } from '@wave/fields';
import { readSwd, writeSwd } from '@wave/io';
import { modalWaves, modeHistory, streamFunctionWave } from '@wave/theory';
import { beforeAll, describe, expect, it } from 'vitest';
import { planRun, readCase, runCase, type Results } from '../src/index.js';
import { interrupt, resume, seriesOf } from './runs.js';

const withFile = (text: string, content: string | Uint8Array = '', ...overrides: string[]) =>
  planRun(readCase(text, { overrides }).case, {
    threads: 1,
    files: new Map([['data', typeof content === 'string' ? new TextEncoder().encode(content) : content]]),
  });

const table = (count: number, row: (n: number) => number[]): string =>
  Array.from({ length: count }, (_, n) => row(n).join(' ')).join('\n');

const largestError = (results: Results, wanted: (time: number) => number, from = 0): number =>
  Math.max(
    ...seriesOf(results, 'a').map((z, i) =>
      results.budget.time.values[i] < from ? 0 : Math.abs(z - wanted(results.budget.time.values[i])),
    ),
  );

it('a low sea has the height and the peak of its target', async () => {
  const { summary } = await runCase(
    withFile(`
    solver: bem
    resolution: coarse
    tank: { length: 2, depth: 0.6 }
    waves: { type: irregular, significantHeight: 0.02, peakPeriod: 1.2 }
    initial: [{ type: waves }]
    gauges: { a: 1.5 }
    time: { duration: 10 }`),
  );
  const { target, significantHeight = NaN, peakPeriod = NaN } = summary.series.gauges.a.spectrum ?? {};
  expect(significantHeight / (target?.significantHeight ?? NaN)).toBeCloseTo(1, 1.3);
  expect(peakPeriod / (target?.peakPeriod ?? NaN)).toBeCloseTo(1, 1.3);
});

it('a small group peaks at its place and time, beyond a slope', async () => {
  const results = await runCase(
    withFile(`
    resolution: coarse
    tank: { length: 3, bed: [[0, 0.6], [2, 0.3]] }
    waves: { type: focused, amplitude: 0.004, peakPeriod: 1.2, at: 2.5, time: 12 }
    gauges: { a: 2.5 }
    time: { duration: 12.5 }
    output: { every: 0.05 }`),
  );
  const elevation = seriesOf(results, 'a');
  expect([elevation.indexOf(Math.max(...elevation)), elevation[240] / 0.004]).toEqual([240, expect.closeTo(1, 1)]);
});

describe('a measured record', () => {
  const measured = (time: number): number => 0.005 * Math.exp(-((time - 3) ** 2) / 2) * Math.cos(4 * time);
  const record = table(140, (n) => [n / 20, measured(n / 20)]);
  const text = `
    resolution: coarse
    tank: { length: 3, depth: 0.5 }
    waves: { type: record, file: data, at: 2 }
    gauges: { a: 2 }
    time: { duration: 5 }`;

  it('comes back at its place, and from a checkpoint without its file', async () => {
    const whole = await runCase(withFile(text, record));
    expect(largestError(whole, measured)).toBeLessThan(1.5e-4);
    expect((await resume((await interrupt(withFile(text, record), 4)).bytes)).tables).toEqual(whole.tables);
  });

  it('is refused with its name and line', () =>
    expect(() => withFile(text, record.replace('\n1 ', '\n1 x'))).toThrow(/waves: data: Line 21 has "x/));
});

it('Spectral Wave Data drives a flume', async () => {
  const wave = streamFunctionWave({ height: 0.1, length: 3, depth: 0.6, current: 0 });
  const bytes = writeSwd({
    depth: 0.6,
    gravity: 9.81,
    modes: modeHistory(wave, { length: 3, modes: 8, step: 0.05, duration: 3 }),
  });
  const text = `
    solver: bem
    resolution: coarse
    tank: { length: 3, depth: 0.6 }
    waves: { type: swd, file: data }
    initial: [{ type: waves }]
    gauges: { a: 0.5 }
    time: { duration: 2 }`;
  const elevation = new Float64Array(1);
  const exact = (time: number): number => (
    wave.sampleSurface(time, Float64Array.of(0.5, 0), { elevation }),
    elevation[0]
  );
  expect(largestError(await runCase(withFile(text, bytes)), exact)).toBeLessThan(2e-3);
  expect(() => withFile(text, bytes, 'time.duration=9')).toThrow('It holds 3 s of waves');
  expect(() => withFile(text, bytes, 'tank.depth=1')).toThrow('for a depth of 0.6 m');
});

describe('the sea of a spectral run', () => {
  const source = `
    resolution: coarse
    tank: { start: -5, length: 12, depth: 0.5, ends: [periodic, periodic] }
    waves: { type: irregular, significantHeight: 0.07, peakPeriod: 1.2 }
    initial: [{ type: waves }]
    gauges: { a: 0.8 }
    probes: { p: [0.8, 0, -0.2] }
    time: { duration: 1.5 }
    output: { every: 0.05, swd: true }`;
  const taker = `
    resolution: coarse
    tank: { length: 1.5, depth: 0.5 }
    waves: { type: swd, file: data }
    initial: [{ type: waves }]
    gauges: { a: 0.8 }
    time: { duration: 1.5 }
    output: { every: 0.05 }`;
  let first: Results;
  beforeAll(async () => void (first = await runCase(withFile(source))));

  it.each([
    ['bem', 0.03],
    ['{ method: lbm, backend: wasm }', 0.1],
  ])('goes on in %s', async (solver, share) => {
    const second = await runCase(withFile(taker, first.swd, `solver=${solver}`));
    expect(largestError(second, (time) => seriesOf(first, 'a')[Math.round(time / 0.05)])).toBeLessThan(share * 0.07);
  });

  it('keeps its flow when it is spread, and across a checkpoint', async () => {
    const planned = withFile(
      source,
      '',
      'tank.width=4',
      'waves.spreading=10',
      'waves.significantHeight=0.03',
      'time.duration=0.3',
      'gauges.a=[0.8, 0.7]',
      'probes.p=[0.8, 0.7, -0.2]',
    );
    const results = await resume((await interrupt(planned, 0.12)).bytes);
    const { modes, depth } = readSwd(results.swd ?? new Uint8Array());
    const [sea, [elevation, velocity, pressure]] = [
      modes && modalWaves({ modes, depth }),
      [1, 3, 1].map((n) => new Float64Array(n)),
    ];
    for (const record of [1, 6]) {
      sea?.sampleSurface(0.05 * record, Float64Array.of(0.8, 0.7), { elevation });
      sea?.sample(0.05 * record, Float64Array.of(0.8, 0.7, -0.2), { velocity, pressure });
      const recorded = ['a', 'p.u', 'p.v', 'p.w'].map((name): unknown =>
        expect.closeTo(seriesOf(results, name)[record], 5),
      );
      expect([...elevation, ...velocity]).toEqual(recorded);
      expect(pressure[0]).toBeCloseTo(seriesOf(results, 'p.pressure')[record], 1);
    }
  });

  it.each([
    ['solver=bem', 'needs the solver spectral'],
    ['waves.current=0.1', 'cannot hold a current'],
    ['output={ every: 0.000002, swd: true }', '256 is the most'],
  ])('is refused with %s', (override, message) => expect(() => withFile(source, '', override)).toThrow(message));
});

it('a basin makes a spread sea, and not a long-crested one', async () => {
  const planned = withFile(`
    solver: bem
    resolution: { spacing: 0.25 }
    tank: { length: 0.6, width: 3, depth: 0.4 }
    waves: { type: components, order: 1, components: [{ amplitude: 0.002, period: 1.2, heading: 40 }, { amplitude: 0.002, period: 1.2, heading: -40 }] }
    initial: [{ type: waves }]
    gauges: { a: [0, 1.5] }
    time: { duration: 2 }`);
  const elevation = new Float64Array(1);
  const exact = (time: number): number => (
    planned.problem.waves?.sampleSurface(time, Float64Array.of(0, 1.5), { elevation }),
    elevation[0]
  );
  // The walls stand at the antinodes of these two, where the level is opposite to that on the centreline.
  expect(largestError(await runCase(planned), exact)).toBeLessThan(3e-4);
});

describe('a survey', () => {
  const text = `
    tank: { length: 8, width: 4, bed: { file: data } }
    initial: [{ type: standing, amplitude: 0.01 }]
    time: { duration: 1 }`;
  const plane = (x: number, y: number): number => 1 - 0.05 * x + 0.02 * y;
  const soundings = (row: (x: number, y: number) => number[]): string =>
    table(15 * 11, (n) => row((n % 15) - 3, Math.floor(n / 15) - 5));
  const expectPlane = ({ problem: { bed } }: ReturnType<typeof withFile>, digits: number): void => {
    for (const [x, y] of [
      [0.3, -1.7],
      [7.9, 1.1],
    ])
      expect(depthAt(bed, [x, y])).toBeCloseTo(plane(x, y), digits);
  };

  it('gives its depths with either sign, turned and moved, and says how it was read', () => {
    expectPlane(
      withFile(
        text,
        soundings((x, y) => [x, y, plane(x, y)]),
      ),
      9,
    );
    const turned = withFile(
      text,
      soundings((x, y) => [100 - y, 50 + x, 2 - plane(x, y)]),
      'tank.bed={ file: data, values: elevation, level: 2, origin: [100, 50], angle: 90 }',
    );
    expectPlane(turned, 9);
    expect(turned.estimate.choices.bed).toContain('negative under water');
  });

  it('is projected from degrees, of which one is 55,800 m east and 111,412 m north at 60°', () => {
    const degrees = soundings((x, y) => [10 + x / 55_800, 60 + y / 111_412, -plane(x, y)]);
    expectPlane(withFile(text, degrees, 'tank.bed.origin=[10, 60]'), 5);
  });

  it('is the bed of a lattice', async () => {
    const planned = withFile(
      text,
      soundings((x, y) => [x, y, 0.8 + 0.1 * y]),
      'solver={ method: lbm, backend: wasm }',
      'resolution={ spacing: 0.125 }',
      'time.duration=0.1',
    );
    const simulation = await planned.solver.create(planned.problem, planned.settings);
    const fill = new Float64Array(2);
    (await simulation.flow()).sample(0, Float64Array.of(4, 1.9, -0.9, 4, -1.9, -0.9), { fill });
    simulation.dispose();
    expect([...fill]).toEqual([1, 0]);
  });

  it('is a profile in a flume', () => {
    const { bed } = withFile(
      text,
      soundings((x, y) => [x, y, plane(x, y)]),
      'tank={ length: 8, bed: { file: data } }',
    ).problem;
    expect(bed).toEqual({
      kind: 'profile',
      corners: [
        [0, expect.closeTo(1, 9)],
        [8, expect.closeTo(0.6, 9)],
      ],
    });
  });

  it('has its gaps reported, and its doubts refused', () => {
    const holed = soundings((x, y) => [x, y, Math.hypot(x - 4, y) < 2.5 ? -9999 : plane(x, y)]);
    expect(withFile(text, holed).estimate.warnings).toEqual([expect.stringContaining('The survey has a gap of')]);
    expect(() => withFile(text, holed, 'tank.length=20')).toThrow('It has no soundings at x = 1');
    expect(() =>
      withFile(
        text,
        soundings((x, y) => [x, y, x]),
      ),
    ).toThrow('either sign may be the water');
  });
});

it.each([
  ['{ type: irregular, peakPeriod: 2 }', 'significantHeight is missing'],
  ['{ type: irregular, file: data, gamma: 2 }', 'gamma comes from the file'],
  ['{ type: irregular, significantHeight: 10, peakPeriod: 2 }', 'far past breaking'],
  ['{ type: irregular, significantHeight: 0.1, peakPeriod: 2, spreading: 10 }', 'one direction'],
  ['{ type: paddle, file: data }', 'Set quantity to displacement'],
  ['{ type: paddle, period: 2 }', 'amplitude is missing'],
  ['{ type: focused, amplitude: 0.1, peakPeriod: 2, at: 3, time: 30 }', 'after the end of the run'],
])('refuses the waves %s', (waves, message) =>
  expect(() =>
    withFile(
      `{ solver: bem, tank: { length: 5, depth: 1 }, waves: ${waves}, time: { duration: 9 } }`,
      '0 0\n1 1\n2 0\n3 1',
    ),
  ).toThrow(message),
);
