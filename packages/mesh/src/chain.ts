/** A point of a chain, with the unit tangent there. */
export interface ChainPoint {
  readonly x: number;
  readonly z: number;
  readonly tangentX: number;
  readonly tangentZ: number;
}

/** A corner of an outline, which an arc of `radius` may round. */
export type Corner = readonly [x: number, z: number, radius?: number];

/** A straight line or a circular arc, from its first point. Positive curvature turns left. */
interface Arc extends ChainPoint {
  readonly start: number;
  readonly length: number;
  readonly curvature: number;
}

function along({ x, z, tangentX, tangentZ, curvature }: Arc, s: number): ChainPoint {
  if (curvature === 0) return { x: x + s * tangentX, z: z + s * tangentZ, tangentX, tangentZ };
  const [sin, cos] = [Math.sin(curvature * s), Math.cos(curvature * s)];
  const [ahead, left] = [sin / curvature, (1 - cos) / curvature];
  return {
    x: x + ahead * tangentX - left * tangentZ,
    z: z + ahead * tangentZ + left * tangentX,
    tangentX: cos * tangentX - sin * tangentZ,
    tangentZ: cos * tangentZ + sin * tangentX,
  };
}

/** How far along an arc, or its continuation, the perpendicular from a point stands. */
function foot(arc: Arc, x: number, z: number): number {
  const ahead = (x - arc.x) * arc.tangentX + (z - arc.z) * arc.tangentZ;
  if (arc.curvature === 0) return ahead;
  const left = (z - arc.z) * arc.tangentX - (x - arc.x) * arc.tangentZ;
  return Math.atan2(ahead * arc.curvature, 1 - left * arc.curvature) / arc.curvature;
}

/** For each corner: the direction and length of the edge that leaves it, its turn, and the edge that its arc uses up. */
export function cornerGeometry(corners: readonly Corner[], closed: boolean) {
  const edges = corners.map(([x, z], i) => {
    const [nextX, nextZ] = corners[(i + 1) % corners.length];
    const length = Math.hypot(nextX - x, nextZ - z);
    return { tangentX: (nextX - x) / length, tangentZ: (nextZ - z) / length, length };
  });
  return edges.map((edge, i) => {
    const before = edges[(i + edges.length - 1) % edges.length];
    const cross = before.tangentX * edge.tangentZ - before.tangentZ * edge.tangentX;
    const inner = closed || (i > 0 && i < edges.length - 1);
    const turn = inner ? Math.atan2(cross, before.tangentX * edge.tangentX + before.tangentZ * edge.tangentZ) : 0;
    return { ...edge, turn, setback: (corners[i][2] ?? 0) * Math.tan(Math.abs(turn) / 2) };
  });
}

/** An outline in the upright plane, of lines and circular arcs, measured by arc length. The solid is on its left. */
export class Chain {
  readonly length: number;
  /** Its sharp corners. A positive turn juts into the water. */
  readonly kinks: { readonly at: number; readonly turn: number }[] = [];
  private readonly arcs: Arc[] = [];

  constructor(
    corners: readonly Corner[],
    readonly closed: boolean,
  ) {
    const geometry = cornerGeometry(corners, closed);
    let start = 0;
    const add = (i: number, offset: number, edge: (typeof geometry)[0], length: number, curvature: number): void => {
      if (!(length > 1e-9 * edge.length)) return;
      const [[x, z], { tangentX, tangentZ }] = [corners[i], edge];
      this.arcs.push({
        x: x + offset * tangentX,
        z: z + offset * tangentZ,
        tangentX,
        tangentZ,
        start,
        length,
        curvature,
      });
      start += length;
    };
    geometry.slice(0, closed ? undefined : -1).forEach((edge, i) => {
      const [{ turn, setback }, radius = 0] = [edge, corners[i][2]];
      if (radius > 0) add(i, -setback, geometry.at(i - 1) ?? edge, radius * Math.abs(turn), Math.sign(turn) / radius);
      else if (Math.abs(turn) > 1e-9) this.kinks.push({ at: start, turn });
      add(i, setback, edge, edge.length - setback - geometry[(i + 1) % corners.length].setback, 0);
    });
    this.length = start;
  }

  /** The arc lengths between two others at which one line or arc gives way to the next. */
  joints(from: number, to: number): number[] {
    const [first, last] = this.span(from, to);
    return this.arcs.slice(first + 1, last + 1).map(({ start }) => start);
  }

  private find(s: number): number {
    let [low, high] = [0, this.arcs.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.arcs[middle].start <= s) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The first and the last arc between two arc lengths. */
  private span(from: number, to: number): [number, number] {
    return [this.find(from + 1e-9 * (to - from)), this.find(to - 1e-9 * (to - from))];
  }

  /** Beyond `from` and `to`, the arcs that reach them are continued. */
  at(s: number, from = 0, to = this.length): ChainPoint {
    const margin = 1e-9 * (to - from);
    const arc = this.arcs[this.find(Math.max(from + margin, Math.min(to - margin, s)))];
    return along(arc, s - arc.start);
  }

  /**
   * The nearest point between two arc lengths, and its distance. `foot` is where the perpendicular stands on the arc
   * that holds it, and so may lie beyond them.
   */
  nearest(x: number, z: number, from = 0, to = this.length): { at: number; foot: number; distance: number } {
    const best = { at: from, foot: from, distance: Infinity };
    const distanceFrom = (point: ChainPoint): number => Math.sqrt((point.x - x) ** 2 + (point.z - z) ** 2);
    const search = (first: number, last: number): void => {
      const [arc, middle] = [this.arcs[first], (first + last + 1) >> 1];
      if (first < last) {
        // No point of a run of arcs is farther from one of its joints than the length between them.
        const [joint, end] = [this.arcs[middle], this.arcs[last].start + this.arcs[last].length];
        const [distance, ahead] = [distanceFrom(joint), foot(joint, x, z) > 0];
        for (const forward of [ahead, !ahead]) {
          if (distance - (forward ? end - joint.start : joint.start - arc.start) >= best.distance) continue;
          search(forward ? middle : first, forward ? last : middle - 1);
        }
        return;
      }
      const free = arc.start + foot(arc, x, z);
      const at = Math.max(from, arc.start, Math.min(to, arc.start + arc.length, free));
      const distance = distanceFrom(along(arc, at - arc.start));
      if (distance < best.distance) Object.assign(best, { at, foot: free, distance });
    };
    search(...this.span(from, to));
    return best;
  }

  /** The distance of a point, negative inside the solid. */
  distance(x: number, z: number): number {
    const { at, distance } = this.nearest(x, z);
    const point = this.at(at);
    // At a kink, the two tangents together tell the sides apart.
    const side = [-1e-9, 1e-9].reduce((total, shift) => {
      const s = at + shift * this.length;
      const { tangentX, tangentZ } = this.at(this.closed ? (s + this.length) % this.length : s);
      return total + (x - point.x) * tangentZ - (z - point.z) * tangentX;
    }, 0);
    return side < 0 ? -distance : distance;
  }

  /** Points that draw it, no more than five degrees apart on its arcs. */
  polyline(): [x: number, z: number][] {
    const points = this.arcs.flatMap((arc) => {
      const count = Math.max(1, Math.ceil((36 / Math.PI) * Math.abs(arc.curvature) * arc.length - 1e-9));
      return Array.from({ length: count }, (_, k) => along(arc, (k * arc.length) / count));
    });
    return [...points, this.at(this.length)].map(({ x, z }) => [x, z]);
  }
}
