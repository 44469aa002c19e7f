import { runCase } from '@wave/tank';
import { below, planOf, type Outcome } from '../case.js';
import { ridge } from '../ridge.js';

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
    ],
    chart: {
      x: 'Time',
      y: 'Elevation',
      series: columns.map(({ name, values }) => ({ label: name, points: values.map((z, i) => [time.values[i], z]) })),
    },
  };
}
