import { around, run, within, type Outcome, type Row } from '../case.js';

const SEA = { type: 'irregular', significantHeight: 0.03, peakPeriod: 1.4 };
/** A lattice needs cells across the waves' height. */
const HIGHER = { ...SEA, significantHeight: 0.08, peakPeriod: 1.6 };
const FLUME = { length: 4, depth: 0.8 };
const TANKS = {
  'bem, flume': { solver: 'bem', tank: FLUME },
  hpc: { solver: 'hpc', tank: FLUME },
  spectral: { solver: 'spectral', tank: FLUME },
  'bem, basin': { solver: 'bem', tank: { ...FLUME, width: 0.4 } },
  lbm: { solver: 'lbm', resolution: 'coarse', tank: { length: 2, depth: 0.4 }, gauges: { a: 1.5 }, waves: HIGHER },
  'coupled, breaking on a beach': {
    solver: 'coupled',
    resolution: 'coarse',
    tank: {
      length: 8,
      bed: [
        [2, 0.4],
        [8, -0.1],
      ],
    },
    gauges: { a: 1 },
    waves: HIGHER,
  },
};

async function spectrumRows(label: string, changes: object): Promise<Row[]> {
  const { summary } = await run({ waves: SEA, gauges: { a: 3 }, time: { duration: 30 }, ...changes });
  const { spectrum } = summary.series.gauges.a;
  return (['significantHeight', 'peakPeriod'] as const).map((key, n) => ({
    quantity: `JONSWAP, ${label}: ${['Hm0 (m)', 'Tp (s)'][n]}`,
    value: spectrum?.[key] ?? NaN,
    ...within(spectrum?.target[key] ?? NaN, 0.03),
  }));
}

export async function validate(): Promise<Outcome> {
  const rows: Row[] = [];
  for (const [label, changes] of Object.entries(TANKS)) rows.push(...(await spectrumRows(label, changes)));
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
