import type { WaterMesh } from '@wave/mesh/water';
import { solveDense } from '@wave/numerics';

/** Keeps a fit solvable where a vertex has too few neighbours for a quadratic, as in a narrow gap. */
const RIDGE = 1e-7;

/** For each point of a weighted least-squares fit, its share in each of the first `wanted` coefficients. */
function fitShares(terms: readonly number[][], weights: readonly number[], wanted: number): number[][] {
  const total = weights.reduce((a, b) => a + b);
  const normal = terms[0].map((_, j) =>
    terms[0].map((__, k) =>
      terms.reduce(
        (sum, row, i) => sum + weights[i] * row[j] * row[k],
        j === k && j >= terms[0].length - 3 ? RIDGE * total : 0,
      ),
    ),
  );
  return Array.from({ length: wanted }, (_, j) => {
    const column =
      solveDense(
        normal,
        normal.map((__, k) => Number(k === j)),
      ) ?? [];
    return terms.map((row, i) => weights[i] * row.reduce((sum, term, k) => sum + term * column[k], 0));
  });
}

/**
 * Each point's share in the value at the origin. Given where that has its image along y, the points near the plane of
 * symmetry are mirrored too; a fit from one side would take a ridge along that plane for a slope, and let it grow.
 */
function valueShares(terms: readonly number[][], image?: number): number[] {
  const reach = Math.max(...terms.map(([x, y]) => Math.hypot(x, y)));
  const images = terms.flatMap(([x, y], member) => {
    const across = (image ?? NaN) - y;
    return across < y - 1e-9 && Math.hypot(x, across) <= reach * (1 + 1e-9) ? [{ member, x, y: across }] : [];
  });
  const all = [...terms.map(([x, y], member) => ({ member, x, y })), ...images];
  const [shares] = fitShares(
    all.map(({ x, y }) => [1, x, y, x * x, x * y, y * y]),
    all.map(({ x, y }) => Math.exp(-(x * x + y * y) / 2)),
    1,
  );
  return terms.map((_, member) => all.reduce((sum, own, k) => sum + (own.member === member ? shares[k] : 0), 0));
}

/**
 * Quadratics through two rings of neighbours, on the free surface at rest. They keep second order on uneven triangles
 * and at waterlines, where averages over one ring lose it.
 */
export class SurfaceFits {
  private readonly starts: Int32Array;
  private readonly members: Int32Array;
  /** Each member's share in the two derivatives, and in how far the vertex lies off a quadratic. */
  private readonly shares: Float64Array;
  /** The inverse of each vertex's Jacobian, from its place at rest to its present one. */
  private readonly inverses: Float64Array;

  constructor({ points, triangles, surfaceCount, parts }: WaterMesh, half: boolean) {
    const rings = Array.from({ length: surfaceCount }, (_, vertex) => new Set([vertex]));
    for (let corner = 0; corner < 3 * parts[0].to; corner++)
      for (let k = 0; k < 3; k++) rings[triangles[corner]].add(triangles[corner - (corner % 3) + k]);
    const widen = (ring: Iterable<number>): number[] => [...new Set([...ring].flatMap((other) => [...rings[other]]))];
    const stencils = rings.map(widen).map((stencil) => (stencil.length < 10 ? widen(stencil) : stencil));
    const shares = stencils.flatMap((stencil, vertex) => {
      const offsets = stencil.map((other) =>
        [0, 1].map((axis) => points[3 * other + axis] - points[3 * vertex + axis]),
      );
      const size =
        offsets.slice(1, rings[vertex].size).reduce((sum, [x, y]) => sum + Math.hypot(x, y), 0) /
        (rings[vertex].size - 1);
      const terms = offsets.map(([x, y]) => [x / size, y / size]).map(([x, y]) => [x, y, x * x, x * y, y * y]);
      const squares = terms.map(([, , xx, , yy]) => xx + yy);
      const slopes = fitShares(
        terms,
        squares.map((square) => (square > 0 ? square ** -3 : 0)),
        2,
      );
      const value = valueShares(terms, half ? (-2 * points[3 * vertex + 1]) / size : undefined);
      for (const own of slopes) own[0] = -own.reduce((a, b) => a + b);
      return stencil.flatMap((_, i) => [slopes[0][i] / size, slopes[1][i] / size, Number(i === 0) - value[i]]);
    });
    this.starts = new Int32Array(surfaceCount + 1);
    stencils.forEach(({ length }, vertex) => (this.starts[vertex + 1] = this.starts[vertex] + length));
    [this.members, this.shares, this.inverses] = [
      Int32Array.from(stencils.flat()),
      Float64Array.from(shares),
      new Float64Array(4 * surfaceCount),
    ];
  }

  /** `plan` holds the present x and y of each vertex. */
  moveTo(plan: Float64Array): void {
    const { starts, members, shares, inverses } = this;
    for (let vertex = 0; vertex + 1 < starts.length; vertex++) {
      let xu = 0,
        xv = 0,
        yu = 0,
        yv = 0;
      for (let k = starts[vertex]; k < starts[vertex + 1]; k++) {
        xu += shares[3 * k] * plan[2 * members[k]];
        xv += shares[3 * k + 1] * plan[2 * members[k]];
        yu += shares[3 * k] * plan[2 * members[k] + 1];
        yv += shares[3 * k + 1] * plan[2 * members[k] + 1];
      }
      const factor = 1 / (xu * yv - xv * yu);
      inverses[4 * vertex] = yv * factor;
      inverses[4 * vertex + 1] = -yu * factor;
      inverses[4 * vertex + 2] = -xv * factor;
      inverses[4 * vertex + 3] = xu * factor;
    }
  }

  /** Writes ∂/∂x and ∂/∂y at each vertex. */
  gradient(values: Float64Array, out: Float64Array): void {
    const { starts, members, shares, inverses } = this;
    for (let vertex = 0; vertex + 1 < starts.length; vertex++) {
      let alongU = 0,
        alongV = 0;
      for (let k = starts[vertex]; k < starts[vertex + 1]; k++) {
        alongU += shares[3 * k] * values[members[k]];
        alongV += shares[3 * k + 1] * values[members[k]];
      }
      out[2 * vertex] = inverses[4 * vertex] * alongU + inverses[4 * vertex + 1] * alongV;
      out[2 * vertex + 1] = inverses[4 * vertex + 2] * alongU + inverses[4 * vertex + 3] * alongV;
    }
  }

  /**
   * Adds −A⁻¹Rᵀ A ν R f, with R f the departure from the quadratics and A the vertices' areas. It never amplifies,
   * keeps the volume, and takes a sawtooth away at about the rate ν.
   */
  addDamping(values: Float64Array, areas: Float64Array, strengths: Float64Array, rates: Float64Array): void {
    const { starts, members, shares } = this;
    for (let vertex = 0; vertex + 1 < starts.length; vertex++) {
      let departure = 0;
      for (let k = starts[vertex]; k < starts[vertex + 1]; k++) departure += shares[3 * k + 2] * values[members[k]];
      const weighed = areas[vertex] * strengths[vertex] * departure;
      for (let k = starts[vertex]; k < starts[vertex + 1]; k++)
        rates[members[k]] -= (shares[3 * k + 2] * weighed) / areas[members[k]];
    }
  }
}
