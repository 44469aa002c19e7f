import { expect, it } from 'vitest';
import { planRun, readCase } from '../src/index.js';
import { plan } from './runs.js';

const BASIN = `
tank: { length: 8, width: 2, depth: 1 }
waves: { type: regular, height: 0.05, period: 1.4 }
time: { duration: 10 }`;

it.each([
  [[], 'spectral', /^the cheapest .* bem would take about \d+ times as long/],
  [['bodies=[{ name: pile, shape: cylinder, radius: 0.2, at: [4, 0] }]'], 'bem', /^the first/],
  [
    ['tank={ length: 8, depth: 1 }', 'bodies=[{ name: pipe, shape: circle, radius: 0.2, at: [4, 0, -0.5] }]'],
    'bem',
    /^the first/,
  ],
  [['tank={ length: 8, width: 2, bed: [[2, 1], [8, -0.2]], ends: [waves, wall] }'], 'lbm', /no dry bed/],
  [['tank={ length: 3000, width: 3000, depth: 1 }'], 'spectral', /bem cannot hold its grid/],
])('with %j, auto takes %s and says why', (overrides, name, reason) => {
  const planned = plan(BASIN, ...overrides);
  expect([planned.solver.name, planned.case.solver.method, planned.reason]).toEqual([
    name,
    name,
    expect.stringMatching(reason),
  ]);
});

it('chooses alike on any number of threads', () => {
  const { case: definition } = readCase(BASIN, { overrides: ['tank={ length: 8, depth: 1 }'] });
  expect(planRun(definition, { threads: 16 }).reason).toBe(planRun(definition, { threads: 1 }).reason);
});
