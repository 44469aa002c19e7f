import { fitHarmonics } from '@wave/analysis';
import { wavenumber } from '@wave/theory';
import { around, run, within, type Outcome, type Row } from '../case.js';

const SEA = { type: 'irregular', significantHeight: 0.03, peakPeriod: 1.4 };
const FLUME = { length: 4, depth: 0.8 };
const TANKS = {
  'bem, flume': { solver: 'bem', tank: FLUME },
  hpc: { solver: 'hpc', tank: FLUME },
  spectral: { solver: 'spectral', tank: FLUME },
  'bem, basin': { solver: 'bem', tank: { ...FLUME, width: 0.4 } },
};

async function spectrumRows(label: string, changes: object): Promise<Row[]> {
  const { summary } = await run({ ...changes, waves: SEA, gauges: { a: 3 }, time: { duration: 30 } });
  const { spectrum } = summary.series.gauges.a;
  return (['significantHeight', 'peakPeriod'] as const).map((key, n) => ({
    quantity: `JONSWAP, ${label}: ${['Hm0 (m)', 'Tp (s)'][n]}`,
    value: spectrum?.[key] ?? NaN,
    ...within(spectrum?.target[key] ?? NaN, 0.03),
  }));
}

/** Those of Ning and Teng (2007), over their common period of 8.4 s. */
async function pairRows(): Promise<Row[]> {
  const components = [1.2, 1.4].map((period, n) => ({
    period,
    amplitude: 0.05 / wavenumber((2 * Math.PI) / period, 0.8),
    phase: 90 * n,
  }));
  const result = await run({
    solver: 'bem',
    tank: { length: 7.28, depth: 0.8 },
    waves: { type: 'components', components },
    gauges: { a: 3.64 },
    time: { duration: 25.2 },
  });
  const amplitude = (multiple: number): number =>
    1000 *
    fitHarmonics({ time: result.time, values: result.series('a') }, { period: 8.4 / multiple, from: 16.8, to: 25.2 })
      .harmonics[0].amplitude;
  return [
    { quantity: 'Two components: sum wave (mm)', value: amplitude(13), ...within(1.182, 0.1) },
    { quantity: 'Two components: difference wave (mm)', value: amplitude(1), ...within(0.417, 0.1) },
  ];
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const [label, changes] of Object.entries(TANKS)) rows.push(...(await spectrumRows(label, changes)));
  rows.push(...(await pairRows()));
  const gauges = { 'x = 5.8 m': 5.8, 'x = 6 m': 6, 'x = 6.2 m': 6.2 };
  const group = await run({
    solver: 'bem',
    tank: { length: 7, depth: 0.8 },
    waves: { type: 'focused', amplitude: 0.01, peakPeriod: 1.4, at: 6, time: 10 },
    gauges,
    time: { duration: 13 },
    output: { every: 0.02 },
  });
  const crests = Object.keys(gauges).map((name) => Math.max(...group.series(name)));
  rows.push(
    { quantity: 'Focused group: crest (mm)', value: 1000 * crests[1], ...within(10, 0.05) },
    {
      quantity: 'Focused group: time (s)',
      value: group.time[group.series('x = 6 m').indexOf(crests[1])],
      ...around(10, 0.02),
    },
    {
      quantity: 'Focused group: place (m)',
      value: 6 + (0.1 * (crests[0] - crests[2])) / (crests[0] - 2 * crests[1] + crests[2]),
      ...around(6, 0.1),
    },
  );
  const points = group.series('x = 6 m').map((z, i) => [group.time[i], 1000 * z] as const);
  return { rows, chart: { x: 'Time (s)', y: 'Elevation at the focus (mm)', series: [{ label: 'Wave', points }] } };
}
