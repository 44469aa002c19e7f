import { InputError, type KeyPath } from '@wave/fields';
import { MOST_MESH_BYTES } from '@wave/io';
import type { Case } from './schema.js';

/** The content of the files that a case names, by those names. */
export type CaseFiles = ReadonlyMap<string, Uint8Array>;

/** What building a problem draws on, and what it has to tell the user. */
export interface Context {
  readonly files: CaseFiles;
  readonly choices: Record<string, string>;
  readonly warnings: string[];
}

const [MOST_TEXT_BYTES, MOST_BINARY_BYTES] = [32 * 2 ** 20, 512 * 2 ** 20];

/** The files that a case names, with their keys and the most bytes that each may have. */
export function namedFiles({ waves, tank, bodies }: Case): { name: string; path: KeyPath; mostBytes: number }[] {
  const keysOf = (entry: object | undefined, path: KeyPath, mostBytes: number) =>
    (Object.entries(entry ?? {}) as [string, unknown][]).flatMap(([key, name]) =>
      /^(file|mesh)$|File$/.test(key) && typeof name === 'string' ? [{ name, path: [...path, key], mostBytes }] : [],
    );
  return [
    ...keysOf(waves, ['waves'], waves?.type === 'swd' ? MOST_BINARY_BYTES : MOST_TEXT_BYTES),
    ...keysOf(tank.bed, ['tank', 'bed'], MOST_TEXT_BYTES),
    ...bodies.flatMap((body, index) => keysOf(body, ['bodies', index], MOST_MESH_BYTES)),
  ];
}

/** Faults of the file get its name in front. */
export function readNamed<Result>(
  { files }: Context,
  name: string,
  read: (bytes: Uint8Array) => Result,
  key = 'file',
): Result {
  const bytes = files.get(name);
  if (!bytes) throw new InputError(`The content of ${name} was not given. Pass it to planRun among its files.`, [key]);
  try {
    return read(bytes);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${name}: ${error.message}`, error.path.length > 0 ? error.path : [key])
      : error;
  }
}
