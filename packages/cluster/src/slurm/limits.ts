import { slurm } from './command.js';

/** Minutes, `M:S`, `H:M:S`, `D-H`, `D-H:M` or `D-H:M:S`, in seconds. Zero means no limit. NaN for anything else. */
export function parseTime(text: string): number {
  if (/^(infinite|unlimited)$/i.test(text)) return Infinity;
  const [, days, clock] = /^(?:(\d+)-)?(\d+(?::\d+){0,2})$/.exec(text) ?? [];
  if (!clock) return NaN;
  const parts = clock.split(':').map(Number);
  const [hours, minutes = 0, seconds = 0] = days || parts.length === 3 ? parts : [0, ...parts];
  return ((Number(days ?? 0) * 24 + hours) * 60 + minutes) * 60 + seconds || Infinity;
}

/** The most tasks in one array. */
export async function mostArrayTasks(): Promise<number> {
  const configuration = await slurm('scontrol', ['show', 'config']);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].map((key) => key.exec(configuration)?.[1]);
  return Math.min(...limits.map((limit) => Number(limit ?? Infinity)));
}

/** The shortest time limit of some partitions, or that of the default one, in seconds. */
export async function mostSeconds(partitions = process.env.SBATCH_PARTITION): Promise<number> {
  const rows = (await slurm('sinfo', ['--noheader', '--all', '--format=%P %l']))
    .split('\n')
    .map((row) => row.split(' '));
  const chosen = rows.filter(([name]) => partitions?.split(',').includes(name.replace('*', '')) ?? name.endsWith('*'));
  return Math.min(...chosen.map(([, limit]) => parseTime(limit) || Infinity));
}
