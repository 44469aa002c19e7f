/** The points on which nodes may lie: (`x` + i `spacing`, `z` + j `aspect` `spacing`). Rank r takes every 2ʳ-th. */
export interface Lattice {
  readonly x: number;
  readonly z: number;
  readonly spacing: number;
  readonly aspect: number;
  /** The rank of the base grid. */
  readonly coarsest: number;
  /** How many quadrants of each rank are split on every side of one that a finer boundary crosses. */
  readonly expansion: number;
}

/** Cells may be this much larger than the size that is asked for. */
export const LEANING = 1.25;

/** The rank whose spacing is nearest to a size, with a leaning to the finer. */
export const rankOf = ({ spacing, coarsest }: Lattice, size: number): number =>
  Math.max(0, Math.min(coarsest, 31 - Math.clz32(Math.min(2 ** 30, (LEANING * size) / spacing))));
