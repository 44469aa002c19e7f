/** A process that runs a sweep's cases, one at a time. Its arguments are the number of threads, and any plugins. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { OUTCOME_FILE, serveTasks } from '@wave/cluster';
import { InputError, shortNumber } from '@wave/fields';
import { planRun, readCheckpoint, sweepOutcome, type Checkpoint, type PlanOptions } from '@wave/tank';
import { describePlan } from '../describe.js';
import { runInto } from '../execute.js';
import { withCase } from '../load-case.js';
import { FILES, ResultsFolder } from '../results-folder.js';
import { CASE_FILE } from './folder.js';

const [threads, ...plugin] = process.argv.slice(2);

/** A damaged one costs only its time, since the case is beside it. */
async function lastCheckpoint(folder: ResultsFolder, { plugins }: PlanOptions): Promise<Checkpoint | undefined> {
  const file = join(folder.path, FILES.checkpoint);
  try {
    return existsSync(file) ? readCheckpoint(await readFile(file), 'The checkpoint', { plugins }) : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return void console.error(error.message);
  }
}

serveTasks(async (path, signal) => {
  const folder = new ResultsFolder(path);
  const [definition, options] = await withCase(
    join(path, CASE_FILE),
    { threads: Number(threads), plugin },
    (...own) => own,
  );
  const checkpoint = await lastCheckpoint(folder, options);
  const plan = planRun(checkpoint?.case ?? definition, options);
  console.error(`${describePlan(plan)}\nFrom t = ${shortNumber(checkpoint?.time ?? 0)} s`);
  const results = await runInto(plan, folder, { checkpoint, signal });
  const { status, time } = results.summary;
  if (status === 'interrupted') return time > (checkpoint?.time ?? 0) ? 'advanced' : 'unmoved';
  await folder.write(OUTCOME_FILE, `${JSON.stringify(sweepOutcome(plan, results), null, 2)}\n`);
  return 'done';
});
