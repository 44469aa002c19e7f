import { catenary } from '@wave/bodies';
import { expect, it } from 'vitest';
import { namedFiles, planRun, readCase, runCase } from '../src/index.js';
import { buildProblem } from '../src/case/problem.js';
import { findDecay } from '../src/results/bodies/decay.js';
import { interrupt, plan, resume, seriesOf } from './runs.js';

const FLUME = `
resolution: { spacing: 0.07 }
tank: { start: -0.9, length: 2, depth: 0.6 }
bodies: [{ name: hull, shape: barge, beam: 0.6, draft: 0.2, bilgeRadius: 0.1, motion: free }]
time: { duration: 1 }`;
const LINE = { anchor: [-0.9, 0, -0.6], fairlead: [-0.3, 0, 0], length: 0.95, weight: 40 } as const;

/** A box of 4 × 2 m with a draft of 1 m, open at the top, in millimetres with y up. */
const OBJ = `${[0, 1, 2, 3, 4, 5, 6, 7].map((k) => `v ${k & 1 ? 2000 : -2000} ${k & 4 ? 0 : -1000} ${k & 2 ? -1000 : 1000}`).join('\n')}
f 1 5 7 3\nf 2 4 8 6\nf 1 2 6 5\nf 3 7 8 4\nf 1 3 4 2`;
const files = new Map([['box.obj', new TextEncoder().encode(OBJ)]]);
const SEA = `
tank: { radius: 30, depth: 10 }
bodies: [{ name: box, mesh: box.obj, up: y, motion: free }]
time: { duration: 1 }`;

function atSea(...overrides: string[]) {
  const context = { files, choices: {}, warnings: [] as string[] };
  const problem = buildProblem(readCase(SEA, { overrides: overrides.map((own) => `bodies[0].${own}`) }).case, context);
  return { ...context, body: problem.bodies[0] };
}

it('floats a mesh as the water that it displaces, and says what it did to the file', () => {
  const { body, warnings, choices } = atSea();
  expect(body.free).toMatchObject({
    mass: expect.closeTo(8000, 6),
    centreOfMass: [0, 0, -0.5].map((own) => expect.closeTo(own, 9)),
  });
  expect(body.free?.inertia.map((row, k) => row[k])).toEqual(
    [5, 17, 20].map((own) => expect.closeTo((8000 * own) / 12, 6)),
  );
  expect(warnings).toEqual([
    expect.stringMatching(/^box.obj: It is 4000 across, so it was taken to be in millimetres/),
  ]);
  expect(choices).toMatchObject({ 'mesh of box': expect.stringContaining('a deck 2 m above the waterline') });
  expect(namedFiles(readCase(SEA).case)).toMatchObject([{ name: 'box.obj', path: ['bodies', 0, 'mesh'] }]);
});

it.each([
  ['mass=8800', 'out of balance in heave by -7850 N, and will settle about -0.1 m away'],
  ['centreOfMass=[0.05, 0, -0.5]', 'out of balance in pitch by 3920 N·m, and will settle about 2.1° away'],
  ['centreOfMass=[0, 0, 0]', 'unstable in roll, with a metacentric height of -0.167 m'],
])('warns of %s', (override, warning) => {
  expect(atSea('units=mm', override).warnings).toEqual([expect.stringContaining(warning)]);
});

it.each([
  [['units=m'], 'give units: mm'],
  [['up=z'], 'box.obj: There is a hole of 4 edges'],
  [['motion=fixed', 'mass=5'], 'mass is for a body with motion: free'],
  [['modes=[heave]', 'springs={ surge: 1 }'], 'springs.surge is given, but only heave can move'],
  [['gyration=1', 'inertia=[1, 1, 1]'], 'inertia says the same as gyration'],
  [['inertia=[[1, 2, 0], [2, 1, 0], [0, 0, 1]]'], 'positive principal moments'],
  [['at=[0, 0, 3]', 'units=mm'], 'displaces no water'],
  [['moorings=[{ anchor: [20, 0, -11], fairlead: [0, 0, 0], length: 30, weight: 1 }]'], 'under the bed'],
  [['moorings=[{ anchor: [20, 0, -10], fairlead: [0, 0, 0], length: 9, weight: 1 }]'], 'moorings[0]'],
])('refuses %j', (overrides, message) => expect(() => atSea(...overrides)).toThrow(message));

