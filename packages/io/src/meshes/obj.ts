import { InputError } from '@wave/fields';
import { quoted } from '../cells.js';
import { checkPanelCount, RowReader, type Listing, type Row } from './rows.js';

const MOST_CORNERS = 10_000;

/** A backslash continues a line. */
function joinContinued(rows: readonly Row[]): Row[] {
  const joined: { line: number; words: string[] }[] = [];
  for (const { line, words } of rows) {
    const open = joined.at(-1)?.words;
    if (open?.at(-1) === '\\') open.splice(-1, 1, ...words.slice(0, MOST_CORNERS + 1));
    else joined.push({ line, words: [...words] });
  }
  return joined;
}

/** Each corner is vertex/texture/normal, from 1; or counted back from the last vertex so far, if negative. */
function faceOf({ line, words }: Row, known: number, total: number): number[] {
  if (words.length < 4 || words.length > MOST_CORNERS + 1)
    throw new InputError(`The face on line ${line} has ${words.length - 1} corners, and needs 3 to ${MOST_CORNERS}.`);
  return words.slice(1).map((word) => {
    const given = Number(word.split('/')[0]);
    const place = given < 0 ? known + given : given - 1;
    if (Number.isInteger(place) && place >= 0 && place < total) return place;
    throw new InputError(`Line ${line} names the vertex ${quoted(word)}, but the file has vertices 1 to ${total}.`);
  });
}

/** Wavefront OBJ. Groups, textures and normals have no bearing on the shape. */
export function readObj(given: readonly Row[]): Listing {
  const rows = joinContinued(given);
  const [reader, total] = [new RowReader(rows), rows.filter(({ words }) => /^v$/i.test(words[0])).length];
  const [points, panels]: [number[], number[][]] = [[], []];
  for (const row of rows) {
    const keyword = row.words[0].toLowerCase();
    if (keyword === 'v') points.push(...reader.numbers(row, 3, 'x, y and z', 1));
    if (keyword === 'f') checkPanelCount(panels.push(faceOf(row, points.length / 3, total)));
    if (keyword === 'surf')
      throw new InputError(`Line ${row.line} begins a free-form surface. Export the body as a polygon mesh.`);
  }
  return { points, panels };
}
