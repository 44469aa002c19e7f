import { caseJsonSchema, readCase } from '@wave/tank';
import { expect, it } from 'vitest';
import { completions } from '../src/page/completion.js';
import { withFile } from '../src/page/dropped.js';

const schema = caseJsonSchema();

it.each([
  ['name: a\n', 'key', 'tank', 'name'],
  ['tank:\n  length: 3 # long\n\n  ', 'key', 'depth', 'length'],
  ['tank:\n  length: 3\n', 'key', 'waves', 'depth'],
  ['tank: { length: 3, ends: [wall, ', 'value', 'beach', 'depth'],
  ['waves: { type: ', 'value', 'irregular', 'bem'],
  ['waves: { type: irregular, ', 'key', 'peakPeriod', 'theory'],
  ['solver: ', 'value', 'mfs', 'regular'],
  ['solver: { method: mfs, steady: ', 'value', 'dawson', 'rk4'],
  ['bodies:\n  - { name: a, shape: box }\n  - shape: sphere\n    ', 'key', 'radius', 'size'],
  ['bodies:\n  - shape: sphere\n  - ', 'key', 'size', 'tank'],
])('completes %j', (before, kind, offered, absent) => {
  const found = completions(schema, before);
  expect([found.kind, found.words.includes(offered), found.words.includes(absent)]).toEqual([kind, true, false]);
});

it('gives a dropped file its key, and keeps the comments', () => {
  const text = '# Mine\ntank: { length: 9, width: 2, depth: 1 }\ntime: { duration: 1 }\n';
  const changed = ['a: b.STL', 'survey.xyz', 'buoy.txt', 'survey.xyz'].reduce(withFile, text);
  expect(changed).toMatch(/^# Mine/);
  expect(readCase(changed).case).toMatchObject({
    tank: { length: 9, bed: { file: 'survey.xyz' } },
    bodies: [{ name: 'a: b', mesh: 'a: b.STL' }],
    waves: { type: 'irregular', file: 'buoy.txt' },
  });
});
