import { join, parse } from 'node:path';
import { planRun } from '@wave/tank';
import { execute } from '../execute.js';
import { withCase, type CaseOptions } from '../load-case.js';
import { onEachRank } from '../ranks.js';
import { ResultsFolder } from '../results-folder.js';

export async function run(
  file: string,
  options: CaseOptions & { out?: string; force?: boolean; json?: boolean },
): Promise<void> {
  const folder = new ResultsFolder(options.out ?? join('results', parse(file).name));
  await onEachRank(options, {
    plan: async (own) => ({ plan: await withCase(file, { ...options, ...own }, planRun) }),
    prepare: () => folder.prepare(options.force ?? false),
    run: ({ plan }, world) => execute(plan, folder, { ...options, world }),
  });
}
