import { createField, type SurfaceMesh } from '@wave/fields';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvHeader, csvRow, decodeText, packArchive, unpackArchive, writePvd, writeVtu } from '../src/index.js';

it('keeps names as text in CSV', () => {
  expect(csvHeader(['time', 'a,b', 'say "x"', '=1+1', '-2', 'é'])).toBe(`time,"a,b","say ""x""",'=1+1,'-2,é\n`);
  expect(csvRow([0.1 + 0.2, -1e-30, 123456789.125])).toBe('0.3,-1e-30,123456789.125\n');
});

it('decodes UTF-8 and UTF-16, marked or not, with any line ends', () => {
  const text = 'name: Côte\r\nb: 1\rc: 2\n';
  const encodings = [text, `\ufeff${text}`].flatMap((form) => [
    Buffer.from(form),
    Buffer.from(form, 'utf16le'),
    Buffer.from(form, 'utf16le').swap16(),
  ]);
  expect(new Set(encodings.map(decodeText))).toEqual(new Set(['name: Côte\nb: 1\nc: 2\n']));
  expect(() => decodeText(Buffer.from('a: 1\nname: Côte', 'latin1'))).toThrow('Line 2 is not valid UTF-8');
});

const archive = { header: { name: 'é' }, arrays: { a: Float64Array.of(1, NaN, -0), none: new Float64Array(0) } };

it('restores an archive bit for bit, from any place in a buffer', () => {
  expect(unpackArchive(Buffer.concat([Buffer.of(7), packArchive(archive)]).subarray(1))).toEqual(archive);
});

it('notices any truncation and any changed byte of an archive', () => {
  const bytes = packArchive(archive);
  const property = fc.property(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
    expect(() => unpackArchive(bytes.subarray(0, at))).toThrow('truncated');
    expect(() => unpackArchive(bytes.with(at, bytes[at] ^ flip))).toThrow(/damaged|truncated|not written by Wave/);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

it('writes VTK arrays as their length followed by their bytes', () => {
  const mesh: SurfaceMesh = {
    kind: 'surface',
    points: new Float64Array(12),
    cornersPerFace: 4,
    faces: Uint32Array.of(0, 1, 3, 2),
  };
  const text = writeVtu(mesh, [createField('pressure', mesh, Float64Array.of(1, 2, 3, 4.5))]);
  const block = (name: string): Buffer =>
    Buffer.from(new RegExp(`Name="${name}"[^>]*>([^<]*)`).exec(text)?.[1] ?? '', 'base64');
  expect([
    block('pressure').readUInt32LE(0),
    block('pressure').readDoubleLE(28),
    block('offsets').readUInt32LE(4),
    block('types')[4],
  ]).toEqual([32, 4.5, 4, 9]);
  expect(writePvd([{ time: 0.5, path: 'a"<&.vtu' }])).toContain('timestep="0.5" part="0" file="a&#34;&#60;&#38;.vtu"');
});
