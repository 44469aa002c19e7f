/** A valid file of each format with about `count` records, and its reader. Shared with the benchmarks. */
import * as io from '../src/index.js';

export interface Sample {
  write(count: number): Uint8Array;
  read(bytes: Uint8Array): unknown;
}

const rows = (count: number, row: (k: number) => (string | number)[], gap = ' '): string =>
  Array.from({ length: count }, (_, k) => row(k).join(gap)).join('\n');
const text = (...parts: string[]): Uint8Array => new TextEncoder().encode(`${parts.join('\n')}\n`);
const wave = (k: number): string => (1.5 + Math.sin(k)).toFixed(4);

/** A strip of quadrilaterals, whose nodes count from 1. */
const place = (node: number): string[] => [((node - 1) >> 1).toFixed(3), ((node - 1) & 1).toFixed(3), `-${wave(node)}`];
const panel = (k: number): number[] => [1, 3, 4, 2].map((corner) => 2 * k + corner);
const nodes = (count: number): string => rows(2 * count + 2, (k) => [k + 1, ...place(k + 1)]);
const mesh = (name: string, write: Sample['write']): Sample => ({ write, read: (bytes) => io.readMesh(bytes, name) });

function binaryStl(count: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(84 + 50 * count));
  view.setUint32(80, count, true);
  for (let k = 0; k < count; k++)
    [0, 1, 2]
      .flatMap((corner) => place(panel(k)[corner]))
      .forEach((value, i) => view.setFloat32(96 + 50 * k + 4 * i, Number(value), true));
  return new Uint8Array(view.buffer);
}

const facet = (k: number): string[] => [
  `facet normal 0 0 1\nouter loop\n${rows(3, (corner) => ['vertex', ...place(panel(k)[corner])])}\nendloop\nendfacet`,
];
const hour = (k: number): string[] => new Date(1.6e12 + 3.6e6 * k).toISOString().slice(0, 16).split(/\D/);

export const SAMPLES: Record<string, Sample> = {
  series: {
    write: (count) =>
      text(
        'time (s),elevation (m)',
        rows(count, (k) => [k / 8, wave(k)], ','),
      ),
    read: io.readSeries,
  },
  spectrum: {
    write: (count) =>
      text(
        'f [Hz];S [m2/Hz]',
        rows(count, (k) => [(k + 1) / 64, wave(k)], ';'),
      ),
    read: io.readSpectrum,
  },
  buoy: {
    write: (count) =>
      text(
        '#YY  MM DD hh mm Sep_Freq  < spec_1 (freq_1) spec_2 (freq_2) ... >',
        rows(count, (k) => [...hour(k), 0.1, wave(k), '(0.05)', wave(k + 1), '(0.1)']),
      ),
    read: io.readSpectrum,
  },
  components: {
    write: (count) =>
      text(
        'amplitude\tperiod\tphase (deg)',
        rows(count, (k) => [wave(k), 1 + k / 8, k % 360], '\t'),
      ),
    read: io.readComponents,
  },
  records: {
    write: (count) =>
      text(
        'name,height (ft)',
        rows(count, (k) => [`"sea ${k}"`, wave(k)], ','),
      ),
    read: (bytes) =>
      io.readRecords(bytes, {
        columnOf: (key) =>
          /^(name|height)$/.test(key) ? { key, kind: key === 'name' ? 'label' : 'length' } : undefined,
        advice: '',
        mostRows: 1e6,
      }),
  },
  soundings: {
    write: (count) =>
      text(
        'x y depth',
        rows(count, (k) => [k % 100, Math.floor(k / 100), wave(k)]),
      ),
    read: io.readSurvey,
  },
  grid: {
    write: (count) =>
      text(
        `ncols 4\nnrows ${count}\nxllcorner 0\nyllcorner 0\ncellsize 2\nNODATA_value -9999`,
        rows(count, (k) => [0, 1, 2, 3].map((i) => wave(k + i))),
      ),
    read: io.readSurvey,
  },
  swd: {
    write: (count) =>
      io.writeSwd({
        depth: 5,
        gravity: 9.81,
        modes: {
          highest: [1, 0],
          spacing: [0.5, 0],
          step: 0.1,
          order: 1,
          amplitudes: new Float32Array(16 * count).fill(0.25),
        },
      }),
    read: io.readSwd,
  },
  archive: {
    write: (count) => io.packArchive({ header: { count }, arrays: { values: new Float64Array(count) } }),
    read: io.unpackArchive,
  },
  'binary STL': mesh('a.stl', binaryStl),
  'ASCII STL': mesh('a.stl', (count) => text('solid a', rows(count, facet), 'endsolid a')),
  OBJ: mesh('a.obj', (count) =>
    text(
      rows(2 * count + 2, (k) => ['v', ...place(k + 1)]),
      rows(count, (k) => ['f', ...panel(k)]),
    ),
  ),
  GDF: mesh('a.gdf', (count) =>
    text(
      `Hull\n1 9.81\n0 1\n${count}`,
      rows(4 * count, (k) => place(panel(k >> 2)[k & 3])),
    ),
  ),
  Nemoh: mesh('a.dat', (count) => text('2 0', nodes(count), '0 0 0 0', rows(count, panel), '0 0 0 0')),
  HAMS: mesh('a.pnl', (count) =>
    text(
      `${count} ${2 * count + 2} 0 0`,
      nodes(count),
      rows(count, (k) => [k + 1, 4, ...panel(k)]),
    ),
  ),
  'Gmsh 2': mesh('a.msh', (count) =>
    text(
      `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${2 * count + 2}`,
      nodes(count),
      `$EndNodes\n$Elements\n${count}`,
      rows(count, (k) => [k + 1, 3, 0, ...panel(k)]),
      '$EndElements',
    ),
  ),
  'Gmsh 4': mesh('a.msh', (count) =>
    text(
      `$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 ${2 * count + 2} 1 ${2 * count + 2}\n2 1 0 ${2 * count + 2}`,
      rows(2 * count + 2, (k) => [k + 1]),
      rows(2 * count + 2, (k) => place(k + 1)),
      `$EndNodes\n$Elements\n1 ${count} 1 ${count}\n2 1 3 ${count}`,
      rows(count, (k) => [k + 1, ...panel(k)]),
      '$EndElements',
    ),
  ),
};
