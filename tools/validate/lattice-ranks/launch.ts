import { runRanks } from '../../test/mpirun.js';
import type { Difference } from './compare.js';

/** Runs the cases, by name, in one launch of Open MPI. */
export async function compareOnRanks(ranks: number, cases: Record<string, string>): Promise<Difference[]> {
  const program = ['--import', 'tsx', 'tools/validate/lattice-ranks/main.ts', JSON.stringify(cases)];
  const { status, stdout, stderr } = await runRanks(ranks, program);
  if (status !== 0) throw new Error(stderr);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Difference);
}
