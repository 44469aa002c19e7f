import Delaunator from 'delaunator';

/** Even points in the plane, with x running fastest. */
export interface PlanGrid {
  readonly origin: readonly [x: number, y: number];
  readonly spacing: readonly [x: number, y: number];
  readonly counts: readonly [x: number, y: number];
}

export interface Gridded {
  /** NaN beyond the soundings. */
  readonly values: Float64Array;
  /** The longest side of the triangle that gave each value. */
  readonly spans: Float64Array;
}

/** Scattered values, joined by Delaunay's triangles. */
export class Soundings {
  /** The median of the triangles' longest sides; NaN if all points lie on one line. */
  readonly usualSpan: number;
  private readonly mesh: Delaunator<Float64Array>;

  /** `points` holds x and y of each. */
  constructor(
    private readonly points: Float64Array,
    private readonly values: Float64Array,
  ) {
    this.mesh = new Delaunator(points);
    const spans = Float64Array.from({ length: this.mesh.triangles.length / 3 }, (_, n) => this.spanOf(n));
    this.usualSpan = spans.sort()[spans.length >> 1] ?? NaN;
  }

  private cornersOf(triangle: number): number[][] {
    return [0, 1, 2].map((k) => this.cornerAt(this.mesh.triangles[3 * triangle + k]));
  }

  private cornerAt = (n: number): number[] => [this.points[2 * n], this.points[2 * n + 1], this.values[n]];

  private spanOf(triangle: number): number {
    const corners = this.cornersOf(triangle);
    return Math.max(
      ...corners.map(([x, y], k) => Math.hypot(x - corners[(k + 1) % 3][0], y - corners[(k + 1) % 3][1])),
    );
  }

  private paint(triangle: number, { origin, spacing, counts }: PlanGrid, out: Gridded): void {
    const [[ax, ay, a], [bx, by, b], [cx, cy, c]] = this.cornersOf(triangle);
    const [across, up] = [
      [ax, bx, cx],
      [ay, by, cy],
    ].map((own, axis) => [
      Math.max(0, Math.ceil((Math.min(...own) - origin[axis]) / spacing[axis] - 1e-9)),
      Math.min(counts[axis] - 1, Math.floor((Math.max(...own) - origin[axis]) / spacing[axis] + 1e-9)),
    ]);
    if (across[0] > across[1] || up[0] > up[1]) return;
    const [area, span] = [(bx - ax) * (cy - ay) - (by - ay) * (cx - ax), this.spanOf(triangle)];
    for (let j = up[0]; j <= up[1]; j++) {
      for (let i = across[0], n = i + j * counts[0]; i <= across[1]; i++, n++) {
        const [x, y] = [origin[0] + i * spacing[0] - ax, origin[1] + j * spacing[1] - ay];
        const [s, t] = [(x * (cy - ay) - y * (cx - ax)) / area, (y * (bx - ax) - x * (by - ay)) / area];
        // Rounding leaves slivers along a straight edge of a survey, so the smallest triangle counts.
        if (!(Math.min(s, t, 1 - s - t) > -1e-6) || out.spans[n] <= span) continue;
        [out.values[n], out.spans[n]] = [a + s * (b - a) + t * (c - a), span];
      }
    }
  }

  /** That of the nearest point of the outline, if it is within one usual span. */
  private fromOutline(x: number, y: number): number {
    const { hull } = this.mesh;
    let [least, found] = [this.usualSpan, NaN];
    hull.forEach((n, k) => {
      const [[ax, ay, a], [bx, by, b]] = [this.cornerAt(n), this.cornerAt(hull[(k + 1) % hull.length])];
      const share = Math.max(
        0,
        Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
      );
      const distance = Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
      if (distance < least) [least, found] = [distance, a + share * (b - a)];
    });
    return found;
  }

  /** Straight within each triangle. It stops at the first point that lies beyond the soundings. */
  onGrid(grid: PlanGrid): Gridded {
    const [{ origin, spacing, counts }, size] = [grid, grid.counts[0] * grid.counts[1]];
    const out = { values: new Float64Array(size).fill(NaN), spans: new Float64Array(size).fill(NaN) };
    for (let triangle = 0; 3 * triangle < this.mesh.triangles.length; triangle++) this.paint(triangle, grid, out);
    for (let n = 0; n < size; n++) {
      if (!Number.isNaN(out.values[n])) continue;
      out.values[n] = this.fromOutline(
        origin[0] + (n % counts[0]) * spacing[0],
        origin[1] + Math.floor(n / counts[0]) * spacing[1],
      );
      if (Number.isNaN(out.values[n])) break;
    }
    return out;
  }
}
