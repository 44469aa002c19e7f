import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readMesh, type MeshFile } from '../src/index.js';

/** A square, and a triangle beside it. */
const NODES = [
  [0, 0, -1.5],
  [2, 0, -1.5],
  [2, 1, -1.5],
  [0, 1, -1.5],
  [3, 0.5, 0],
];
const FACES = [
  [1, 2, 3, 4],
  [2, 5, 3],
];
const TRIANGLES = [[1, 2, 3], [1, 3, 4], FACES[1]];

const lines = (rows: (string | number)[][]): string => rows.map((row) => row.join(' ')).join('\n');
const placed = (faces: number[][]): number[][][] => faces.map((face) => face.map((node) => NODES[node - 1]));
const padded = FACES.map((face) => [...face, face[2]].slice(0, 4));
const numbered = lines(NODES.map((node, k) => [k + 1, ...node]));
const facet = (corners: number[][]): string =>
  `facet normal 0 0 0\nouter loop\n${lines(corners.map((corner) => ['vertex', ...corner]))}\nendloop\nendfacet\n`;

const TEXTS = {
  'WAMIT GDF': `Hull 7\n1 9.81 ULEN GRAV\n0 0 ISX ISY\n2\n${lines(placed(padded).flat())}\n`,
  Nemoh: `2 0\n${numbered}\n0 0. 0. 0.\n${lines(padded)}\n0 0 0 0\n`,
  HAMS: `---Hull Mesh File---\n\n# Panels\n2 5 0 0\n#Start\n${numbered}\n#End\n1 4 1 2 3 4\n2 3 2 5 3\n---End---`,
  OBJ: `o hull\n${lines(NODES.map((node) => ['v', ...node]))}\nvn 0 0 1\nf 1//1 2//1 \\\n3//1 4//1\nf -4/1/1 -1/1/1 -3/1/1\n`,
  Gmsh: `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5\n${numbered}\n$EndNodes\n$Elements\n3\n1 1 2 0 1 1 2\n2 3 2 0 1 1 2 3 4\n3 2 0 2 5 3\n$EndElements\n`,
  'ASCII STL': `solid a\n${placed(TRIANGLES).map(facet).join('')}endsolid a\n`,
};
const GMSH_4 = `$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n2 5 1 5\n0 1 0 1\n5\n3 0.5 0\n2 1 0 4\n1\n2\n3\n4\n${lines(NODES.slice(0, 4))}\n$EndNodes\n$Elements\n2 2 1 2\n2 1 3 1\n1 1 2 3 4\n2 1 2 1\n2 2 5 3\n$EndElements\n`;

function binaryStl(): Uint8Array {
  const bytes = Buffer.alloc(84 + 50 * 3);
  bytes.write('solid, though binary');
  bytes.writeUInt32LE(3, 80);
  placed(TRIANGLES).forEach((corners, k) =>
    corners.flat().forEach((value, i) => bytes.writeFloatLE(value, 96 + 50 * k + 4 * i)),
  );
  return bytes;
}

const cornersOf = ({ points, panels }: MeshFile): number[][][] =>
  panels.map((panel) => panel.map((point) => [...points.subarray(3 * point, 3 * point + 3)]));

it.each(Object.entries(TEXTS))('reads %s by its content, however it was saved', (format, text) => {
  const expected = placed(format === 'ASCII STL' ? TRIANGLES : /GDF|Nemoh/.test(format) ? padded : FACES);
  const forms = [
    text,
    text.toUpperCase().replaceAll('\n', '\r\n\r\n'),
    text.replaceAll(' ', '\t').replaceAll('-1.5', '-0.15D+01'),
    text.replace(/(\d)\.(\d)/g, '$1,$2'),
    text.replace(/(\d) (?=[-\d])/g, '$1, '),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  ];
  for (const form of forms) {
    const mesh = readMesh(form, 'misnamed.dat');
    expect([mesh.format, cornersOf(mesh)]).toEqual([format, expected]);
  }
});

it('reads Gmsh 4.1, binary STL that begins with solid, and a GDF panel on one line', () => {
  expect(cornersOf(readMesh(GMSH_4))).toEqual(placed(FACES));
  expect(cornersOf(readMesh(binaryStl()))).toEqual(placed(TRIANGLES));
  const feet = readMesh(`\n1 32.174\n0 0\n2\n${lines(placed(padded).map((panel) => panel.flat()))}`);
  expect([feet.units, cornersOf(feet)]).toEqual(['ft', placed(padded)]);
});

it('adds the images that a file declares, facing outwards', () => {
  const mesh = readMesh(TEXTS['WAMIT GDF'].replace('0 0 ISX', '1 1 ISX'));
  expect([mesh.panels.length, mesh.symmetry]).toEqual([8, ['x', 'y']]);
  expect(cornersOf(mesh)[2].map(([x, y]) => [x, y])).toEqual([
    [0, 0],
    [0, 1],
    [-2, 1],
    [-2, 0],
  ]);
  expect(readMesh(TEXTS.Nemoh.replace('2 0', '2 1')).symmetry).toEqual(['y']);
  expect(readMesh(TEXTS.HAMS.replace('2 5 0 0', '2 5 1 0')).symmetry).toEqual(['x']);
});

it.each([
  [TEXTS['WAMIT GDF'].replace('\n2\n', '\n3\n'), /ends at line 12, before panel 3 of 3/],
  [TEXTS['WAMIT GDF'].replace('\n2\n', '\n1\n'), /Line 9 goes on after its 1 panels/],
  [TEXTS['WAMIT GDF'].replace('\n2\n', '\n2 1\n'), /Line 4 has IGDEF = 1/],
  [TEXTS['WAMIT GDF'].replace('\n2\n', '\n900000\n'), /250000 is the most/],
  [TEXTS['WAMIT GDF'].replace('3 0.5', 'NaN 0.5'), /Line 10 has "NaN"/],
  [TEXTS.Nemoh.replace('2 0', '2 1').replace('3 0.5', '3 -0.5'), /symmetry about y = 0, but reaches from -0.5 to 1/],
  [TEXTS.Nemoh.replace('2 5 3 3', '2 9 3 3'), /Line 9 names node 9/],
  [TEXTS.OBJ.replace('-1/1', '6/1'), /Line 10 names the vertex "6/],
  [TEXTS.Gmsh.replace('2.2 0', '4 0'), /only 2.2 and 4.1/],
  [TEXTS['ASCII STL'].replace('vertex 2 0 -1.5\n', ''), /line 6 has 2 vertices/],
  [TEXTS['ASCII STL'].replace('endsolid a', ''), /before endsolid/],
  [binaryStl().subarray(0, 200), /200 bytes, but the 3 triangles of its header take 234/],
  ['time,level\n0,1', /no keyword of STL/],
  ['', /empty/],
])('names the fault of a bad file %#', (content, message) => {
  expect(() => readMesh(content, 'hull.stl')).toThrow(message);
});

it('answers any damage with a sound mesh or an input error', () => {
  const damage = fc.tuple(fc.nat(400), fc.nat(12), fc.constantFrom('', '\n', '-', '9', ' 1e99 ', 'x', '.', ','));
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(TEXTS), GMSH_4), damage, (text, [place, length, filler]) => {
      const at = place % text.length;
      try {
        const corners = cornersOf(readMesh(text.slice(0, at) + filler + text.slice(at + length)));
        return corners.flat().every((corner) => corner.length === 3 && corner.every(Number.isFinite));
      } catch (error) {
        return (error as Error).name === 'InputError';
      }
    }),
    { seed: 1, numRuns: 600 },
  );
});
