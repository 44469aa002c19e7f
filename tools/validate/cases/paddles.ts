import { groupSpeed, wavenumber } from '@wave/theory';
import { run, within, type Outcome, type Row } from '../case.js';
import { METHODS, separation, threeGauges } from '../flume.js';

const [DEPTH, STROKE] = [1, 0.004];

/** Height over stroke (Biésel and Suquet 1951). */
const TRANSFER = {
  piston: (kh: number) => (2 * (Math.cosh(2 * kh) - 1)) / (Math.sinh(2 * kh) + 2 * kh),
  flap: (kh: number) =>
    (((4 * Math.sinh(kh)) / kh) * (kh * Math.sinh(kh) - Math.cosh(kh) + 1)) / (Math.sinh(2 * kh) + 2 * kh),
};

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const kind of ['piston', 'flap'] as const) {
    for (const kh of [0.5, 1.5, 4]) {
      const omega = Math.sqrt(9.81 * (kh / DEPTH) * Math.tanh(kh));
      const [period, length] = [(2 * Math.PI) / omega, (2 * Math.PI) / wavenumber(omega, DEPTH, 9.81)];
      for (const solver of METHODS) {
        const end = 3 * DEPTH + 0.4 * length;
        const result = await run({
          solver,
          tank: { length: end, depth: DEPTH },
          waves: { type: 'paddle', kind, amplitude: STROKE / 2, period },
          gauges: threeGauges(3 * DEPTH, length),
          time: { duration: 12 * period + end / groupSpeed(kh / DEPTH, DEPTH, 9.81) },
        });
        const value = separation(result).incidentHeight / STROKE;
        rows.push({ quantity: `${kind}, kh = ${kh}, ${solver}`, value, ...within(TRANSFER[kind](kh), 0.02) });
      }
    }
  }
  return { rows };
}
