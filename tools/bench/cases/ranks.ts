import { pilesInBasin, runOnRanks, wavesOnColumn, type RankRun } from '../on-ranks.js';
import { atLeast, atMost, type Outcome, type Row } from '../outcome.js';

const BUOY = {
  solver: 'bem',
  tank: { radius: 8, depth: 2 },
  waves: { type: 'regular', height: 0.05, period: 1.6, heading: 20 },
  initial: [{ type: 'waves' }],
  bodies: [{ name: 'buoy', shape: 'cylinder', radius: 0.6, draft: 0.5, motion: 'free', modes: ['surge', 'heave'] }],
  gauges: { one: [-1.5, 0] },
  time: { duration: 1.6 },
  output: { every: 0.05 },
};

/** With the difference from one rank that is allowed: the solver's tolerance, or rounding. */
const CASES: Record<string, [definition: object, allowed: number]> = {
  '`bem`, two piles in a basin': [pilesInBasin(24, 1.08), 1e-6],
  '`bem`, a free buoy on triangles': [BUOY, 1e-6],
  '`lbm`, waves on a column': [wavesOnColumn(0.02, 3), 1e-10],
};

const difference = (own: RankRun, alone: RankRun): number =>
  Math.max(
    ...alone.series.map(
      (values, k) =>
        Math.max(...values.map((value, n) => Math.abs(own.series[k][n] - value))) / Math.max(...values.map(Math.abs)),
    ),
  );

export async function bench(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const [name, [definition, allowed]] of Object.entries(CASES)) {
    const alone = await runOnRanks(definition, 1);
    rows.push({
      Case: name,
      Unknowns: alone.summary.cost.unknowns,
      Ranks: 1,
      s: alone.seconds,
      'MiB a rank': Math.round(alone.mebibytes),
    });
    let before = alone;
    for (const ranks of [2, 4]) {
      const run = await runOnRanks(definition, ranks);
      rows.push({
        Ranks: ranks,
        ...(ranks === 2 && { s: run.seconds, Efficiency: atLeast(alone.seconds / ranks / run.seconds, 0.75) }),
        'MiB a rank': atMost(Math.round(run.mebibytes), Math.round(before.mebibytes) - 1),
        Difference: atMost(difference(run, alone), allowed),
      });
      before = run;
    }
  }
  return { tables: [rows] };
}
