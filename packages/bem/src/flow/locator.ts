import { ElementPoint } from '../boundary/element-point.js';
import type { Element, Patch } from '../boundary/patch.js';
import type { Coordinates } from '../boundary/vector.js';

export interface Location {
  readonly element: Element;
  readonly place: ElementPoint;
}

/** How far outside an element, as a share of its size, a point on a curved shore may seem to lie. */
const SHORE_TOLERANCE = 0.05;

/** Finds the element that lies over a point of the plane. */
export class Locator {
  private readonly buckets = new Map<number, { element: Element; box: number[] }[]>();
  private readonly bucketSize: number;
  private readonly known = new WeakMap<Float64Array, { points: Float64Array; found: (Location | undefined)[] }>();

  constructor(
    patches: readonly Patch[],
    positions: Coordinates,
    private readonly geometry: Coordinates,
  ) {
    const entries = patches
      .flatMap((patch) => patch.elements)
      .map((element) => {
        const [xs, ys] = [0, 1].map((axis) => Array.from(element.corners, (vertex) => positions[axis][vertex]));
        const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
        const margin = 0.15 * Math.max(right - left, high - low);
        return { element, box: [left - margin, right + margin, low - margin, high + margin] };
      });
    this.bucketSize = entries.reduce((total, { box }) => total + box[1] - box[0], 0) / entries.length;
    for (const entry of entries) {
      const [left, right, low, high] = entry.box.map((edge) => Math.floor(edge / this.bucketSize));
      for (let i = left; i <= right; i++) {
        for (let j = low; j <= high; j++) this.bucket(i, j).push(entry);
      }
    }
  }

  private bucket(i: number, j: number): { element: Element; box: number[] }[] {
    const [key, { buckets }] = [i * 1_000_003 + j, this];
    return buckets.get(key) ?? buckets.set(key, []).get(key) ?? [];
  }

  /** For x and y side by side. Gauges and frames ask again and again with the same array. */
  locateAll(points: Float64Array): readonly (Location | undefined)[] {
    const known = this.known.get(points);
    if (known?.points.every((value, i) => value === points[i])) return known.found;
    const found = Array.from({ length: points.length / 2 }, (_, i) => this.locate(points[2 * i], points[2 * i + 1]));
    this.known.set(points, { points: points.slice(), found });
    return found;
  }

  locate(x: number, y: number): Location | undefined {
    let best: (Location & { outside: number }) | undefined;
    for (const { element, box } of this.bucket(Math.floor(x / this.bucketSize), Math.floor(y / this.bucketSize))) {
      if (x < box[0] || x > box[1] || y < box[2] || y > box[3]) continue;
      const found = this.invert(element, x, y);
      if (found.outside <= 0) return found;
      if (found.outside < (best?.outside ?? SHORE_TOLERANCE)) best = found;
    }
    return best;
  }

  /** Newton's method for the element's own coordinates. */
  private invert(element: Element, x: number, y: number): Location & { outside: number } {
    const place = new ElementPoint();
    let [u, v] = [0.5, 0.5];
    for (let iteration = 0; iteration < 12 && Math.abs(u - 0.5) + Math.abs(v - 0.5) < 5; iteration++) {
      const {
        value: atX,
        alongU: xu,
        alongV: xv,
      } = place.moveTo(element.patch.basis, u, v).evaluate(element, this.geometry[0]);
      const { value: atY, alongU: yu, alongV: yv } = place.evaluate(element, this.geometry[1]);
      if (Math.hypot(x - atX, y - atY) < 1e-9 * Math.hypot(xv, yv)) {
        return { element, place, outside: Math.max(-u, -v, u - 1, v - 1) };
      }
      const area = xu * yv - xv * yu;
      u += ((x - atX) * yv - (y - atY) * xv) / area;
      v += ((y - atY) * xu - (x - atX) * yu) / area;
    }
    return { element, place, outside: Infinity };
  }
}
