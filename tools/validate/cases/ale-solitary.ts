import { DIMENSIONLESS, planOf, run, type Outcome, type Row } from '../case.js';
import { largest } from '../flume.js';
import { evenly, extrema } from '../volumes.js';

/** Cells to a depth, and the crests of Ferrand and Harris (2021, table 2) by their vertex and cell solvers. */
const GRIDS = [
  [5, 0.54, 0.536],
  [10, 0.57, 0.573],
  [20, 0.583, 0.594],
];

const flume = (count: number, options: object, duration: number) => ({
  solver: { method: 'ale', layers: count, stretch: 1, beach: { type: 'radiation' }, ...options },
  resolution: { spacing: 1 / count },
  water: { ...DIMENSIONLESS, viscosity: 0 },
  tank: { length: 40, depth: 1 },
  waves: { type: 'solitary', height: 0.6 },
  gauges: { middle: 20 },
  time: { duration },
  output: { every: 0.05 },
});

const crestOf = (time: number[], values: number[]): [number, number] =>
  extrema(time, values).reduce((a, b) => (b[1] > a[1] ? b : a));

export async function validate(): Promise<Outcome> {
  const [times, elevation, { waves }] = [evenly(0, 30, 600), new Float64Array(1), planOf(flume(5, {}, 1)).problem];
  const exact = times.map((time) => (waves?.sampleSurface(time, Float64Array.of(20, 0), { elevation }), elevation[0]));
  const [[arrival], rows] = [crestOf(times, exact), [] as Row[]];
  const near = (time: number[], values: number[]) =>
    values.map((z, n) => [time[n] - arrival, z] as const).filter(([at]) => at > -4 && at < 4);
  const series = [{ label: 'Exact', points: near(times, exact) }];
  for (const [count, vertex, cell] of GRIDS) {
    const [result, grid] = [
      await run(flume(count, {}, arrival + (count === 5 ? 40 : 0.5))),
      `${40 * count} × ${count}`,
    ];
    const [time, crest] = crestOf(result.time, result.series('middle'));
    series.push({ label: grid, points: near(result.time, result.series('middle')) });
    rows.push(
      { quantity: `${grid}: crest`, value: crest, reference: 0.6, range: [vertex, 1.2 - vertex] },
      { quantity: `${grid}: delay of the crest`, value: time - arrival, reference: 0 },
    );
    if (count > 5) continue;
    const legacy = await run(flume(count, { meshSolver: 'cell' }, arrival + 1));
    rows.push(
      {
        quantity: `${grid}: reflection`,
        value: largest(result.series('middle').filter((_, n) => result.time[n] > arrival + 25)),
        reference: 0.037,
      },
      {
        quantity: `${grid}, \`cell\`: crest`,
        value: crestOf(legacy.time, legacy.series('middle'))[1],
        reference: 0.6,
        range: [cell, 1.2 - cell],
      },
    );
  }
  return { rows, chart: { x: 'Time from the exact arrival', y: 'Elevation at x = 20', series } };
}
