import { mkdir, rm, writeFile } from 'node:fs/promises';
import { basename, join, relative, resolve } from 'node:path';
import { InputError } from '@wave/fields';
import { TASK_FILES } from '../tasks/files.js';
import { bytesNeeded, type Task } from '../tasks/run.js';
import { slurm } from './command.js';
import { mostArrayTasks, mostSeconds, parseTime } from './limits.js';
import { JOB_FOLDER, jobScript, logPattern, shellWord } from './script.js';

export interface ArrayOptions {
  /** The folder that holds the tasks' folders, at the same path on every node. Scripts and logs go in its `jobs`. */
  readonly root: string;
  /** Node's arguments for a process that calls `serveTasks`. */
  readonly worker: readonly string[];
  readonly partition?: string;
  readonly account?: string;
  /** Of each job, as sbatch takes them. By default from the tasks' estimates. */
  readonly time?: string;
  readonly memory?: string;
  /** For each job. Default 1. */
  readonly cores?: number;
  /** The most jobs that run at once. */
  readonly jobs?: number;
  /** Further options of sbatch. */
  readonly extra?: readonly string[];
}

export interface JobArray {
  readonly root: string;
  /** The folders that each job runs in turn, from the root. */
  readonly bundles: readonly (readonly string[])[];
  /** Of sbatch. */
  readonly options: readonly string[];
  readonly script: string;
}

/** Shorter tasks share a job, which takes Slurm some seconds to start. */
const SHORT_JOB_SECONDS = 10;
/** Nodes differ, and estimates are rough. */
const TIME = { factor: 3, spareSeconds: 600 };
/** A job is warned a tenth of its time before its limit, within these bounds. Slurm may be a minute earlier still. */
const WARNING_SECONDS = { least: 10, most: 600 };
/** The options on which reporting and requeueing rely, and those with a name of their own here. */
const RESERVED =
  /^(-[aoeDtpAcWM]|--(array|output|error|chdir|signal|no-requeue|wrap|wait|clusters?|time|mem|partition|account|cpus-per-task)(=|$))/;

const totalSeconds = (tasks: readonly Task[]): number => tasks.reduce((sum, { seconds }) => sum + seconds, 0);

/** The longest task first, each to the bundle with the least work (Graham 1969). */
export function bundleTasks(tasks: readonly Task[], most: number): Task[][] {
  const worth = tasks.reduce((sum, { seconds }) => sum + Math.min(1, seconds / SHORT_JOB_SECONDS), 0);
  const count = Math.min(most, tasks.length, Math.max(1, Math.ceil(worth)));
  const bundles = Array.from({ length: count }, () => ({ seconds: 0, own: [] as Task[] }));
  for (const task of tasks.toSorted((a, b) => b.seconds - a.seconds)) {
    const lightest = bundles.reduce((a, b) => (b.seconds < a.seconds ? b : a));
    lightest.own.push(task);
    lightest.seconds += task.seconds;
  }
  return bundles.map(({ own }) => own);
}

function checkOptions({ time, memory, extra = [] }: ArrayOptions): void {
  if (time !== undefined && Number.isNaN(parseTime(time)))
    throw new InputError(`The time is ${JSON.stringify(time)}. Give it as Slurm does: 90 (minutes), 1:30:00 or 2-12.`);
  if (memory !== undefined && !/^\d+([KMGT]B?)?$/i.test(memory))
    throw new InputError(`The memory is ${JSON.stringify(memory)}. Give a whole number and a unit, as in 1500M or 4G.`);
  const stray = extra.find((option) => !option.startsWith('-') || RESERVED.test(option));
  if (stray !== undefined)
    throw new InputError(
      `${JSON.stringify(stray)} cannot be passed on to sbatch. Give one option that Wave does not set itself, as in --qos=long.`,
    );
}

/** Asks Slurm for its limits, and submits nothing. A job that needs longer than its partition allows is requeued. */
export async function planArray(tasks: readonly Task[], options: ArrayOptions): Promise<JobArray> {
  checkOptions(options);
  const { worker, partition, account, cores = 1, jobs, extra = [] } = options;
  const [root, most] = [resolve(options.root), await mostArrayTasks()];
  if (most === 0)
    throw new InputError('This cluster allows no job arrays. Run the sweep inside one job, without Slurm.');
  const shares = bundleTasks(tasks, most);
  const expected = TIME.factor * Math.max(...shares.map(totalSeconds)) + TIME.spareSeconds;
  const time = options.time ?? String(Math.ceil(Math.min(expected, await mostSeconds(partition)) / 60));
  const warning = Math.min(WARNING_SECONDS.most, Math.max(WARNING_SECONDS.least, parseTime(time) / 10));
  // Slurm refuses two ways of giving the memory.
  const perCore = extra.some((option) => option.startsWith('--mem-per-'));
  const memory =
    options.memory ?? (perCore ? undefined : `${Math.ceil(Math.max(...tasks.map(bytesNeeded)) / 2 ** 20)}M`);
  const settings = {
    'job-name': `wave-${basename(root)
      .replace(/[^\w.-]+/g, '_')
      .slice(0, 60)}`,
    array: `0-${shares.length - 1}${jobs ? `%${jobs}` : ''}`,
    ...{ partition, account, time, mem: memory, nodes: 1, ntasks: 1, 'cpus-per-task': cores },
    // Node keeps SIGUSR1 for its debugger.
    signal: `B:USR2@${Math.round(warning)}`,
    ...{ chdir: root, output: logPattern(root), 'open-mode': 'append' },
  };
  const given = Object.entries(settings).flatMap(([key, value]) => (value === undefined ? [] : [`--${key}=${value}`]));
  const bundles = shares.map((own) => own.map(({ folder }) => relative(root, folder)));
  return { root, bundles, options: [...given, '--requeue', ...extra], script: jobScript(bundles, root, worker) };
}

/** The command and the script, for people. */
export const describeArray = ({ options, script }: JobArray): string =>
  `${['sbatch', ...options].map(shellWord).join(' ')}\n\n${script}`;

/** Gives the array's number. */
export async function submitArray({ root, bundles, options, script }: JobArray): Promise<string> {
  const file = join(root, JOB_FOLDER, `${new Date().toISOString().replaceAll(':', '')}.sh`);
  await mkdir(join(root, JOB_FOLDER), { recursive: true });
  await writeFile(file, script);
  for (const folder of bundles.flat()) await rm(join(root, folder, TASK_FILES.failure), { force: true });
  const answer = await slurm('sbatch', ['--parsable', ...options, file]);
  const [id] = /^\d+(?=;|$)/m.exec(answer) ?? [];
  if (!id) throw new Error(`Slurm's sbatch gave no job's number. ${answer}`.trim());
  for (const [index, folders] of bundles.entries())
    for (const folder of folders) {
      const log = relative(folder, join(JOB_FOLDER, `${id}_${index}.log`));
      await writeFile(join(root, folder, TASK_FILES.job), `${id}_${index}\n${log}\n`);
    }
  return id;
}
