import type { Boundary } from '../boundary/boundary.js';
import type { Patch } from '../boundary/patch.js';

/** Horizontal derivatives on the free surface's skew grids. Where patches meet, their results are averaged. */
export class SurfaceMetric {
  readonly patches: readonly Patch[];
  /** The vertex at each surface node; these come first among the boundary's nodes. */
  readonly vertices: Int32Array;
  /** One over the number of nodes at each vertex. */
  readonly shares: Float64Array;
  /** ∇u and ∇v at each node, the gradients of the node indices. */
  readonly ux: Float64Array;
  readonly uy: Float64Array;
  readonly vx: Float64Array;
  readonly vy: Float64Array;
  private readonly alongU: Float64Array;
  private readonly alongV: Float64Array;

  constructor(private readonly boundary: Boundary) {
    this.patches = boundary.patchesOf('surface');
    this.vertices = Int32Array.from(this.patches.flatMap((patch) => [...patch.vertices]));
    const counts = new Float64Array(boundary.surfaceCount);
    this.vertices.forEach((vertex) => counts[vertex]++);
    this.shares = counts.map((count) => 1 / count);
    [this.ux, this.uy, this.vx, this.vy, this.alongU, this.alongV] = Array.from(
      { length: 6 },
      () => new Float64Array(this.vertices.length),
    );
    this.invertTangents();
  }

  private invertTangents(): void {
    const { ux, uy, vx, vy } = this;
    for (const patch of this.patches) {
      patch.differentiate(this.boundary.positions[0], vy, uy);
      patch.differentiate(this.boundary.positions[1], vx, ux);
    }
    this.vertices.forEach((_, node) => {
      // The inverse of a 2 × 2 matrix is its entries, exchanged as they were stored, over its determinant.
      const area = vy[node] * ux[node] - uy[node] * vx[node];
      ux[node] /= area;
      uy[node] /= -area;
      vx[node] /= -area;
      vy[node] /= area;
    });
  }

  /** Writes ∂/∂x and ∂/∂y side by side for each vertex. */
  gradient(values: Float64Array, out: Float64Array): void {
    const { ux, uy, vx, vy, alongU, alongV, shares } = this;
    for (const patch of this.patches) patch.differentiate(values, alongU, alongV);
    out.fill(0);
    this.vertices.forEach((vertex, node) => {
      out[2 * vertex] += shares[vertex] * (alongU[node] * ux[node] + alongV[node] * vx[node]);
      out[2 * vertex + 1] += shares[vertex] * (alongU[node] * uy[node] + alongV[node] * vy[node]);
    });
  }

  /** The highest frequency of the gravity waves that the grid carries at a node. */
  highestFrequency(node: number, gravity: number): number {
    const { ux, uy, vx, vy } = this;
    const skew = Math.abs(ux[node] * vx[node] + uy[node] * vy[node]);
    return Math.sqrt(
      gravity * Math.PI * Math.sqrt(ux[node] ** 2 + uy[node] ** 2 + vx[node] ** 2 + vy[node] ** 2 + skew),
    );
  }

  /** Elements crossed each second at a node by a horizontal velocity. */
  crossingRate(node: number, u: number, v: number): number {
    return Math.abs(u * this.ux[node] + v * this.uy[node]) + Math.abs(u * this.vx[node] + v * this.vy[node]);
  }
}
