import { SparseLu, type SparseRows } from '@wave/numerics';
import type { Mirrors } from '../laplace/mirrors.js';
import { placesOf, withImages, type Image, type Node } from './nodes.js';
import { multiply, sparseRows, type Entry } from './sparse.js';

/** σ in spacings, and the distance in σ at which a Gaussian is cut off. */
const [WIDTH, CUT] = [1.6, 5];

/** A fitted surface at fixed points of the plane, as a function of its weights. */
export interface Sampler {
  values(weights: Float64Array): Float64Array;
  /** ∂/∂x and ∂/∂y of each point. */
  slopes(weights: Float64Array): Float64Array;
}

/**
 * A surface through values at nodes, as a sum of Gaussians exp(−r²/σ²) (Wu and Tsay 2009, eqs. 15–18). Mirror images
 * carry it over walls. It is divided by the like sum through ones (Deparis et al. 2014), and so holds a level surface
 * up to any edge. The nodes must be in order of x.
 */
export class GaussianFit {
  private readonly images: Image[];
  private readonly ofOnes: Float64Array;

  private constructor(
    private readonly factors: SparseLu,
    nodes: readonly Node[],
    mirrors: Mirrors,
  ) {
    this.images = withImages(nodes, mirrors, WIDTH * CUT);
    factors.factorise(this.basis(placesOf(nodes)));
    this.ofOnes = this.weights(new Float64Array(nodes.length).fill(1));
  }

  static async create(nodes: readonly Node[], mirrors: Mirrors): Promise<GaussianFit> {
    return new GaussianFit(await SparseLu.create(), nodes, mirrors);
  }

  /** The Gaussians at each point, or their slopes along an axis. */
  private basis(places: Float64Array, axis?: number): SparseRows {
    const row = (point: number): Entry[] => {
      const entries: Entry[] = [];
      for (const { x, y, spacing, owner } of this.images) {
        const along = (places[2 * point] - x) / (WIDTH * spacing[0]);
        if (Math.abs(along) > CUT) continue;
        const across = (places[2 * point + 1] - y) / (WIDTH * spacing[1]);
        if (along ** 2 + across ** 2 > CUT ** 2) continue;
        const factor = axis === undefined ? 1 : (-2 * (axis ? across : along)) / (WIDTH * spacing[axis]);
        entries.push([owner, factor * Math.exp(-(along ** 2) - across ** 2)]);
      }
      return entries;
    };
    return sparseRows(Array.from({ length: places.length / 2 }, (_, point) => row(point)));
  }

  weights(values: Float64Array): Float64Array {
    const weights = values.slice();
    this.factors.solve(weights);
    return weights;
  }

  /** Zero far from all nodes. */
  sampler(places: Float64Array): Sampler {
    const basis = this.basis(places);
    const ones = multiply(basis, this.ofOnes).map((sum) => sum || 1);
    const values = (weights: Float64Array): Float64Array => multiply(basis, weights).map((sum, i) => sum / ones[i]);
    let axes: { rows: SparseRows; ofOnes: Float64Array }[] | undefined;
    const slopes = (weights: Float64Array): Float64Array => {
      axes ??= [0, 1]
        .map((axis) => this.basis(places, axis))
        .map((rows) => ({ rows, ofOnes: multiply(rows, this.ofOnes) }));
      const [own, all] = [values(weights), new Float64Array(places.length)];
      axes.forEach(({ rows, ofOnes }, axis) =>
        multiply(rows, weights).forEach((slope, i) => (all[2 * i + axis] = (slope - own[i] * ofOnes[i]) / ones[i])),
      );
      return all;
    };
    return { values, slopes };
  }

  dispose(): void {
    this.factors.dispose();
  }
}
