import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, type Solver } from '@wave/fields';

function isSolver(value: unknown): value is Solver {
  const { name, refusals, estimate, create } = (value ?? {}) as Partial<Record<keyof Solver, unknown>>;
  return typeof name === 'string' && [refusals, estimate, create].every((method) => typeof method === 'function');
}

/** A file, or else a package that is installed where the command runs. */
export function locatePlugin(name: string): string {
  if (existsSync(name)) return resolve(name);
  try {
    return createRequire(join(process.cwd(), 'index.js')).resolve(name);
  } catch {
    throw new InputError(`--plugin ${name}: There is no such file or package. Give the path of a JavaScript module.`);
  }
}

async function loadPlugin(name: string): Promise<Solver[]> {
  const module = (await import(pathToFileURL(locatePlugin(name)).href).catch((error: unknown) => {
    throw new InputError(
      `--plugin ${name}: It cannot be loaded. ${error instanceof Error ? error.message : String(error)}`,
    );
  })) as object;
  const solvers = [...new Set(Object.values(module).filter(isSolver))];
  if (solvers.length > 0) return solvers;
  throw new InputError(
    `--plugin ${name}: It exports no solver. Export an object with name, refusals, estimate and create.`,
  );
}

/** Every solver that the modules export. This runs their code. */
export const loadPlugins = async (names: readonly string[] = []): Promise<Solver[]> => [
  ...new Set((await Promise.all(names.map(loadPlugin))).flat()),
];
