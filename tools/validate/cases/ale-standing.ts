import { around, below, run, type Outcome, type Row } from '../case.js';
import { largest } from '../flume.js';
import { meanPeriod } from '../volumes.js';

const PERIOD = 10.162;

/** A quarter of the paper's basin, whose other quarters mirror it. */
const basin = (amplitude: number, periods: number, options = {}) => ({
  solver: { method: 'ale', layers: 10, stretch: 1, tolerance: 1e-8, ...options },
  resolution: { spacing: 1 },
  water: { gravity: 40 },
  tank: { length: 100, depth: 10 },
  initial: [{ type: 'standing', amplitude }],
  gauges: { middle: 0 },
  time: { duration: periods * PERIOD, step: 0.1 },
  output: { every: 0.5 },
});

const drift = (volumes: readonly number[]): number => largest(volumes.map((own) => own - volumes[0])) / 1000;

export async function validate(): Promise<Outcome> {
  const long = await run(basin(0.025, 100));
  const energy = long.budget.energy.values;
  const excess = 1000 * (meanPeriod(long.time, long.series('middle')) - PERIOD);
  const rows: Row[] = [
    { quantity: `Mean of 100 periods, less ${PERIOD} s (ms)`, value: excess, ...around(0, 2) },
    { quantity: 'Energy lost (%)', value: 100 * (1 - energy[energy.length - 1] / energy[0]) },
    { quantity: 'Drift of the volume, A = 0.025 m', value: drift(long.budget.volume.values), ...below(1e-9) },
  ];
  const series = [];
  for (const [amplitude, meshSolver] of [
    [2.5, 'vertex'],
    [4, 'vertex'],
    [2.5, 'cell'],
  ] as const) {
    const { budget, tables } = await run(basin(amplitude, 10, { meshSolver }));
    rows.push({
      quantity: `The same over 10 periods, A = ${amplitude} m, \`${meshSolver}\``,
      value: drift(budget.volume.values),
      ...(meshSolver === 'vertex' && below(1e-9)),
    });
    series.push({
      label: `A = ${amplitude} m, ${meshSolver}`,
      points: tables[0].columns[1].values.map((z, n) => [budget.time.values[n], z] as const),
    });
  }
  return { rows, chart: { x: 'Time (s)', y: 'Elevation in the middle (m)', series } };
}
