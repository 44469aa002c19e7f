import { join } from 'node:path';
import type { World } from '@wave/cluster/mpi';
import { closingFiles, runCase, type Checkpoint, type Observer, type Results, type RunPlan } from '@wave/tank';
import { describePlan, describeSummary } from './describe.js';
import { EXIT } from './exit.js';
import { startProgress } from './progress.js';
import { rankCosts } from './ranks.js';
import { FILES, type ResultsFolder } from './results-folder.js';
import { packageVersions } from './versions.js';

/** mpirun passes on the third without killing its ranks a second later. */
const SIGNALS = ['SIGINT', 'SIGTERM', ...(process.platform === 'win32' ? [] : ['SIGUSR2'])];

/** Gives an action a signal that Ctrl-C and its like abort. */
export async function untilSignal<Result>(action: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  // A second signal finds no listener, and ends the process at once.
  const interrupt = (): void => controller.abort();
  SIGNALS.forEach((signal) => process.once(signal, interrupt));
  try {
    return await action(controller.signal);
  } finally {
    SIGNALS.forEach((signal) => process.off(signal, interrupt));
  }
}

interface Start {
  readonly checkpoint?: Checkpoint;
  /** Stands in for the signals of the process. */
  readonly signal?: AbortSignal;
  readonly world?: World;
}

function runUntilSignal(plan: RunPlan, observer: Observer, { checkpoint, signal }: Start): Promise<Results> {
  const run = (own: AbortSignal): Promise<Results> =>
    runCase(plan, { observer, checkpoint, signal: own, packages: packageVersions() });
  return signal ? run(signal) : untilSignal(run);
}

async function simulate(plan: RunPlan, folder: ResultsFolder, start: Start): Promise<Results> {
  const { time, output } = plan.case;
  const lastRecord = output.every * Math.floor(time.duration / output.every + 1e-6);
  const progress = startProgress(start.checkpoint?.time ?? 0, lastRecord, plan.estimate.seconds);
  const observer: Observer = {
    records: (tables) => folder.records(tables),
    snapshot: (snapshot, times) => folder.snapshot(snapshot, times),
    checkpoint: (bytes, generation) => folder.checkpoint(bytes, generation),
    progress: (reached) => progress.update(reached),
  };
  return runUntilSignal(plan, observer, start).finally(() => progress.stop());
}

/** Runs a plan, and writes all its files. */
export async function runInto(plan: RunPlan, folder: ResultsFolder, start: Start = {}): Promise<Results> {
  const [own, { world }] = [await simulate(plan, folder, start), start];
  const results = world ? { ...own, summary: { ...own.summary, ranks: rankCosts(world, plan.settings.threads) } } : own;
  const { summary } = results;
  for (const [name, content] of closingFiles(results)) await folder.write(name, content);
  await folder.write(FILES.report, (await import('@wave/report')).renderReport(plan, results));
  if (summary.reason) console.error(`${summary.status}: ${summary.reason}`);
  if (summary.status === 'interrupted') console.error(`To continue, run wave resume on ${folder.path}`);
  return results;
}

/** Runs a plan into a folder, prints the outcome and sets the exit status. */
export async function execute(
  plan: RunPlan,
  folder: ResultsFolder,
  options: { json?: boolean; checkpoint?: Checkpoint; world?: World },
): Promise<void> {
  const { checkpoint, world } = options;
  if (world && world.rank > 0) {
    await runUntilSignal(plan, { checkpointPart: (bytes, name) => folder.checkpointPart(bytes, name) }, { checkpoint });
    return void rankCosts(world, plan.settings.threads);
  }
  console.error(describePlan(plan));
  const { summary } = await runInto(plan, folder, { checkpoint, world });
  const words = `${describeSummary(summary, plan)}\nReport: ${join(folder.path, FILES.report)}`;
  console.log(options.json ? JSON.stringify(summary, null, 2) : words);
  process.exitCode = summary.status === 'interrupted' ? EXIT.other : EXIT[summary.status];
}
