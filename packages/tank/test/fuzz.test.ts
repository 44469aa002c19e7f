import { readdirSync, readFileSync } from 'node:fs';
import { InputError } from '@wave/fields';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged, fuzzing } from '../../io/test/mutations.js';
import { planRun, readCase } from '../src/index.js';

const EXAMPLES = new URL('../../cli/examples/', import.meta.url);
const example = (name: string): Uint8Array =>
  Buffer.from(readFileSync(new URL(name, EXAMPLES), 'utf8').replace(/^#.*\n/gm, ''));

function survives(action: (bytes: Uint8Array) => void, files: string[], runs: number): void {
  fc.assert(
    fc.property(fc.oneof(...files.map((name) => damaged(example(name)))), (bytes) => {
      try {
        action(bytes);
      } catch (error) {
        if (!(error instanceof InputError))
          throw new Error(`With:\n${Buffer.from(bytes).toString()}`, { cause: error });
        expect(error.message).not.toMatch(/\[object|\bundefined\b/);
      }
    }),
    fuzzing(runs),
  );
}

it('gives a case or an InputError for any damage to an example', () =>
  survives((bytes) => expect(readCase(bytes).case.time.duration).toBeGreaterThan(0), readdirSync(EXAMPLES), 1500));

it('gives a finite plan or an InputError for any damage to a small example', () =>
  survives(
    (bytes) => {
      const { unknowns, step, bytes: memory, seconds } = planRun(readCase(bytes).case).estimate;
      expect([unknowns, step, memory, seconds].filter((value) => !(value > 0 && value < Infinity))).toEqual([]);
    },
    ['monopile.yaml', 'dam-break.yaml', 'sloshing.yaml', 'paddle.yaml', 'heaving-section.yaml', 'damped-sloshing.yaml'],
    200,
  ));

it.each(['[', '{a: ', '- ', '? '])('refuses a case that nests %j thousands deep', (opening) => {
  expect(() => readCase(`tank:\n  ${opening.repeat(30_000)}`)).toThrow(/^case:2: .*32 levels/);
});
