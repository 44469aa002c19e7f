import { readFileSync } from 'node:fs';
import { SAMPLES } from '../../../packages/io/test/samples.js';
import { processorSeconds } from '../measure.js';

/** The memory is what reading adds to the process's peak. */
export async function job({ format, file }: { format: string; file: string }) {
  const { read, write } = SAMPLES[format];
  // Compiling the reader is no part of its cost.
  for (let round = 0; round < 3; round++) read(write(2000));
  const [before, bytes] = [process.memoryUsage.rss(), readFileSync(file)];
  let refusal = '';
  const seconds = await processorSeconds(() => {
    try {
      read(bytes);
    } catch (error) {
      if (!(error instanceof Error && error.name === 'InputError')) throw error;
      refusal = error.message;
    }
  });
  return { seconds, refusal, added: process.resourceUsage().maxRSS / 1024 - before / 2 ** 20 };
}
