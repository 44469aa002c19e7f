import { appendFileSync } from 'node:fs';
import { readdir, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { ownJob } from '../slurm/queue.js';
import { claim } from './claim.js';
import { OUTCOME_FILE, readNote, TASK_FILES } from './files.js';

/** A task that is told to stop has `advanced` if it saved some progress, and is else `unmoved`. */
type Ending = 'done' | 'advanced' | 'unmoved';
type Work = (folder: string, signal: AbortSignal) => Promise<Ending>;

export interface Reply {
  /** `skipped` if another process has it, or has done it. */
  readonly ending: Ending | 'failed' | 'skipped';
  readonly residentBytes: number;
}

export type Request = { readonly folder: string } | 'stop';

/** A worker serves many tasks, and each has its own log. What a crash prints still reaches the parent. */
function logTo(file: string): () => void {
  const write = process.stderr.write.bind(process.stderr);
  process.stderr.write = (chunk: string | Uint8Array): boolean => {
    appendFileSync(file, chunk);
    return true;
  };
  return () => (process.stderr.write = write);
}

async function attempt(folder: string, work: Work, signal: AbortSignal): Promise<Reply['ending']> {
  if ((await readdir(folder)).includes(OUTCOME_FILE)) return 'skipped';
  const [job] = (await readNote(folder, TASK_FILES.job))?.split('\n') ?? [];
  if (job !== ownJob()) await rm(join(folder, TASK_FILES.job), { force: true });
  await rm(join(folder, TASK_FILES.failure), { force: true });
  const restore = logTo(join(folder, TASK_FILES.log));
  try {
    console.error(`Taken up at ${new Date().toISOString()} by process ${process.pid} on ${hostname()}`);
    return await work(folder, signal);
  } catch (error) {
    console.error(error);
    await writeFile(join(folder, TASK_FILES.failure), error instanceof Error ? error.message : String(error));
    return 'failed';
  } finally {
    restore();
  }
}

/**
 * Makes this process a worker of `runTasks`. `work` does the task in a folder and writes its `OUTCOME_FILE`; or, once
 * its signal is aborted, saves what it can. It is called only while this process holds the folder.
 */
export function serveTasks(work: Work): void {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const serve = async (folder: string): Promise<void> => {
    const release = await claim(folder);
    const ending = release ? await attempt(folder, work, controller.signal).finally(release) : 'skipped';
    const reply: Reply = { ending, residentBytes: process.memoryUsage.rss() };
    // A parent that was killed hears nothing.
    process.send?.(reply, undefined, undefined, () => {});
  };
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, stop);
  process.on('message', (request: Request) => (request === 'stop' ? stop() : void serve(request.folder)));
}
