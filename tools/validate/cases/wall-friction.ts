import { angularFrequency } from '@wave/theory';
import { run, within, type Outcome, type Row } from '../case.js';
import { VOLUME_METHODS } from '../volumes.js';

const [LENGTH, WIDTH, DEPTH, VISCOSITY] = [0.6, 0.3, 0.12, 1e-4];
const K = Math.PI / LENGTH;
const OMEGA = angularFrequency(K, DEPTH);
/** The root of the linearised equations, for friction on the bed alone. */
const OVER_BED = 0.12106;
/** What the boundary layers of the four walls add (Keulegan 1959). */
const OF_WALLS =
  Math.sqrt(2 * VISCOSITY * OMEGA) * (1 / WIDTH + (1 - (2 * K * DEPTH) / Math.sinh(2 * K * DEPTH)) / LENGTH);

/** Of the energy, over the second period and the third. */
async function decay(solver: object, tank: object, resolution: string | object): Promise<number> {
  const period = (2 * Math.PI) / OMEGA;
  const { budget } = await run({
    ...{ solver, resolution, water: { viscosity: VISCOSITY }, tank: { length: LENGTH, depth: DEPTH, ...tank } },
    initial: [{ type: 'standing', amplitude: 0.001 }],
    time: { duration: 3 * period },
    output: { every: period },
  });
  return Math.log(budget.energy.values[1] / budget.energy.values[3]) / (2 * period);
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const method of VOLUME_METHODS) {
    const flume = await decay({ method, bed: 'noSlip', layers: 24, stretch: 0.25 }, {}, 'normal');
    const fine = await decay({ method, bed: 'noSlip', layers: 48, stretch: 0.25 }, {}, { spacing: 0.01 });
    const basin = await decay(
      { method, walls: 'noSlip', layers: 14, stretch: 0.2, wallSpacing: 0.002 },
      { width: WIDTH },
      'coarse',
    );
    rows.push(
      { quantity: `${method}: on the bed of a flume, on 20 × 24 cells (1/s)`, value: flume, reference: OVER_BED },
      { quantity: `${method}: the same on 60 × 48 cells`, value: fine, ...within(OVER_BED, 0.03) },
      { quantity: `${method}: on all the walls of a basin (1/s)`, value: basin, ...within(OVER_BED + OF_WALLS, 0.1) },
    );
  }
  return { rows };
}
