import { amplitudes, run, within, type Outcome, type Row } from '../case.js';
import { VOLUME_METHODS } from '../volumes.js';

const CASE = {
  tank: { start: -0.9, length: 1.8, width: 1.2, depth: 0.4 },
  waves: { type: 'regular', height: 0.01, period: 1.3 },
  bodies: [{ name: 'caisson', shape: 'box', size: [0.4, 0.4, 1], at: [0, 0, -0.1] }],
  gauges: { front: [-0.3, 0] },
};
const QUANTITIES = { 'caisson.fx': 'force (N)', 'caisson.my': 'moment (N·m)', front: 'elevation in front (m)' };

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  const potential = await run({ ...CASE, solver: 'bem' }, 7);
  for (const solver of VOLUME_METHODS) {
    const result = await run({ ...CASE, solver }, 7);
    for (const [name, label] of Object.entries(QUANTITIES))
      rows.push({
        quantity: `${solver}: ${label}`,
        value: amplitudes(result.fit(name))[0],
        ...within(amplitudes(potential.fit(name))[0], 0.03),
      });
  }
  return { rows };
}
