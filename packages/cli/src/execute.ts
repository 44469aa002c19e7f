import { join } from 'node:path';
import { closingFiles, runCase, type Checkpoint, type Observer, type Results, type RunPlan } from '@wave/tank';
import { describePlan, describeSummary } from './describe.js';
import { EXIT } from './exit.js';
import { startProgress } from './progress.js';
import { FILES, type ResultsFolder } from './results-folder.js';
import { packageVersions } from './versions.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

async function simulate(plan: RunPlan, folder: ResultsFolder, checkpoint?: Checkpoint): Promise<Results> {
  const { time, output } = plan.case;
  const lastRecord = output.every * Math.floor(time.duration / output.every + 1e-6);
  const [progress, controller] = [
    startProgress(checkpoint?.time ?? 0, lastRecord, plan.estimate.seconds),
    new AbortController(),
  ];
  const observer: Observer = {
    records: (tables) => folder.records(tables),
    snapshot: (snapshot, times) => folder.snapshot(snapshot, times),
    checkpoint: (bytes) => folder.checkpoint(bytes),
    progress: (reached) => progress.update(reached),
  };
  // A second signal finds no listener, and ends the process at once.
  const interrupt = (): void => controller.abort();
  SIGNALS.forEach((signal) => process.once(signal, interrupt));
  try {
    return await runCase(plan, { observer, checkpoint, signal: controller.signal, packages: packageVersions() });
  } finally {
    progress.stop();
    SIGNALS.forEach((signal) => process.off(signal, interrupt));
  }
}

/** Runs a plan, and writes all its files. */
export async function runInto(plan: RunPlan, folder: ResultsFolder, checkpoint?: Checkpoint): Promise<Results> {
  const results = await simulate(plan, folder, checkpoint);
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
  options: { json?: boolean; checkpoint?: Checkpoint },
): Promise<void> {
  console.error(describePlan(plan));
  const { summary } = await runInto(plan, folder, options.checkpoint);
  const words = `${describeSummary(summary, plan)}\nReport: ${join(folder.path, FILES.report)}`;
  console.log(options.json ? JSON.stringify(summary, null, 2) : words);
  process.exitCode = summary.status === 'interrupted' ? EXIT.other : EXIT[summary.status];
}
