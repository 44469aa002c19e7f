import { expect, it } from 'vitest';
import { convergeRuns, describeStudy, planComparison, planConvergence, readCase, runCase } from '../src/index.js';

const caseOf = (...overrides: string[]) =>
  readCase(
    '{ tank: { length: 2, depth: 1 }, initial: [{ type: standing, amplitude: 0.001 }], gauges: { a: 0 }, time: { duration: 4 } }',
    { overrides },
  ).case;

it('holds the period of linear theory in an error bar of under ten times the error', async () => {
  const runs = [];
  for (const own of planConvergence(caseOf('solver=sigma'), { threads: 1 }))
    runs.push({ ...own, results: await runCase(own.plan) });
  const study = convergeRuns(runs);
  const {
    value = 0,
    errorBar = 0,
    order,
  } = study.figures.find(({ name }) => name === 'a: mean period')?.convergence ?? {};
  expect(order).toBeCloseTo(2, 0);
  expect(errorBar / Math.abs(value - 1.67134)).toSatisfy((ratio: number) => ratio > 1 && ratio < 10);
  // The same results in the wrong order move away from each other.
  const reversed = convergeRuns(runs.map((run, k) => ({ ...run, results: runs[2 - k].results })));
  expect(describeStudy(reversed).notes[0]).toMatch(/are not converging, and have no error bar: .*a: mean period/);
});

it('refines records and a fixed step with the grid, and keeps one solver', () => {
  const plans = planConvergence(
    caseOf('resolution={ spacing: 0.1 }', 'time.step=0.03', 'output.every=0.1', 'solver=hpc'),
  ).map(({ plan }) => plan);
  const spacings = plans.map(({ estimate }) => estimate.spacing ?? NaN);
  plans.forEach(({ case: { time, output } }, k) => {
    expect((time.step ?? 0) / 0.03).toBeCloseTo(spacings[k] / spacings[0], 9);
    expect(output.every / 0.1).toBeCloseTo(spacings[k] / spacings[0], 1);
  });
  expect(() => planConvergence(caseOf(), { resolutions: ['coarse', 'fine'] })).toThrow('needs 3 or more');
});

it("compares by every solver that can, with the case's own first, and says why the others cannot", () => {
  const bar = [
    'tank={ length: 16, bed: [[4, 0.4], [10, 0.1], [12, 0.1], [15, 0.4]] }',
    'initial=[]',
    'waves={ type: regular, height: 0.02, period: 2.02 }',
  ];
  const { plans, leftOut } = planComparison(caseOf(...bar, 'solver={ method: hpc, levels: 1 }'));
  expect(plans[0].plan.case.solver).toMatchObject({ method: 'hpc', levels: 1 });
  expect(plans.map(({ label }) => label)).toEqual(expect.arrayContaining(['bem', 'mfs', 'sigma', 'ale']));
  expect(leftOut.find(({ solver }) => solver === 'spectral')?.reason).toContain('uneven bed');
  expect(() => planComparison(caseOf(...bar), { solvers: ['bem', 'spectral'] })).toThrow('uneven bed');
  expect(() => planComparison(caseOf(), { solvers: ['bem', 'foam'] })).toThrow('no solver foam');
  expect(() => planComparison(caseOf(), { mostSeconds: 0 })).toThrow(/has none.*would take about 1 min/s);
});
