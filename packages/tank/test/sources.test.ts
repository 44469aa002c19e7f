import { add, cross, scale, subtract } from '@wave/fields/vector';
import { macCamyFuchs } from '@wave/theory';
import { describe, expect, it } from 'vitest';
import { havelockResistance } from '../../mfs/test/references.js';
import { runCase } from '../src/index.js';
import { interrupt, plan, resume, resumeFixture, seriesOf } from './runs.js';

const SOLITARY = `
solver: mfs
resolution: coarse
tank: { length: 24, width: 3, depth: 1 }
initial: [{ type: solitary, height: 0.3, crest: 9 }]
gauges: { a: [13, -1] }
probes: { p: [13, 1, -0.5] }
time: { duration: 1.3 }
output: { every: 0.1 }`;

const TOWED = `
solver: { method: mfs, steady: dawson }
resolution: coarse
tank: { start: -1, length: 3, width: 2, depth: infinite, speed: 2, sides: open }
bodies: [{ name: hull, shape: spheroid, length: 1, diameter: 0.2, at: [0, 0, -0.7] }]
gauges: { left: [1.5, 0.9], right: [1.5, -0.9] }`;

const HAVELOCK = havelockResistance(0.2, 0.7, 2 / Math.sqrt(9.81));

function expectSolitary(results: Awaited<ReturnType<typeof runCase>>): void {
  const [[wave], [elevation, pressure, velocity]] = [
    plan(SOLITARY).problem.initial,
    [1, 1, 3].map((size) => new Float64Array(size)),
  ];
  results.budget.time.values.forEach((time, i) => {
    wave.sampleSurface(time, Float64Array.of(13, 0), { elevation });
    wave.sample(time, Float64Array.of(13, 0, -0.5), { pressure, velocity });
    const [own, u, p] = ['a', 'p.u', 'p.pressure'].map((name) => seriesOf(results, name)[i]);
    expect(
      Math.max(...[own - elevation[0], (u - velocity[0]) / 3.5, (p - pressure[0]) / 9810].map(Math.abs)),
    ).toBeLessThan(0.004);
  });
  expect([results.summary.time, results.summary.warnings]).toEqual([1.3, []]);
}

describe('in time', () => {
  it.each(['leapfrog', 'rk4'])('carries a solitary wave by %s, and resumes identically', async (integrator) => {
    const planned = plan(SOLITARY, `solver.integrator=${integrator}`);
    const [whole, { bytes }] = [await runCase(planned), await interrupt(planned, 0.55)];
    expectSolitary(whole);
    expect((await resume(bytes)).tables).toEqual(whole.tables);
  });

  it('resumes it from a checkpoint of format 1', async () => expectSolitary(await resumeFixture('sources-v1')));

  it('makes waves and absorbs them', async () => {
    const changes = [
      'tank.length=4',
      'initial=[]',
      'waves={ type: regular, height: 0.06, period: 1.6 }',
      'gauges={ a: 1, b: 2 }',
      'probes={}',
      'time.duration=14.4',
    ];
    const { series } = (await runCase(plan(SOLITARY, ...changes))).summary;
    for (const { harmonics } of Object.values(series.gauges))
      expect((harmonics?.[0].amplitude ?? 0) / 0.03).toBeCloseTo(1, 1.3);
  });

  it('gives the load of MacCamy and Fuchs on a pile in open sea', async () => {
    const sea = `{ solver: { method: mfs, linear: true }, resolution: { spacing: 0.4 }, tank: { radius: 3, depth: 0.6 }, time: { duration: 6 }, output: { every: 0.15 },
      waves: { type: regular, height: 0.01, period: 1.2, theory: airy }, bodies: [{ name: pile, shape: cylinder, radius: 0.4 }] }`;
    const { harmonics } = (await runCase(plan(sea))).summary.series.loads['pile.fx'];
    const { force } = macCamyFuchs({ radius: 0.4, depth: 0.6, period: 1.2, height: 0.01 });
    expect(Math.abs((harmonics?.[0].amplitude ?? 0) / force - 1)).toBeLessThan(0.03);
  });

  it('stops where a wave breaks', async () => {
    const { summary } = await runCase(
      plan(
        SOLITARY,
        'tank.length=2',
        'initial=[{ type: standing, amplitude: 0.19, mode: 2 }, { type: standing, amplitude: 0.09, mode: 4 }]',
        'gauges={}',
        'probes={}',
        'time.duration=4',
      ),
    );
    expect(summary.reason).toMatch(/^At t = [\d.]+ s, near x = /);
  });
});

