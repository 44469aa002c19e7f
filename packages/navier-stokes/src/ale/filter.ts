import type { Surface } from '../common/surface.js';

const MOST_PASSES = 20;
/** Of a face's size: differences of height below this are rounding. */
const ROUNDING = 1e-12;

/**
 * Levels the faces that hold a sawtooth, which their centres cannot see, and those steeper than 45° (Ferrand and Harris
 * 2021, eqs. 43-44). Each draws its corners to its own mean height, which keeps the volume.
 */
export class SurfaceFilter {
  private readonly means: Float64Array;
  /** Of the faces about each node. */
  private readonly highest: Float64Array;
  private readonly lowest: Float64Array;
  private readonly changes: Float64Array;
  /** From the centre of its face to the middle of each edge, seen from above. */
  private readonly reaches: Float64Array;
  private steep = false;

  /** `polygons` are the surface's, over `points` of x, y, z. */
  constructor(
    private readonly surface: Surface,
    polygons: readonly (readonly number[])[],
    points: Float64Array,
  ) {
    this.means = new Float64Array(polygons.length);
    [this.highest, this.lowest, this.changes] = [0, 1, 2].map(() => new Float64Array(surface.heights.length));
    const reachesOf = (corners: readonly number[]): number[] => {
      const centre = [0, 1].map(
        (axis) => corners.reduce((total, own) => total + points[3 * own + axis], 0) / corners.length,
      );
      return corners.map((own, n) =>
        Math.hypot(
          ...centre.map(
            (at, axis) => (points[3 * own + axis] + points[3 * corners[(n + 1) % corners.length] + axis]) / 2 - at,
          ),
        ),
      );
    };
    this.reaches = Float64Array.from(polygons.flatMap(reachesOf));
  }

  private needsLevelling(face: number): boolean {
    const { means, highest, lowest, reaches } = this;
    const { starts, corners, heights } = this.surface;
    let crest = false;
    let trough = false;
    for (let slot = starts[face]; slot < starts[face + 1]; slot++) {
      const node = corners[slot];
      const next = corners[slot + 1 < starts[face + 1] ? slot + 1 : starts[face]];
      if (Math.abs((heights[node] + heights[next]) / 2 - means[face]) > reaches[slot]) return (this.steep = true);
      // On an open side any slope would pass for a crest or a trough.
      if (this.surface.open[node]) continue;
      crest ||= heights[node] > highest[node] + ROUNDING * reaches[slot];
      trough ||= heights[node] < lowest[node] - ROUNDING * reaches[slot];
    }
    return crest && trough;
  }

  /** A front that is far too steep takes several passes. */
  apply(): void {
    for (let pass = 0; pass < MOST_PASSES && this.level(); pass++);
  }

  /** Returns whether any face was too steep. */
  private level(): boolean {
    this.steep = false;
    const { means, highest, lowest, changes } = this;
    const { starts, corners, portions, areas, heights } = this.surface;
    this.surface.toFaces(heights, means);
    highest.fill(-Infinity);
    lowest.fill(Infinity);
    changes.fill(0);
    for (let face = 0; face < means.length; face++)
      for (let slot = starts[face]; slot < starts[face + 1]; slot++) {
        highest[corners[slot]] = Math.max(highest[corners[slot]], means[face]);
        lowest[corners[slot]] = Math.min(lowest[corners[slot]], means[face]);
      }
    for (let face = 0; face < means.length; face++)
      if (this.needsLevelling(face))
        for (let slot = starts[face]; slot < starts[face + 1]; slot++)
          changes[corners[slot]] += portions[slot] * (means[face] - heights[corners[slot]]);
    for (let node = 0; node < heights.length; node++) heights[node] += changes[node] / areas[node];
    return this.steep;
  }
}
