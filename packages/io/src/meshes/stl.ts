import { InputError } from '@wave/fields';
import { quoted } from '../cells.js';
import { checkPanelCount, panelsInTurn, RowReader, type Listing, type Row } from './rows.js';

const [HEAD_BYTES, FACET_BYTES] = [84, 50];
const KEYWORDS = ['solid', 'facet', 'outer', 'endfacet', 'end', 'endsolid', 'color'];

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const promised = (bytes: Uint8Array): number => (bytes.length < HEAD_BYTES ? 0 : viewOf(bytes).getUint32(80, true));

/** By its length, since the header of a binary file may begin with "solid" too. Some writers pad the end. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  const spare = bytes.length - HEAD_BYTES - FACET_BYTES * promised(bytes);
  return promised(bytes) > 0 && spare >= 0 && spare < FACET_BYTES;
}

export function readBinaryStl(bytes: Uint8Array): Listing {
  const count = promised(bytes);
  if (!isBinaryStl(bytes))
    throw new InputError(
      `It has ${bytes.length} bytes, but the ${count} triangles of its header take ${HEAD_BYTES + FACET_BYTES * count}. Copy or export it again.`,
    );
  checkPanelCount(count);
  const view = viewOf(bytes);
  const points = Array.from({ length: 9 * count }, (_, i) =>
    view.getFloat32(HEAD_BYTES + FACET_BYTES * Math.floor(i / 9) + 12 + 4 * (i % 9), true),
  );
  const stray = points.findIndex((value) => !(Math.abs(value) < 1e12));
  if (stray >= 0)
    throw new InputError(`Triangle ${Math.floor(stray / 9) + 1} has the coordinate ${points[stray]}. Export it again.`);
  return { points, panels: panelsInTurn(count, 3) };
}

/** The order of the vertices gives the normals; those that are written are ignored. */
export function readTextStl(rows: readonly Row[]): Listing {
  const keywordOf = ({ words }: Row): string => words[0].toLowerCase();
  const reader = new RowReader(
    rows,
    Math.max(
      0,
      rows.findIndex((row) => keywordOf(row) === 'facet'),
    ),
  );
  const [points, panels]: [number[], number[][]] = [[], []];
  let [loop, ended]: [number[], boolean] = [[], false];
  while (!reader.done || !ended) {
    const row = reader.next('endsolid');
    const keyword = keywordOf(row);
    if (keyword === 'vertex') loop.push(points.push(...reader.numbers(row, 3, 'x, y and z', 1)) / 3 - 1);
    else if (keyword === 'endloop') {
      if (loop.length !== 3)
        throw new InputError(`The facet that ends on line ${row.line} has ${loop.length} vertices, and needs 3.`);
      checkPanelCount(panels.push(loop));
      loop = [];
    } else if (!KEYWORDS.includes(keyword)) {
      if (ended) continue;
      throw new InputError(`Line ${row.line} begins with ${quoted(row.words[0])}, which is no keyword of STL.`);
    }
    ended = keyword === 'endsolid' || keyword === 'end';
  }
  return { points, panels };
}
