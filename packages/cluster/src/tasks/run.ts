import { writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { ifAbsent, TASK_FILES } from './files.js';
import type { Reply } from './serve.js';
import { Worker } from './worker.js';

/** A folder, with the estimated cost of the work in it. */
export interface Task {
  readonly folder: string;
  readonly seconds: number;
  readonly bytes: number;
}

export interface TaskOptions {
  /** Node's arguments for a process that calls `serveTasks`. */
  readonly worker: readonly string[];
  /** The most tasks at once. By default one to a core. */
  readonly jobs?: number;
  /** The bytes that they may take together. By default what is free. A task that needs more runs alone. */
  readonly memory?: number;
  /** Has the running tasks save their progress, and starts no more. */
  readonly signal?: AbortSignal;
  onEnd?(task: Task, ending: Reply['ending']): void | Promise<void>;
}

/** Node, the code, and the writing of results. */
const WORKER_BYTES = 512 * 2 ** 20;

/** With room for a checkpoint's copy of the state, and for the error of the estimate. */
export const bytesNeeded = ({ bytes }: Task): number => WORKER_BYTES + 2 * bytes;

class Pool {
  stopped = false;
  private readonly workers = new Set<Worker>();
  private readonly idle: Worker[] = [];

  constructor(private readonly options: TaskOptions) {}

  readonly stop = (): void => {
    this.stopped = true;
    for (const worker of this.workers) worker.send('stop');
  };

  async run(task: Task): Promise<void> {
    const worker = this.idle.pop() ?? new Worker(this.options.worker);
    this.workers.add(worker);
    const reply = await worker.ask(task.folder);
    const died = reply === 'stopped' || 'cause' in reply;
    const ending = reply === 'stopped' ? 'unmoved' : 'cause' in reply ? 'failed' : reply.ending;
    if (died && reply !== 'stopped')
      await writeFile(join(task.folder, TASK_FILES.failure), reply.cause).catch(ifAbsent(undefined));
    // A signal that reaches a worker is meant for all.
    if (ending === 'advanced' || ending === 'unmoved') this.stop();
    // Starting Node takes longer than a small case, but only the end of a process surely frees a large one's memory.
    if (!died && ending !== 'failed' && reply.residentBytes < WORKER_BYTES) this.idle.push(worker);
    else await worker.end().then(() => this.workers.delete(worker));
    await this.options.onEnd?.(task, ending);
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.map((worker) => worker.end()));
  }
}

/**
 * Runs tasks in worker processes on this computer, the longest first. It passes over those that are done or held by
 * another process. A task that fails, or kills its worker, does not stop the others. False if it was stopped.
 */
export async function runTasks(tasks: readonly Task[], options: TaskOptions): Promise<boolean> {
  const { jobs = availableParallelism(), memory = process.availableMemory(), signal } = options;
  const [queue, running] = [tasks.toSorted((a, b) => b.seconds - a.seconds), new Map<Task, Promise<unknown>>()];
  const pool = new Pool(options);
  if (signal?.aborted) return false;
  signal?.addEventListener('abort', pool.stop);
  try {
    while ((queue.length > 0 && !pool.stopped) || running.size > 0) {
      const free = [...running.keys()].reduce((left, task) => left - bytesNeeded(task), memory);
      const fits = (task: Task): boolean => running.size === 0 || bytesNeeded(task) <= free;
      const next = running.size < jobs && !pool.stopped ? queue.findIndex(fits) : -1;
      if (next < 0) await Promise.race(running.values());
      else {
        const [task] = queue.splice(next, 1);
        running.set(
          task,
          pool.run(task).then(() => running.delete(task)),
        );
      }
    }
    return !pool.stopped;
  } finally {
    signal?.removeEventListener('abort', pool.stop);
    if (running.size > 0) pool.stop();
    await Promise.allSettled(running.values());
    await pool.close();
  }
}
