import { run, within, type Outcome, type Row } from '../case.js';
import { CRESTS, crestTimesRow, FALTINSEN } from '../faltinsen.js';
import { massRow, TRACKERS } from '../lattice.js';
import { peak, points } from '../records.js';

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const series = [];
  for (const { label, solver } of TRACKERS) {
    const result = await run({ ...FALTINSEN, solver, resolution: 'fine' });
    const wall = points(result, 'wall');
    rows.push(
      crestTimesRow(label, wall),
      { quantity: `${label}: highest crest, against potential flow (m)`, value: peak(wall)[1], ...within(0.205, 0.05) },
      massRow(label, result),
    );
    series.push({ label, points: wall.filter((_, i) => i % 4 === 0) });
  }
  return {
    rows,
    chart: {
      x: 'Time (s)',
      y: 'Elevation at the wall (m)',
      series: [...series, { label: 'Measured crests', points: CRESTS, dots: true }],
    },
  };
}
