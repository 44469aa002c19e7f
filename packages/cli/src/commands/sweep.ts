import { existsSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { describeArray, exclusively } from '@wave/cluster';
import { InputError } from '@wave/fields';
import type { SweepManifest, SweepResults } from '@wave/tank';
import { untilSignal } from '../execute.js';
import { EXIT } from '../exit.js';
import { FILES } from '../results-folder.js';
import { arrayFor, Conductor, describeWork, tasksIn, type ConductOptions } from '../sweep/conduct.js';
import { defineSweep, storeSweep, type DesignOptions } from '../sweep/define.js';
import { SweepFolder } from '../sweep/folder.js';
import { caseLabel, describeSweep, listed } from '../sweep/words.js';

interface SweepOptions extends DesignOptions, ConductOptions {
  readonly out?: string;
  readonly force?: boolean;
  readonly json?: boolean;
  readonly status?: boolean;
  readonly dryRun?: boolean;
}

const OF_SLURM = ['partition', 'account', 'time', 'memory', 'sbatch'] as const;
const OF_DESIGN = ['vary', 'table', 'set', 'solver', 'resolution', 'force'] as const;

function checkOptions(options: SweepOptions, isFolder: boolean): void {
  const refuse = (keys: readonly (keyof SweepOptions)[], reason: string): void => {
    const stray = keys.find((key) => options[key] !== undefined);
    if (stray) throw new InputError(`--${stray} ${reason}`);
  };
  if (!options.slurm) refuse(OF_SLURM, 'is for Slurm. Add --slurm, or leave it out.');
  if (!options.slurm && options.wait === false)
    throw new InputError('--no-wait is for Slurm. Add --slurm, or leave it out.');
  if (!isFolder) refuse(['status'], "is for a sweep's folder. Give that in place of the case file.");
  if (isFolder)
    refuse(
      [...OF_DESIGN, 'out'],
      "defines a sweep, and a folder has one already. Give the case file in the folder's place.",
    );
}

/** Says what would run, and where; and changes nothing. */
async function preview(folder: SweepFolder, manifest: SweepManifest, options: SweepOptions): Promise<void> {
  const tasks = tasksIn(folder.tasksOf(manifest), await folder.survey(manifest), ['waiting', 'failed']);
  const refused = manifest.cases.flatMap((own, k) =>
    'refusal' in own ? [[caseLabel(manifest, k), `refused: ${own.refusal}`]] : [],
  );
  const array = options.slurm && tasks.length > 0 ? [describeArray(await arrayFor(tasks, folder, options))] : [];
  const lines = [
    `${manifest.name}: ${manifest.cases.length} cases; ${describeWork(tasks)}.`,
    ...listed(refused),
    ...array,
  ];
  console.log(options.json ? JSON.stringify(manifest, null, 2) : lines.join('\n'));
}

function exitStatus({ cases }: SweepResults, submitted: boolean): number {
  const accepted = ['finished', 'stopped', ...(submitted ? ['queued', 'running'] : [])];
  if (cases.some(({ status }) => !accepted.includes(status))) return EXIT.other;
  return cases.some(({ status }) => status === 'stopped') ? EXIT.stopped : EXIT.finished;
}

async function manifestOf(target: string, folder: SweepFolder, options: SweepOptions): Promise<SweepManifest> {
  const earlier = existsSync(join(folder.path, FILES.sweep)) ? await folder.readManifest() : undefined;
  const defined = await defineSweep(target, options, earlier);
  if (options.dryRun) return defined.manifest;
  // A missing Slurm or a bad option is told before anything is written.
  if (options.slurm) await arrayFor(folder.tasksOf(defined.manifest), folder, options);
  await storeSweep(folder, defined, options.force);
  return defined.manifest;
}

/** `target` is a case file, or the folder of a sweep to continue. */
export async function sweep(target: string, options: SweepOptions): Promise<void> {
  const isFolder = existsSync(target) && statSync(target).isDirectory();
  checkOptions(options, isFolder);
  const folder = new SweepFolder(isFolder ? target : (options.out ?? join('results', `${parse(target).name}-sweep`)));
  const manifest = isFolder ? await folder.readManifest() : await manifestOf(target, folder, options);
  if (options.dryRun) return preview(folder, manifest, options);
  if (!options.status) await untilSignal((signal) => new Conductor(folder, manifest, options, signal).conduct());
  const results = await exclusively(folder.path, () => folder.collect());
  console.log(options.json ? JSON.stringify(results, null, 2) : describeSweep(results, folder.path));
  process.exitCode = exitStatus(results, options.wait === false);
}
