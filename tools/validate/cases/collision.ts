import { run, within, type Outcome, type Row } from '../case.js';
import { gaugesAt, METHODS } from '../flume.js';
import { peak, points } from '../records.js';

const PLACES = [0.773, 0.783, 0.793, 0.803, 0.813];

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const solver of METHODS) {
    const result = await run({
      solver,
      tank: { start: -0.8, length: 3.2, depth: 0.05 },
      initial: [
        { type: 'solitary', height: 0.01077, crest: 0.4 },
        { type: 'solitary', height: 0.01195, crest: 1.195, heading: 180 },
      ],
      gauges: gaugesAt(PLACES),
      output: { every: 0.005 },
      time: { duration: 1 },
    });
    const [, height] = peak(PLACES.flatMap((_, i) => points(result, `g${i}`, 0.001)));
    rows.push({ quantity: `${solver}: peak, against potential flow (mm)`, value: height, ...within(24.3, 0.01) });
  }
  return { rows: [...rows, { quantity: 'bem: peak, against the measured (mm)', value: rows[0].value, reference: 26 }] };
}
