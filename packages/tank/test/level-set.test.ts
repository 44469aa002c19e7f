import { solitaryWave } from '@wave/theory';
import { expect, it } from 'vitest';
import { runCase } from '../src/index.js';
import { interrupt, plan, resume, seriesOf } from './runs.js';

const SOLITARY = `
solver: { method: bem, markers: levelSet }
resolution: coarse
tank: { length: 20, depth: 1 }
initial: [{ type: solitary, height: 0.4, crest: 9 }]
gauges: { a: 10 }
time: { duration: 0.5 }
output: { every: 0.05 }`;

async function errorOf(...overrides: string[]): Promise<number> {
  const [wave, elevation] = [solitaryWave({ height: 0.4, depth: 1, crest: 9 }), new Float64Array(1)];
  const results = await runCase(plan(SOLITARY, ...overrides));
  const errors = seriesOf(results, 'a').map((z, i) => {
    wave.sampleSurface(results.budget.time.values[i], Float64Array.of(10, 0), { elevation });
    return Math.abs(z - elevation[0]);
  });
  return Math.max(...errors);
}

it('carries a solitary wave as theory does, and better on a finer grid', async () => {
  const errors = [await errorOf('solver.cell=0.4'), await errorOf('solver.cell=0.1')];
  expect(errors[1]).toBeLessThan(3e-4);
  expect(errors[0] / errors[1]).toBeGreaterThan(8);
});

it('converges at second order on straight Galerkin elements', async () => {
  const on = (spacing: number) =>
    errorOf('solver={ method: bem, formulation: galerkin }', `resolution={ spacing: ${spacing} }`);
  const errors = [await on(0.4), await on(0.2)];
  expect(errors[1]).toBeLessThan(3e-4);
  expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(2, 0.4);
});

it.each(['height', 'speed', 'curvature'])(
  'carries it on a polygon that is graded about its greatest %s',
  async (about) => {
    const regrid = `solver.regrid={ spacing: 0.15, growth: 2, about: ${about} }`;
    expect(await errorOf('solver.formulation=galerkin', regrid)).toBeLessThan(1e-3);
  },
);

it.each([[[]], [['solver.regrid={ spacing: 0.2, growth: 2 }']]])(
  'continues identically from a checkpoint %j',
  async (own) => {
    const planned = plan(SOLITARY, ...own);
    const [resumed, whole] = [await resume((await interrupt(planned, 0.2)).bytes), await runCase(planned)];
    expect(resumed.tables).toEqual(whole.tables);
  },
);

it('overturns a wave across a periodic end as markers do', async () => {
  const text = `
    solver: { method: bem, markers: levelSet }
    tank: { length: 1, depth: 0.5, ends: [periodic, periodic] }
    waves: { type: regular, theory: airy, height: 0.13, length: 1 }
    initial: [{ type: waves }]
    time: { duration: 1 }`;
  const [own, markers] = [await runCase(plan(text)), await runCase(plan(text, 'solver.markers=lagrangian'))];
  expect(own.summary.energyDrift).toBeLessThan(0.01);
  for (const kind of ['onset', 'touchdown'] as const) {
    const { time = NaN, x = NaN } = markers.summary.breaking[kind] ?? {};
    expect(own.summary.breaking[kind]).toMatchObject({ time: expect.closeTo(time, 1.5), x: expect.closeTo(x, 1.3) });
  }
});

it('takes a paddle and a body through the surface', async () => {
  const text = `
    resolution: coarse
    tank: { length: 3, depth: 0.5, ends: [waves, wall] }
    waves: { type: paddle, amplitude: 0.02, period: 1.2 }
    bodies: [{ name: hull, shape: circle, radius: 0.2, at: [1.5, 0] }]
    time: { duration: 2.4, ramp: 1 }`;
  const [usual, ...others] = await Promise.all(
    ['markers: vertical', 'markers: levelSet', 'formulation: galerkin'].map((option) =>
      runCase(plan(text, `solver={ method: bem, ${option} }`)),
    ),
  );
  for (const { summary } of others) {
    expect(summary.status).toBe('finished');
    expect(summary.series.loads['hull.fx'].max / usual.summary.series.loads['hull.fx'].max).toBeCloseTo(1, 1.5);
  }
});

it.each([
  [['solver.integrator=taylor4'], 'takes Runge–Kutta steps'],
  [['tank.width=2'], 'A level set is for flumes only'],
  [['solver.cell=1e-5'], 'must be from 0.001 to 1 m'],
  [['solver={ method: bem, cell: 0.1 }'], 'cell is for a level set'],
  [['solver={ method: bem, regrid: { spacing: 0.02 } }'], 'regrid is for a level set'],
  [['solver.regrid={ spacing: 0.1, growth: 10 }'], 'at most 3.5'],
  [['solver.regrid={ spacing: 0.002, growth: 1.1 }'], 'make 2500 at most'],
])('refuses %j', (overrides, message) => expect(() => plan(SOLITARY, ...overrides)).toThrow(message));
