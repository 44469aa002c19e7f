import type { Communicator } from '@wave/fields';
import { bisect } from '@wave/fmm';
import { Gmres, type GmresOutcome, type LinearMap } from '@wave/numerics';
import { groupBlocks, type Blocks, type BlockShape } from './blocks.js';

/** The equations of a boundary: where each is collocated, and those at the corners of each element. */
export interface Graph {
  readonly points: Float64Array;
  readonly cornersOf: readonly (readonly number[])[];
}

/** What a kernel needs to know of its rank. */
export interface Share {
  readonly elements: ArrayLike<number>;
  readonly rank: number;
  readonly ranks: number;
}

/** Whole groups go to each rank, so the preconditioner is the same on any number of ranks. */
function groupsOf(rank: number, ranks: number, groups: number[][], points: Float64Array): number[][] {
  const centres = new Float64Array(3 * groups.length);
  groups.forEach((members, group) => {
    for (const member of members)
      for (let axis = 0; axis < 3; axis++) centres[3 * group + axis] += points[3 * member + axis] / members.length;
  });
  const weights = Float64Array.from(groups, ({ length }) => length);
  return bisect(centres, ranks, weights)[rank].map((group) => groups[group]);
}

/**
 * One rank's part of a boundary, by recursive bisection (Harris et al. 2022, §2.4.3). Its elements' integrals, its
 * unknowns' blocks and their part of the Krylov basis are its own. Geometry and densities are whole on every rank.
 */
export class Division implements Share {
  readonly rank: number;
  readonly ranks: number;
  /** Rising, as are the elements. */
  readonly unknowns: Int32Array;
  readonly elements: Int32Array;
  readonly blocks: Blocks;
  /** Those of the vectors that it iterates on: its unknowns, and on rank 0 those that belong to no point. */
  private readonly entries: Int32Array;
  private readonly gmres: Gmres;
  private readonly whole: Float64Array[];
  private readonly own: Float64Array[];

  constructor(
    { points, cornersOf }: Graph,
    shape: BlockShape,
    readonly communicator?: Communicator,
    extraUnknowns = 0,
  ) {
    [this.rank, this.ranks] = [communicator?.rank ?? 0, communicator?.size ?? 1];
    const count = points.length / 3;
    const groups = groupsOf(this.rank, this.ranks, bisect(points, Math.ceil(count / shape.size)), points);
    this.unknowns = Int32Array.from(groups.flat()).sort();
    const owned = new Set(this.unknowns);
    this.elements = Int32Array.from(cornersOf.keys()).filter((element) => owned.has(cornersOf[element][0]));
    this.blocks = groupBlocks(groups, cornersOf, count, shape.overlap);
    const extras = Array.from({ length: this.rank === 0 ? extraUnknowns : 0 }, (_, k) => count + k);
    this.entries = Int32Array.from([...this.unknowns, ...extras]);
    this.gmres = new Gmres(this.entries.length, { communicator });
    [this.whole, this.own] = [count + extraUnknowns, this.entries.length].map((length) =>
      [0, 1].map(() => new Float64Array(length)),
    );
  }

  /** With the elements that its blocks overlap. */
  get widened(): Share {
    const [{ ranges, indices }, elements] = [this.blocks, new Set(this.elements)];
    for (let block = 0; block < ranges.length; block += 4)
      for (let place = ranges[block + 2]; place < ranges[block + 3]; place++) elements.add(indices[place]);
    return { rank: this.rank, ranks: this.ranks, elements: Int32Array.from(elements).sort() };
  }

  /** Adds up what the ranks have each written of a vector. */
  total(values: Float64Array): void {
    this.communicator?.sum(values);
  }

  /** GMRES on whole vectors, of which `map` need write only this rank's entries. */
  solve(map: LinearMap, rightHandSide: Float64Array, solution: Float64Array, target: number): GmresOutcome {
    const [[input, output], [given, found]] = [this.whole, this.own];
    const ownMap: LinearMap = (step, out, residual) => {
      this.spread(step, input);
      map(input, output, residual);
      this.pick(output, out);
    };
    this.pick(rightHandSide, given);
    const outcome = this.gmres.solve(ownMap, given, found, target);
    this.spread(found, solution);
    return outcome;
  }

  /** Shares out points (x, y, z of each), for each of which `evaluate` gives `width` values. */
  atPoints(points: ArrayLike<number>, width: number, evaluate: (own: Float64Array) => Float64Array): Float64Array {
    const count = points.length / 3;
    const [first, end] = [this.rank, this.rank + 1].map((rank) => Math.floor((count * rank) / this.ranks));
    const values = new Float64Array(width * count);
    values.set(evaluate(Float64Array.from(points).subarray(3 * first, 3 * end)), width * first);
    this.total(values);
    return values;
  }

  private pick(whole: Float64Array, own: Float64Array): void {
    for (let i = 0; i < own.length; i++) own[i] = whole[this.entries[i]];
  }

  private spread(own: Float64Array, whole: Float64Array): void {
    whole.fill(0);
    for (let i = 0; i < own.length; i++) whole[this.entries[i]] = own[i];
    this.total(whole);
  }
}
