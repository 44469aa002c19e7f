import type { TriangleMesh, Vector } from '@wave/fields';
import { addScaled, distance, dot, subtract, unit, vectorAt } from '@wave/fields/vector';
import { nextCorner, oppositeSides } from '../triangles/geometry.js';
import { NearestPoints, shareAlong } from '../triangles/nearest.js';

/** Faces that meet at more than 35° form a crease: the edges of an octagon do, and those of a dodecagon do not. */
const CREASE_COSINE = Math.cos((35 * Math.PI) / 180);

export type Segment = readonly [from: Vector, to: Vector];

/** A side on a crease or on the rim. */
export interface FeatureSide {
  readonly side: number;
  readonly ends: readonly [number, number];
  readonly onRim: boolean;
  /** Sides between the same two corners share a curve. */
  curve: number;
}

/** The point nearest to a place on any of some segments, with the direction there. */
export function nearestOn(segments: readonly Segment[], place: Vector): { point: Vector; tangent: Vector } | undefined {
  let [best, least]: [{ point: Vector; segment: Segment } | undefined, number] = [undefined, Infinity];
  for (const segment of segments) {
    const point = addScaled(segment[0], subtract(segment[1], segment[0]), shareAlong(place, ...segment));
    if (distance(point, place) < least) [best, least] = [{ point, segment }, distance(point, place)];
  }
  return best && { point: best.point, tangent: unit(subtract(best.segment[1], best.segment[0])) };
}

/** Numbers the connected groups of some items. */
function label(count: number, neighbours: (item: number) => readonly number[]): Int32Array {
  const labels = new Int32Array(count).fill(-1);
  for (let [seed, next] = [0, 0]; seed < count; seed++) {
    if (labels[seed] >= 0) continue;
    labels[seed] = next++;
    for (const open = [seed]; open.length > 0;) {
      const reached = neighbours(open.pop() ?? seed).filter((other) => labels[other] < 0);
      for (const other of reached) labels[other] = labels[seed];
      open.push(...reached);
    }
  }
  return labels;
}

/** The surface that a new mesh must follow: smooth patches, the curves between them, and the corners where those end. */
export class Reference {
  readonly nearest: NearestPoints;
  readonly opposite: Int32Array;
  /** Of each triangle. */
  readonly patches: Int32Array;
  /** Those that are not flat. */
  readonly bent = new Set<number>();
  readonly features: FeatureSide[] = [];
  readonly curves: Segment[][] = [];
  readonly corners = new Set<number>();

  constructor(readonly mesh: TriangleMesh) {
    [this.nearest, this.opposite] = [new NearestPoints(mesh), oppositeSides(mesh)];
    this.patches = label(mesh.triangles.length / 3, (triangle) =>
      [0, 1, 2].map((k) => this.smoothNeighbour(3 * triangle + k)).filter((other) => other >= 0),
    );
    const [{ normals }, firsts] = [this.nearest, [] as Vector[]];
    this.patches.forEach((patch, triangle) => {
      if (dot((firsts[patch] ??= normals[triangle]), normals[triangle]) < 1 - 1e-14) this.bent.add(patch);
    });
    mesh.triangles.forEach((from, side) => {
      if (this.opposite[side] < side && this.smoothNeighbour(side) < 0)
        this.features.push({
          side,
          ends: [from, mesh.triangles[nextCorner(side)]],
          onRim: this.opposite[side] < 0,
          curve: 0,
        });
    });
    this.joinCurves();
  }

  /** The triangle across a side; −1 across a crease or the rim. */
  smoothNeighbour(side: number): number {
    const [other, { normals }] = [Math.floor(this.opposite[side] / 3), this.nearest];
    return other >= 0 && dot(normals[Math.floor(side / 3)], normals[other]) > CREASE_COSINE ? other : -1;
  }

  private joinCurves(): void {
    const [{ features, mesh }, meeting] = [this, new Map<number, number[]>()];
    features.forEach(({ ends }, k) => ends.forEach((end) => meeting.set(end, [...(meeting.get(end) ?? []), k])));
    for (const [point, sides] of meeting) {
      const [a, b] = sides.map((side) => {
        const other = features[side].ends[0] + features[side].ends[1] - point;
        return unit(subtract(vectorAt(mesh.points, other), vectorAt(mesh.points, point)));
      });
      // Rims in two planes, as those of a waterline and of a cut, may meet at a slight angle.
      const planes = sides.map((side) => this.planeOf(features[side]));
      if (sides.length !== 2 || -dot(a, b) < CREASE_COSINE || !(planes[0] & planes[1])) this.corners.add(point);
    }
    label(features.length, (side) =>
      features[side].ends.flatMap((end) => (this.corners.has(end) ? [] : (meeting.get(end) ?? []))),
    ).forEach((curve, side) => {
      features[side].curve = curve;
      const [from, to] = features[side].ends;
      (this.curves[curve] ??= []).push([vectorAt(mesh.points, from), vectorAt(mesh.points, to)]);
    });
  }

  /** A bit for each coordinate that is constant along a side of the rim; another bit for any other side. */
  private planeOf({ ends, onRim }: FeatureSide): number {
    const [a, b] = ends.map((end) => vectorAt(this.mesh.points, end));
    return (onRim && a.reduce((bits, part, axis) => bits | (Number(part === b[axis]) << axis), 0)) || 8;
  }
}
