import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { planRun, readCheckpoint } from '@wave/tank';
import { execute } from '../execute.js';
import { pathFault } from '../files.js';
import { loadPlugins } from '../plugins.js';
import { onEachRank } from '../ranks.js';
import { FILES, ResultsFolder } from '../results-folder.js';

export async function resume(
  path: string,
  options: { threads?: number; json?: boolean; plugin?: string[] },
): Promise<void> {
  const [folder, file] = [new ResultsFolder(path), join(path, FILES.checkpoint)];
  await onEachRank(options, {
    async plan(own) {
      const bytes = await readFile(file).catch(
        pathFault('read the checkpoint', file, "Give a run's folder, or start again with wave run."),
      );
      const plugins = await loadPlugins(options.plugin);
      const checkpoint = readCheckpoint(bytes, `The checkpoint ${file}`, {
        plugins,
        loadPart: (name) => folder.loadPart(name),
      });
      return { checkpoint, plan: planRun(checkpoint.case, { ...own, plugins, files: checkpoint.files }) };
    },
    prepare: () => folder.requireWritable(),
    run: ({ plan, checkpoint }, world) => execute(plan, folder, { ...options, checkpoint, world }),
  });
}
