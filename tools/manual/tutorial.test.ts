import { expect, it } from 'vitest';
import { blocks } from '../test/blocks.js';
import { desk } from './desk.js';

const PAGE = 'docs/tutorial.md';
const partsOf = (line: string): string[] => line.trim().split(/ {2,}/);
const numbersIn = (words = ''): number[] => (words.match(/-?\d[\d.]*/g) ?? []).map(Number);

it('prints what the tutorial shows', { timeout: 900_000 }, async () => {
  const [waves, pontoon] = blocks(PAGE, 'yaml');
  const [run, shown] = [desk({ 'waves.yaml': waves, 'pontoon.yaml': pontoon }), blocks(PAGE, 'text')];
  const outputs: string[] = [];
  for (const script of blocks(PAGE, 'sh')) outputs.push(await run(script));
  shown.forEach((lines, step) => {
    const printed = new Map(outputs[step].split('\n').map((line) => partsOf(line) as [string, string]));
    for (const [label, words] of lines.trim().split('\n').map(partsOf)) {
      const expected = numbersIn(words);
      // To 1% of the line's largest figure.
      const misses = numbersIn(printed.get(label)).map(
        (own, k) => Math.abs(own - expected[k]) > 0.01 * Math.max(...expected.map(Math.abs)),
      );
      expect(misses, `${label}: ${printed.get(label)}`).toEqual(expected.map(() => false));
    }
  });
  expect(outputs[2].match(/^warning/gm)).toHaveLength(2);
});
