import { run, within, type Outcome, type Row } from '../case.js';
import { CRESTS, crestTimesRow, FALTINSEN } from '../faltinsen.js';
import { METHODS } from '../flume.js';
import { peak, points } from '../records.js';

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = [];
  for (const solver of METHODS) {
    const wall = points(await run({ ...FALTINSEN, solver }), 'wall');
    rows.push(crestTimesRow(solver, wall), {
      quantity: `${solver}: highest crest, against potential flow (m)`,
      value: peak(wall)[1],
      ...within(0.205, 0.03),
    });
    series.push({ label: solver, points: wall });
  }
  rows.push({
    quantity: 'bem: highest crest, against the measured (m)',
    value: rows[1].value,
    reference: CRESTS[0][1],
  });
  const measured = { label: 'Measured crests', points: CRESTS, dots: true };
  return { rows, chart: { x: 'Time (s)', y: 'Elevation at the wall (m)', series: [...series, measured] } };
}
