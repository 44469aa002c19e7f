import { createFmm } from '@wave/fmm';
import { planAndEvaluate, type job } from '../jobs/sum.js';
import { median, runJob, timed } from '../measure.js';
import { atLeast, atMost, type Outcome, type Row } from '../outcome.js';
import { sumOn } from '../points.js';

const ROUNDS = 11;

/** The runs take turns, and each ratio is taken within a round, so that a change in the machine's speed cancels. */
async function scaling(tolerance: number): Promise<Row> {
  const [one, two] = [await createFmm({ tolerance, threads: 1 }), await createFmm({ tolerance, threads: 2 })];
  const [small, large] = [sumOn('tank', 1e5), sumOn('tank', 1e6)];
  const rounds: number[][] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const times = [];
    for (const [fmm, sum, repeats] of [
      [two, small, 5],
      [one, small, 5],
      [one, large, 1],
      [two, large, 1],
    ] as const) {
      const { seconds } = await timed(() => Array.from({ length: repeats }, () => planAndEvaluate(fmm, sum).length));
      times.push(seconds / repeats);
    }
    // The first round compiles the loops.
    if (round > 0) rounds.push(times);
  }
  [one, two].forEach((fmm) => fmm.dispose());
  const of = (pick: (times: number[]) => number): number => median(rounds.map(pick));
  const { mebibytes } = runJob<typeof job>('sum', { shape: 'tank', count: 1e6, tolerance, threads: 2, repeats: 1 });
  return {
    Tolerance: tolerance.toExponential(0),
    '10⁵: s': of((times) => times[1]),
    '10⁶: s': of((times) => times[2]),
    Growth: atMost(
      of((times) => times[2] / times[1]),
      12,
    ),
    'Two threads, 10⁵': atLeast(
      of((times) => times[1] / times[0]),
      1.8,
    ),
    'Two threads, 10⁶': atLeast(
      of((times) => times[2] / times[3]),
      1.8,
    ),
    '10⁶: MiB': atMost(mebibytes, 1024),
  };
}

export async function bench(): Promise<Outcome> {
  return { tables: [[await scaling(1e-4), await scaling(1e-6)]] };
}
