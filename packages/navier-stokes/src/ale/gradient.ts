import type { Geometry } from './geometry.js';

/** Of the share of a gradient that does not come from one boundary face; less would extrapolate from nothing. */
const LEAST_SUPPORT = 0.25;

/**
 * Green's gradient in each cell, corrected so that it is exact for linear fields on any mesh:
 *
 *   (Σ w S⊗d) ∇φ = Σ w S (φ_beyond − φ)
 */
export class Gradient {
  private readonly inverses: Float64Array;

  constructor(private readonly geometry: Geometry) {
    this.inverses = new Float64Array(9 * geometry.mesh.cells);
  }

  /** After the geometry has changed. */
  update(): void {
    const { inverses: m } = this;
    const { mesh, areas, spans, weights } = this.geometry;
    const stride = mesh.planar ? 2 : 1;
    m.fill(0);
    for (let face = 0; face < mesh.active; face++) {
      const own = 9 * mesh.owners[face];
      const other = face < mesh.interior ? 9 * mesh.neighbours[face] : own;
      const x = spans[3 * face],
        y = spans[3 * face + 1],
        z = spans[3 * face + 2];
      for (let i = 0; i < 3; i += stride) {
        const near = weights[face] * areas[3 * face + i];
        addAlong(m, own + 3 * i, near, x, y, z);
        addAlong(m, other + 3 * i, areas[3 * face + i] - near, x, y, z);
      }
    }
    for (let n = 0; n < m.length; n += 9) {
      const a = m[n],
        b = m[n + 1],
        c = m[n + 2],
        d = m[n + 3],
        e = mesh.planar ? 1 : m[n + 4],
        f = m[n + 5],
        g = m[n + 6],
        h = m[n + 7],
        k = m[n + 8];
      const over = 1 / (a * (e * k - f * h) - b * (d * k - f * g) + c * (d * h - e * g));
      m[n] = (e * k - f * h) * over;
      m[n + 1] = (c * h - b * k) * over;
      m[n + 2] = (b * f - c * e) * over;
      m[n + 3] = (f * g - d * k) * over;
      m[n + 4] = mesh.planar ? 0 : (a * k - c * g) * over;
      m[n + 5] = (c * d - a * f) * over;
      m[n + 6] = (d * h - e * g) * over;
      m[n + 7] = (b * g - a * h) * over;
      m[n + 8] = (a * e - b * d) * over;
    }
  }

  /** Of `width` values in each cell. `jumps` are those from the cell to each boundary face, from the first. */
  of(values: Float64Array, jumps: Float64Array, width: 1 | 3, out: Float64Array): Float64Array {
    out.fill(0);
    for (let part = 0; part < width; part += this.geometry.mesh.planar ? 2 : 1) {
      this.sum(values, jumps, width, part, out);
      this.normalise(3 * width, 3 * part, out);
    }
    return out;
  }

  private sum(values: Float64Array, jumps: Float64Array, width: number, part: number, out: Float64Array): void {
    const { areas, weights } = this.geometry;
    const { owners, neighbours, interior, active } = this.geometry.mesh;
    for (let face = 0; face < interior; face++) {
      const own = width * owners[face] + part,
        other = width * neighbours[face] + part;
      const x = areas[3 * face],
        y = areas[3 * face + 1],
        z = areas[3 * face + 2];
      const jump = values[other] - values[own],
        near = weights[face] * jump,
        far = jump - near;
      out[3 * own] += near * x;
      out[3 * own + 1] += near * y;
      out[3 * own + 2] += near * z;
      out[3 * other] += far * x;
      out[3 * other + 1] += far * y;
      out[3 * other + 2] += far * z;
    }
    for (let face = interior; face < active; face++)
      for (let axis = 0; axis < 3; axis++)
        out[3 * (width * owners[face] + part) + axis] +=
          jumps[width * (face - interior) + part] * areas[3 * face + axis];
  }

  private normalise(stride: number, first: number, out: Float64Array): void {
    const { inverses: m } = this;
    for (let n = 0, at = first; n < m.length; n += 9, at += stride) {
      const x = out[at],
        y = out[at + 1],
        z = out[at + 2];
      out[at] = m[n] * x + m[n + 1] * y + m[n + 2] * z;
      out[at + 1] = m[n + 3] * x + m[n + 4] * y + m[n + 5] * z;
      out[at + 2] = m[n + 6] * x + m[n + 7] * y + m[n + 8] * z;
    }
  }

  /** Makes the gradient of a vector one-sided at a boundary face whose jump was given as zero. */
  extrapolate(face: number, gradients: Float64Array): void {
    const { geometry, inverses } = this;
    const { spans } = geometry;
    const cell = geometry.mesh.owners[face];
    const x = geometry.through(face, inverses, 3 * cell);
    const y = geometry.through(face, inverses, 3 * cell + 1);
    const z = geometry.through(face, inverses, 3 * cell + 2);
    const support = Math.max(
      LEAST_SUPPORT,
      1 - x * spans[3 * face] - y * spans[3 * face + 1] - z * spans[3 * face + 2],
    );
    for (let at = 9 * cell; at < 9 * cell + 9; at += 3) {
      const jump =
        gradients[at] * spans[3 * face] +
        gradients[at + 1] * spans[3 * face + 1] +
        gradients[at + 2] * spans[3 * face + 2];
      addAlong(gradients, at, jump / support, x, y, z);
    }
  }
}

function addAlong(out: Float64Array, at: number, factor: number, x: number, y: number, z: number): void {
  out[at] += factor * x;
  out[at + 1] += factor * y;
  out[at + 2] += factor * z;
}
