import { solveDense, type SparseRows } from '@wave/numerics';
import type { Mirrors } from '../laplace/mirrors.js';
import { withImages, type Image, type Node } from './nodes.js';
import { multiply, multiplyTransposed, sparseRows, type Entry } from './sparse.js';

/** In spacings: the width of the fit's weights, and its reach. */
const [WIDTH, REACH] = [1.2, 3.6];
/** Keeps a fit at an edge, whose neighbours do not fix a cubic, from being singular. */
const RIDGE = 1e-9;

const cubic = (x: number, y: number): number[] => [1, x, y, x * x, x * y, y * y, x ** 3, x * x * y, x * y * y, y ** 3];

/** A node's value less that of the cubic that best fits its neighbours. */
function roughness({ x, y, spacing }: Node, index: number, images: readonly Image[]): Entry[] {
  const near = images
    .filter((other) => Math.abs(other.x - x) < REACH * spacing[0] && Math.abs(other.y - y) < REACH * spacing[1])
    .map(({ owner, ...other }) => {
      const terms = cubic((other.x - x) / spacing[0], (other.y - y) / spacing[1]);
      return { owner, terms, weight: Math.exp(-(terms[3] + terms[5]) / WIDTH ** 2) };
    });
  const first = cubic(0, 0);
  const moments = first.map((_, i) =>
    first.map((__, j) =>
      near.reduce((sum, { terms, weight }) => sum + weight * terms[i] * terms[j], i && i === j ? RIDGE : 0),
    ),
  );
  const shares = solveDense(moments, first) ?? first;
  return [
    [index, 1],
    ...near.map(({ owner, terms, weight }): Entry => [
      owner,
      -weight * terms.reduce((sum, term, i) => sum + term * shares[i], 0),
    ]),
  ];
}

/**
 * Damps ripples of a few spacings by −A⁻¹RᵀA ν R, where R gives the roughness and A the nodes' areas. It is of eighth
 * order, adds no energy and keeps the volume.
 */
export class RippleFilter {
  private readonly rows: SparseRows;
  private readonly areas: Float64Array;

  /** `rates` are ν at each node, in 1/s. */
  constructor(
    nodes: readonly Node[],
    mirrors: Mirrors,
    private readonly rates: Float64Array,
  ) {
    const images = withImages(nodes, mirrors, 2 * REACH);
    this.rows = sparseRows(nodes.map((node, index) => roughness(node, index, images)));
    this.areas = Float64Array.from(nodes, ({ spacing }) => spacing[0] * spacing[1]);
  }

  roughness(values: Float64Array): Float64Array {
    return multiply(this.rows, values);
  }

  addRates(values: Float64Array, rates: Float64Array): void {
    const weighted = this.roughness(values).map((rough, i) => rough * this.rates[i] * this.areas[i]);
    multiplyTransposed(this.rows, weighted).forEach((value, i) => (rates[i] -= value / this.areas[i]));
  }
}
