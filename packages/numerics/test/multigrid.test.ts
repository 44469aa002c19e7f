import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arraySpace, BiCgStab, ConjugateGradients, multigridCycle, SparseSystem } from '../src/index.js';
import type { MultigridLevel, SparseSystemOptions } from '../src/index.js';

interface Box extends SparseSystemOptions {
  readonly counts: readonly number[];
  /** Of the link along an axis from a cell, given by shares of the box. */
  readonly conductance?: (axis: number, place: number[]) => number;
  readonly closed?: boolean;
  /** Upwind transport along the first axis. */
  readonly drift?: number;
}

/** Diffusion in a box with one side held at zero, for a known solution. */
async function solveBox({ counts, conductance = () => 1, closed, drift = 0, ...options }: Box) {
  const strides = counts.map((_, axis) => counts.slice(0, axis).reduce((a, b) => a * b, 1));
  const size = counts.reduce((a, b) => a * b);
  const placeOf = (cell: number): number[] =>
    counts.map((count, axis) => (Math.floor(cell / strides[axis]) % count) / count);
  const links = Array.from({ length: size }, (_, cell) => cell).flatMap((cell) =>
    placeOf(cell).flatMap((share, axis, place) =>
      share > 0 ? [[cell - strides[axis], cell, conductance(axis, place), axis]] : [],
    ),
  );
  const system = await SparseSystem.create(
    size,
    links.flatMap(([a, b]) => [a, b]),
    options,
  );
  const exact = Float64Array.from({ length: size }, (_, cell) => Math.sin(cell * cell) + placeOf(cell)[0]);
  const [side, solution] = [new Float64Array(size), new Float64Array(size)];
  const add = (row: number, column: number, value: number): void => {
    system.values[system.slot(row, column)] += value;
    side[row] += value * exact[column];
  };
  for (const [a, b, weight, axis] of links) {
    const downstream = weight + (axis ? 0 : drift);
    add(a, a, weight);
    add(a, b, -weight);
    add(b, b, downstream);
    add(b, a, -downstream);
  }
  if (!closed) for (let cell = 0; cell < size; cell += counts[0]) add(cell, cell, 2);
  system.prepare();
  const outcome = system.solve(side, solution, { tolerance: 1e-10, mostIterations: 500 });
  system.dispose();
  const offset = closed ? solution[0] - exact[0] : 0;
  expect(outcome.converged).toBe(true);
  expect(solution.reduce((most, value, n) => Math.max(most, Math.abs(value - offset - exact[n])), 0)).toBeLessThan(
    1e-5,
  );
  return { ...outcome, solution };
}

const bubble = (_: number, place: number[]): number =>
  Math.hypot(...place.map((share) => share - 0.5)) < 0.3 ? 1000 : 1;

