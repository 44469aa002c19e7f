import { InputError } from '@wave/fields';
import { checkPanelCount, NumberedNodes, RowReader, type Listing, type Row } from './rows.js';

/** The corners of each type of surface element. They come first among the nodes of a curved one. */
const CORNERS = new Map([
  ...[2, 9, 20, 21, 22, 23, 24, 25].map((type) => [type, 3] as const),
  ...[3, 10, 16, 36, 37, 38].map((type) => [type, 4] as const),
]);

type Visit = (row: Row, type: number, firstNode: number) => void;

export const sectionAt = (rows: readonly Row[], name: string): number =>
  rows.findIndex(({ words }) => words[0].toLowerCase() === name.toLowerCase());

function section(rows: readonly Row[], name: string): RowReader {
  const start = sectionAt(rows, name);
  if (start < 0) throw new InputError(`It has no ${name} section. Mesh the surfaces in Gmsh, and save it again.`);
  return new RowReader(rows, start + 1);
}

function endSection(reader: RowReader, name: string): void {
  const row = reader.next(name);
  if (sectionAt([row], name) < 0)
    throw new InputError(`Line ${row.line} should be ${name}. Correct the count above it.`);
}

function nodesOfVersion2(reader: RowReader, nodes: NumberedNodes): void {
  const [count] = reader.nextWholes(1, 'the count of nodes');
  for (let node = 1; node <= count; node++) nodes.read(reader, reader.next(`node ${node} of ${count}`));
}

/** Each block lists its nodes' numbers, then their places. */
function nodesOfVersion4(reader: RowReader, nodes: NumberedNodes): void {
  for (let [blocks] = reader.nextWholes(4, 'the counts of blocks and nodes'); blocks > 0; blocks--) {
    const [count, numbers] = [reader.nextWholes(4, 'the head of a block of nodes')[3], [] as number[]];
    while (numbers.length < count) numbers.push(reader.nextWholes(1, "a node's number")[0]);
    for (const number of numbers) {
      const row = reader.next(`the place of node ${number}`);
      nodes.add(number, reader.numbers(row, 3, 'x, y and z'), row);
    }
  }
}

function elementsOfVersion2(reader: RowReader, visit: Visit): void {
  const [count] = reader.nextWholes(1, 'the count of elements');
  for (let element = 1; element <= count; element++) {
    const row = reader.next(`element ${element} of ${count}`);
    const [, type, tags] = reader.wholes(row, 3, "an element's number, type and count of tags");
    visit(row, type, 3 + tags);
  }
}

function elementsOfVersion4(reader: RowReader, visit: Visit): void {
  for (let [blocks] = reader.nextWholes(4, 'the counts of blocks and elements'); blocks > 0; blocks--) {
    const [, , type, count] = reader.nextWholes(4, 'the head of a block of elements');
    for (let element = 1; element <= count; element++) visit(reader.next(`element ${element} of ${count}`), type, 1);
  }
}

export const GMSH_REMEDY = 'Save it from Gmsh as Version 2 ASCII or Version 4 ASCII.';

/** Its triangles and quadrangles. Points, lines and volumes are passed over. */
export function readGmsh(rows: readonly Row[]): Listing {
  const format = section(rows, '$MeshFormat');
  const head = format.next('its version');
  const [version, binary] = format.numbers(head, 2, 'the version and the file type');
  const old = Math.floor(version) === 2;
  if (binary || !(old || version === 4.1))
    throw new InputError(
      `Line ${head.line} gives ${binary ? 'binary ' : ''}version ${version}; only 2.2 and 4.1 in ASCII are read. ${GMSH_REMEDY}`,
    );
  const [nodes, panels] = [new NumberedNodes(), [] as number[][]];
  const [nodeRows, elementRows] = [section(rows, '$Nodes'), section(rows, '$Elements')];
  (old ? nodesOfVersion2 : nodesOfVersion4)(nodeRows, nodes);
  endSection(nodeRows, '$EndNodes');
  (old ? elementsOfVersion2 : elementsOfVersion4)(elementRows, (row, type, first) => {
    const corners = CORNERS.get(type);
    if (corners)
      checkPanelCount(panels.push(nodes.panel(elementRows.wholes(row, corners, `${corners} nodes`, first), row)));
  });
  endSection(elementRows, '$EndElements');
  return { points: nodes.points, panels };
}
