import { InputError } from '@wave/fields';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readSeries, readSurvey } from '../src/index.js';
import { damaged, fuzzing } from './mutations.js';
import { SAMPLES } from './samples.js';

function numbersIn(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

/** A survey marks missing soundings by NaN, and deep water is infinite. */
const mayBeOdd = (format: string, key: string): boolean =>
  (/soundings|grid/.test(format) && key === 'values') || key === 'depth';

it.each(Object.entries(SAMPLES))(
  'gives finite numbers or an InputError for any damage to %s',
  (format, { write, read }) => {
    const sample = write(6);
    expect(numbersIn(read(sample)).length).toBeGreaterThan(3);
    fc.assert(
      fc.property(damaged(sample), (bytes) => {
        try {
          for (const [key, value] of Object.entries(read(bytes) as object))
            if (!mayBeOdd(format, key))
              expect(
                numbersIn(value).filter((own) => !Number.isFinite(own)),
                key,
              ).toEqual([]);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          expect(error.message).not.toMatch(/undefined|\[object/);
        }
      }),
      fuzzing(300),
    );
  },
);

it.each([
  ['\r'.repeat(1.1e7), /11000000 line ends/],
  ['1 2\n'.repeat(2_500_001), /2500001 lines; 2,500,000 is the most/],
  [`${'1 '.repeat(1e6)}\n`.repeat(11), /11000000 numbers and words/],
  [`1 2\n\n${'1 '.repeat(2.2e6)}`, /Line 3 has 4400000 characters;/],
  [`1 2\n${'9'.repeat(2001)} 1`, /Line 2 has 2001 characters without a gap/],
  [`${'1 '.repeat(10_001)}\n`.repeat(5), /10001 columns/],
  [`${'1,'.repeat(5000)}\n`.repeat(200) + '1,1\n'.repeat(2000), /2200 rows of \d+ cells/],
])('refuses text past a limit, %#', (text, message) => {
  expect(() => readSeries(text)).toThrow(message);
  expect(() => readSurvey(text)).toThrow(message);
});

it('is not stalled by a long run of blanks in a heading', () => {
  // A pattern that backtracks would take hours over these, and so meet the limit against hangs.
  const blanks = ' '.repeat(2e6);
  expect(readSeries(`time,level${blanks}x\n0,1\n1,2\n2,3\n3,4`).values).toEqual(Float64Array.of(1, 2, 3, 4));
  expect(() => SAMPLES.records.read(Buffer.from(`name,height${blanks}x\na,1`))).toThrow(InputError);
});
