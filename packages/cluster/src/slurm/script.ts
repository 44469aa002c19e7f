import { fileURLToPath } from 'node:url';

/** One word for a POSIX shell, whatever it holds. */
export const shellWord = (text: string): string =>
  /^[\w%+,./:=@-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

export const JOB_FOLDER = 'jobs';

/** Where Slurm adds its own messages to a job's log. It reads % as a pattern, and cannot take a backslash beside one. */
export const logPattern = (root: string): string =>
  root.includes('\\') ? '/dev/null' : `${root.replaceAll('%', '%%')}/${JOB_FOLDER}/%A_%a.log`;

/**
 * Each task of the array runs one bundle of folders. The options go to sbatch as arguments: its own lines in a script
 * have other rules for quoting, and yield to the environment.
 */
export function jobScript(bundles: readonly (readonly string[])[], root: string, worker: readonly string[]): string {
  const entry = fileURLToPath(new URL('array-task.js', import.meta.url));
  const words = (list: readonly string[]): string => list.map(shellWord).join(' ');
  return [
    '#!/bin/sh',
    'case $SLURM_ARRAY_TASK_ID in',
    ...bundles.map((folders, index) => `  ${index}) set -- ${words(folders)} ;;`),
    'esac',
    `cd ${shellWord(root)} || exit`,
    `exec >>${JOB_FOLDER}/"$SLURM_ARRAY_JOB_ID"_"$SLURM_ARRAY_TASK_ID".log 2>&1`,
    `exec ${words([process.execPath, entry, JSON.stringify(worker)])} "$@"`,
    '',
  ].join('\n');
}
