import { below, run, type Outcome, type Row } from '../case.js';
import { gaugesAt, METHODS, rootMeanSquare } from '../flume.js';

const [DEPTH, SLOPE] = [0.36, 0.0292];

/** Hansen and Svendsen (1979): metres from the toe, and heights in millimetres. The beach starts at `end`. */
const TESTS = [
  {
    name: '031041',
    period: 3.33,
    height: 0.041,
    end: 8.45,
    places: [
      0.02, 0.1, 0.42, 0.76, 1.01, 1.31, 1.63, 1.91, 2.2, 2.55, 2.8, 3.22, 3.49, 3.84, 4.11, 4.39, 4.74, 4.98, 5.28,
      5.68, 5.92, 6.17, 6.52, 6.82, 7.12, 7.32, 7.64, 7.91, 8.11, 8.41,
    ],
    heights: [
      41.1, 40.6, 39.4, 40, 39.5, 41.3, 41.9, 41.3, 42, 42, 42, 42.1, 40.9, 42.1, 44.5, 44.5, 45.7, 45.8, 47.6, 48.2,
      48.2, 50.6, 52.9, 53.5, 55.3, 55.9, 59.5, 62.4, 64.8, 69.5,
    ],
  },
  {
    name: '061071',
    period: 1.67,
    height: 0.069,
    end: 7.5,
    places: [
      0.01, 0.16, 0.4, 0.73, 1, 1.34, 1.64, 1.93, 2.25, 2.55, 2.84, 3.14, 3.43, 3.71, 4.03, 4.32, 4.62, 4.91, 5.21,
      5.46, 5.7, 5.97, 6.22, 6.44, 6.74, 6.96, 7.18, 7.48,
    ],
    heights: [
      68.6, 70.3, 68.6, 69.1, 69.1, 67.9, 69.6, 72.5, 69.5, 69.5, 72.4, 72.9, 71.7, 71.1, 74.6, 75.1, 72.7, 73.9, 76.1,
      76.7, 76.7, 78.4, 78.4, 81.2, 82.9, 83.5, 85.2, 89.2,
    ],
  },
];

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = [];
  for (const { name, period, height, end, places, heights } of TESTS) {
    for (const solver of METHODS) {
      const result = await run({
        solver,
        tank: {
          start: -1,
          length: end + 1,
          bed: [
            [0, DEPTH],
            [end, DEPTH - SLOPE * end],
          ],
        },
        waves: { type: 'regular', height, period },
        gauges: gaugesAt(places),
        output: { every: period / 200 },
        time: { duration: 2 * period + 13 },
      });
      const computed = places.map((_, i) => {
        const last = result.series(`g${i}`).slice(-201);
        return 1000 * (Math.max(...last) - Math.min(...last));
      });
      const error = rootMeanSquare(computed.map((value, i) => value / heights[i] - 1));
      rows.push({ quantity: `Test ${name}, ${solver}: RMS error of the heights`, value: error, ...below(0.1) });
      series.push({ label: `${name}, ${solver}`, points: places.map((x, i) => [x, computed[i]] as const) });
    }
    series.push({ label: `${name}, measured`, points: places.map((x, i) => [x, heights[i]] as const), dots: true });
  }
  return { rows, chart: { x: 'Distance from the toe (m)', y: 'Wave height (mm)', series } };
}
