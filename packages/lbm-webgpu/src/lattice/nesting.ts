import { InputError, shortNumber, type Vector } from '@wave/fields';
import { Grid } from './grid.js';
import { sidesOf, type LatticeOptions, type Nest, type Side, type Solid } from './options.js';

/** Cells of a grid that go on under the edge of a finer one. The innermost of them take their state from it. */
export const OVERLAP = 3;

/** Cells of a grid from `low` up to but not including `high`. */
export interface CellBox {
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** For each of its six sides, whether it lies within the grid, and not on one of the grid's own. */
  readonly inner: readonly boolean[];
}

/** One grid of a lattice. */
export interface Tier {
  readonly grid: Grid;
  readonly options: LatticeOptions;
  /** The part that the next grid covers, and how many times finer that is. */
  readonly covered?: CellBox & { readonly ratio: number };
}

const vector = (part: (axis: number) => number): Vector => [part(0), part(1), part(2)];

/** How many cells deep a cell lies in a box, from the nearest inner side. Outside it is 0 or less. */
export function depthIn({ low, high, inner }: CellBox, indices: readonly number[]): number {
  let depth = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    if (inner[2 * axis]) depth = Math.min(depth, indices[axis] - low[axis] + 1);
    if (inner[2 * axis + 1]) depth = Math.min(depth, high[axis] - indices[axis]);
  }
  return depth;
}

function fitBox({ grid, options }: Tier, { box }: Nest, within: CellBox | undefined, index: number): CellBox {
  const fail = (fault: string): never => {
    throw new InputError(`nested[${index}] ${fault}.`, ['nested', index, 'box']);
  };
  const [low, high] = box.map((corner) =>
    grid.counts.map((count, axis) => Math.max(0, Math.min(count, Math.round(grid.index(axis, corner[axis]) + 0.5)))),
  );
  if (grid.directions === 9) [low[1], high[1]] = [0, 1];
  const gaps = [0, 1, 2].flatMap((axis) => [low[axis], grid.counts[axis] - high[axis]]);
  const inner = gaps.map((gap) => gap > 0);
  const cells = (count: number): string => `${count} cells (${shortNumber(count * grid.spacing)} m)`;
  if (!inner.includes(true)) fail('covers the whole grid around it. Make its box smaller');
  gaps.forEach((gap, side) => {
    const [axis, least] = [side >> 1, 2 * OVERLAP + 2];
    if (!(high[axis] - low[axis] >= (gap > 0 ? least : 1)))
      fail(`must be at least ${cells(least)} long in ${'xyz'[axis]}. Enlarge its box`);
    if (within?.inner[side] ? gap < 3 * OVERLAP : gap === 1)
      fail(`is too near a side in ${'xyz'[axis]} of the grid around it. Keep it ${cells(3 * OVERLAP)} away`);
    if (sidesOf(options)[side] === 'periodic' && inner[side] !== inner[side ^ 1])
      fail(`meets one periodic side in ${'xyz'[axis]}. It must meet both or neither`);
  });
  return { low, high, inner };
}

/** The part of a grid that need not be computed. */
function holeOf(grid: Grid, { low, high, inner }: CellBox): Solid {
  const [from, to] = [low, high].map((corner, end) =>
    vector((axis) =>
      inner[2 * axis + end]
        ? grid.coordinate(axis, corner[axis] - 0.5 + (end ? -OVERLAP : OVERLAP))
        : (end ? 1 : -1) * Infinity,
    ),
  );
  return {
    distance: (x, y, z) => Math.max(from[0] - x, x - to[0], from[1] - y, y - to[1], from[2] - z, z - to[2]),
    bounds: [from, to],
  };
}

function refine({ grid, options }: Tier, { low, high, inner }: CellBox, ratio: number): LatticeOptions {
  const [sides, flume] = [sidesOf(options), grid.directions === 9];
  const pair = (axis: number): [Side, Side] => {
    const side = (k: number): Side => (inner[k] ? 'slip' : sides[k]);
    return [side(2 * axis), side(2 * axis + 1)];
  };
  const spacing = grid.spacing / ratio;
  return {
    ...options,
    spacing,
    step: options.step / ratio,
    counts: vector((axis) => (flume && axis === 1 ? 1 : ratio * (high[axis] - low[axis]))),
    origin: vector((axis) =>
      flume && axis === 1 ? grid.coordinate(1, 0) - spacing / 2 : grid.coordinate(axis, low[axis] - 0.5),
    ),
    sides: { x: pair(0), y: pair(1), z: pair(2) },
  };
}

/** The grids of a lattice, outermost first. Each has all the solids; the hole under the next grid comes first. */
export function findTiers(given: LatticeOptions): Tier[] {
  const tiers: Tier[] = [];
  let tier: Tier = { grid: new Grid(given), options: given };
  given.nested?.forEach((nest, index) => {
    const [{ grid, options }, { ratio = 2 }] = [tier, nest];
    const box = fitBox(tier, nest, tiers.at(-1)?.covered, index);
    const solids = [holeOf(grid, box), ...(options.solids ?? [])];
    tiers.push({ grid, options: { ...options, solids }, covered: { ...box, ratio } });
    const finer = refine(tier, box, ratio);
    tier = { grid: new Grid(finer), options: finer };
  });
  return [...tiers, tier];
}

/** The finest grid that holds a point clear of its edge. */
export function tierAt(tiers: readonly Tier[], point: ArrayLike<number>): number {
  return tiers.findIndex(
    ({ grid, covered }) =>
      !covered ||
      !(
        depthIn(
          covered,
          vector((axis) => grid.index(axis, point[axis])),
        ) > 1.5
      ),
  );
}
