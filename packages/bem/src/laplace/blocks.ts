export interface BlockShape {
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

/** A block for each group. There are `count` unknowns in all, and `cornersOf` gives those of each element. */
export function groupBlocks(
  groups: readonly (readonly number[])[],
  cornersOf: readonly (readonly number[])[],
  count: number,
  overlap: number,
): Blocks {
  const elementsAt = Array.from({ length: count }, (): number[] => []);
  cornersOf.forEach((own, element) => own.forEach((unknown) => elementsAt[unknown].push(element)));
  const [unknownMarks, elementMarks] = [elementsAt, cornersOf].map(({ length }) => new Int32Array(length).fill(-1));
  const [ranges, indices]: number[][] = [[], []];
  groups.forEach((group, block) => {
    const [start, members, around] = [indices.length, [...group], [] as number[]];
    members.forEach((member) => (unknownMarks[member] = block));
    for (let layer = 0; layer <= overlap; layer++) {
      if (layer > 0) addReached(members, around, cornersOf, unknownMarks, block);
      addReached(around, members, elementsAt, elementMarks, block);
    }
    ranges.push(start, start + group.length, start + members.length, indices.push(...members, ...around));
  });
  return { ranges, indices };
}
