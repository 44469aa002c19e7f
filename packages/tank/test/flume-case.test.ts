import { bodyBounds } from '@wave/mesh';
import { expect, it } from 'vitest';
import { buildProblem } from '../src/case/problem.js';
import { planRun, readCase } from '../src/index.js';

const FLUME = `
tank: { length: 10, depth: 1 }
waves: { type: paddle, amplitude: 0.02, period: 1.5 }
bodies: [{ name: hull, shape: barge, beam: 1, draft: 0.3, at: [5, 0] }]
gauges: { a: 2 }
time: { duration: 10 }`;

const read = (...overrides: string[]) => readCase(FLUME, { overrides }).case;
const plan = (...overrides: string[]) => planRun(read(...overrides));
const body = (keys: string): string => `bodies=[{ name: hull, ${keys} }]`;
const heave = (period: number): string => `bodies[0].motion={ heave: { amplitude: 0.02, period: ${period} } }`;

it.each([
  ['shape: barge, beam: 1, draft: 0.3, bilgeRadius: 0.1', [4.5, -0.3, 5.5]],
  ['shape: lewis, beam: 1, draft: 0.3, areaCoefficient: 0.8', [4.5, -0.3, 5.5]],
  ['shape: circle, radius: 0.1', [4.9, -0.3, 5.1]],
  ['shape: polygon, corners: [[0, 0], [0, 0.1], [2, -0.3]]', [5, -0.5, 7]],
])('places a body of %s about a point under the surface', (keys, expected) => {
  const [low, high] = bodyBounds(buildProblem(read(body(`${keys}, at: [5, 0, -0.2]`))).bodies[0]);
  expect([low[0], low[2], high[0]]).toEqual(expected.map((value) => expect.closeTo(value, 4)));
});

it("gives a paddle the wave of Biésel's formulas, at either end", () => {
  const k = 1.3;
  const period = `waves.period=${(2 * Math.PI) / Math.sqrt(9.81 * k * Math.tanh(k))}`;
  const [piston, flap] = [plan(period), plan(period, 'waves.kind=flap', 'tank.ends=[beach, waves]')];
  const below = Math.sinh(2 * k) + 2 * k;
  expect([piston, flap].map(({ problem }) => (problem.waves?.height ?? 0) / 0.04)).toEqual([
    expect.closeTo((2 * (Math.cosh(2 * k) - 1)) / below, 9),
    expect.closeTo((4 * Math.sinh(k) * (k * Math.sinh(k) - Math.cosh(k) + 1)) / (k * below), 9),
  ]);
  expect(flap.case.waves).toMatchObject({ hingeDepth: 1, heading: 180 });
});

it.each([0.003, 0.02, 0.3])('makes ripples %d m long at the period that surface tension gives them', (length) => {
  const k = (2 * Math.PI) / length;
  const period = (2 * Math.PI) / Math.sqrt((9.81 * k + 7.2e-5 * k ** 3) * Math.tanh(k));
  const { waves } = buildProblem(read('water.surfaceTension=0.072', `waves.period=${period}`, 'waves.amplitude=1e-5'));
  expect((waves?.length ?? 0) / length).toBeCloseTo(1, 9);
});

it('ramps over the longest period, records by the shortest, and reads its own defaults back', () => {
  const { case: filled } = plan(heave(3), 'waves.kind=flap');
  const perPeriod = 1.5 / filled.output.every;
  expect([filled.time.ramp, perPeriod]).toEqual([6, expect.closeTo(Math.round(perPeriod), 9)]);
  expect(perPeriod).toBeGreaterThanOrEqual(20);
  expect(planRun(readCase(JSON.stringify(filled)).case).case).toEqual(filled);
});

it('leaves a flume to the lattice only where potential flow cannot take it', () => {
  const waves = 'waves={ type: regular, height: 0.05, period: 1.5 }';
  const solverFor = (...overrides: string[]): string => plan(waves, ...overrides).solver.name;
  expect([
    solverFor(),
    solverFor(body('shape: box, size: [1, 1, 1], at: [5, 0, -0.5]')),
    solverFor('bodies=[]', 'tank={ length: 10, bed: [[5, 1], [9, -0.2]], ends: [waves, wall] }'),
  ]).toEqual(['bem', 'lbm', 'lbm']);
});

it.each([
  [['waves.amplitude=0.5'], /past the breaking limit.*well under 0.1\d m/],
  [['waves.hingeDepth=0.5'], 'hingeDepth belongs to a flap'],
  [['waves.kind=flap', 'waves.hingeDepth=2'], 'under the bed at 1 m'],
  [['waves.kind=flap', 'waves.hingeDepth=-1'], 'drop the minus sign'],
  [['tank.depth=infinite'], 'Use kind: flap with a hingeDepth'],
  [['tank.ends=[periodic, periodic]'], 'a paddle needs an end'],
  [['initial=[{ type: waves }]'], 'start from rest'],
  [['tank.width=2', 'solver=bem'], 'Around hulls and moving bodies the solver bem has no paddle'],
  [['solver=lbm'], 'The solver lbm has no paddle'],
  [['solver=hpc', 'tank.width=2'], 'runs flumes only'],
  [['solver={ method: bem, derivatives: 4 }'], 'must be spline or fourier or 3'],
  [['water.surfaceTension=72'], 'looks like mN/m'],
  [['bodies[0].bilgeRadius=0.4'], 'bodies[0]: bilgeRadius is 0.4 m'],
  [['bodies[0].at=[5, -0.2]'], 'write [x, 0, z]'],
  [['bodies[0].at=[15, 0]'], 'does not fit in the tank'],
  [['bodies[0].motion={}'], 'bodies[0].motion is empty'],
  [['bodies[0].motion=loose'], 'is "loose", but must be fixed or free, or'],
  [['bodies[0].motion={ heeve: { amplitude: 1, period: 2 } }'], 'Did you mean heave?'],
  [['bodies[0].motion={ heave: { amplitude: 1 } }'], 'bodies[0].motion.heave.period is missing'],
  [['bodies[0].motion={ roll: { amplitude: 1, period: 2 } }'], 'Nothing in a flume can roll'],
  [[body('shape: polygon, corners: [[4, -0.2], [5, -0.5], [4, -0.5], [5, -0.2]]')], 'List them in turn'],
  [[body('shape: polygon, corners: [[4, -0.2], [5, -0.5], [4, -0.5, -1]]')], 'corners[2][2] is -1'],
  [['gauges.a=5.2'], 'is inside the body hull'],
  [['gauges.a=5.55', 'bodies[0].motion={ surge: { amplitude: 0.1, period: 3 } }'], 'in the path of the body hull'],
  [['gauges.a=0.01'], 'in the path of the paddle'],
  [['probes.p=[5, 0, -0.1]'], 'inside the body hull'],
])('refuses %j', (overrides, message) => expect(() => plan(...overrides)).toThrow(message));

it('lets a gauge stand on the side of a heaving hull, and over a submerged one', () => {
  const gaugesOf = (...overrides: string[]) => plan(...overrides).problem.sensors;
  expect([
    gaugesOf('gauges.a=4.5', heave(1.5)),
    gaugesOf('gauges.a=5', body('shape: circle, radius: 0.2, at: [5, 0, -0.5]')),
  ]).toEqual([[[4.5, 0]], [[5, 0]]]);
});
