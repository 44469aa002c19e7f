import { describe, expect } from 'vitest';
import { findMpirun, runRanks } from './mpirun.js';
import { itWith } from './needs.js';

const script = (body: string): string[] => [
  '--input-type=module',
  '--eval',
  `import { joinWorld } from '@wave/cluster/mpi';
   const world = await joinWorld();
   const { rank, size } = world;
   ${body}
   world.leave();`,
];

itWith('Open MPI', findMpirun(), 'three ranks sum, gather and exchange', async () => {
  const { stdout, stderr } = await runRanks(
    3,
    script(`
      const totals = Float64Array.of(1, rank);
      world.sum(totals);
      const gathered = world.gather(new Float64Array(rank).fill(rank)).map((part) => [...part]);
      const [outgoing, incoming] = [[], []];
      outgoing[(rank + 1) % size] = new Int32Array(new SharedArrayBuffer(400008), 8).fill(rank + 5);
      const received = (incoming[(rank + size - 1) % size] = new Int32Array(100000));
      world.exchange(outgoing, incoming);
      const { messages, messageBytes } = world.traffic;
      if (rank === 0) console.log(JSON.stringify([[...totals], gathered, [...new Set(received)], messages, messageBytes]));`),
  );
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual([[3, 3], [[], [1], [2, 2]], [7], 1, 400000]);
});

async function jsonOf<Result>(ranks: number, program: string, ...words: string[]): Promise<Result> {
  const { stdout, stderr, status } = await runRanks(ranks, [
    '--import',
    'tsx',
    `tools/test/ranks/${program}.ts`,
    ...words,
  ]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout) as Result;
}

itWith(
  'Open MPI',
  findMpirun(),
  'multipole sums on three ranks meet the direct sum, however the points are dealt',
  async () => {
    type Found = Record<'ratios' | 'sent', Record<string, number>> & { faults: string[]; potential: number };
    const { ratios, sent, faults, potential } = await jsonOf<Found>(3, 'sums', '7', '6000');
    expect(Object.keys(ratios)).toHaveLength(16);
    for (const [name, ratio] of Object.entries(ratios)) expect(ratio, name).toBeLessThan(1);
    // Rank 0 has 2,000 sources of 32 bytes, but along a line only a few are near the other two ranks.
    expect(sent['line, bisected, 0.0001']).toBeLessThan(2000 * 32);
    expect(faults).toEqual([
      expect.stringContaining('Another rank was given input'),
      expect.stringContaining('charges has 2 values, but needs 1'),
      expect.stringContaining('differ in gradient or tolerance'),
    ]);
    expect(potential).toBeCloseTo(1 + 1 / 2, 6);
  },
);

describe('bem', () => {
  type Found = Record<string, { series: Record<string, number[]>; iterations: number }>;
  let alone: Promise<Found> | undefined;
  /** Moments are measured against the largest force on a lever of 1 m. */
  const kindOf = (column: string): string => column.split(' ')[1].replace('N·m', 'N');

  for (const [ranks, pattern, count] of [
    [2, 'multipole', 3],
    [4, 'dense|splines', 3],
  ] as const) {
    itWith('Open MPI', findMpirun(), `gives on ${ranks} ranks what it gives on one`, async () => {
      const reference = await (alone ??= jsonOf<Found>(1, 'boundary', '.'));
      const shared = Object.entries(await jsonOf<Found>(ranks, 'boundary', pattern));
      expect(shared).toHaveLength(count);
      for (const [name, { series, iterations }] of shared) {
        const columns = Object.entries(reference[name].series);
        for (const [column, values] of columns) {
          const kin = columns.flatMap(([other, all]) => (kindOf(other) === kindOf(column) ? all : []));
          const miss = Math.max(...values.map((value, k) => Math.abs(series[column][k] - value)));
          expect(miss, `${name}: ${column}`).toBeLessThanOrEqual(
            (name.includes('dense') ? 1e-11 : 1e-6) * Math.max(...kin.map(Math.abs)),
          );
        }
        expect(iterations, name).toBeLessThan(1.1 * reference[name].iterations);
      }
    });
  }
});
