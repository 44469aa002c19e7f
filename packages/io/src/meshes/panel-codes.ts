/** The formats of the linear panel codes: WAMIT, Nemoh and HAMS. */
import { InputError } from '@wave/fields';
import {
  checkPanelCount,
  leadingCount,
  NumberedNodes,
  panelsInTurn,
  RowReader,
  symmetryFlag,
  type Listing,
  type Row,
} from './rows.js';

/** Where rows begin that have these many numbers, among the first few; −1 if nowhere. Titles come before. */
function headerAt(rows: readonly Row[], ...counts: readonly (readonly number[])[]): number {
  const leading = rows.slice(0, 20).map(leadingCount);
  return leading.findIndex((_, first) => counts.every((allowed, k) => allowed.includes(leading[first + k])));
}

export const gdfHeader = (rows: readonly Row[]): number => headerAt(rows, [2], [2], [1, 2], [1, 2, 3, 6, 9, 12]);
export const nemohHeader = (rows: readonly Row[]): number => headerAt(rows, [2], [4], [4]);
export const hamsHeader = (rows: readonly Row[]): number => headerAt(rows, [4], [4], [4]);

function readerAt(rows: readonly Row[], header: number, layout: string): RowReader {
  if (header < 0) throw new InputError(`Its first lines should give ${layout}.`);
  return new RowReader(rows, header);
}

function refuseRest(reader: RowReader, count: number): void {
  const spare = reader.rows.slice(reader.at).find((row) => leadingCount(row) > 0);
  if (spare) throw new InputError(`Line ${spare.line} goes on after its ${count} panels. Correct their count.`);
}

/** Coordinates are in free format. ULEN only scales WAMIT's results, so it is no factor on them. */
export function readGdf(rows: readonly Row[]): Listing {
  // Of two headers that fit, the first has taken a title of two numbers for ULEN and GRAV.
  const found = gdfHeader(rows);
  const header = found >= 0 && gdfHeader(rows.slice(found + 1)) === 0 && rows[found].line === 1 ? found + 1 : found;
  const reader = readerAt(rows, header, 'a title; ULEN and GRAV; ISX and ISY; and the count of panels');
  const [scales, flags, counts] = [0, 1, 2].map(() => reader.next('the panels'));
  const gravity = reader.numbers(scales, 2, 'ULEN and GRAV')[1];
  const [x, y] = reader.numbers(flags, 2, 'ISX and ISY').map((flag) => symmetryFlag(flag, flags));
  const [count, kind = 0] = reader.numbers(counts, leadingCount(counts), 'the count of panels');
  if (kind !== 0)
    throw new InputError(
      `Line ${counts.line} has IGDEF = ${kind}, which is a higher-order geometry. Have WAMIT write it as panels, with ILOWGDF.`,
    );
  checkPanelCount(reader.wholes(counts, 1, 'the count of panels')[0]);
  const points: number[] = [];
  while (points.length < 12 * count) {
    const row = reader.next(`panel ${Math.floor(points.length / 12) + 1} of ${count} is complete`);
    const wanted = Math.min(12 - (points.length % 12), 3 * Math.max(1, Math.ceil(leadingCount(row) / 3)));
    points.push(...reader.numbers(row, wanted, 'x, y and z'));
    if (leadingCount(row) > wanted)
      throw new InputError(`Line ${row.line} goes on past the four vertices of a panel. Begin each on a new line.`);
  }
  refuseRest(reader, count);
  return { points, panels: panelsInTurn(count, 4), mirrors: [x, y], gravity };
}

/** A row that begins with 0 ends the nodes, and another the panels. */
export function readNemoh(rows: readonly Row[]): Listing {
  const reader = readerAt(rows, nemohHeader(rows), "2 and the symmetry flag; then each node's number, x, y and z");
  const head = reader.next('the nodes');
  const mirrored = symmetryFlag(reader.numbers(head, 2, 'the symmetry flag')[1], head);
  const [nodes, panels] = [new NumberedNodes(), [] as number[][]];
  const readList = (what: string, read: (row: Row) => void): void => {
    const end = `the row of zeros that ends the ${what}`;
    for (let row = reader.next(end); reader.numbers(row, 1, `one of the ${what}`)[0] !== 0; row = reader.next(end))
      read(row);
  };
  readList('nodes', (row) => nodes.read(reader, row));
  readList('panels', (row) => checkPanelCount(panels.push(nodes.panel(reader.wholes(row, 4, 'four nodes'), row))));
  refuseRest(reader, panels.length);
  return { points: nodes.points, panels, mirrors: [false, mirrored] };
}

export function readHams(all: readonly Row[]): Listing {
  // Remarks stand between the parts.
  const rows = all.filter(({ words }) => /^[-+]?\d/.test(words[0]));
  const what = 'the counts of panels and nodes, and the symmetry flags of x and y';
  const reader = readerAt(rows, hamsHeader(rows), what);
  const head = reader.next(what);
  const [count, nodeCount, x, y] = reader.wholes(head, 4, what);
  checkPanelCount(count);
  const nodes = new NumberedNodes();
  for (let node = 1; node <= nodeCount; node++) nodes.read(reader, reader.next(`node ${node} of ${nodeCount}`));
  const panels = Array.from({ length: count }, (_, panel) => {
    const row = reader.next(`panel ${panel + 1} of ${count}`);
    const corners = reader.wholes(row, 2, "a panel's number and its count of nodes")[1];
    if (corners !== 3 && corners !== 4)
      throw new InputError(`Line ${row.line} gives a panel ${corners} nodes, and not 3 or 4.`);
    return nodes.panel(reader.wholes(row, corners, `${corners} nodes`, 2), row);
  });
  refuseRest(reader, count);
  return { points: nodes.points, panels, mirrors: [symmetryFlag(x, head), symmetryFlag(y, head)] };
}
