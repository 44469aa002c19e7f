import { planRun, readCase, runCase } from '@wave/tank';
import { SYNOLAKIS } from '../../validate/synolakis.js';
import { timed } from '../measure.js';
import { atMost, type Outcome } from '../outcome.js';

const run = (changes: object) =>
  timed(() => runCase(planRun(readCase(JSON.stringify({ ...SYNOLAKIS, ...changes })).case, { threads: 2 })));

export async function bench(): Promise<Outcome> {
  const coupled = await run({});
  const spacing = coupled.result.summary.handOver?.spacing ?? NaN;
  const whole = await run({ solver: 'lbm', resolution: { spacing } });
  for (const { result } of [coupled, whole])
    if (result.summary.status !== 'finished') throw new Error(result.summary.reason);
  const row = {
    'Spacing (mm)': 1000 * spacing,
    'coupled (s)': coupled.seconds,
    'lbm (s)': whole.seconds,
    Ratio: atMost(coupled.seconds / whole.seconds, 1 / 3),
  };
  return { tables: [[row]] };
}
