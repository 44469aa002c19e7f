import type { job } from '../jobs/steps.js';
import { runJob } from '../measure.js';
import { atMost, type Outcome, type Row } from '../outcome.js';

const SEA = {
  waves: { type: 'regular', height: 0.3, length: 10 },
  initial: [{ type: 'waves' }],
  time: { duration: 10 },
};

const FAMILIES: Record<string, object[]> = {
  'Larger basins, with a pile': [
    [60, 41],
    [150, 110],
    [332, 262],
  ].map(([length, width]) => ({
    ...SEA,
    tank: { length, width, depth: 4 },
    bodies: [{ name: 'pile', shape: 'cylinder', radius: 1.5, at: [15, 0] }],
  })),
  'Finer grids, over a slope': [0.49, 0.23, 0.106].map((spacing) => ({
    ...SEA,
    initial: [],
    time: { duration: 10, ramp: 1 },
    resolution: { spacing },
    tank: {
      length: 30,
      width: 46,
      bed: [
        [5, 4],
        [25, 3],
      ],
    },
  })),
};

export function bench(): Promise<Outcome> {
  const families = Object.entries(FAMILIES).map(([label, cases]) => ({
    label,
    ...runJob<typeof job>('steps', { cases }),
  }));
  const rows = families.flatMap(({ label, results, mebibytes }) =>
    results.map(({ unknowns, seconds, iterations }, index): Row => {
      const exponent = Math.log(seconds / results[0].seconds) / Math.log(unknowns / results[0].unknowns);
      const last = index === results.length - 1;
      return {
        Family: index === 0 ? label : '',
        Unknowns: unknowns,
        's a step': seconds,
        'Iterations a solve': atMost(iterations, 8),
        Exponent: last ? atMost(exponent, 1.15) : undefined,
        'MiB, all three': last ? atMost(mebibytes, 4096) : undefined,
      };
    }),
  );
  const series = families.map(({ label, results }) => ({
    label,
    dots: true,
    points: results.map(({ unknowns, seconds }) => [unknowns, seconds] as const),
  }));
  return Promise.resolve({ tables: [rows], chart: { x: 'Unknowns', y: 'Seconds a step', logarithmic: true, series } });
}
