/** A run on several ranks keeps each rank's part of the state in a file of its own, so that none holds the whole. */
import { InputError, type Communicator, type SavedState } from '@wave/fields';
import { packArchive, unpackArchive } from '@wave/io';
import { z } from 'zod';

export const partsSchema = z.object({
  /** Counts the checkpoints of a run, so that new parts never replace those of the last whole checkpoint. */
  generation: z.int().min(1),
  /** The arrays of each rank from 1 on. */
  names: z.array(z.array(z.string())),
});
export type Parts = z.infer<typeof partsSchema>;

export interface PartName {
  readonly generation: number;
  readonly rank: number;
}

const headerSchema = z.object({ generation: z.number(), rank: z.number(), time: z.number() });

export const writePart = (name: PartName, time: number, arrays: SavedState): Uint8Array =>
  packArchive({ header: { ...name, time }, arrays });

/** Returns once every rank has called it. */
export function listParts(communicator: Communicator, generation: number, own: SavedState): Parts {
  const texts = communicator.gather(Float64Array.from(new TextEncoder().encode(JSON.stringify(Object.keys(own)))));
  const names = texts.map((codes) => JSON.parse(new TextDecoder().decode(Uint8Array.from(codes))) as string[]);
  return { generation, names: names.slice(1) };
}

function readPart(bytes: Uint8Array, { generation, rank }: PartName, time: number): SavedState {
  const fault = (words: string): InputError =>
    new InputError(`Part ${rank} of the checkpoint ${words}. Restore it from a copy, or run the case again.`);
  try {
    const { header, arrays } = unpackArchive(bytes);
    const found = headerSchema.safeParse(header).data;
    if (found?.generation === generation && found.rank === rank && found.time === time) return arrays;
  } catch (error) {
    throw error instanceof InputError ? fault(error.message) : error;
  }
  throw fault('belongs to another');
}

/** Adds the arrays of the parts to a state. A part is loaded when one of its arrays is first read. */
export function withParts(
  state: SavedState,
  { generation, names }: Parts,
  time: number,
  load: (name: PartName) => Uint8Array,
): SavedState {
  const whole = { ...state };
  names.forEach((own, index) => {
    const name = { generation, rank: index + 1 };
    let part: SavedState | undefined;
    for (const key of own) {
      const get = (): Float64Array => (part ??= readPart(load(name), name, time))[key];
      if (!Object.hasOwn(whole, key)) Object.defineProperty(whole, key, { enumerable: true, get });
    }
  });
  return whole;
}
