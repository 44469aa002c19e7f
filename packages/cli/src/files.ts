import { createReadStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError, type KeyPath } from '@wave/fields';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is a file',
  EEXIST: 'a file of that name exists',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
};

const FULL: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'your quota of disk is used up',
  EFBIG: 'it is too large for the disk, or for your limit on a file',
};

/** A handler for a write that fails during a run, which is no fault of the input. */
export function writeFault(path: string): (error: unknown) => never {
  return (error) => {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const remedy = 'What was written before is whole. Mend that, and go on with wave resume if there is a checkpoint.';
    throw new Error(`Cannot write ${path}: ${FULL[code] ?? CAUSES[code] ?? message}. ${remedy}`, { cause: error });
  };
}

/** A handler that turns a fault of the user's path into an `InputError`, and passes on any other. */
export function pathFault(action: string, path: string, remedy: string, key?: KeyPath): (error: unknown) => never {
  return (error) => {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new InputError(`Cannot ${action} ${path}: ${cause}. ${remedy}`, key) : error;
  };
}

/** It reads one byte past the limit, which is enough to refuse a file of any size. */
export const readAtMost = (file: string, mostBytes: number, remedy: string): Promise<Uint8Array> =>
  buffer(createReadStream(file, { end: mostBytes })).catch(pathFault('read', file, remedy));

export const PARTIAL_SUFFIX = '.partial';

/** Whenever the process dies, the file is whole: either the old one or the new. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const partial = path + PARTIAL_SUFFIX;
  try {
    const file = await open(partial, 'w');
    await file
      .writeFile(content)
      .then(() => file.datasync())
      .finally(() => file.close());
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}

/** A write that fails is taken back, since a number that is cut short still reads as a number. */
export async function appendWhole(path: string, text: string): Promise<void> {
  const file = await open(path, 'a');
  try {
    const { size } = await file.stat();
    await file.writeFile(text).catch(async (error: unknown) => {
      await file.truncate(size);
      throw error;
    });
  } finally {
    await file.close();
  }
}
