import { describe, expect, it } from 'vitest';
import { designSweep, readSweepManifest, readSweepOutcome } from '../src/index.js';

const valuesOf = (...vary: string[]) => designSweep({ vary }).cases.map(({ values }) => values);
const fromTable = (content: string | Uint8Array, ...vary: string[]) =>
  designSweep({ table: { file: 'seas.csv', content }, vary });

describe('lists and ranges', () => {
  it.each([
    ['waves.period=6, 8,1e1', [6, 8, 10]],
    ['seed=1..3,7', [1, 2, 3, 7]],
    ['waves.current=-0.3..0.1:0.1', [-0.3, -0.2, -0.1, 0, 0.1]],
    ['Hs=1..2:0.4', [1, 1.4, 1.8]],
    ['solver=bem,hpc', ['bem', 'hpc']],
    ['bodies[0].at=[1, 0],[2,0]', ['[1,0]', '[2,0]']],
    ['bodies[0].mesh=../a b.stl,"c,d.stl"', ['../a b.stl', 'c,d.stl']],
  ])('reads %s', (variation, values) => expect(valuesOf(variation).flat()).toEqual(values));

  it('combines them, the last fastest', () => {
    const { parameters, cases } = designSweep({ vary: ['Tp=6,8', 'resolution=coarse,0.1'] });
    expect(parameters).toEqual([
      { name: 'waves.peakPeriod', unit: 's' },
      { name: 'resolution', unit: '' },
    ]);
    expect(cases.slice(1, 3).map(({ overrides }) => overrides)).toEqual([
      ['waves.peakPeriod=6', 'resolution={"spacing":0.1}'],
      ['waves.peakPeriod=8', 'resolution="coarse"'],
    ]);
  });

  it.each([
    [[], 'Nothing is varied'],
    [['Tp'], 'Write key=values'],
    [['Tz=5'], 'Tz is not in a case'],
    [['Tp=6:0.5:12'], '6:0.5:12 is no number or range'],
    [['Hs=0,5;1,5'], 'points for decimals'],
    [['Hs=0.5..2'], 'needs a step'],
    [['Hs=3..1'], 'must rise'],
    [['Hs=1..2:0'], 'must rise'],
    [['Hs=1,,2'], 'not valid'],
    [['seed=1..1e15'], '1000000000000000 cases, and 10000 is the most'],
    [['seed=1..200', 'Tp=1..51'], '200 × 51 = 10200 cases'],
    [['Hs=1,2', 'waves.significantHeight=3'], 'is given, and then replaced'],
    [['Hs=1,2', 'waves={type: regular}'], 'is given, and then replaced'],
  ])('refuses %j', (vary, message) => expect(() => valuesOf(...vary)).toThrow(message));
});

describe('a table of sea states', () => {
  const TABLE = 'Name,Hs (m),Tp (s),probability\nCalm day,1.5,7,0.75\nStorm,4.25,11.5,0.25\n';
  const european = TABLE.replaceAll(',', ';').replaceAll('.', ',');

  it.each(
    Object.entries({
      'as it is': TABLE,
      'with decimal commas, in UTF-16': Buffer.from(`\ufeff${european.replaceAll('\n', '\r\n')}`, 'utf16le'),
      'between titles and notes': `Sea states: Hs, Tp,,,\n,,,\n${TABLE}Total,5.75,18.5,1\n\nSource: hindcast,,,\n`,
      'with a row of units': 'name\tHM0\ttp\tProbability\n\tcm\ts\t-\nCalm day\t150\t7\t0.75\nStorm\t425\t11.5\t0.25',
      'under keys in capitals': TABLE.replace('Hs', 'WAVES.SIGNIFICANTHEIGHT').replace('Tp (s)', 'Peak period [s]'),
      'from a data frame': TABLE.replace('Name', ',Name').replace('Calm', '0,Calm').replace('Storm', '1,Storm'),
    }),
  )('reads %s', (_, content) => {
    const { cases } = fromTable(content, 'seed=1,2');
    expect([cases.length, cases[0].values, cases[3]]).toEqual([
      4,
      ['Calm day', 1.5, 7, 0.75, 1],
      {
        values: ['Storm', 4.25, 11.5, 0.25, 2],
        overrides: ['waves.significantHeight=4.25', 'waves.peakPeriod=11.5', 'waves.seed=2'],
      },
    ]);
  });

  it('reads one column with decimal commas, and text that looks like YAML', () => {
    expect(fromTable('Hs\n1,5\n2').cases.map(({ values }) => values)).toEqual([[1.5], [2]]);
    expect(fromTable('waves.file\na: b.csv').cases[0].overrides).toEqual(['waves.file="a: b.csv"']);
  });

  it.each([
    ['Hs,Tz\n1,5', 'seas.csv: Line 1 has the unknown heading "Tz"'],
    ['1,5\n2,6', 'no line of known headings'],
    ['Hs,Tp\n1,\n2,6', 'Line 2 has no Tp'],
    ['Hs,Tp\n1,5,7,5', 'Line 2 has 4 cells, under 2 headings'],
    ['Hs,Tp\n1 m,5', 'Line 2 has "1 m", which is no number'],
    ['Hs (s),Tp\n1,5', 'no known unit of length'],
    ['bodies[0].mass (t)\n5', 'Give it in SI'],
    ['Hs,Hm0\n1,5', 'is given, and then replaced'],
    ['name,weight\na,1', 'It varies nothing'],
    ['Hs,Tp\n', 'It has 0 rows'],
  ])('refuses %j', (content, message) => expect(() => fromTable(content)).toThrow(message));

  it('refuses too many rows', () => expect(() => fromTable(`seed\n${'1\n'.repeat(10_001)}`)).toThrow('10001 rows'));
});

it('refuses stored files that are damaged, of a later release, or lead out of their folder', () => {
  const manifest = {
    version: 1,
    name: 'a',
    parameters: [],
    cases: [{ values: [], id: '../../home', seconds: 1, bytes: 1 }],
  };
  expect(() => readSweepManifest(JSON.stringify(manifest), 'sweep.json')).toThrow('sweep.json is damaged');
  expect(() => readSweepOutcome('{"version', 'outcome.json')).toThrow('outcome.json is damaged');
  expect(() => readSweepManifest('{"version":2}', 'sweep.json')).toThrow('format 2, from a later release');
});
