import { shortNumber } from '@wave/fields';
import type { Discretisation } from './discretisation.js';
import { tooLarge } from './layout/plan.js';
import type { FilledOptions } from './options.js';

/** What one stage of a time step costs. Times are for one core of a current desktop processor. */
export interface StageCost {
  readonly products: 'dense' | 'multipole';
  readonly parallelSeconds: number;
  readonly serialSeconds: number;
  readonly bytes: number;
}

const GIB = 2 ** 30;
/** One allocation in a module is under 2 GiB, and all of them under 4. */
const MOST_BYTES = { dense: 1.9 * GIB, multipole: 3.5 * GIB };
const PRODUCTS_PER_STAGE = 10;

function stageCost({ unknowns, boundary }: Discretisation, products: StageCost['products']): StageCost {
  const [count, elements, images] = [unknowns.targets.length, unknowns.elements.length, unknowns.reflections.length];
  // Each element has four far points.
  const near = { seconds: 30e-6 * count, bytes: 12_000 * count };
  const serialSeconds = 2e-6 * boundary.nodeCount + 4e-6 * count;
  if (products === 'dense') {
    const entries = count * unknowns.controls.length;
    const seconds = 3.6e-9 * count * elements * images * 4 + 0.4e-9 * entries * PRODUCTS_PER_STAGE;
    return { products, parallelSeconds: near.seconds + seconds, serialSeconds, bytes: near.bytes + 16 * entries };
  }
  const seconds = PRODUCTS_PER_STAGE * 2.8e-6 * (elements * 4 + count * images);
  return { products, parallelSeconds: near.seconds + seconds, serialSeconds, bytes: near.bytes + 3_000 * count };
}

/** The faster kind of product that fits in memory. The choice does not depend on the machine. */
export function chooseProducts(grid: Discretisation, { products }: FilledOptions): StageCost {
  const costs = (products === 'auto' ? (['dense', 'multipole'] as const) : [products]).map((kind) =>
    stageCost(grid, kind),
  );
  const fitting = costs.filter((cost) => cost.bytes <= MOST_BYTES[cost.products]);
  if (fitting.length > 0) return fitting.reduce((a, b) => (b.parallelSeconds < a.parallelSeconds ? b : a));
  const { products: kind, bytes } = costs[costs.length - 1];
  const unknowns = `${grid.unknowns.targets.length} unknowns with ${kind} products`;
  throw tooLarge(
    `${shortNumber(bytes / GIB, 3)} GiB for ${unknowns}, and the limit is ${shortNumber(MOST_BYTES[kind] / GIB)} GiB`,
  );
}
