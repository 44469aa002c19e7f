import { InputError } from '@wave/fields';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { planRun, readCase } from '../src/index.js';

const CASE = `name: Pile
tank:
  radius: 4
  depth: 1
waves: { type: regular, height: 0.1, period: 1.6 }
bodies:
  - name: pile
    shape: cylinder
    radius: 0.5
gauges:
  front: [-1, 0]
time: { duration: 5 }
`;

function fault(text: string, overrides: string[] = []): string {
  try {
    const source = readCase(text, { file: 'a.yaml', overrides });
    try {
      planRun(source.case);
    } catch (error) {
      throw error instanceof InputError ? source.locate(error) : error;
    }
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return '';
}

it.each([
  ['depth: 1', 'dept: 1', 'a.yaml:4: tank.dept is not a known key. Did you mean depth?'],
  ['period', 'Period', 'a.yaml:5: waves.Period is not a known key. Did you mean period?'],
  ['depth: 1', 'depth: -1', 'a.yaml:4: tank.depth is -1, but must be at least 0. It is measured downwards'],
  ['depth: 1', 'depth: 1,5', 'Write decimals with a point'],
  ['0.1,', '0,1,', 'Write decimals with a point'],
  ['depth: 1', 'depth: 1 m', 'without quotes or a unit'],
  ['depth: 1', 'depth: .nan', 'tank.depth is NaN, but must be a finite number, or infinite'],
  ['  depth: 1\n', '', 'a.yaml:2: tank.depth is missing'],
  ['depth: 1', 'depth: 1\n  depth: 2', 'a.yaml:5: This is not valid YAML'],
  ['depth: 1', 'depth: 1\n  width: 2', 'a.yaml:5: tank.width belongs to a basin'],
  ['depth: 1', 'depth: 3\n  bed: [[0, 1], [2, 0.5]]', 'tank.depth is 3, but'],
  ['depth: 1', 'bed: [[2, 1], [0, 0.5]]', 'x must rise'],
  ['0.1,', '0.9,', 'a.yaml:5: waves: height is 0.9 m, past the breaking limit of about 0.5'],
  ['0.1,', '0.9, theory: airy,', 'past the breaking limit'],
  ['regular', 'tidal', 'waves.type is "tidal", but must be regular or solitary'],
  [
    'cylinder',
    'Cylinder',
    'a.yaml:8: bodies[0].shape is "Cylinder", but must be cylinder or box or sphere or spheroid or streamlined or circle or barge or lewis or polygon or mesh. Did you mean cylinder?',
  ],
  ['radius: 0.5', 'radius: 500', 'a.yaml:7: The body pile, of radius 500 m at [0, 0], does not fit'],
  ['[-1, 0]', '[0.1, 0]', 'a.yaml:11: gauges.front at [0.1, 0] is inside the body pile'],
  ['[-1, 0]', '[9, 0]', 'outside the tank'],
  ['front', '__proto__', 'a.yaml:11: __proto__ cannot be a name'],
  ['front', 'time', 'cannot be named time'],
  [
    'name: Pile',
    'solver: sph',
    'a.yaml:1: solver is "sph", but must be auto or bem or hpc or spectral or mfs or lbm or two-phase or coupled',
  ],
  ['name: Pile', 'solver: lbm', 'a.yaml:3: The solver lbm has no open sea'],
  ['name: Pile', 'solver: { method: bem, filtre: no }', 'Did you mean filter?'],
  ['name: Pile', 'resolution: { spacng: 1 }', 'Did you mean spacing?'],
  ['name: Pile', 'resolution: { spacing: 1e-4 }', 'too large for memory'],
  ['name: Pile', 'version: 2', 'later release'],
  ['name: Pile', 'water: { density: 1.025 }', 'looks like t/m³'],
  ['name: Pile', 'probes: { p: [2, 0, -1.5] }', 'under the bed'],
  ['name: Pile', 'output: { every: 1e-9 }', 'too many for memory'],
  ['name: Pile', 'name: &a [*a]', 'aliases'],
  ['name: Pile', 'name: !!js/function f', 'not valid YAML'],
  ['{ duration: 5 }', '{}', 'a.yaml:12: time.duration is missing'],
  [CASE, '', 'The case is empty'],
])('explains %j changed to %j', (from, to, message) => expect(fault(CASE.replace(from, to))).toContain(message));

it('refuses an oversized file and an explosion of aliases', () => {
  const bomb = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`).join('\n');
  expect([fault('#'.repeat(300_000)), fault(`a0: &a0 [1]\n${bomb}`)]).toEqual([
    expect.stringContaining('256 KiB'),
    expect.stringContaining('aliases'),
  ]);
});

it('reads no-break spaces as spaces', () => {
  expect(readCase(CASE.replaceAll(' ', '\u00a0')).case).toEqual(readCase(CASE).case);
});

it('applies overrides, and blames them for their own faults', () => {
  const overrides = [
    'bodies[0].radius=0.25',
    'gauges.back=[1, 0]',
    'water.density=1025',
    'solver=bem',
    'solver.filter=false',
  ];
  expect(readCase(CASE, { overrides }).case).toMatchObject({
    bodies: [{ radius: 0.25 }],
    gauges: { back: [1, 0] },
    water: { density: 1025 },
    solver: { filter: false },
  });
  expect(fault(CASE, ['tank.depth=-2'])).toContain('a.yaml, with tank.depth=-2: tank.depth is -2');
  expect([fault(CASE, ['depth']), fault(CASE, ['name.x=1'])]).toEqual([
    expect.stringContaining('key=value'),
    expect.stringContaining('has no part x'),
  ]);
});

it('fills in every default, to a case that reads back the same from JSON', () => {
  const plan = planRun(readCase(CASE).case);
  expect(plan.case).toMatchObject({
    version: 1,
    solver: { method: 'bem', elements: 'bspline' },
    waves: { heading: 0 },
    time: { ramp: 3.2 },
  });
  expect(planRun(readCase(JSON.stringify(plan.case)).case).case).toEqual(plan.case);
});

it('answers any damage to a file with a plan or an input error', () => {
  const piece = fc.constantFrom(
    '',
    '-',
    '0',
    '9',
    'e',
    ':',
    ',',
    '[',
    ']',
    '{',
    '\n',
    '\t',
    ' ',
    '"',
    '*',
    '~',
    '.',
    '#',
  );
  const property = fc.property(fc.nat(CASE.length), fc.nat(3), piece, (at, cut, inserted) => {
    expect(fault(CASE.slice(0, at) + inserted + CASE.slice(at + cut))).toMatch(
      /^$|^a\.yaml(:\d+)?: (?![^]*(undefined|\[object))/,
    );
  });
  fc.assert(property, { seed: 8, numRuns: 400 });
});
