import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { planRun, readCheckpoint, runCase, type Results } from '../src/index.js';
import { seriesOf } from './runs.js';

/** A dam break on two ranks, a third of the way through. */
const [first, second] = ['', '.part'].map((end) =>
  readFileSync(new URL(`fixtures/ranks-v1.checkpoint${end}`, import.meta.url)),
);

function resumeWith(part?: Uint8Array): Promise<Results> {
  const checkpoint = readCheckpoint(first, 'It', { loadPart: part && (() => part) });
  return runCase(planRun(checkpoint.case, { threads: 1 }), { checkpoint });
}

it('resumes a checkpoint of two ranks on one', async () => {
  const [resumed, whole] = [
    await resumeWith(second),
    await runCase(planRun(readCheckpoint(first).case, { threads: 1 })),
  ];
  for (const gauge of ['back', 'front'])
    expect(seriesOf(resumed, gauge)).toEqual(seriesOf(whole, gauge).map((level) => expect.closeTo(level, 4)));
  expect(seriesOf(resumed, 'front')[3]).toBeGreaterThan(0.04);
});

it.each([
  [undefined, 'It is one of several files'],
  [second.subarray(0, 500), 'Part 1 of the checkpoint is truncated'],
  [first, 'Part 1 of the checkpoint belongs to another'],
])('says what is wrong with a part, %#', (part, message) => expect(resumeWith(part)).rejects.toThrow(message));
