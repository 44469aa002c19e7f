import type { Shell } from '../boundary/shell.js';
import type { Unknowns } from './unknowns.js';

interface BlockShape {
  /** The most unknowns that a block answers for. */
  readonly size: number;
  /** Layers of neighbours that it also takes into account. */
  readonly overlap: number;
}

export const BLOCKS = { nearField: { size: 64, overlap: 2 }, diagonal: { size: 1, overlap: 0 } };

/** The blocks of the preconditioner, as `rust/src/preconditioner.rs` takes them. */
export interface Blocks {
  /** For each block, where in `indices` it starts, and where its own unknowns, the others and its elements end. */
  readonly ranges: readonly number[];
  readonly indices: readonly number[];
  /** The unknown at each corner of each element; −1 where that element's density is known. */
  readonly corners: Int32Array;
}

/** Compact groups of at most `size` points, by recursive bisection across the longest side. */
function clusters(members: number[], coordinates: readonly Float64Array[], size: number): number[][] {
  if (members.length <= size) return [members];
  const extents = coordinates.map(
    (values) =>
      members.reduce((most, member) => Math.max(most, values[member]), -Infinity) -
      members.reduce((least, member) => Math.min(least, values[member]), Infinity),
  );
  const along = coordinates[extents.indexOf(Math.max(...extents))];
  const [sorted, count] = [members.sort((a, b) => along[a] - along[b]), Math.ceil(members.length / size)];
  const half = Math.round((members.length * (count >> 1)) / count);
  return [sorted.slice(0, half), sorted.slice(half)].flatMap((part) => clusters(part, coordinates, size));
}

/** Appends to `list` what the items of `from` lead to and is not yet marked. */
function addReached(
  list: number[],
  from: number[],
  links: readonly (readonly number[])[],
  marks: Int32Array,
  mark: number,
): void {
  for (const item of from) {
    for (const other of links[item]) {
      if (marks[other] !== mark) list.push(other);
      marks[other] = mark;
    }
  }
}

/** From the unknowns at the corners of each element, and the x, y and z of each unknown. */
export function groupBlocks(
  cornersOf: readonly (readonly number[])[],
  coordinates: readonly Float64Array[],
  { size, overlap }: BlockShape,
): Omit<Blocks, 'corners'> {
  const elementsAt = Array.from(coordinates[0], (): number[] => []);
  cornersOf.forEach((own, element) => own.forEach((unknown) => elementsAt[unknown].push(element)));
  const [unknownMarks, elementMarks] = [elementsAt, cornersOf].map(({ length }) => new Int32Array(length).fill(-1));
  const [ranges, indices]: number[][] = [[], []];
  clusters([...elementsAt.keys()], coordinates, size).forEach((members, block) => {
    const [start, own, around] = [indices.length, members.length, [] as number[]];
    members.forEach((member) => (unknownMarks[member] = block));
    for (let layer = 0; layer <= overlap; layer++) {
      if (layer > 0) addReached(members, around, cornersOf, unknownMarks, block);
      addReached(around, members, elementsAt, elementMarks, block);
    }
    ranges.push(start, start + own, start + members.length, indices.push(...members, ...around));
  });
  return { ranges, indices };
}

export function overlappingBlocks(boundary: Shell, unknowns: Unknowns, shape: BlockShape): Blocks {
  const { targets, elements, ofVertex, surfaceCount } = unknowns;
  const cornersOf = elements.map(({ corners }) => [0, 1, 2, 3].map((corner) => ofVertex[corners[corner]]));
  // At the waterline the wall's potential is known.
  const corners = Int32Array.from(
    cornersOf.flatMap((own, element) =>
      own.map((unknown) => ((elements[element].patch.part === 'surface') === unknown < surfaceCount ? unknown : -1)),
    ),
  );
  const coordinates = boundary.positions.map((values) => Float64Array.from(targets, (vertex) => values[vertex]));
  return { ...groupBlocks(cornersOf, coordinates, shape), corners };
}
