import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SAMPLES } from '../../../packages/io/test/samples.js';
import type { job } from '../jobs/read.js';
import { runJob, withFolder } from '../measure.js';
import { atMost, type Outcome, type Row } from '../outcome.js';

const USUAL = 12_000;
/** Of JavaScript's heap, in MiB. */
const CAP = '--max-old-space-size=1024';
const MEBIBYTE = 2 ** 20;
const repeated = (part: string, mebibytes: number): string =>
  part.repeat(Math.floor((mebibytes * MEBIBYTE) / part.length));

/** Each is as large as a case lets a file of its kind be. */
const OVERSIZED: [what: string, format: string, content: () => string | Uint8Array][] = [
  ['8 million short rows', 'series', () => repeated('1 2\n', 32)],
  ['One row of 16 million cells', 'soundings', () => repeated('1,', 32)],
  ['One word', 'spectrum', () => repeated('7', 32)],
  ['Line ends alone', 'grid', () => repeated('\r', 32)],
  ['2.4 million rows, and then a fault', 'soundings', () => `${'100 200 3.5\n'.repeat(2.4e6)}1 2 x\n1 2 3\n`],
  ['1.3 million triangles', 'binary STL', () => SAMPLES['binary STL'].write(1.3e6)],
  ['700,000 panels', 'OBJ', () => SAMPLES.OBJ.write(7e5)],
];

function read(format: string, content: string | Uint8Array): Awaited<ReturnType<typeof job>> & { mebibytes: number } {
  return withFolder((folder) => {
    writeFileSync(join(folder, 'file'), content);
    return runJob<typeof job>('read', { format, file: join(folder, 'file') }, [CAP]);
  });
}

export function bench(): Promise<Outcome> {
  const growth = Object.entries(SAMPLES).map(([format, { write }]): Row => {
    const [usual, large] = [USUAL, 10 * USUAL].map((count) => read(format, write(count)));
    if (large.refusal) throw new Error(large.refusal);
    // Under 20 ms and 10 MiB, noise outweighs the reader.
    return {
      Format: format,
      s: large.seconds,
      MiB: Math.round(large.added),
      'Time over the usual': atMost(large.seconds / Math.max(0.02, usual.seconds), 15),
      'Memory over the usual': atMost(large.added / Math.max(10, usual.added), 15),
    };
  });
  const refusals = OVERSIZED.map(([what, format, content]): Row => {
    const { seconds, refusal, mebibytes } = read(format, content());
    if (!refusal) throw new Error(`${what} was not refused.`);
    return { 'Refused file': `${what}, as ${format}`, s: atMost(seconds, 10), 'MiB, whole process': mebibytes };
  });
  return Promise.resolve({ tables: [growth, refusals] });
}
