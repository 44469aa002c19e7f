import { describe, expect, it } from 'vitest';
import {
  readComponents,
  readNdbc,
  readSeries,
  readSpectrum,
  readSurvey,
  readSwd,
  writeNetcdf,
  writeSwd,
} from '../src/index.js';

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
const european = (text: string): string => text.replaceAll(',', ';').replaceAll('.', ',');

/** The ways in which people save one table. */
const FORMS: Record<string, (text: string) => Uint8Array> = {
  'as it is': utf8,
  'with a byte-order mark and CRLF': (text) => utf8(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in a code page': (text) => Buffer.from(`Mesuré à 20 °C\n${text}`, 'latin1'),
  'with semicolons and decimal commas': (text) => utf8(european(text)),
  'with blanks and decimal commas': (text) => utf8(european(text).replaceAll(';', '   ')),
  'with tabs, in capitals': (text) => utf8(text.replaceAll(',', '\t').toUpperCase()),
  'in quotes': (text) =>
    utf8(
      european(text)
        .replace(/[^;\n]+/g, '"$&"')
        .replaceAll(';', ','),
    ),
  'under titles': (text) => utf8(`Test 12, run 3\n2024\n\n${text}`),
  'with comments and empty rows': (text) => utf8(`# from the log\n${text.replaceAll('\n', ' # noted\n\n,,\n')}`),
  'with remarks': (text) => utf8(text.replaceAll('\n', ',checked\n')),
};

describe.each(Object.entries(FORMS))('a file %s', (_, saved) => {
  it('gives its series', () =>
    expect(readSeries(saved('time (s),level (cm)\n10,1.5\n10.5,-3.25\n11,2\n11.5,0.5\n'))).toEqual({
      time: Float64Array.of(0, 0.5, 1, 1.5),
      values: Float64Array.of(0.015, -0.0325, 0.02, 0.005),
      quantity: 'length',
    }));

  it('gives its soundings', () =>
    expect(readSurvey(saved('lat,lon,depth\n50.5,1.25,10.5\n50.75,1.5,-9999\n51,1.25,-2\n'))).toEqual({
      x: Float64Array.of(1.25, 1.5, 1.25),
      y: Float64Array.of(50.5, 50.75, 51),
      values: Float64Array.of(10.5, NaN, -2),
      sense: 'depth',
      coordinates: 'degrees',
    }));

  it('gives its grid', () =>
    expect(
      readSurvey(saved('ncols,2\nnrows,2\nxllcorner,10.5\nyllcorner,0\ncellsize,1\nNODATA_value,-1\n1.5,2\n-1,4.25\n')),
    ).toEqual({
      x: Float64Array.of(11, 12, 11, 12),
      y: Float64Array.of(1.5, 1.5, 0.5, 0.5),
      values: Float64Array.of(1.5, 2, NaN, 4.25),
    }));
});

it.each([
  ['t,z\nn/a,1\n1,2\n2,3\n3,4\n4,5', 'Line 2 has no t'],
  ['t,z\nca. 0,1\n1,2\n2,3\n3,4\n4,5', 'Line 2 has "ca. 0"'],
  ['t,z\n0,1\n1,#DIV/0!\n2,3\n3,4\n4,5', 'Line 3 has no z'],
  ['0;1.5\n1;1,500\n2;3\n3;4', 'one decimal mark'],
  ['0 1\n1 2\n2 3\n9 4\n10 5', 'On line 4 the time moves by 7 s'],
  ['t,a,b\n0,1,1\n1,2,2\n2,3,3\n3,4,4', 'Set column to one of "a", "b"'],
  ['t,z (volt)\n0,1\n1,2\n2,3\n3,4', 'no known unit of length'],
])('refuses the series %j', (text, message) => expect(() => readSeries(text)).toThrow(message));

it('reads a paddle signal of OceanWave3D, and a column by its name', () => {
  const signal = 'A title\n0.5 4 1 <- dt, nt, ny\n0.5\n0 1 <- t, flux\n0.5 2\n1 3\n1.5 4\n';
  expect([...readSeries(signal).values]).toEqual([1, 2, 3, 4]);
  expect([...readSeries('a,time,b\n1,0,5\n2,1,6\n3,2,7\n4,3,8', { column: 'B' }).values]).toEqual([5, 6, 7, 8]);
});

it('reads both layouts of NDBC, and a spectrum by angular frequency', () => {
  const recent =
    '#YY  MM DD hh mm Sep_Freq  < spec_1 (freq_1) ... >\n2021 03 02 01 50 0.2 1.5 (0.1) 0.5 (0.2)\n2021 03 02 00 50 9.999 2.5 (0.1) 999.00 (0.2)';
  const older = 'YY MM DD hh .100 .200\n98 03 02 00 9.00 9.00\n98 03 02 01 1.50 .50';
  const angular = `omega,S\n${0.4 * Math.PI},${0.25 / Math.PI}\n${0.2 * Math.PI},${0.75 / Math.PI}`;
  for (const text of [recent, older, angular]) {
    const { frequencies, densities } = readSpectrum(text);
    expect([...frequencies, ...densities]).toEqual([0.1, 0.2, 1.5, 0.5].map((value) => expect.closeTo(value, 12)));
  }
  expect(readNdbc(older).records.map(({ time }) => time)).toEqual(['1998-03-02T01:00', '1998-03-02T00:00']);
  expect(() => readSpectrum(recent, { time: '2021-03-02 00' })).toThrow('has missing values');
  expect(() => readSpectrum(recent, { time: '2022' })).toThrow('from 2021-03-02T00:50 to 2021-03-02T01:50');
});

it('reads components by their headings', () =>
  expect(readComponents('f (Hz),height (mm),phase (rad)\n0.5,20,0\n0.25,10,3.141592653589793')).toEqual([
    { period: 2, amplitude: 0.01, phase: 0 },
    { period: 4, amplitude: 0.005, phase: 180 },
  ]));

it.each([
  [Infinity, 0],
  [2.5, 0],
  [2.5, 1],
])('reads back Spectral Wave Data of depth %d and %d modes across, and refuses it cut short', (depth, across) => {
  const amplitudes = new Float32Array(8 * 3 * 3 * (2 * across + 1)).map((_, k) => k);
  const data = {
    depth,
    gravity: 9.75,
    modes: { highest: [2, across], spacing: [0.5, across], step: 0.25, order: -1, amplitudes },
  } as const;
  const bytes = writeSwd(data);
  expect(readSwd(bytes)).toEqual(data);
  expect(() => readSwd(bytes.subarray(0, -4))).toThrow('before all that its header promises');
});

it('writes NetCDF with legal names, and its values last and big-endian', () => {
  const bytes = writeNetcdf(
    ['time', 'time', 'a/b'].map((name, k) => ({ name, attributes: { units: 'm' }, values: [k, 0.5] })),
  );
  expect(new TextDecoder('latin1').decode(bytes)).toMatch(/^CDF.*time_2.*a_b.*a\/b/s);
  expect([16, 8].map((back) => new DataView(bytes.buffer).getFloat64(bytes.length - back))).toEqual([2, 0.5]);
});
