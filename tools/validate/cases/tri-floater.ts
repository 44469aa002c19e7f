import { mapPoints, revolve } from '@wave/mesh/water';
import { wavenumber } from '@wave/theory';
import { amplitudes, below, run, type Outcome, type Row } from '../case.js';
import { objFile } from '../hulls.js';

const [PERIOD, PERIODS] = [8, 12];

/** Columns of 8 m on plates of 18 m by 1 m, 68 m apart (Dombre et al. 2019, §4.3). */
function columns() {
  const column = revolve(
    [
      [0, -12],
      [9, -12],
      [9, -11],
      [4, -11],
      [4, 12],
      [0, 12],
    ],
    72,
  );
  const [arm, side] = [68 / Math.sqrt(3), 34];
  return [
    [arm, 0],
    [-arm / 2, side],
    [-arm / 2, -side],
  ].map(([x, y]) => mapPoints(column, (point) => [point[0] + x, point[1] + y, point[2]]));
}

export async function validate(): Promise<Outcome> {
  const length = (2 * Math.PI) / wavenumber((2 * Math.PI) / PERIOD, 50, 9.81);
  const definition = {
    solver: { method: 'bem', beach: { length: 2 * length } },
    resolution: 'coarse',
    water: { density: 1025 },
    tank: { radius: 3 * length + 70, depth: 50 },
    waves: { type: 'regular', height: 2, period: PERIOD },
    bodies: [{ name: 'floater', mesh: 'hull.obj' }],
  };
  const result = await run(definition, PERIODS, objFile(...columns()));
  const rows = ['fx', 'fz', 'my'].flatMap((part): Row[] => {
    const firsts = [3, 2, 1, 0].map(
      (back) => amplitudes(result.fit(`floater.${part}`, [PERIODS - back - 1, PERIODS - back]))[0],
    );
    const [first, second] = amplitudes(result.fit(`floater.${part}`));
    return [
      {
        quantity: `${part}: spread of the first harmonic over the last four periods`,
        value: Math.max(...firsts) / Math.min(...firsts) - 1,
        ...below(0.02),
      },
      {
        quantity: `${part}: second over first harmonic`,
        value: second / first,
        reference: part === 'fx' ? 'at most 0.2' : 'up to 0.6',
      },
    ];
  });
  return {
    rows,
    chart: { x: 't/T', y: 'fx (MN)', series: [{ label: 'Wave', points: result.trace('floater.fx', 1e6) }] },
  };
}
