import { readCheckpoint, runCase } from '@wave/tank';
import { below, planOf, within, type Outcome } from '../case.js';

const [PEAK, PERIODS, RESUMED] = [7, 100, 3];

const moorings = [0, 120, 240].map((degrees) => {
  const [x, y] = [-Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return { anchor: [150 * x, 150 * y, -50], fairlead: [3 * x, 3 * y, -4], length: 165, weight: 600, stiffness: 4e8 };
});

const definition = {
  resolution: 'coarse',
  tank: { radius: 80, depth: 50 },
  waves: { type: 'irregular', significantHeight: 1, peakPeriod: PEAK },
  bodies: [
    {
      name: 'buoy',
      shape: 'sphere',
      radius: 5,
      motion: 'free',
      moorings,
      dampers: { surge: 1e4, heave: 5e4, pitch: 1e6 },
    },
  ],
  gauges: { beside: [0, 20] },
  time: { duration: PERIODS * PEAK },
  output: { checkpoint: (PERIODS - RESUMED) * PEAK },
};

export async function validate(): Promise<Outcome> {
  const [plan, checkpoints] = [planOf(definition), [] as Uint8Array[]];
  const whole = await runCase(plan, { observer: { checkpoint: (bytes) => void checkpoints.push(bytes) } });
  if (whole.summary.status !== 'finished') throw new Error(whole.summary.reason);
  const checkpoint = checkpoints
    .map((bytes) => readCheckpoint(bytes))
    .findLast(({ time }) => time < PERIODS * PEAK - 1);
  const resumed = await runCase(plan, { checkpoint });
  const [first, second] = [whole, resumed].map(({ tables }) => tables.flatMap(({ columns }) => columns));
  const differing = first.flatMap(({ values }, k) => values.filter((value, i) => value !== second[k].values[i]));
  const [time, surge, heave] = ['time', 'buoy.surge', 'buoy.heave'].map(
    (name) => first.find((column) => column.name === name)?.values ?? [],
  );
  const { spectrum } = whole.summary.series.gauges.beside;
  console.error(
    `  ${whole.summary.cost.unknowns} unknowns, ${whole.summary.cost.steps} steps, ${whole.summary.cost.seconds.toFixed(0)} s`,
  );
  return {
    rows: [
      { quantity: 'Peak periods run', value: whole.summary.time / PEAK, range: [PERIODS - 1e-6, Infinity] },
      {
        quantity: 'Peak periods run again from a checkpoint',
        value: PERIODS - (checkpoint?.time ?? NaN) / PEAK,
        range: [1, PERIODS - 1],
      },
      { quantity: 'Values that then differ', value: differing.length, ...below(0) },
      {
        quantity: 'Hm0 four radii abeam (m)',
        value: spectrum?.significantHeight ?? NaN,
        ...within(spectrum?.target.significantHeight ?? NaN, 0.1),
      },
      { quantity: 'Standard deviation of heave (m)', value: whole.summary.bodies.buoy.deviation?.heave ?? NaN },
    ],
    chart: {
      x: 't (s)',
      y: 'motion (m)',
      series: Object.entries({ surge, heave }).map(([label, values]) => ({
        label,
        points: values.map((value, i) => [time[i], value] as const).filter((_, i) => i % 2 === 0),
      })),
    },
  };
}
