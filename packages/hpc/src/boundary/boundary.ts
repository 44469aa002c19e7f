import type { ChainPoint } from '@wave/mesh';

/** A smooth part of the boundary, with the water on its right, and the polyline that draws it. */
export interface Curve {
  readonly given: 'value' | 'flux';
  /** Whether it is a free surface, which runs towards +x and never overturns. */
  readonly surface?: boolean;
  /** At a parameter, which is the arc length where the flux is given. It continues smoothly beyond the ends. */
  at(s: number): ChainPoint;
  /** The parameters of the polyline's corners, and their places. */
  readonly breaks: ArrayLike<number>;
  readonly x: ArrayLike<number>;
  readonly z: ArrayLike<number>;
  /** The spacing of nodes that the polyline's edge from each corner needs. */
  sizeAt(corner: number): number;
}

/** An edge of a polyline, from (x, z) to (x + dx, z + dz). */
export interface Segment extends Readonly<Record<'x' | 'z' | 'dx' | 'dz' | 'size' | 'corner', number>> {
  readonly curve: Curve;
}

/** A point of a curve. */
export interface Place {
  readonly curve: Curve;
  readonly s: number;
}

/** Nodes this share of the domain outside it count as wet, so that an outer boundary may lie on a grid line. */
const SLACK = 1e-7;

export function placeOn({ curve, corner }: Segment, share: number): Place {
  return { curve, s: curve.breaks[corner] + share * (curve.breaks[corner + 1] - curve.breaks[corner]) };
}

/** Where the perpendicular from a point stands, as a share of a segment. */
export const footOn = ({ x, z, dx, dz }: Segment, px: number, pz: number): number =>
  ((px - x) * dx + (pz - z) * dz) / (dx * dx + dz * dz);

/** The part beyond an end weighs a little more, so that of two segments at a corner the one that faces a point wins. */
export function squaredDistance({ x, z, dx, dz }: Segment, px: number, pz: number): number {
  const squared = dx * dx + dz * dz;
  const along = (px - x) * dx + (pz - z) * dz;
  const aside = (px - x) * dz - (pz - z) * dx;
  const beyond = Math.max(0, -along, along - squared);
  return (aside * aside + 1.001 * beyond * beyond) / squared;
}

export function segmentsOf(curves: readonly Curve[]): Segment[] {
  const segments: Segment[] = [];
  for (const curve of curves) {
    const { x, z } = curve;
    for (let k = 0; k + 1 < x.length; k++)
      segments.push({
        curve,
        corner: k,
        x: x[k],
        z: z[k],
        dx: x[k + 1] - x[k],
        dz: z[k + 1] - z[k],
        size: curve.sizeAt(k),
      });
  }
  return segments;
}

/**
 * The polylines around the water, sorted into upright strips. They only decide which nodes are wet and where a
 * condition is put: the condition itself holds on the true curve.
 */
export class Boundary {
  readonly segments: readonly Segment[];
  readonly box = { left: Infinity, right: -Infinity, low: Infinity, high: -Infinity };
  /** The segments of strip k are `members` from `starts[k]` up to `starts[k + 1]`. */
  private readonly starts: Int32Array;
  private readonly members: Int32Array;

  constructor(
    readonly curves: readonly Curve[],
    private readonly stripWidth: number,
  ) {
    const [segments, { box }] = [(this.segments = segmentsOf(curves)), this];
    for (const { x, z, dx, dz } of segments) {
      box.left = Math.min(box.left, x, x + dx);
      box.right = Math.max(box.right, x, x + dx);
      box.low = Math.min(box.low, z, z + dz);
      box.high = Math.max(box.high, z, z + dz);
    }
    const starts = (this.starts = new Int32Array(this.stripOf(box.right) + 2));
    this.eachStrip((strip) => starts[strip]++);
    for (let strip = 1; strip < starts.length; strip++) starts[strip] += starts[strip - 1];
    const members = (this.members = new Int32Array(starts[starts.length - 1]));
    this.eachStrip((strip, segment) => (members[--starts[strip]] = segment));
  }

