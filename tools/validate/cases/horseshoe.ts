import { estimateSpectrum } from '@wave/analysis';
import type { Simulation } from '@wave/fields';
import { around, below, simulate, within, type Outcome } from '../case.js';
import { STOKES, stokesBox } from '../stokes.js';

/** One cell of the pattern: two waves long, and 1/1.25 of one wide. */
const [SIDES, POINTS] = [
  [2, 0.8],
  [64, 24],
];
const [PERIODS, RECORDS, SHARE] = [60, 16, 0.025];
/** At which the pattern was measured, just before it broke. */
const SLOPE = 0.66;

/** Adds εa sin 1.5x cos 1.25y to the elevation: the third mode along x, in the first row to each side. */
async function disturb(simulation: Simulation): Promise<void> {
  const saved = await simulation.save();
  for (const row of [1, POINTS[1] / 2 - 2])
    saved.modes[2 * ((row * POINTS[0]) / 4 + 3) + 1] += (SHARE * STOKES.height) / 8;
  await simulation.restore(saved);
}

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
    const elevations = async (points: number[][]): Promise<number[]> => {
      const elevation = new Float64Array(points.length);
      (await simulation.flow()).sampleSurface(simulation.time, Float64Array.from(points.flat()), { elevation });
      return [...elevation];
    };
    const [time, values] = [[] as number[], [] as number[]];
    await disturb(simulation);
    for (let record = 1; record <= PERIODS * RECORDS && simulation.statistics().steepestSlope < SLOPE; record++) {
      await until((record * STOKES.period) / RECORDS);
      time.push(record / RECORDS);
      values.push(...(await elevations([[0, 0]])));
    }
    const { frequencies, densities } = estimateSpectrum(
      { time, values },
      { from: time[time.length - 1] - 12, segment: 12 },
    );
    const between = densities.map((density, k) => (Math.abs(frequencies[k] - 1.5) < 0.3 ? density : 0));
    const places = Array.from({ length: 200 }, (_, i) => (i * 2 * STOKES.length) / 200);
    const series = [];
    for (const share of [0, 0.25, 0.5]) {
      const line = await elevations(places.map((x) => [x, share * SIDES[1] * STOKES.length]));
      series.push({ label: `y = ${share} widths`, points: places.map((x, i) => [x, line[i]] as const) });
    }
    const [lengths, heights] = contrast([series[0], series[2]].map(({ points }) => points.map(([, z]) => z)));
    const peak = frequencies[between.indexOf(Math.max(...between))];
    return {
      rows: [
        {
          quantity: `Periods until the slope is ${SLOPE}`,
          value: time[time.length - 1],
          reference: 16,
          ...below(PERIODS - 1),
        },
        { quantity: 'Peak between the first two harmonics ÷ ω₀', value: peak, ...around(1.5, 0.07) },
        { quantity: 'Longer wave ÷ shorter', value: lengths, ...within(1.28, 0.1) },
        { quantity: 'Higher wave ÷ lower', value: heights, ...within(1.48, 0.1) },
      ],
      chart: { x: 'kx', y: 'kη', series },
    };
  });
