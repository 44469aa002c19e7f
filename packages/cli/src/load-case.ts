import { readFile, stat } from 'node:fs/promises';
import { dirname, parse, resolve } from 'node:path';
import { InputError, type Communicator } from '@wave/fields';
import { MOST_CASE_BYTES, namedFiles, readCase, type Case, type CaseFiles, type PlanOptions } from '@wave/tank';
import { pathFault, readAtMost } from './files.js';
import { loadPlugins } from './plugins.js';

export interface CaseOptions {
  readonly solver?: string;
  readonly resolution?: string;
  readonly set?: readonly string[];
  readonly threads?: number;
  readonly communicator?: Communicator;
  readonly plugin?: readonly string[];
}

export function overridesOf({ solver, resolution, set = [] }: CaseOptions): string[] {
  const spacing = resolution !== undefined && Number.isFinite(Number(resolution));
  return [
    ...(solver === undefined ? [] : [`solver.method=${solver}`]),
    ...(resolution === undefined ? [] : [`resolution=${spacing ? `{ spacing: ${resolution} }` : resolution}`]),
    ...set,
  ];
}

/** Their paths are relative to the case's folder. */
async function loadFiles(definition: Case, folder: string): Promise<CaseFiles> {
  const files = new Map<string, Uint8Array>();
  for (const { name, path, mostBytes } of namedFiles(definition)) {
    const [place, refuse] = [
      resolve(folder, name),
      pathFault('read', name, 'Give its path from the folder of the case.', path),
    ];
    const found = await stat(place).catch(refuse);
    if (!found.isFile()) throw new InputError(`${name} is no file. Give the path of one.`, path);
    if (found.size > mostBytes)
      throw new InputError(
        `${name} has ${Math.ceil(found.size / 2 ** 20)} MiB, and ${mostBytes / 2 ** 20} is the most. Cut out the part that you need.`,
        path,
      );
    files.set(name, await readFile(place).catch(refuse));
  }
  return files;
}

/** Reads a case with its files, and plans with it. An error in that gets its file and line. */
export async function withCase<Plan>(
  file: string,
  options: CaseOptions,
  plan: (definition: Case, options: PlanOptions) => Plan,
): Promise<Plan> {
  const content = await readAtMost(file, MOST_CASE_BYTES, 'Give a case file; wave init writes one.');
  const plugins = await loadPlugins(options.plugin);
  const source = readCase(content, { file, plugins, overrides: overridesOf(options) });
  try {
    return plan(
      {
        name: parse(file)
          .name.replace(/\p{Cc}/gu, ' ')
          .slice(0, 200),
        ...source.case,
      },
      {
        threads: options.threads,
        communicator: options.communicator,
        plugins,
        files: await loadFiles(source.case, dirname(file)),
      },
    );
  } catch (error) {
    throw error instanceof InputError && error.path.length > 0 ? source.locate(error) : error;
  }
}
