import { expect } from 'vitest';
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
