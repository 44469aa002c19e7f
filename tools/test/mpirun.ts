import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { root } from '../wasm/sources.js';
import { findProgram } from './programs.js';

export const findMpirun = (): string | undefined => findProgram(['mpirun.openmpi', 'orterun']);

/** Open MPI on loopback and shared memory only, with any number of ranks to a core. */
export const MPIRUN_FLAGS = [
  ...['--oversubscribe', '--bind-to', 'none', '--mca', 'mpi_yield_when_idle', '1'],
  ...['--mca', 'pml', 'ob1', '--mca', 'btl', 'self,vader', '--mca', 'oob_tcp_if_include', 'lo'],
  ...(process.getuid?.() === 0 ? ['--allow-run-as-root'] : []),
];

export interface Ended {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Starts Node with some arguments on each rank. One rank runs without a launcher. */
export function startRanks(ranks: number, nodeArguments: string[]): { launcher: ChildProcess; ended: Promise<Ended> } {
  const node = [process.execPath, ...nodeArguments];
  const [program, ...rest] =
    ranks === 1 ? node : [findMpirun() ?? 'mpirun', ...MPIRUN_FLAGS, '-n', String(ranks), ...node];
  const launcher = spawn(program, rest, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'] });
  const ended = Promise.all([once(launcher, 'close'), text(launcher.stdout), text(launcher.stderr)]).then(
    ([[status], stdout, stderr]) => ({ status: status as number | null, stdout, stderr }),
  );
  return { launcher, ended };
}

export const runRanks = (ranks: number, nodeArguments: string[]): Promise<Ended> =>
  startRanks(ranks, nodeArguments).ended;
