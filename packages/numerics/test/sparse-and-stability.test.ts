import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  AdamsBashforthMoulton,
  fourierTransform,
  highestFrequency,
  RungeKutta,
  SparseLu,
  stableStep,
  stepResponse,
  surfaceModes,
  type SparseRows,
} from '../src/index.js';

type Rows = [column: number, value: number][][];

function pack(rows: Rows): SparseRows {
  let count = 0;
  return {
    starts: Uint32Array.of(0, ...rows.map((row) => (count += row.length))),
    columns: Uint32Array.from(rows.flat(), ([column]) => column),
    values: Float64Array.from(rows.flat(), ([, value]) => value),
  };
}

function errorOf(factors: SparseLu, rows: Rows): number {
  const side = Float64Array.from(rows, (row) =>
    row.reduce((total, [column, value]) => total + value * Math.sin(column), 0),
  );
  factors.factorise(pack(rows));
  factors.solve(side);
  return side.reduce((most, value, i) => Math.max(most, Math.abs(value - Math.sin(i))), 0);
}

it('solves sparse systems with shuffled columns, repeated entries and rows of any scale', async () => {
  const factors = await SparseLu.create();
  const order = Array.from({ length: 30 }, (_, i) => i);
  const entries = fc.array(fc.tuple(fc.nat(29), fc.integer({ min: -9, max: 9 })), { maxLength: 4 });
  const property = fc.property(
    fc.shuffledSubarray(order, { minLength: 30 }),
    fc.array(entries, { minLength: 30, maxLength: 30 }),
    (columns, others) => {
      const rows: Rows = others.map((row, i) =>
        [...row, [columns[i], 40]].map(([column, value]) => [column, value * 10 ** (i - 15)]),
      );
      expect(errorOf(factors, rows)).toBeLessThan(1e-12);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 50 });
  factors.dispose();
});

it('refuses a singular matrix, one whose factors explode, and a side of the wrong length', async () => {
  const factors = await SparseLu.create();
  expect(() =>
    errorOf(factors, [
      [
        [0, 1],
        [1, 2],
      ],
      [
        [0, 2],
        [1, 4],
      ],
    ]),
  ).toThrow('singular at row 1');
  // Wilkinson's matrix, whose last column doubles with each row.
  const doubling: Rows = Array.from({ length: 60 }, (_, i) =>
    Array.from({ length: 60 }, (_, j) => [j, j === i || j === 59 ? 1 : j < i ? -0.99 : 0]),
  );
  expect(() => errorOf(factors, doubling)).toThrow('grow without bound');
  expect(() => factors.solve(new Float64Array(3))).toThrow('3 values');
  factors.dispose();
});

it.each(['rk1', 'rk2', 'rk3', 'rk4'] as const)('predicts what a step of %s does to an oscillator', (scheme) => {
  const property = fc.property(fc.double({ min: 0.05, max: 1.4, noNaN: true }), (step) => {
    const state = Float64Array.of(1, 0);
    new RungeKutta(scheme, 2).advance(
      (_, [a, b], out) => out.set([-2 * b, 2 * a]),
      0,
      step / 2,
      state,
      Float64Array.of(0, 2),
    );
    expect(stepResponse(scheme, 2, step / 2)).toEqual({
      amplification: expect.closeTo(Math.hypot(...state), 12),
      frequencyError: expect.closeTo(Math.atan2(state[1], state[0]) / step - 1, 12),
    });
  });
  fc.assert(property, { seed: 4, numRuns: 20 });
});

it('has the limits and the leading errors of Colicchio and Landrini (2003)', () => {
  for (const scheme of ['rk3', 'rk4', 'mixedEuler'] as const) {
    const [under, over] = [0.999, 1.001].map(
      (share) => stepResponse(scheme, 3, share * stableStep(scheme, 3)).amplification,
    );
    expect([under <= 1 + 1e-12, over > 1]).toEqual([true, true]);
  }
  expect(stepResponse('implicitEuler', 1, 0.01)).toEqual({
    amplification: expect.closeTo(1 / Math.sqrt(1.0001), 12),
    frequencyError: expect.closeTo(-1e-4 / 3, 8),
  });
  expect(stepResponse('mixedEuler', 1, 0.01).frequencyError).toBeCloseTo(1e-4 / 24, 9);
});

it('finds the frequencies of a surface operator, and the modes that grow', () => {
  const operator = {
    size: 3,
    gravity: 4,
    apply: ([a, b, c]: Float64Array) => Float64Array.of(5 * a + 4 * b, 4 * a + 5 * b, -c),
  };
  expect(
    surfaceModes(operator).map(({ frequency, growth }) => [frequency, growth].map((value) => Number(value.toFixed(9)))),
  ).toEqual([
    [0, 2],
    [2, 0],
    [6, 0],
  ]);
  expect(highestFrequency(operator)).toBeCloseTo(6, 6);
});

it.each([undefined, 1e-14])('steps by the Adams pair to fourth order (tolerance %s)', (tolerance) => {
  const [coarse, fine] = [50, 100].map((steps) => {
    const [stepper, state] = [new AdamsBashforthMoulton(1, tolerance), Float64Array.of(1)];
    for (let step = 0; step < steps; step++) {
      const rate = (time: number, [y]: Float64Array) => Float64Array.of(y * Math.cos(time));
      stepper.advance(
        (time, y, out) => out.set(rate(time, y)),
        (2 * step) / steps,
        2 / steps,
        state,
        rate((2 * step) / steps, state),
      );
    }
    return state[0] - Math.exp(Math.sin(2));
  });
  expect(Math.log2(coarse / fine)).toBeCloseTo(4, 0);
});

it('transforms a sequence of any length as the plain sum does', () => {
  const property = fc.property(
    fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 })), {
      minLength: 1,
      maxLength: 40,
    }),
    fc.nat(),
    (pairs, seed) => {
      const k = seed % pairs.length;
      const sum = pairs.reduce(
        ([real, imaginary], [a, b], j) => {
          const [cos, sin] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * j * k) / pairs.length));
          return [real + a * cos + b * sin, imaginary + b * cos - a * sin];
        },
        [0, 0],
      );
      expect([...fourierTransform(Float64Array.from(pairs.flat())).subarray(2 * k, 2 * k + 2)]).toEqual(
        sum.map((part) => expect.closeTo(part, 9)),
      );
    },
  );
  fc.assert(property, { seed: 5 });
});
