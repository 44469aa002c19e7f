import type { job } from '../jobs/column.js';
import { runJob } from '../measure.js';
import { atMost, type Outcome, type Row } from '../outcome.js';

export function bench(): Promise<Outcome> {
  const rows = ['coarse', 'normal'].map((resolution): Row => {
    const { seconds, cost, harmonics, mebibytes } = runJob<typeof job>('column', { resolution });
    return {
      Resolution: resolution,
      Unknowns: cost.unknowns,
      Steps: cost.steps,
      s: atMost(seconds, 180),
      MiB: mebibytes,
      'Iterations a solve': atMost(cost.iterationsPerSolve, 8),
      ...Object.fromEntries(
        harmonics.map(({ quantity, value, range }) => [quantity, range ? { value, range } : value]),
      ),
    };
  });
  return Promise.resolve({ tables: [rows] });
}