describe('under way', () => {
  it.each([
    ['solver.steady=neumannKelvin'],
    ['solver.panels=true'],
    ['solver.steady=nonlinear'],
    ['solver.images=false'],
  ])("gives Havelock's resistance and an even wake with %s", async (change) => {
    const { summary } = await runCase(plan(TOWED, change));
    expect(Math.abs((summary.bodies.hull.resistance?.coefficient ?? 0) / HAVELOCK - 1)).toBeLessThan(0.04);
    expect(summary.series.gauges.right.max / summary.series.gauges.left.max).toBeCloseTo(1, 4);
    expect(summary.warnings).toEqual([]);
  });

  it('has the lift and the moment of the pressure on its hull', async () => {
    const { summary, hulls } = await runCase(plan(TOWED, 'bodies[0].at=[0, 0, -0.35]'));
    const sums = hulls[0].faces.map(({ corners: [a, b, c, d], pressure }) => {
      const [x, , z] = scale(cross(subtract(c, a), subtract(d, b)), pressure / 2);
      const [armX, , armZ] = add(scale([a, b, c, d].reduce(add), 1 / 4), [0, 0, 0.35]);
      return [x, z, armZ * x - armX * z];
    });
    const { force, lift, moment } = summary.bodies.hull.resistance ?? {};
    [force, lift, moment].forEach((load = 0, k) =>
      expect(sums.reduce((sum, own) => sum + own[k], 0) / load).toBeCloseTo(1, 1),
    );
  });

  it('is chosen for bodies in a stream, and is ramped', () => {
    const { solver, problem } = plan(TOWED, 'solver=auto', 'time={ duration: 10 }');
    expect([solver.name, problem.ramp]).toEqual(['mfs', (16 * Math.PI) / 9.81]);
  });

  it('finds no steady flow where the wave would break', async () => {
    const { summary } = await runCase(
      plan(
        TOWED,
        'solver.steady=nonlinear',
        'bodies[0].diameter=0.4',
        'bodies[0].at=[0, 0, -0.3]',
        'tank={ start: -1, length: 2, width: 1.2, depth: infinite, speed: 1.4 }',
        'gauges={}',
      ),
    );
    expect([summary.status, summary.bodies]).toEqual(['stopped', {}]);
    expect(summary.reason).toContain('use steady: dawson');
  });
});

it.each([
  [['tank.depth=0.45'], 'under the bed'],
  [['tank.depth=1', 'tank.speed=3'], '2.82 m/s is the most'],
  [['bodies[0].at=[0, 0, -0.1]'], 'as near as hull to the surface'],
  [['bodies[0].length=0.1'], 'from 1 to 50 times its diameter'],
  [['bodies[0].at=[-0.7, 0, -1]'], 'The body hull reaches from'],
  [['bodies[0].motion=free'], 'free motion for hull'],
  [['tank={ length: 3, start: -1, width: 2, depth: 2 }'], 'steady flow without a stream'],
  [['tank={ length: 3, start: -1, width: 2, depth: 2, sides: open }'], 'tank.sides is open'],
  [['resolution={ spacing: 0.001 }'], '12000 is the most'],
  [['solver=bem', 'time={ duration: 1 }'], 'speed'],
])('refuses %j', (changes, words) => expect(() => plan(TOWED, ...changes)).toThrow(words));
