import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { planRun, readCheckpoint } from '@wave/tank';
import { execute } from '../execute.js';
import { pathFault } from '../files.js';
import { loadPlugins } from '../plugins.js';
import { FILES, ResultsFolder } from '../results-folder.js';

export async function resume(
  folder: string,
  options: { threads?: number; json?: boolean; plugin?: string[] },
): Promise<void> {
  const file = join(folder, FILES.checkpoint);
  const bytes = await readFile(file).catch(
    pathFault('read the checkpoint', file, "Give a run's folder, or start again with wave run."),
  );
  const plugins = await loadPlugins(options.plugin);
  const checkpoint = readCheckpoint(bytes, `The checkpoint ${file}`, { plugins });
  await execute(planRun(checkpoint.case, { ...options, plugins, files: checkpoint.files }), new ResultsFolder(folder), {
    ...options,
    checkpoint,
  });
}
