import { below, run, type Outcome, type Row, type Run } from './case.js';
import { valueAt } from './records.js';

const WIDTH = 0.05715;
/** Martin and Moyce (1952), table 2: T = t √(2g/a), and the front's distance from the back wall over a. */
const MEASURED = [0.41, 0.84, 1.19, 1.43, 1.63, 1.83, 1.98, 2.2, 2.32, 2.51, 2.65, 2.83, 2.98, 3.11, 3.33].map(
  (time, i): [number, number] => [time, 1 + (i === 0 ? 1 : 2 * i) / 9],
);
/** Their release was not instant, so their time origin is uncertain. */
const SHIFT = 0.2;

/** The front of a collapsing column, by each of some solvers. */
export async function collapseFronts(
  solvers: readonly { label: string; solver: object }[],
  massRow: (label: string, result: Run) => Row,
): Promise<Outcome> {
  const [rate, places] = [Math.sqrt((2 * 9.81) / WIDTH), Array.from({ length: 100 }, (_, i) => 1.025 + 0.04 * i)];
  const rows: Row[] = [];
  const series = [];
  for (const { label, solver } of solvers) {
    const result = await run({
      solver,
      tank: { length: 6 * WIDTH, depth: 0 },
      initial: [{ type: 'block', x: [0, WIDTH], z: [0, 2 * WIDTH] }],
      gauges: Object.fromEntries(places.map((place, i) => [`g${i}`, place * WIDTH])),
      time: { duration: 3.7 / rate },
    });
    // The front is where the water is a hundredth of a deep.
    const arrivals = places.map((place, i): [number, number] => [
      rate * result.time[result.series(`g${i}`).findIndex((eta) => eta > WIDTH / 100)],
      place,
    ]);
    const front: [number, number][] = [[0, 1], ...arrivals.filter(([time]) => time > 0)];
    const worst = (shift: number): number =>
      Math.max(...MEASURED.map(([time, place]) => Math.abs(valueAt(front, time - shift) / place - 1)));
    rows.push(
      {
        quantity: `${label}: largest error of the front, measured times less ${SHIFT}`,
        value: worst(SHIFT),
        ...below(0.1),
      },
      { quantity: `${label}: the same without a shift`, value: worst(0) },
      massRow(label, result),
    );
    series.push({ label, points: front });
  }
  return {
    rows,
    chart: {
      x: 't √(2g/a), unshifted',
      y: 'Front ÷ a',
      series: [...series, { label: 'Measured', points: MEASURED, dots: true }],
    },
  };
}
