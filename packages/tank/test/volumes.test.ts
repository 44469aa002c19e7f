import { fitHarmonics } from '@wave/analysis';
import type { Wave } from '@wave/fields';
import { angularFrequency, macCamyFuchs } from '@wave/theory';
import { describe, expect, it } from 'vitest';
import { runCase, type Results } from '../src/index.js';
import { interrupt, plan, resume, resumeFixture, seriesOf } from './runs.js';

const WAVES = `
resolution: coarse
tank: { length: 1.5, depth: 0.5 }
waves: { type: regular, height: 0.06, period: 1.3 }
gauges: { a: 0.4 }
probes: { p: [0.4, 0, -0.2] }
initial: [{ type: waves }]
time: { duration: 3.9 }
output: { every: 0.1625 }`;

const STANDING = `
resolution: coarse
tank: { length: 1, depth: 1 }
initial: [{ type: standing, amplitude: 0.002 }]
gauges: { a: 0 }
time: { duration: 2.268 }
output: { every: 0.567 }`;

const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

/** Of the elevation, pressure and velocity over the last period, each over its own amplitude. */
function errorsOf(results: Results): number[] {
  const [{ waves }, times] = [plan(WAVES).problem, results.budget.time.values];
  const exact = times.map((time) => {
    const [elevation, pressure, velocity] = [1, 1, 3].map((width) => new Float64Array(width));
    waves?.sampleSurface(time, Float64Array.of(0.4, 0), { elevation });
    waves?.sample(time, Float64Array.of(0.4, 0, -0.2), { pressure, velocity });
    return [elevation[0], pressure[0], velocity[0], velocity[2]];
  });
  return ['a', 'p.pressure', 'p.u', 'p.w'].map((name, k) => {
    const wanted = exact.map((own) => own[k]);
    const misses = seriesOf(results, name).flatMap((value, n) =>
      times[n] > Math.max(...times) - 1.3 ? [value - wanted[n]] : [],
    );
    return (2 * largest(misses)) / (Math.max(...wanted) - Math.min(...wanted));
  });
}

const energyKept = ({ budget: { energy } }: Results): number => (energy.values.at(-1) ?? 0) / energy.values[0];

