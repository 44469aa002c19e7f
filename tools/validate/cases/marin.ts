import { around, below, run, within, type Outcome, type Row } from '../case.js';
import { MARIN, massRow, TRACKERS } from '../lattice.js';
import { peak, points, valueAt } from '../records.js';

/** Kleefsman et al. (2005): the reservoir's level in metres, every 0.1 s from 0. */
const RESERVOIR = [
  0.547, 0.534, 0.511, 0.487, 0.459, 0.427, 0.395, 0.363, 0.332, 0.303, 0.279, 0.254, 0.233, 0.214, 0.197, 0.182, 0.17,
  0.159, 0.147, 0.138, 0.13, 0.125, 0.118, 0.113, 0.108, 0.104,
];
/** P1 in kPa, every 0.04 s from 0.36 s, and its peak. */
const PRESSURE = [0, 5.7, 8.6, 7, 6.5, 5.6, 4.8, 4.1, 4.1, 3.8, 3.7, 3.7, 3.4, 3.5, 3.6, 3.2, 3].map(
  (value, i): [number, number] => [0.36 + 0.04 * i, value],
);
const IMPACT: [number, number] = [0.415, 11.2];

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = [];
  for (const { label, solver } of TRACKERS) {
    const result = await run({ ...MARIN, solver, time: { duration: 2.5 } });
    const arrival = (name: string): number => result.time[result.series(name).findIndex((eta) => eta > 0.02)];
    const errors = RESERVOIR.map((level, i) => valueAt(points(result, 'reservoir'), i / 10) - level);
    const pressure = points(result, 'P1.pressure', 1e3).filter(([time]) => time <= 1);
    rows.push(
      { quantity: `${label}: arrival at x = 1.488 m (s)`, value: arrival('far'), ...around(0.218, 0.05) },
      { quantity: `${label}: arrival at x = 0.992 m (s)`, value: arrival('near'), ...around(0.368, 0.05) },
      {
        quantity: `${label}: reservoir, RMS error (m)`,
        value: Math.hypot(...errors) / Math.sqrt(errors.length),
        ...below(0.03),
      },
      { quantity: `${label}: time of the peak at P1 (s)`, value: peak(pressure)[0], ...around(IMPACT[0], 0.04) },
      { quantity: `${label}: peak at P1 (kPa)`, value: peak(pressure)[1], ...within(IMPACT[1], 0.3) },
      massRow(label, result),
    );
    series.push({ label, points: pressure });
  }
  return {
    rows,
    chart: {
      x: 'Time (s)',
      y: 'Pressure at P1 (kPa)',
      series: [...series, { label: 'Measured', points: [...PRESSURE, IMPACT], dots: true }],
    },
  };
}
