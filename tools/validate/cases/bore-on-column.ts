import { run, within, type Outcome, type Row } from '../case.js';
import { massRow, TRACKERS } from '../lattice.js';
import { peak, points } from '../records.js';

/** Yeh and Petroff, from figure 17 of Raad and Bidoae (2005): seconds and newtons. */
const MEASURED: [number, number][] = [
  [0.31, 0.1],
  [0.355, 4.7],
  [0.382, 28.8],
  [0.4, 33.1],
  [0.437, 32.6],
  [0.476, 21.2],
  [0.54, 19],
  [0.63, 17.6],
  [0.73, 16.7],
  [0.86, 13.5],
  [1.02, 8.8],
  [1.2, 4.9],
  [1.32, 3.8],
  [1.49, -10.3],
  [1.59, -11.2],
  [1.68, -8.8],
  [1.79, -6.2],
  [1.94, -3.1],
];

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = [];
  for (const { label, solver } of TRACKERS) {
    const result = await run({
      solver,
      tank: { length: 1.6, width: 0.61, depth: 0.01 },
      initial: [{ type: 'block', x: [0, 0.4], z: [0, 0.29] }],
      bodies: [{ name: 'column', shape: 'box', size: [0.12, 0.12, 0.75], at: [0.96, 0, 0.365] }],
      time: { duration: 2 },
    });
    const force = points(result, 'column.fx');
    rows.push(
      { quantity: `${label}: peak force (N)`, value: peak(force)[1], ...within(33.1, 0.2) },
      { quantity: `${label}: its time (s)`, value: peak(force)[0], reference: 0.4 },
      {
        quantity: `${label}: largest reverse force (N)`,
        value: Math.min(...result.series('column.fx')),
        reference: -11.7,
      },
      massRow(label, result),
    );
    series.push({ label, points: force });
  }
  return {
    rows,
    chart: {
      x: 'Time (s)',
      y: 'Force on the column (N)',
      series: [...series, { label: 'Measured', points: MEASURED, dots: true }],
    },
  };
}
