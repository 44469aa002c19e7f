import { shortNumber, type TankProblem } from '@wave/fields';
import { availableThreads } from '@wave/runtime';
import type { Shell } from './boundary/shell.js';
import { FAR_POINTS, nearReachFor, SHORTEST_REACH } from './laplace/kernel.js';
import { sumTolerance } from './laplace/operator.js';
import type { Unknowns } from './laplace/unknowns.js';
import { tooLarge } from './layout/plan.js';
import type { BemSettings, FilledOptions } from './options.js';

/** On one core of the processor that `slowness` compares with. */
export interface Seconds {
  readonly parallel: number;
  readonly serial: number;
}

export interface Cost {
  readonly products: 'dense' | 'multipole';
  readonly nearReach: number;
  /** Of placing the boundary and integrating over it, in each stage of a step. */
  readonly assembly: Seconds;
  readonly solve: Seconds;
  /** In the modules. */
  readonly bytes: number;
}

/** A grid, with its elements to a wave. */
interface Sizes {
  readonly boundary: Shell;
  readonly unknowns: Unknowns;
  readonly perWave: number;
}

const GIB = 2 ** 30;
/** One allocation in a module is under 2 GiB, and all of them under 4. */
const MOST_BYTES = { dense: 1.9 * GIB, multipole: 3.5 * GIB };
/** Near pairs, which take 160 bytes each. */
const MOST_PAIRS = 1e7;
const NANO = 1e-9;

/** Pairs of an element and a target near it, from a sample of both. Long, thin elements have many. */
function countNearPairs({ unknowns: { elements, targets }, boundary }: Sizes, reach: number): number {
  const [x, y, z] = boundary.positions;
  const [elementStride, targetStride] = [elements.length / 500, targets.length / 5000].map(
    (ratio) => Math.ceil(ratio) | 1,
  );
  const apart = (a: number, b: number): number => Math.hypot(x[a] - x[b], y[a] - y[b], z[a] - z[b]);
  let count = 0;
  for (let index = 0; index < elements.length; index += elementStride) {
    const [a, b, c, d] = elements[index].corners;
    const radius = (reach * Math.max(apart(a, b) + apart(c, d), apart(a, c) + apart(b, d))) / 2;
    const [cx, cy, cz] = [x, y, z].map((values) => (values[a] + values[b] + values[c] + values[d]) / 4);
    for (let i = index % targetStride; i < targets.length; i += targetStride) {
      const target = targets[i];
      if ((x[target] - cx) ** 2 + (y[target] - cy) ** 2 + (z[target] - cz) ** 2 < radius ** 2) count++;
    }
  }
  // The fade at the edge of the reach, and the images, add about a third.
  return 1.3 * count * elementStride * targetStride;
}

/** The reach that the resolution asks for, or on a very large grid as much of it as there is room for. */
function chooseReach(grid: Sizes): { nearReach: number; pairs: number } {
  const wanted = nearReachFor(grid.perWave);
  const pairs = countNearPairs(grid, wanted);
  if (pairs <= MOST_PAIRS) return { nearReach: wanted, pairs };
  const nearReach = Math.max(SHORTEST_REACH, wanted * Math.sqrt(MOST_PAIRS / pairs));
  return { nearReach, pairs: countNearPairs(grid, nearReach) };
}

/** The flow beside a body changes too quickly to be guessed well. */
function expectedIterations({ bodies }: TankProblem, { tolerance, preconditioner }: FilledOptions): number {
  const usual = Math.max(1, (bodies.length > 0 ? 5.5 : 3) + 1.4 * Math.log10(1e-6 / tolerance));
  return preconditioner === 'diagonal' ? 6 * usual : usual;
}

function costs(problem: TankProblem, grid: Sizes, options: FilledOptions): Record<Cost['products'], Cost> {
  const { targets, elements, reflections, controls } = grid.unknowns;
  const [{ nearReach, pairs }, iterations] = [chooseReach(grid), expectedIterations(problem, options)];
  // A product in an iteration has half its densities zero, and a looser tolerance.
  const products = 1 + iterations / 2;
  const withNearField = (kind: Cost['products'], assembly: number, product: number, bytes: number): Cost => ({
    products: kind,
    nearReach,
    assembly: {
      parallel: NANO * (2500 * elements.length + 90 * pairs + assembly + product),
      serial: NANO * (600_000 + 500 * grid.boundary.nodeCount),
    },
    solve: {
      parallel: NANO * products * (10 * pairs + 150 * targets.length + product),
      serial: NANO * (3 + iterations) * (20_000 + 60 * grid.boundary.nodeCount + 2 * pairs),
    },
    bytes: 160 * pairs + 2500 * targets.length + bytes,
  });
  const [entries, points] = [
    targets.length * controls.length,
    FAR_POINTS * elements.length + reflections.length * targets.length,
  ];
  // Under 1e-5 the multipole sums are in double precision.
  const digits = -Math.log10(sumTolerance(options.tolerance));
  // In a small tree most cells are large ones, which are held to a tighter tolerance.
  const perPoint = digits * (digits > 5 ? 500 : 170) * (1 + 8000 / (8000 + points));
  return {
    dense: withNearField(
      'dense',
      targets.length * elements.length * (5 + 3.5 * reflections.length),
      0.55 * entries,
      8 * entries,
    ),
    multipole: withNearField('multipole', 120 * points, perPoint * points, (digits > 5 ? 600 : 300) * points),
  };
}

/** What a rank does beyond an even share: it overlaps its neighbours, and waits for the busiest. */
const RANK_EXCESS = 1.15;

function perRank<Own extends Omit<Cost, 'nearReach'>>(cost: Own, ranks = 1): Own {
  const share = Math.min(1, RANK_EXCESS / ranks);
  const shared = ({ parallel, serial }: Seconds): Seconds => ({ parallel: share * parallel, serial });
  return { ...cost, assembly: shared(cost.assembly), solve: shared(cost.solve), bytes: share * cost.bytes };
}

export const describeProducts = (products: Cost['products'], { threads, communicator }: BemSettings): string => {
  const count = availableThreads(threads);
  return `${products}, on ${communicator ? `${communicator.size} ranks of ` : ''}${count} thread${count === 1 ? '' : 's'}`;
};

/** The faster kind of product that fits in a rank's memory. The choice does not depend on the machine. */
export function cheapestProducts<Own extends Omit<Cost, 'nearReach'>>(
  all: Record<Cost['products'], Own>,
  { options, communicator }: BemSettings,
  count: number,
): Own {
  const kinds = options.products === 'auto' ? [all.dense, all.multipole] : [all[options.products]];
  const allowed = kinds.map((cost) => perRank(cost, communicator?.size));
  const fitting = allowed.filter((cost) => cost.bytes <= MOST_BYTES[cost.products]);
  const stage = ({ assembly, solve }: Own): number => assembly.parallel + solve.parallel;
  if (fitting.length > 0) return fitting.reduce((a, b) => (stage(b) < stage(a) ? b : a));
  const { products: kind, bytes } = allowed[allowed.length - 1];
  const unknowns = `${count} unknowns with ${kind} products`;
  throw tooLarge(
    `${shortNumber(bytes / GIB, 3)} GiB for ${unknowns}, and the limit is ${shortNumber(MOST_BYTES[kind] / GIB)} GiB to a rank`,
  );
}

export const chooseProducts = (problem: TankProblem, grid: Sizes, settings: BemSettings): Cost =>
  cheapestProducts(costs(problem, grid, settings.options), settings, grid.unknowns.targets.length);
