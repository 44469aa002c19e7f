import { sha256 } from '@noble/hashes/sha2.js';
import { InputError } from '@wave/fields';

/** A JSON value with named arrays of doubles. */
export interface Archive {
  readonly header: unknown;
  readonly arrays: Readonly<Record<string, Float64Array>>;
}

const MAGIC = new TextEncoder().encode('WAVEARC1');
const [PREFIX_BYTES, DIGEST_BYTES] = [16, 32];

/**
 * The magic word, the lengths of the index and of the whole (32 bits each), the index as JSON, the arrays, and the
 * SHA-256 of all that. Numbers are little-endian.
 */
export function packArchive({ header, arrays }: Archive): Uint8Array {
  const entries = Object.entries(arrays);
  const index = new TextEncoder().encode(
    JSON.stringify({ header, lengths: entries.map(([name, values]) => [name, values.length]) }),
  );
  const blocks = [
    index,
    ...entries.map(([, values]) => new Uint8Array(values.buffer, values.byteOffset, values.byteLength)),
  ];
  const bytes = new Uint8Array(blocks.reduce((total, block) => total + block.length, PREFIX_BYTES + DIGEST_BYTES));
  bytes.set(MAGIC);
  [index.length, bytes.length].forEach((length, i) => new DataView(bytes.buffer).setUint32(8 + 4 * i, length, true));
  const end = blocks.reduce((offset, block) => (bytes.set(block, offset), offset + block.length), PREFIX_BYTES);
  bytes.set(sha256(bytes.subarray(0, end)), end);
  return bytes;
}

/** Throws an `InputError` whose message continues "The file …". */
export function unpackArchive(bytes: Uint8Array): Archive {
  if (MAGIC.some((byte, i) => i < bytes.length && bytes[i] !== byte)) throw new InputError('was not written by Wave');
  if (bytes.length < PREFIX_BYTES) throw new InputError(`is truncated: it has only ${bytes.length} bytes`);
  const [indexBytes, length] = [8, 12].map((offset) =>
    new DataView(bytes.buffer, bytes.byteOffset).getUint32(offset, true),
  );
  if (bytes.length < length) throw new InputError(`is truncated: it has ${bytes.length} of its ${length} bytes`);
  const end = bytes.length - DIGEST_BYTES;
  if (sha256(bytes.subarray(0, end)).some((byte, i) => byte !== bytes[end + i]))
    throw new InputError('is damaged: its checksum does not match');
  let offset = PREFIX_BYTES + indexBytes;
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(PREFIX_BYTES, offset))) as {
    header: unknown;
    lengths: [string, number][];
  };
  const arrays = index.lengths.map(([name, count]): [string, Float64Array] => {
    const copy = new Uint8Array(bytes.subarray(offset, (offset += 8 * count)));
    return [name, new Float64Array(copy.buffer)];
  });
  return { header: index.header, arrays: Object.fromEntries(arrays) };
}