describe.each(['sigma', 'ale'])('the solver %s', (name) => {
  const solver = `solver=${name}`;

  it('makes and absorbs waves, and resumes them to the bit', async () => {
    const whole = await runCase(plan(WAVES, solver));
    expect(largest(errorsOf(whole))).toBeLessThan(0.05);
    const resumed = await resume((await interrupt(plan(WAVES, solver), 1)).bytes);
    expect(resumed.tables).toEqual(whole.tables);
  });

  it('resumes a checkpoint of format 1', async () =>
    expect(largest(errorsOf(await resumeFixture(`${name}-v1`)))).toBeLessThan(0.05));

  it('lets in a steep solitary wave at its height', async () => {
    const text = `{ solver: { method: ${name}, layers: 7, beach: { type: radiation } }, resolution: { spacing: 0.125 }, water: { gravity: 1, viscosity: 0 },
      tank: { length: 6, depth: 1 }, waves: { type: solitary, height: 0.6 }, gauges: { a: 0, b: 3 }, time: { duration: 9.6 }, output: { every: 0.12 } }`;
    const results = await runCase(plan(text));
    expect(largest(['a', 'b'].map((gauge) => largest(seriesOf(results, gauge)) - 0.6))).toBeLessThan(0.025);
  });

  it('damps a wave as Lamb found, less the share of the surface layer', async () => {
    const [viscosity, k] = [1e-3, Math.PI];
    const rate = 4 * viscosity * k * k * (1 - k * Math.sqrt(viscosity / (2 * angularFrequency(k, 1))));
    const kept = energyKept(await runCase(plan(STANDING, solver, 'resolution=normal', `water.viscosity=${viscosity}`)));
    expect(-Math.log(kept) / 2.268 / rate).toBeCloseTo(1, 1);
  });

  it('lets a wave in syrup come to rest, over a bed without slip', async () => {
    const results = await runCase(
      plan(
        STANDING,
        `solver={ method: ${name}, bed: noSlip, stretch: 1, layers: 6 }`,
        'resolution={ spacing: 0.2 }',
        'water.viscosity=0.2',
        'time.duration=8',
        'output.every=1',
      ),
    );
    expect(Math.abs(energyKept(results))).toBeLessThan(1e-6);
  });

  it('tilts the surface in a tank that sways slowly', async () => {
    const results = await runCase(
      plan(
        '{ resolution: { spacing: 0.1 }, tank: { length: 0.4, width: 0.6, depth: 0.3, motion: { sway: { amplitude: 0.1, period: 8 } } }, gauges: { a: [0.2, 0.2] }, time: { duration: 6, ramp: 4 }, output: { every: 1 } }',
        solver,
      ),
    );
    expect((seriesOf(results, 'a').at(-1) ?? 0) / ((-0.1 * (Math.PI / 4) ** 2 * 0.2) / 9.81)).toBeCloseTo(1, 1.3);
  });

  it('keeps still water still beside a box over a slope, and gives its hydrostatic load', async () => {
    const results = await runCase(
      plan(
        '{ resolution: coarse, tank: { length: 2, width: 1, bed: [[0, 0.6], [0.5, 0.4]] }, bodies: [{ name: b, shape: box, size: [0.5, 0.4, 2], at: [1.25, 0.4, -0.4] }], probes: { p: [0.3, 0, -0.4] }, time: { duration: 0.1 }, output: { every: 0.05 } }',
        solver,
      ),
    );
    expect(largest(seriesOf(results, 'p.u'))).toBe(0);
    const [fx, fy, mx] = ['fx', 'fy', 'mx'].map((part) => seriesOf(results, `b.${part}`).at(-1) ?? NaN);
    const force = (9810 * 0.4 ** 2 * 0.5) / 2;
    expect([fx, fy, mx]).toEqual([0, force, (-force * 0.4) / 3].map((value) => expect.closeTo(value, 8)));
  });

  it('stops where the water passes the freeboard', async () =>
    expect((await runCase(plan(WAVES, solver, 'tank.freeboard=0.02'))).summary).toMatchObject({
      status: 'stopped',
      reason: expect.stringContaining('freeboard'),
    }));

  it.each([
    ['tank.depth=infinite', 'infinite depth'],
    ['tank={ length: 3, bed: [[1, 0.5], [1.01, 0.3]] }', 'steps in the bed'],
    ['waves.current=0.1', 'current'],
    ['bodies=[{ name: pipe, shape: circle, radius: 0.1, at: [1, 0, -0.3] }]', 'pipe'],
    ['resolution={ spacing: 1e-5 }', 'is the most'],
    ['tank.sides=open', 'open sides'],
  ])('refuses %s', (change, word) => expect(() => plan(WAVES, solver, change)).toThrow(word));

  it('refuses a gauge within a box, and warns of what its grid leaves out', () => {
    const box = 'bodies=[{ name: b, shape: box, size: [0.2, 0.2, 2], at: [1, 0] }]';
    expect(() => plan(WAVES, solver, 'tank.width=1', box, 'gauges.a=1.05')).toThrow('water within b');
    const warnings = (...changes: string[]): string => plan(WAVES, solver, ...changes).estimate.warnings.join();
    expect(warnings('tank.width=1', box, 'gauges.a=1.1')).toBe('');
    expect(warnings(`solver={ method: ${name}, bed: noSlip }`)).toContain('boundary layer on the bed');
    expect(warnings('resolution={ spacing: 0.3 }', 'tank.bed=[[0.65, 0.5], [0.75, 0.35], [0.85, 0.5]]')).toContain(
      'x = 0.75',
    );
  });
});

it("gains energy as linear analysis says of sigma's own surface update, and preconditions by incomplete Cholesky", async () => {
  const [depth, step, diffusion] = [0.2, 0.01, 0.65];
  const solver = `solver={ method: sigma, surfaceDiffusion: ${diffusion}, preconditioner: incompleteCholesky }`;
  const duration = (4 * Math.PI) / angularFrequency(Math.PI, depth);
  const results = await runCase(
    plan(
      STANDING,
      solver,
      'resolution=normal',
      `tank.depth=${depth}`,
      `time={ duration: ${duration}, step: ${step} }`,
      `output.every=${duration}`,
    ),
  );
  const gain =
    (Math.tanh(Math.PI * depth) / (Math.PI * depth) - diffusion) * 9.81 * depth * Math.PI ** 2 * duration ** 2;
  expect(Math.log(energyKept(results)) / (gain / results.summary.cost.steps)).toBeCloseTo(1, 1);
});

