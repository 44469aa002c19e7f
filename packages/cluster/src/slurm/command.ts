import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { InputError } from '@wave/fields';
import { hasCode } from '../tasks/files.js';

/** Of options that the cluster does not accept. */
const REFUSAL = /submission failed: (Invalid|Requested|Job violates)|unrecognized option/;

export class SlurmMissing extends InputError {}

/** The output of one of Slurm's commands. No shell sees the arguments. */
export async function slurm(command: string, words: readonly string[]): Promise<string> {
  // A user's habits for squeue and sinfo would hide jobs and partitions.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SINFO)_/.test(name)));
  try {
    return (await promisify(execFile)(command, words, { env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    if (hasCode(error, 'ENOENT'))
      throw new SlurmMissing(
        `Slurm is missing: there is no ${command} on the PATH. Start this on a cluster's login node, or run it on this computer without Slurm.`,
      );
    const { stderr, message } = error as Error & { stderr?: string };
    const text = `Slurm's ${command} failed. ${stderr?.trim() || message}`;
    throw REFUSAL.test(text) ? new InputError(text) : new Error(text, { cause: error });
  }
}
