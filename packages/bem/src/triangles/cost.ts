import { cheapestProducts, type Cost, type Seconds } from '../cost.js';
import { reflections } from '../laplace/unknowns.js';
import type { BemSettings } from '../options.js';
import type { TriangleLayout } from './layout.js';

const NANO = 1e-9;
/** Of a solve, with its first residual. */
const PRODUCTS = 3;

export const reflectionsOf = ({ pool }: TriangleLayout): number[][] =>
  reflections({
    mirror: pool.half ? { through: [0, 0], normal: [0, 1] } : undefined,
    bedDepth: pool.floored ? undefined : pool.depth,
  });

export function chooseProducts(layout: TriangleLayout, settings: BemSettings): Omit<Cost, 'nearReach'> {
  const [{ points, surfaceCount }, images] = [layout.mesh, reflectionsOf(layout).length];
  const count = points.length / 3;
  const seconds = (parallel: number, serial: number): Seconds => ({
    parallel: NANO * parallel,
    serial: NANO * serial * count,
  });
  const costOf = (products: Cost['products'], assembly: number, product: number, bytes: number) => ({
    products,
    assembly: seconds(4000 * count + assembly + product, 4000),
    solve: seconds(PRODUCTS * (product + 150 * count), 500 + PRODUCTS * 250),
    bytes: bytes + 6000 * count,
  });
  const [entries, sums] = [count * (4 * count - 2 * surfaceCount), (3 + images) * count];
  const dense = costOf('dense', 3 * count * count * (0.3 + 0.8 * images), 0.6 * count * count, 4 * entries);
  return cheapestProducts(
    { dense, multipole: costOf('multipole', 120 * sums, 650 * sums, 300 * sums) },
    settings,
    count,
  );
}
