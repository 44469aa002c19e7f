import { slurm, SlurmMissing } from './command.js';

interface Job {
  /** Slurm's word. */
  readonly state: string;
  readonly phase: 'pending' | 'running' | 'ended';
  /** Why it waits. */
  readonly reason?: string;
}

/** By their numbers, as in `123` or `123_4`. Slurm forgets a job some minutes after its end. */
export type Jobs = ReadonlyMap<string, Job>;

const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT)/;
const PENDING = /^(PENDING|REQUEUE|RESV_DEL_HOLD|SPECIAL_EXIT)/;

/** The job in which this process runs, if any. */
export function ownJob(): string | undefined {
  const { SLURM_ARRAY_JOB_ID: array, SLURM_ARRAY_TASK_ID: index, SLURM_JOB_ID: job } = process.env;
  return array ? `${array}_${index}` : job;
}

/** These jobs and the others of their arrays. Where there is no Slurm, as after results were copied home, there are none. */
export async function queryJobs(ids: readonly string[]): Promise<Jobs> {
  const arrays = [...new Set(ids.map((id) => parseInt(id)).filter(Number.isInteger))];
  if (arrays.length === 0) return new Map();
  const words = ['--noheader', '--all', '--array', '--states=all', '--format=%i|%T|%r', `--jobs=${arrays.join(',')}`];
  const listing = await slurm('squeue', words).catch((error: Error) => {
    if (error instanceof SlurmMissing || /Invalid job id/i.test(error.message)) return '';
    throw error;
  });
  const rows = listing.split('\n').map((line) => line.trim().split('|'));
  return new Map(
    rows
      .filter((row) => row.length > 2)
      .map(([id, state, reason]): [string, Job] => {
        const phase = ENDED.test(state) ? 'ended' : PENDING.test(state) ? 'pending' : 'running';
        return [id, { state, phase, reason: phase === 'pending' && reason !== 'None' ? reason : undefined }];
      }),
  );
}
