import { runCase } from '@wave/tank';
import { below, planOf, run, type Outcome, type Row } from '../case.js';
import { largest, rootMeanSquare } from '../flume.js';
import { ridge } from '../ridge.js';

/** A paddle's waves shoal, and break on the far wall. A narrow basin should do as a flume does. */
async function paddleRows(): Promise<Row[]> {
  const runWith = (width?: number) =>
    run({
      solver: 'coupled',
      resolution: 'coarse',
      tank: {
        length: 9,
        width,
        ends: ['waves', 'wall'],
        bed: [
          [3, 0.4],
          [6.5, 0.1],
        ],
      },
      waves: { type: 'paddle', amplitude: 0.055, period: 1.5 },
      gauges: { sea: [1, 0], slope: [5, 0] },
      time: { duration: 13 },
      output: { every: 0.05 },
    });
  const [basin, flume] = [await runWith(0.2), await runWith()];
  const height = Math.max(...flume.series('sea')) - Math.min(...flume.series('sea'));
  const after = (name: string): number[] =>
    basin
      .series(name)
      .flatMap((z, i) => (basin.time[i] > (basin.summary.handOver?.time ?? 0) ? [z - flume.series(name)[i]] : []));
  return [
    {
      quantity: 'Paddle: hand-over at t (s)',
      value: basin.summary.handOver?.time ?? NaN,
      reference: flume.summary.handOver?.time,
    },
    { quantity: 'Paddle: the lattice starts at x (m)', value: basin.summary.handOver?.from ?? NaN, range: [1, 9] },
    {
      quantity: 'Paddle: largest change of the mean level, over H',
      value: largest(basin.budget.volume.values) / 1.8 / height,
      ...below(0.01),
    },
    ...['sea', 'slope'].map((name) => ({
      quantity: `Paddle: RMS difference from the flume afterwards, over H, ${name} gauge`,
      value: rootMeanSquare(after(name)) / height,
      ...below(0.05),
    })),
  ];
}

export async function validate(): Promise<Outcome> {
  const gauges = { 'x = 14': [14, 0], 'x = 17': [17, 0], 'x = 18.5': [18.5, 0], 'x = 17, at the side': [17, 2] };
  const { summary, tables } = await runCase(
    planOf({
      ...ridge(2),
      solver: 'coupled',
      resolution: 'coarse',
      gauges,
      time: { duration: 12 },
      output: { every: 0.1 },
    }),
  );
  console.error(summary.reason, summary.handOver, summary.cost, summary.warnings);
  const [time, ...columns] = tables[0].columns;
  return {
    rows: [
      { quantity: 'Time reached', value: summary.time, range: [11.99, Infinity] },
      { quantity: 'Hand-over: t', value: summary.handOver?.time ?? NaN },
      { quantity: 'Hand-over: change of volume', value: Math.abs(summary.cost.handOverVolume), ...below(0.001) },
      { quantity: 'Hand-over: change of energy', value: Math.abs(summary.cost.handOverEnergy), ...below(0.01) },
      { quantity: 'The lattice starts at x', value: summary.handOver?.from ?? NaN, range: [1, 19] },
      { quantity: 'Largest change of volume', value: summary.volumeDrift ?? NaN, ...below(0.005) },
      ...(await paddleRows()),
    ],
    chart: {
      x: 'Time',
      y: 'Elevation',
      series: columns.map(({ name, values }) => ({ label: name, points: values.map((z, i) => [time.values[i], z]) })),
    },
  };
}
