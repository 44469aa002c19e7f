/** What each job of an array runs. Its arguments are the worker's, in JSON, and then its folders. */
import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { TASK_FILES } from '../tasks/files.js';
import { runTasks, type Task } from '../tasks/run.js';
import { slurm } from './command.js';
import { ownJob } from './queue.js';

const [worker, ...folders] = process.argv.slice(2);
const controller = new AbortController();
const [WARNED, ENDED] = ['SIGUSR2', 'SIGTERM'];
for (const signal of [WARNED, ENDED]) process.on(signal, () => controller.abort(signal));

const endings = new Map<Task, string>();
const tasks = folders.map((folder) => ({ folder: resolve(folder), seconds: 0, bytes: 0 }));
await runTasks(tasks, {
  worker: JSON.parse(worker) as string[],
  jobs: 1,
  signal: controller.signal,
  onEnd(task, ending) {
    endings.set(task, ending);
    console.log(`${task.folder}: ${ending}`);
  },
});

const left = tasks.filter((task) => !['done', 'failed', 'skipped'].includes(endings.get(task) ?? ''));
const gained = [...endings.values()].some((ending) => ending === 'done' || ending === 'advanced');
process.exitCode = left.length > 0 || [...endings.values()].includes('failed') ? 1 : 0;
if (left.length > 0 && controller.signal.reason === WARNED) {
  if (gained) {
    console.log('The time limit is near. The job is requeued, and goes on from its checkpoint.');
    await slurm('scontrol', ['requeue', ownJob() ?? '']);
  } else {
    // It would otherwise be requeued for ever.
    const cause = "It made no progress within the time limit of Slurm's job. Give it more time.";
    for (const { folder } of left) await writeFile(join(folder, TASK_FILES.failure), cause);
  }
}
