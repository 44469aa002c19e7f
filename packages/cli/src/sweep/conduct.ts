/** Sees a sweep's cases through, here or on Slurm. */
import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { exclusively, planArray, runTasks, submitArray, type JobArray, type Task } from '@wave/cluster';
import type { SweepManifest } from '@wave/tank';
import { duration } from '../describe.js';
import { reportError } from '../exit.js';
import { locatePlugin } from '../plugins.js';
import type { Survey, SweepFolder } from './folder.js';
import { caseLabel, tally } from './words.js';

export interface ConductOptions {
  readonly threads?: number;
  readonly plugin?: readonly string[];
  readonly jobs?: number;
  readonly slurm?: boolean;
  readonly wait?: boolean;
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly sbatch?: readonly string[];
}

/** Between looks at the state: a twentieth of the time so far, within these bounds. Slurm's controller serves many. */
const PAUSE_MILLISECONDS = { least: 500, most: 60_000 };
/** A controller may be out of reach for a while. */
const MOST_FAILED_LOOKS = 10;

const workerOf = (threads: number, plugins: readonly string[] = []): string[] => [
  fileURLToPath(new URL('worker.js', import.meta.url)),
  String(threads),
  ...plugins.map(locatePlugin),
];

export function arrayFor(tasks: readonly Task[], folder: SweepFolder, options: ConductOptions): Promise<JobArray> {
  const { threads: cores = 1, plugin, sbatch: extra } = options;
  return planArray(tasks, { ...options, root: folder.path, worker: workerOf(cores, plugin), cores, extra });
}

/** Cases side by side gain more than threads do. So threads get only the cores that are left over. */
function shareCores(count: number, { jobs, threads }: ConductOptions): { jobs: number; threads: number } {
  const cores = availableParallelism();
  const own = Math.max(1, Math.min(count, jobs ?? Math.floor(cores / (threads ?? 1))));
  return { jobs: own, threads: threads ?? Math.max(1, Math.floor(cores / own)) };
}

export const describeWork = (tasks: readonly Task[]): string =>
  `${tasks.length} to run, in about ${duration(tasks.reduce((sum, { seconds }) => sum + seconds, 0))} of one core`;

export const tasksIn = (tasks: readonly Task[], survey: Survey, statuses: readonly string[]): Task[] =>
  tasks.filter(({ folder }) => statuses.includes(survey.get(folder)?.status ?? ''));

export class Conductor {
  private readonly tasks: Task[];

  constructor(
    private readonly folder: SweepFolder,
    private readonly manifest: SweepManifest,
    private readonly options: ConductOptions,
    private readonly signal: AbortSignal,
  ) {
    this.tasks = folder.tasksOf(manifest);
  }

  /** A case that failed before gets one more try. Those that others run are waited for, and taken up if dropped. */
  async conduct(): Promise<void> {
    const { slurm, wait = true } = this.options;
    for (let wanted = ['waiting', 'failed']; ; wanted = ['waiting']) {
      const goesOn = slurm ? await this.submit(wanted).then(() => wait) : await this.runHere(wanted);
      if (!goesOn || !(await this.watch())) return;
    }
  }

  private async due(statuses: readonly string[]): Promise<Task[]> {
    return tasksIn(this.tasks, await this.folder.survey(this.manifest), statuses);
  }

  private submit(wanted: readonly string[]): Promise<void> {
    return exclusively(this.folder.path, async () => {
      const tasks = await this.due(wanted);
      if (tasks.length === 0 || this.signal.aborted) return;
      const array = await arrayFor(tasks, this.folder, this.options);
      const id = await submitArray(array);
      console.error(
        `${describeWork(tasks)}: submitted as job array ${id}, of size ${array.bundles.length}. Ctrl-C leaves it running; scancel ${id} stops it.`,
      );
    });
  }

  private async runHere(wanted: readonly string[]): Promise<boolean> {
    const [{ folder, manifest, signal }, tasks] = [this, await this.due(wanted)];
    if (tasks.length === 0) return true;
    const { jobs, threads } = shareCores(tasks.length, this.options);
    const indices = new Map(manifest.cases.map((own, k) => ['id' in own && folder.caseFolder(own.id), k]));
    console.error(`${describeWork(tasks)}: ${jobs} at a time.`);
    let ended = 0;
    return runTasks(tasks, {
      ...{ worker: workerOf(threads, this.options.plugin), jobs, signal },
      onEnd(task, ending) {
        const outcome = { done: 'done', failed: 'failed', skipped: 'left to another process' }[String(ending)];
        console.error(
          `${++ended}/${tasks.length} ${caseLabel(manifest, indices.get(task.folder) ?? 0)}: ${outcome ?? 'interrupted'}`,
        );
      },
    });
  }

  /** True as soon as a case waits for someone to run it; false when none is left, or on a signal. */
  private async watch(): Promise<boolean> {
    const start = performance.now();
    let [told, failures] = ['', 0];
    while (!this.signal.aborted) {
      try {
        const states = [...(await this.folder.survey(this.manifest)).values()];
        if (states.some(({ status }) => status === 'waiting')) return true;
        if (states.every(({ status }) => status === 'done' || status === 'failed')) return false;
        const holder = !this.options.slurm && states.find(({ status }) => status === 'running')?.detail;
        const line = `${tally(states)}${holder ? `; waiting for ${holder}` : ''}`;
        if (line !== told) console.error(line);
        [told, failures] = [line, 0];
      } catch (error) {
        if (++failures === MOST_FAILED_LOOKS) throw error;
        reportError(error, 'warning');
      }
      const { least, most } = PAUSE_MILLISECONDS;
      const pause = Math.min(most, Math.max(least, (performance.now() - start) / 20));
      await setTimeout(pause, undefined, { signal: this.signal }).catch(() => {});
    }
    return false;
  }
}
