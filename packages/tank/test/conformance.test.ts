import { bem } from '@wave/bem';
import type { Solver } from '@wave/fields';
import { describe, expect, it } from 'vitest';
import { conformanceChecks } from '../src/conformance.js';
import { registry } from '../src/registry.js';

const options = {
  settings: { resolution: 'coarse' },
  unsupported: { change: { bed: { kind: 'level', depth: 0 } }, word: 'dry bed' },
} as const;

const openSea = { change: { tank: { kind: 'openSea', radius: 5 } }, word: 'open sea' } as const;

const tanks = {
  bem: ['basin', 'flume'],
  hpc: ['flume'],
  lbm: ['basin', 'flume'],
  'two-phase': ['basin', 'flume'],
  spectral: ['basin', 'flume'],
  mfs: ['basin', 'flume'],
  coupled: ['flume'],
  sigma: ['basin', 'flume'],
  ale: ['basin', 'flume'],
} as const;
const suites = registry.flatMap(({ solver }) =>
  tanks[solver.name as keyof typeof tanks].map((tank) => ({ solver: solver as Solver, tank })),
);

describe.each(suites)('the solver $solver.name in a $tank', ({ solver, tank }) => {
  const unsupported = solver.viscous ? openSea : options.unsupported;
  const [alone, threaded] = [1, 2].map((threads) =>
    conformanceChecks(solver, { settings: { ...options.settings, threads }, tank, unsupported }),
  );
  // One short check is enough to put each solver on threads.
  const checks = alone.map((check, k) => (/restart/i.test(check.name) ? threaded[k] : check));
  it.each(checks)('$name', ({ run }) => expect(run()).resolves.toBeUndefined());
});

it('catches a solver with the wrong gravity that forgets its state and refuses nothing', async () => {
  const faulty: Solver = {
    ...bem,
    refusals: () => [],
    create: async (problem) =>
      Object.assign(await bem.create({ ...problem, water: { ...problem.water, gravity: 9 } }, options.settings), {
        restore: () => Promise.resolve(),
      }),
  };
  const outcomes = [];
  for (const { run } of conformanceChecks(faulty, options))
    outcomes.push(
      await run().then(
        () => 'pass',
        () => 'fail',
      ),
    );
  expect(outcomes).toEqual(['fail', 'fail', 'pass', 'fail', 'fail']);
});
