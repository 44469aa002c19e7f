import { run, within, type Outcome } from '../case.js';

const CASE = {
  tank: { start: -25, length: 40, width: 38.4, depth: 1 },
  initial: [{ type: 'solitary', height: 0.3, crest: -15 }],
  bodies: [{ name: 'pile', shape: 'cylinder', radius: 2 }],
  gauges: { front: [-2, 0] },
  time: { duration: 4.2 },
};

export async function validate(): Promise<Outcome> {
  const runs = { mfs: await run({ ...CASE, solver: 'mfs' }), bem: await run({ ...CASE, solver: 'bem' }) };
  const [own, other] = Object.values(runs).map((result) => ({
    runUp: Math.max(...result.series('front')),
    force: Math.max(...result.series('pile.fx')) / 1000,
  }));
  return {
    rows: [
      { quantity: 'Run-up / h, against the paper', value: own.runUp, ...within(0.49, 0.05) },
      { quantity: 'Run-up / h, against `bem`', value: own.runUp, ...within(other.runUp, 0.03) },
      { quantity: 'Largest force (kN), against `bem`', value: own.force, ...within(other.force, 0.03) },
    ],
    chart: {
      x: 'Time (s)',
      y: 'η / h at the front of the cylinder',
      series: Object.entries(runs).map(([label, result]) => ({ label, points: result.trace('front') })),
    },
  };
}
