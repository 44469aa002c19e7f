import { join, parse } from 'node:path';
import { planRun } from '@wave/tank';
import { execute } from '../execute.js';
import { withCase, type CaseOptions } from '../load-case.js';
import { ResultsFolder } from '../results-folder.js';

export async function run(
  file: string,
  options: CaseOptions & { out?: string; force?: boolean; json?: boolean },
): Promise<void> {
  const plan = await withCase(file, options, planRun);
  const folder = new ResultsFolder(options.out ?? join('results', parse(file).name));
  await folder.prepare(options.force ?? false);
  await execute(plan, folder, options);
}
