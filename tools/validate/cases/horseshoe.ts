import { estimateSpectrum } from '@wave/analysis';
import type { Simulation } from '@wave/fields';
import { around, below, simulate, within, type Outcome, type Row } from '../case.js';
import { STOKES, stokesBox } from '../stokes.js';

/** One cell of the pattern: two waves long, and 1/1.25 of one wide. */
const [SIDES, POINTS] = [
  [2, 0.8],
  [64, 24],
];
const [PERIODS, RECORDS, SHARE] = [60, 16, 0.025];
/** At which the pattern was measured, just before it broke. */
const SLOPE = 0.66;

/** The same for the pattern that oscillates, with one wave along and 1.32 across. */
const OSCILLATING = { sides: [1, 1 / 1.32], points: [32, 24] };

/** Adds εa sin kₓx cos k_y y to the elevation, for the modes of some `columns` in the first row to each side. */
async function disturb(simulation: Simulation, points: number[], columns: number[]): Promise<void> {
  const saved = await simulation.save();
  for (const row of [1, points[1] / 2 - 2])
    for (const column of columns) saved.modes[2 * ((row * points[0]) / 4 + column) + 1] += (SHARE * STOKES.height) / 8;
  await simulation.restore(saved);
}

async function elevationsOf(simulation: Simulation, points: number[][]): Promise<number[]> {
  const elevation = new Float64Array(points.length);
  (await simulation.flow()).sampleSurface(simulation.time, Float64Array.from(points.flat()), { elevation });
  return [...elevation];
}

/** Runs until the pattern is steep. `peakNear` gives the highest peak of its last periods within a `reach` of a frequency. */
async function grow(simulation: Simulation, until: (time: number) => Promise<void>) {
  const [time, values] = [[] as number[], [] as number[]];
  for (let record = 1; record <= PERIODS * RECORDS && simulation.statistics().steepestSlope < SLOPE; record++) {
    await until((record * STOKES.period) / RECORDS);
    time.push(record / RECORDS);
    values.push(...(await elevationsOf(simulation, [[0, 0]])));
  }
  const periods = time[time.length - 1];
  const { frequencies, densities } = estimateSpectrum({ time, values }, { from: periods - 12, segment: 12 });
  const peakNear = (middle: number, reach: number): number => {
    const near = densities.map((density, k) => (Math.abs(frequencies[k] - middle) < reach ? density : 0));
    return frequencies[near.indexOf(Math.max(...near))];
  };
  return { periods, peakNear };
}

const oscillatingRows = (): Promise<Row[]> =>
  simulate(stokesBox(OSCILLATING.sides, OSCILLATING.points, PERIODS, 1e-7), async (simulation, until) => {
    await disturb(simulation, OSCILLATING.points, [1, 2]);
    const { periods, peakNear } = await grow(simulation, until);
    return [
      { quantity: `Oscillating: periods until the slope is ${SLOPE}`, value: periods, reference: 23 },
      { quantity: 'Oscillating: peak below 1.5 ω₀', value: peakNear(1.33, 0.17), ...around(4 / 3, 0.07) },
      { quantity: 'Oscillating: peak above 1.5 ω₀', value: peakNear(1.67, 0.17), ...around(5 / 3, 0.07) },
    ];
  });

/** Of the two waves, from trough to trough, on the line with the highest crest: the ratios of their lengths and heights. */
function contrast(lines: number[][]): number[] {
  const line = lines.reduce((a, b) => (Math.max(...b) > Math.max(...a) ? b : a));
  const [first, count] = [line.indexOf(Math.max(...line)), line.length];
  const turned = line.map((_, i) => line[(first + i) % count]);
  const second = turned.indexOf(Math.max(...turned.slice(count / 4, (3 * count) / 4)));
  const troughs = [turned.slice(0, second), turned.slice(second)].map((part) => turned.indexOf(Math.min(...part)));
  const [between, floor] = [troughs[1] - troughs[0], (turned[troughs[0]] + turned[troughs[1]]) / 2];
  return [
    Math.max(between, count - between) / Math.min(between, count - between),
    (turned[0] - floor) / (turned[second] - floor),
  ];
}

export const validate = (): Promise<Outcome> =>
  simulate(stokesBox(SIDES, POINTS, PERIODS, 1e-7), async (simulation, until) => {
    await disturb(simulation, POINTS, [3]);
    const { periods, peakNear } = await grow(simulation, until);
    const places = Array.from({ length: 200 }, (_, i) => (i * 2 * STOKES.length) / 200);
    const series = [];
    for (const share of [0, 0.25, 0.5]) {
      const line = await elevationsOf(
        simulation,
        places.map((x) => [x, share * SIDES[1] * STOKES.length]),
      );
      series.push({ label: `y = ${share} widths`, points: places.map((x, i) => [x, line[i]] as const) });
    }
    const [lengths, heights] = contrast([series[0], series[2]].map(({ points }) => points.map(([, z]) => z)));
    return {
      rows: [
        {
          quantity: `Periods until the slope is ${SLOPE}`,
          value: periods,
          reference: 16,
          ...below(PERIODS - 1),
        },
        { quantity: 'Peak between the first two harmonics ÷ ω₀', value: peakNear(1.5, 0.3), ...around(1.5, 0.07) },
        { quantity: 'Longer wave ÷ shorter', value: lengths, ...within(1.28, 0.1) },
        { quantity: 'Higher wave ÷ lower', value: heights, ...within(1.48, 0.1) },
        ...(await oscillatingRows()),
      ],
      chart: { x: 'kx', y: 'kη', series },
    };
  });