it('refuses a mesh and sway in a flume', () => {
  const flume = readCase(SEA, { overrides: ['tank={ start: -9, length: 18, depth: 5 }', 'solver=hpc'] }).case;
  expect(() => planRun(flume, { files })).toThrow('box is a mesh, which a flume cannot hold');
  expect(() => plan(FLUME, 'bodies[0].modes=[sway]')).toThrow('Nothing in a flume can sway');
});

it('leaves a moored section at rest, with the mass that its lines leave it', async () => {
  const mirrored = { ...LINE, anchor: [0.9, 0, -0.6], fairlead: [0.3, 0, 0] };
  const results = await runCase(
    plan(FLUME, `bodies[0].moorings=${JSON.stringify([LINE, mirrored])}`, 'time.duration=0.4'),
  );
  const { force, tension } = catenary({ ...LINE, stiffness: Infinity }, LINE.fairlead);
  const displaced = 1000 * (0.12 - (2 - Math.PI / 2) * 0.01);
  expect(results.summary.case.bodies[0].mass).toBeCloseTo(displaced + (2 * force[2]) / 9.81, 4);
  expect(results.summary.bodies.hull.tensions?.[0].max).toBeCloseTo(tension, 4);
  for (const mode of ['surge', 'heave', 'pitch'])
    expect(Math.max(...seriesOf(results, `hull.${mode}`).map(Math.abs))).toBeLessThan(1e-6);
  expect(results.summary.warnings).toEqual([]);
});

it('conserves the energy of a section and the water, and resumes identically', async () => {
  const planned = plan(
    FLUME,
    'bodies[0].start={ surge: 0.02, heave: 0.02, pitch: 5 }',
    'bodies[0].springs={ surge: 3000 }',
    'resolution={ spacing: 0.04 }',
    'time.duration=0.7',
  );
  const whole = await runCase(planned);
  // The spring, the waterplane, and a metacentric height of B³/12V.
  const energy = 1500 * 0.02 ** 2 + 4905 * 0.6 * 0.02 ** 2 + 4905 * 0.018 * (Math.PI / 36) ** 2;
  expect(whole.budget.energy.values[0] / energy).toBeCloseTo(1, 1.7);
  expect(whole.summary.energyDrift).toBeLessThan(0.005);
  expect(Math.min(...seriesOf(whole, 'hull.pitch'))).toBeLessThan(-2);
  expect((await resume((await interrupt(planned, 0.1)).bytes)).tables).toEqual(whole.tables);
});

it('keeps a raft of a tenth of its added mass stable', async () => {
  const raft = 'bodies[0]={ name: hull, shape: barge, beam: 0.8, draft: 0.03, motion: free, start: { heave: 0.003 } }';
  const results = await runCase(plan(FLUME, raft, 'resolution={ spacing: 0.03 }', 'time.duration=0.6'));
  expect(results.summary.energyDrift).toBeLessThan(0.005);
  expect(Math.min(...seriesOf(results, 'hull.heave'))).toBeLessThan(0);
});

it('stops a section that strikes the bed', async () => {
  const sinker = 'bodies[0]={ name: hull, shape: circle, radius: 0.1, at: [0, 0, -0.48], motion: free, mass: 60 }';
  const { summary } = await runCase(plan(FLUME, sinker, 'output.every=0.005'));
  expect(summary).toMatchObject({ status: 'stopped', reason: expect.stringContaining('hull strikes the bed') });
});

it('finds the period and the damping of a decay about any level', () => {
  const [omega, ratio] = [5, 0.08];
  const [rate, damped] = [ratio * omega, omega * Math.sqrt(1 - ratio ** 2)];
  const time = Array.from({ length: 200 }, (_, i) => 0.05 * i);
  const values = time.map(
    (t) => 3 - Math.exp(-rate * t) * (Math.cos(damped * t) + (rate / damped) * Math.sin(damped * t)),
  );
  expect(findDecay(time, values)).toMatchObject({
    period: expect.closeTo((2 * Math.PI) / damped, 2.5),
    dampingRatio: expect.closeTo(ratio, 3),
  });
  expect(
    findDecay(
      time,
      time.map((t) => Math.exp(-t)),
    ),
  ).toBeUndefined();
});
