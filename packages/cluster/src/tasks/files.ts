/** A task is a folder, and all its state is in files there. So any process on any node can take it up. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** A task is done once its folder has this file, which its worker writes last, and atomically. */
export const OUTCOME_FILE = 'outcome.json';

export const TASK_FILES = {
  /** Why the last attempt failed. */
  failure: 'failure.txt',
  /** The Slurm job to which it was last given, and on a second line that job's log. */
  job: 'job.txt',
  log: 'log.txt',
} as const;

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException).code ?? '');

/** A handler that gives `value` for a file or folder that is not there. */
export const ifAbsent =
  <Value>(value: Value) =>
  (error: unknown): Value => {
    if (hasCode(error, 'ENOENT')) return value;
    throw error;
  };

export const readNote = (folder: string, name: string): Promise<string | undefined> =>
  readFile(join(folder, name), 'utf8').then((text) => text.trim(), ifAbsent(undefined));

/** The line of a dead process's output that best tells why it died. */
export function lastWords(output = ''): string {
  const lines = output.split('\n').filter((line) => line.trim());
  return (lines.findLast((line) => /error/i.test(line) && !/^\s+at /.test(line)) ?? lines.at(-1) ?? '')
    .trim()
    .slice(0, 300);
}
