import { run, within, type Outcome, type Row } from '../case.js';
import { TRACKERS } from '../lattice.js';
import { mean } from '../records.js';

const [DISCHARGE, SHELF, BRINK] = [0.0643, 0.3, 0.3];
const CRITICAL = Math.cbrt(DISCHARGE ** 2 / 9.81);

/** The brink depth over the approach depth, by a balance of momentum. At Fr = 1 Rouse (1936) measured 0.715. */
const brinkRatio = (froude: number): number => (froude === 1 ? 0.715 : froude ** 2 / (froude ** 2 + 4 / 9));

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const { label, solver } of TRACKERS) {
    for (const froude of [1, 1.78]) {
      const depth = CRITICAL * froude ** (-2 / 3);
      const result = await run({
        solver,
        tank: {
          length: 0.5,
          bed: [
            [BRINK, -SHELF],
            [BRINK + 1e-6, 0],
          ],
          inflow: { discharge: DISCHARGE, depth },
        },
        // A gauge reads the column under it, so these two stand short of the brink and are extrapolated to it.
        gauges: { before: BRINK - 0.012, last: BRINK - 0.004 },
        time: { duration: 3 },
      });
      const [before, last] = ['before', 'last'].map((name) => mean(result, name, 2) - SHELF);
      const quantity = `${label}, Fr = ${froude}: brink depth ÷ approach depth`;
      rows.push({ quantity, value: (last + (last - before) / 2) / depth, ...within(brinkRatio(froude), 0.05) });
    }
  }
  return { rows };
}