  private stripOf(x: number): number {
    const { left, right } = this.box;
    return ((Math.max(left, Math.min(right, x)) - left) / this.stripWidth) | 0;
  }

  private eachStrip(visit: (strip: number, segment: number) => void): void {
    this.segments.forEach(({ x, dx }, segment) => {
      for (
        let strip = this.stripOf(x + Math.min(0, dx)), last = this.stripOf(x + Math.max(0, dx));
        strip <= last;
        strip++
      )
        visit(strip, segment);
    });
  }

  /** The odd shares keep the fixed point of these two off every line of symmetry. */
  private inwardX(x: number): number {
    return x + SLACK * (0.4871 * this.box.left + 0.5129 * this.box.right - x);
  }

  private inwardZ(z: number): number {
    return z + SLACK * (0.4871 * this.box.low + 0.5129 * this.box.high - z);
  }

  /** Water has a segment that runs towards +x next above it, and one towards −x next below. */
  readonly isWet = (givenX: number, givenZ: number): boolean => {
    const px = this.inwardX(givenX);
    const pz = this.inwardZ(givenZ);
    const strip = this.stripOf(px);
    let above = Infinity;
    let below = -Infinity;
    let ceiling = false;
    let floor = false;
    for (let k = this.starts[strip]; k < this.starts[strip + 1]; k++) {
      const { x, z, dx, dz } = this.segments[this.members[k]];
      if (x <= px === x + dx <= px) continue;
      const height = z + (dz * (px - x)) / dx - pz;
      if (height >= 0 && height < above) {
        above = height;
        ceiling = dx > 0;
      } else if (height < 0 && height > below) {
        below = height;
        floor = dx < 0;
      }
    }
    return ceiling && floor;
  };

  /** Where a free surface crosses the upright line from a node, if it does within a `height`. */
  surfaceAbove(givenX: number, givenZ: number, height: number): Place | undefined {
    const px = this.inwardX(givenX);
    const strip = this.stripOf(px);
    for (let k = this.starts[strip]; k < this.starts[strip + 1]; k++) {
      const segment = this.segments[this.members[k]];
      const { x, z, dx, dz, curve } = segment;
      if (!curve.surface || x > px || x + dx < px) continue;
      const rise = z + (dz * (px - x)) / dx - this.inwardZ(givenZ);
      if (rise >= 0 && rise <= height) return placeOn(segment, (givenX - x) / dx);
    }
    return undefined;
  }

  near(px: number, pz: number, reach: number): Segment[] {
    const members = this.members.subarray(
      this.starts[this.stripOf(px - reach)],
      this.starts[this.stripOf(px + reach) + 1],
    );
    return [...new Set(members)]
      .map((k) => this.segments[k])
      .filter((segment) => squaredDistance(segment, px, pz) < reach * reach);
  }

  /** The nearest segment, if `reach` holds one. A given flux wins a tie, as at a waterline. */
  nearest(px: number, pz: number, reach: number): Segment | undefined {
    let best: Segment | undefined;
    let least = Infinity;
    for (let k = this.starts[this.stripOf(px - reach)], end = this.starts[this.stripOf(px + reach) + 1]; k < end; k++) {
      const segment = this.segments[this.members[k]];
      const distance = squaredDistance(segment, px, pz) * (segment.curve.given === 'flux' ? 1 : 1.01);
      if (distance >= least) continue;
      best = segment;
      least = distance;
    }
    return best;
  }

  /** The curve with a given flux that goes on from an end of this one: forward for `sense` 1, back for −1. */
  joined(curve: Curve, sense: number): Curve | undefined {
    const own = sense > 0 ? curve.x.length - 1 : 0;
    const [px, pz, gap] = [curve.x[own], curve.z[own], 1e-6 * this.stripWidth];
    for (let k = this.starts[this.stripOf(px - gap)]; k < this.starts[this.stripOf(px + gap) + 1]; k++) {
      const other = this.segments[this.members[k]].curve;
      const end = sense > 0 ? 0 : other.x.length - 1;
      if (other.given === 'flux' && Math.abs(other.x[end] - px) + Math.abs(other.z[end] - pz) < gap) return other;
    }
    return undefined;
  }
}
