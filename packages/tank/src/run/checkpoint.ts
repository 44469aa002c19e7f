import { InputError, type SavedState } from '@wave/fields';
import { packArchive, unpackArchive } from '@wave/io';
import { z } from 'zod';
import type { CaseFiles } from '../case/files.js';
import { parseCase, type Plugins } from '../case/plugins.js';
import type { Case } from '../case/schema.js';
import { registry } from '../registry.js';
import { partsSchema, withParts, type PartName, type Parts } from './parts.js';

/** A run at one moment, complete in itself. */
export interface Checkpoint {
  readonly case: Case;
  /** Those that the case names. */
  readonly files: CaseFiles;
  readonly time: number;
  /** Of computing, so far. */
  readonly seconds: number;
  readonly records: Float64Array;
  /** Records that still wait for their loads. */
  readonly openRecords?: Float64Array;
  readonly frames: Float64Array;
  readonly sections?: Float64Array;
  /** Of `output.swd`. */
  readonly modes?: Float64Array;
  readonly solverState: SavedState;
  /** Of a run on several ranks: what the other ranks saved, in files of their own. */
  readonly parts?: Parts;
}

const VERSION = 1;
const SOLVER_PREFIX = 'solver.';
const headerSchema = z.object({
  checkpoint: z.literal(VERSION),
  case: z.looseObject({ solver: z.looseObject({ method: z.string() }) }),
  /** The name and the count of bytes of each. */
  files: z.array(z.tuple([z.string(), z.int().min(0)])).default([]),
  time: z.number(),
  seconds: z.number(),
  parts: partsSchema.optional(),
});

function asDoubles(bytes: Uint8Array): Float64Array {
  const doubles = new Float64Array(Math.ceil(bytes.length / 8));
  new Uint8Array(doubles.buffer).set(bytes);
  return doubles;
}

export function writeCheckpoint({
  records,
  openRecords,
  frames,
  sections,
  modes,
  solverState,
  files,
  ...header
}: Checkpoint): Uint8Array {
  const solverArrays = Object.entries(solverState).map(([name, values]) => [SOLVER_PREFIX + name, values] as const);
  return packArchive({
    header: { checkpoint: VERSION, ...header, files: [...files].map(([name, { length }]) => [name, length]) },
    arrays: {
      records,
      frames,
      ...(openRecords && { openRecords }),
      ...(sections && { sections }),
      ...(modes && { modes }),
      ...Object.fromEntries(solverArrays),
      ...Object.fromEntries([...files.values()].map((bytes, n) => [`file${n}`, asDoubles(bytes)])),
    },
  });
}

function unpack(bytes: Uint8Array): Omit<Checkpoint, 'case'> & { case: { solver: { method: string } } } {
  const { header, arrays } = unpackArchive(bytes);
  const version = z.object({ checkpoint: z.number() }).safeParse(header).data?.checkpoint ?? 0;
  if (version > VERSION)
    throw new InputError(`has format ${version}, from a later release of Wave; this one reads up to ${VERSION}`);
  const parsed = headerSchema.safeParse(header);
  if (!parsed.success || !arrays.records || !arrays.frames) throw new InputError('does not hold a run');
  const own = Object.entries(arrays).filter(([name]) => name.startsWith(SOLVER_PREFIX));
  const solverState = Object.fromEntries(own.map(([name, values]) => [name.slice(SOLVER_PREFIX.length), values]));
  const { records, openRecords, frames, sections, modes } = arrays;
  const files = new Map(
    parsed.data.files.map(([name, length], n) => [
      name,
      new Uint8Array(arrays[`file${n}`].buffer, arrays[`file${n}`].byteOffset, length),
    ]),
  );
  return { ...parsed.data, files, records, openRecords, frames, sections, modes, solverState };
}

/** `file` names it in errors. That of a run on several ranks needs `loadPart`. */
export function readCheckpoint(
  bytes: Uint8Array,
  file = 'The checkpoint',
  { plugins = [], loadPart }: Plugins & { loadPart?: (name: PartName) => Uint8Array } = {},
): Checkpoint {
  const damaged = (fault: string): InputError =>
    new InputError(`${file} ${fault}. Restore it from a copy, or run the case again.`);
  let stored: ReturnType<typeof unpack>;
  try {
    stored = unpack(bytes);
  } catch (error) {
    throw error instanceof InputError ? damaged(error.message) : error;
  }
  const [{ method }, parsed] = [stored.case.solver, parseCase(stored.case, plugins)];
  const unavailable = (): never => {
    throw new InputError(
      `${file} is one of several files, from a run on several ranks. Give its folder to wave resume.`,
    );
  };
  const { parts, time, solverState } = stored;
  if (parsed.success)
    return {
      ...stored,
      case: parsed.data,
      solverState: parts ? withParts(solverState, parts, time, loadPart ?? unavailable) : solverState,
    };
  if ([...registry.map(({ solver }) => solver), ...plugins].some(({ name }) => name === method))
    throw damaged('does not hold a run');
  throw new InputError(`${file} is of the solver ${method}, which is not loaded. Give its plugin again.`);
}