it('slows a current in sigma by the law of the wall', async () => {
  const planned = plan(
    STANDING,
    'solver={ method: sigma, bed: turbulent, layers: 5, stretch: 1 }',
    'tank={ length: 1, depth: 0.1, ends: [periodic, periodic] }',
    'initial=[{ type: standing, amplitude: 1e-9, mode: 2 }]',
    'time.duration=0.1',
    'output.every=0.1',
  );
  const stream: Wave = {
    ...planned.problem.initial[0],
    sample: (_, __, { velocity }) => velocity?.forEach((_, n) => (velocity[n] = Number(n % 3 === 0))),
  };
  const kept = energyKept(await runCase({ ...planned, problem: { ...planned.problem, initial: [stream] } }));
  // dE/dt = −ρ u_τ² u, and u/u_τ = ln(y u_τ/ν)/κ + 5 at the first node.
  const friction = Math.sqrt((1 - kept) / 2);
  expect(friction * (Math.log((0.02 * friction) / 1e-6) / 0.41 + 5)).toBeCloseTo(1, 1.5);
});

describe('the solver ale', () => {
  it('warns that a slender pile has drag', () =>
    expect(
      plan(
        WAVES,
        'solver=ale',
        'tank.width=0.5',
        'bodies=[{ name: pile, shape: cylinder, radius: 0.01, at: [1, 0] }]',
      ).estimate.warnings.join(),
    ).toContain('Keulegan'));

  it.each([
    'meshSolver: cell',
    'integrator: euler, iterations: 2',
    'convection: linearUpwind, beach: { type: pressure }',
    'turbulence: kEpsilon, generationLength: 0',
  ])('makes the same waves with %s', async (options) =>
    expect(
      largest(errorsOf(await runCase(plan(WAVES, `solver={ method: ale, ${options} }`, 'time.duration=6.5')))),
    ).toBeLessThan(0.06),
  );

  it('makes the long wave of a tilting bed, which other solvers refuse', async () => {
    const text =
      '{ solver: ale, resolution: { spacing: 0.04 }, tank: { length: 2, depth: 0.05, tilt: { hinge: 1, rise: 0.001, duration: 2 } }, gauges: { a: 1 }, time: { duration: 1.2 }, output: { every: 0.6 } }';
    const results = await runCase(plan(text));
    expect((seriesOf(results, 'a').at(-1) ?? 0) / ((0.001 * Math.sqrt(9.81 * 0.05) * 1.2 ** 2) / 8)).toBeCloseTo(
      1,
      1.3,
    );
    expect(results.summary.volumeDrift).toBeLessThan(1e-12);
    for (const other of ['auto', 'sigma', 'bem']) expect(() => plan(text, `solver=${other}`)).toThrow('tilting bed');
    expect(() => plan(text, 'tank.tilt.hinge=3')).toThrow('outside the tank');
  });

  it('finds the force on a pile', async () => {
    const results = await runCase(
      plan(
        `{ solver: { method: ale, generationLength: 0, beach: { type: radiation } }, resolution: { spacing: 0.15 }, tank: { length: 1.8, width: 1.2, depth: 0.3 },
           waves: { type: regular, height: 0.004, period: 1.5 }, bodies: [{ name: pile, shape: cylinder, radius: 0.06, at: [0.9, 0] }], time: { duration: 3.75, ramp: 1.5 }, output: { every: 0.125 } }`,
      ),
    );
    const series = { time: results.budget.time.values, values: seriesOf(results, 'pile.fx') };
    const exact = macCamyFuchs({ radius: 0.06, depth: 0.3, period: 1.5, height: 0.004 }).force;
    expect(fitHarmonics(series, { period: 1.5, from: 2.25, to: 3.75 }).harmonics[0].amplitude / exact).toBeCloseTo(
      1,
      1,
    );
  });
});
