import { createReadStream } from 'node:fs';
import { parse } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '@wave/fields';
import { MOST_CASE_BYTES, planRun, readCase, type RunPlan } from '@wave/tank';
import { pathFault } from './files.js';

export interface CaseOptions {
  readonly solver?: string;
  readonly resolution?: string;
  readonly set?: readonly string[];
  readonly threads?: number;
}

function overridesOf({ solver, resolution, set = [] }: CaseOptions): string[] {
  const spacing = resolution !== undefined && Number.isFinite(Number(resolution));
  return [
    ...(solver === undefined ? [] : [`solver.method=${solver}`]),
    ...(resolution === undefined ? [] : [`resolution=${spacing ? `{ spacing: ${resolution} }` : resolution}`]),
    ...set,
  ];
}

export async function loadCase(file: string, options: CaseOptions): Promise<RunPlan> {
  // One byte past the limit is enough to refuse a file of any size.
  const content = await buffer(createReadStream(file, { end: MOST_CASE_BYTES })).catch(
    pathFault('read', file, 'Give a case file; wave init writes one.'),
  );
  const source = readCase(content, { file, overrides: overridesOf(options) });
  try {
    return planRun(
      {
        name: parse(file)
          .name.replace(/\p{Cc}/gu, ' ')
          .slice(0, 200),
        ...source.case,
      },
      options,
    );
  } catch (error) {
    throw error instanceof InputError && error.path.length > 0 ? source.locate(error) : error;
  }
}
