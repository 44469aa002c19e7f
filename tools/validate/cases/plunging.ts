import { below, type Outcome, type Row } from '../case.js';
import { largest } from '../flume.js';
import { breakOn } from '../garzon.js';

export async function validate(): Promise<Outcome> {
  const [steep, carried, fine, mild] = [
    await breakOn(15, 5.4, 18, 5.55),
    await breakOn(15, 5.4, 18, 5.55, { solver: { method: 'bem', markers: 'levelSet' } }),
    await breakOn(15, 5.4, 18, 5.55, { resolution: 'fine' }),
    await breakOn(22, 6, 25, 6.05),
  ];
  // The last gauge that the crest passes before vertical markers give up.
  const early = { gauges: { a: 14 }, output: { every: 0.005 }, time: { duration: 2.15 } };
  const [own, cells] = [
    await breakOn(15, 5.4, 18, 5.55, early),
    await breakOn(15, 5.4, 18, 5.55, { ...early, solver: 'hpc' }),
  ];
  const rows: Row[] = [
    ...Object.entries({ '1:15': steep, '1:15 by level set': carried }).flatMap(([name, { onset, summary }]): Row[] => [
      { quantity: `${name}, onset: t (s)`, value: onset.time, reference: '2.34; 2.41', range: [2.3, 2.45] },
      { quantity: `${name}, onset: x (m)`, value: onset.x, reference: '15.20; 15.64', range: [15.1, 15.7] },
      { quantity: `${name}, onset: z (m)`, value: onset.z, reference: '0.662; 0.67', range: [0.65, 0.68] },
      { quantity: `${name}, end of the jet: t (s)`, value: summary.time, reference: 2.9 },
    ]),
    {
      quantity: '1:15, onset: change of t to `fine` (s)',
      value: Math.abs(fine.onset.time - steep.onset.time),
      ...below(0.005),
    },
    {
      quantity: '1:15, at x = 14 m: largest difference from hpc (m)',
      value: largest(own.gauge.map((z, i) => z - cells.gauge[i])),
      ...below(0.002),
    },
    { quantity: '1:22, onset: t (s)', value: mild.onset.time, reference: 2.76 },
    { quantity: '1:22, onset: x (m)', value: mild.onset.x, reference: 17.39 },
    { quantity: '1:22, touchdown: t (s)', value: mild.touchdown.time, reference: 3.36 },
    { quantity: '1:22, touchdown: x (m)', value: mild.touchdown.x, reference: 20.2 },
    {
      quantity: '1:22: largest change of volume',
      value: Math.abs(mild.summary.volumeDrift ?? NaN),
      reference: 0.02,
      ...below(0.001),
    },
    {
      quantity: '1:22: largest change of energy',
      value: Math.abs(mild.summary.energyDrift ?? NaN),
      reference: 0.02,
      ...below(0.001),
    },
  ];
  const series = mild.breaking.map(({ kind, profile }) => ({
    label: `1:22, ${kind}`,
    points: Array.from({ length: profile.length / 2 }, (_, i) => [profile[2 * i], profile[2 * i + 1]] as const),
  }));
  return { rows, chart: { x: 'x (m)', y: 'z (m)', series } };
}
