import { InputError } from '@wave/fields';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createOperator, type ElementOptions } from '../src/elements/method.js';
import { boxOf, harmonicCase, operatorError, relativeError, sampleBox } from './harmonic.js';

const errorOf = async (box: ReturnType<typeof boxOf>): Promise<number> =>
  operatorError(await createOperator(box, { threads: 1 }), box, 0.3);

it.each([
  ['even', Math.PI],
  ['periodic', 0.8],
  ['line', Infinity],
] as const)('converges at fourth order in a box that is %s, of depth %d', async (kind, depth) => {
  const [coarse, fine] = [await errorOf(boxOf(48, depth, kind)), await errorOf(boxOf(96, depth, kind))];
  expect(Math.log2(coarse / fine)).toBeGreaterThan(3.8);
  expect(fine).toBeLessThan(1e-4);
});

/** An odd number of rows of elements, of which the last meets the first. */
const box = { ...boxOf(16, 1.5, 'periodic'), counts: [16, 12] } as const;

async function fluxes(options: ElementOptions, potentials: Float64Array, height = 0.3): Promise<Float64Array> {
  const [operator, out] = [await createOperator(box, options), potentials.slice()];
  operator.setSurface(harmonicCase(box, height).elevation);
  operator.apply(potentials, out);
  operator.dispose();
  return out;
}

it('gives each of several right-hand sides what it gives alone, by either preconditioner and on any threads', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 9, maxLength: 11 }), async (orders) => {
      const sides = orders.map((order, k) => sampleBox(box, (x, y) => order * 10 ** -k * Math.sin(order * x + y)));
      const all = Float64Array.from(sides.flatMap((side) => [...side]));
      const together = await fluxes({ threads: 1 }, all);
      expect(await fluxes({ threads: 2 }, all)).toEqual(together);
      expect(together.slice(-sides[0].length)).toEqual(await fluxes({ threads: 1 }, sides[sides.length - 1]));
      expect(relativeError(await fluxes({ threads: 1, preconditioner: 'multigrid' }, all), together)).toBeLessThan(
        1e-7,
      );
    }),
    { seed: 13, numRuns: 2 },
  ));

it('gives NaN once the surface reaches the bed', async () =>
  expect((await fluxes({ threads: 1 }, harmonicCase(box, 0.3).potential, 3)).every(Number.isNaN)).toBe(true));

it('refuses a mesh that it cannot build or hold', async () => {
  await expect(createOperator(boxOf(12, 1))).rejects.toThrow('multiples of 8');
  await expect(createOperator(boxOf(16, 1), { layers: 6 })).rejects.toThrow('layers is 6');
  await expect(createOperator(boxOf(1024, 3, 'periodic'))).rejects.toThrow(InputError);
});