describe('a sparse system', () => {
  it.each<[string, Partial<Box>, number]>([
    ['a square', {}, 2],
    ['flat cells', { conductance: (axis) => (axis ? 1 : 400) }, 2],
    ['a closed box with a jump of 1000', { conductance: bubble, closed: true }, 2],
    ['a cube', {}, 3],
  ])('takes as few cycles on a fine grid as on a coarse one: %s', async (_, box, dimensions) => {
    const counts = dimensions === 2 ? [32, 112] : [12, 24];
    const [coarse, fine] = await Promise.all(
      counts.map((count) => solveBox({ ...box, counts: Array<number>(dimensions).fill(count) })),
    );
    expect(fine.iterations).toBeLessThanOrEqual(Math.min(14, coarse.iterations + 2));
  });

  it('gives the same bits on two threads', async () => {
    const [one, two] = await Promise.all([1, 2].map((threads) => solveBox({ counts: [140, 130], threads })));
    expect(two.solution.every((value, n) => value === one.solution[n])).toBe(true);
  });

  it('solves any small box by each method', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 3 }),
        fc.constantFrom('multigrid', 'incomplete'),
        fc.constantFrom(0, 3),
        async (counts, preconditioner, drift) =>
          void (await solveBox({ counts, preconditioner, drift, symmetric: !drift })),
      ),
      { seed: 1, numRuns: 30 },
    ));

  it('has exact incomplete factors on a line', async () =>
    expect((await solveBox({ counts: [50], preconditioner: 'incomplete' })).iterations).toBe(1));

  it('names its misuse, and does not call NaN converged', async () => {
    await expect(SparseSystem.create(2, [0, 2])).rejects.toThrow('unknown 2');
    const system = await SparseSystem.create(3, [0, 1, 1, 0]);
    const solve = (first: number) =>
      system.solve(Float64Array.of(first, 0, 0), new Float64Array(3), { tolerance: 1e-8 });
    expect(() => system.slot(0, 2)).toThrow('not linked');
    expect(() => solve(1)).toThrow('prepare');
    expect(() => system.multiply(new Float64Array(3), system.space.create())).toThrow('space');
    [0, 1, 2].forEach((row) => (system.values[system.slot(row, row)] = 1));
    system.prepare();
    expect([solve(NaN).converged, solve(1).converged]).toEqual([false, true]);
    system.dispose();
  });
});

describe.each([ConjugateGradients, BiCgStab])('a matrix-free cycle under $name', (Method) => {
  const SIDES = 3;
  const at = (x: Float64Array, n: number): number => x[n] ?? 0;
  const stiffness = (x: Float64Array, n: number): number =>
    (2 * x[n] - at(x, n - SIDES) - at(x, n + SIDES)) * (x.length / SIDES + 1);

  /** Linear elements on a line, with damped Jacobi sweeps. */
  function level(size: number): MultigridLevel<Float64Array> {
    const [coarseSide, coarseSolution] = [0, 1].map(() => new Float64Array((SIDES * (size - 1)) / 2));
    const residual = (side: Float64Array, x: Float64Array): Float64Array => side.map((own, n) => own - stiffness(x, n));
    const smooth = (side: Float64Array, x: Float64Array): void =>
      residual(side, x).forEach((own, n) => (x[n] += own / (3 * (size + 1))));
    const under = (n: number): number => 2 * n - (n % SIDES) + SIDES;
    return {
      ...{ coarseSide, coarseSolution },
      descend(side, x) {
        smooth(side, x.fill(0));
        const left = residual(side, x);
        coarseSide.forEach(
          (_, n) => (coarseSide[n] = left[under(n)] + (left[under(n) - SIDES] + left[under(n) + SIDES]) / 2),
        );
      },
      ascend(side, x) {
        coarseSolution.forEach((own, n) =>
          [0.5, 1, 0.5].forEach((weight, k) => (x[under(n) + SIDES * (k - 1)] += weight * own)),
        );
        smooth(side, x);
      },
    };
  }

  it('solves several sides at once, of which one is zero', () => {
    const [size, loads] = [255, [2, 0, -2e-9]];
    const precondition = multigridCycle([255, 127, 63, 31, 15, 7, 3].map(level), (side, x) =>
      x.set(side.map((own) => own / 4)),
    );
    const multiply = (x: Float64Array, out: Float64Array): void => out.set(x.map((_, n) => stiffness(x, n)));
    const side = Float64Array.from({ length: SIDES * size }, (_, n) => loads[n % SIDES] / (size + 1));
    const solution = side.map((_, n) => Number(n % SIDES === 1));
    const outcome = new Method(arraySpace(size, SIDES)).solve({ multiply, precondition }, side, solution, {
      tolerance: 1e-10,
    });
    expect(outcome.iterations).toBeLessThan(13);
    const middle = solution.subarray(SIDES * 127);
    expect(middle[0]).toBeCloseTo(0.25, 9);
    expect(Math.abs(middle[1])).toBe(0);
    expect(middle[2] * 1e9).toBeCloseTo(-0.25, 9);
  });
});
