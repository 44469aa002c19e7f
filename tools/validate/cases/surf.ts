import { run, within, type Outcome } from '../case.js';
import { gaugesAt } from '../flume.js';

const [PERIOD, PERIODS, AVERAGED, RECORDS] = [3.33, 9, 4, 128];
/** Test 031041 of Hansen and Svendsen (1979): x from the toe in m, then the wave height and the mean level in mm. */
const MEASURED = [
  [0.02, 41.1, -0.07],
  [2.2, 42, -0.43],
  [4.39, 44.5, -0.77],
  [6.17, 50.6, -0.99],
  [7.32, 55.9, -1.17],
  [8.11, 64.8, -1.71],
  [8.73, 78.8, -1.66],
  [9.15, 94, -1.69],
  [9.5, 77.7, -1.43],
  [9.67, 51.5, -0.67],
  [10.1, 48.7, 0.27],
  [10.34, 41.7, 0.93],
  [10.76, 33, 2.06],
];
const BREAKS_AT = 9.15;

/** The mean of the last periods, in mm. */
const meanWave = (values: number[]): number[] =>
  Array.from({ length: RECORDS }, (_, phase) =>
    values
      .slice(-AVERAGED * RECORDS)
      .reduce((total, z, i) => total + (i % RECORDS === phase ? (1000 * z) / AVERAGED : 0), 0),
  );

export async function validate(): Promise<Outcome> {
  const gauges = gaugesAt(MEASURED.map(([x]) => x));
  const bed = [
    [0, 0.36],
    [14, 0.36 - 14 / 34.26],
  ];
  const { series } = await run(
    {
      solver: 'coupled',
      resolution: 'coarse',
      tank: { start: -1, length: 15, bed },
      waves: { type: 'regular', height: 0.041, period: PERIOD },
      gauges,
      time: { ramp: PERIOD },
      output: { every: PERIOD / RECORDS },
    },
    PERIODS,
  );
  const waves = Object.keys(gauges).map((name) => meanWave(series(name)));
  const heights = waves.map((wave) => Math.max(...wave) - Math.min(...wave));
  const levels = waves.map((wave) => wave.reduce((a, b) => a + b) / RECORDS);
  return {
    rows: [
      ...MEASURED.flatMap(([x, height], k) =>
        (k % 2 === 0 && x < BREAKS_AT) || x === BREAKS_AT
          ? [{ quantity: `Height at x = ${x} m (mm)`, value: heights[k], ...within(height, 0.1) }]
          : x > 10
            ? [{ quantity: `Height at x = ${x} m, in the surf (mm)`, value: heights[k], reference: height }]
            : [],
      ),
      { quantity: 'Lowest mean level (mm)', value: Math.min(...levels), reference: -1.71 },
      { quantity: 'Mean level at x = 10.76 m (mm)', value: levels[levels.length - 1], reference: 2.06 },
    ],
    chart: {
      x: 'x (m)',
      y: 'Wave height (mm)',
      series: [
        { label: 'Wave', points: MEASURED.map(([x], k) => [x, heights[k]]) },
        { label: 'Measured', points: MEASURED.map(([x, height]) => [x, height]), dots: true },
      ],
    },
  };
}
