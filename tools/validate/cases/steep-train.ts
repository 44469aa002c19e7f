import { below, run, type Outcome, type Row } from '../case.js';
import { gaugesAt, largest, METHODS } from '../flume.js';

/** ka = 0.3 in the tank of Tong et al. (2021). */
const [LENGTH, HEIGHT, DEPTH] = [2.6, 0.248, 2.5];
const PLACES = Array.from({ length: 41 }, (_, i) => (i * LENGTH) / 4);
const [PERIODS, RECORDS] = [26, 100];

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = [];
  for (const solver of METHODS) {
    const result = await run(
      {
        solver,
        tank: { length: 10 * LENGTH, depth: DEPTH },
        waves: { type: 'regular', height: HEIGHT, length: LENGTH },
        initial: [{ type: 'waves' }],
        gauges: gaugesAt(PLACES),
        output: { every: 1.234 / RECORDS },
      },
      PERIODS,
    );
    const heights = PLACES.map((_, i) => {
      const last = result.series(`g${i}`).slice(-RECORDS - 2);
      return (Math.max(...last) - Math.min(...last)) / HEIGHT;
    });
    const worst = largest(heights.slice(-5).map((height) => height - 1));
    rows.push({ quantity: `${solver}: largest error of height in the tenth wavelength`, value: worst, ...below(0.01) });
    series.push({ label: solver, points: PLACES.map((x, i) => [x / LENGTH, heights[i]] as const) });
  }
  return { rows, chart: { x: 'Wavelengths travelled', y: 'Height ÷ that asked for', series } };
}
