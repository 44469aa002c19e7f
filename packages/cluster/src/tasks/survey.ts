import { readdir } from 'node:fs/promises';
import { queryJobs, type Jobs } from '../slurm/queue.js';
import { holderOf } from './claim.js';
import { ifAbsent, lastWords, OUTCOME_FILE, readNote, TASK_FILES } from './files.js';

export interface TaskState {
  /** `waiting` for someone to run it; `queued` in Slurm. */
  readonly status: 'waiting' | 'queued' | 'running' | 'done' | 'failed';
  /** Why it failed or is queued, or who runs it. */
  readonly detail?: string;
}

const REMEDIES: Record<string, string> = {
  OUT_OF_MEMORY: ' Give it more memory.',
  TIMEOUT: ' Give it more time.',
};

/** Listing a folder makes a network file system look anew, which asking for one file may not. */
const isDone = async (folder: string): Promise<boolean> =>
  (await readdir(folder).catch(ifAbsent<string[]>([]))).includes(OUTCOME_FILE);

/** The holder is asked for first: a task that ends meanwhile must not seem to have been dropped. */
async function stateOf(folder: string, [id, log]: readonly string[], jobs: Jobs): Promise<TaskState> {
  const holder = await holderOf(folder, jobs);
  if (await isDone(folder)) return { status: 'done' };
  if (holder) return { status: 'running', detail: holder };
  const [job, failure] = [jobs.get(id), await readNote(folder, TASK_FILES.failure)];
  if (failure !== undefined) return { status: 'failed', detail: failure };
  if (!id) return { status: 'waiting' };
  if (job && job.phase !== 'ended') return { status: 'queued', detail: job.reason };
  const how = job ? `ended as ${job.state}.${REMEDIES[job.state] ?? ''}` : 'ended without a result.';
  return {
    status: 'failed',
    detail: `Slurm's job ${id} ${how} ${lastWords(log && (await readNote(folder, log)))}`.trim(),
  };
}

/** The state of each task. It asks Slurm once, and only if an unfinished task was given to it. */
export async function surveyTasks(folders: readonly string[]): Promise<TaskState[]> {
  const notes = new Map<string, string[]>();
  for (const folder of folders)
    if (!(await isDone(folder))) notes.set(folder, (await readNote(folder, TASK_FILES.job))?.split('\n') ?? []);
  const jobs = await queryJobs([...notes.values()].flatMap((note) => note.slice(0, 1)));
  const states: TaskState[] = [];
  for (const folder of folders) {
    const note = notes.get(folder);
    states.push(note ? await stateOf(folder, note, jobs) : { status: 'done' });
  }
  return states;
}
