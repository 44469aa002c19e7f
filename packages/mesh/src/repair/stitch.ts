/** Closes the seams between patches that were meshed apart, where the points of one lie on or beside the edges of the other. */
import type { TriangleMesh, Vector } from '@wave/fields';
import { distance, vectorAt } from '@wave/fields/vector';
import { cornersOf, meshBounds, nextCorner, triangleCount } from '../triangles/geometry.js';
import { NearestPoints, shareAlong } from '../triangles/nearest.js';
import type { RepairLog } from './log.js';
import { append, edgeSides, keepTriangles, triangleOf } from './topology.js';

/** Gaps, as shares of the edges beside them, in the order in which they are closed. An octagon's sides miss its circle by 0.1. */
const GAPS = [1e-3, 1e-3, 0.02, 0.02, 0.05, 0.11, 0.11];
/** No wider than this share of the mesh's size. */
const WIDEST = 0.02;

/** Those with no neighbour, except round an open top or bottom, where the two sides of a fine bow would be sewn up. */
function looseSides(mesh: TriangleMesh, tolerance: number): number[] {
  const at = (level: number) => (place: Vector) => Math.abs(place[2] - level) < tolerance;
  const triangles = Array.from({ length: triangleCount(mesh) }, (_, triangle) => cornersOf(mesh, triangle));
  const openEnds = meshBounds(mesh)
    .map((bound) => at(bound[2]))
    .filter((within) => !triangles.some((corners) => corners.every(within)));
  return [...edgeSides(mesh).values()]
    .flatMap((sides) => (sides.length === 1 ? sides : []))
    .filter((side) => {
      const ends = [side, nextCorner(side)].map((corner) => vectorAt(mesh.points, mesh.triangles[corner]));
      return !openEnds.some((within) => ends.every(within));
    });
}

interface Stitches {
  /** The point that takes the place of each. */
  readonly merged: Map<number, number>;
  /** The points that each side is to pass through. */
  readonly inserted: Map<number, number[]>;
}

function findStitches(mesh: TriangleMesh, sides: readonly number[], gap: number, size: number): Stitches {
  const { points, triangles } = mesh;
  const ends = sides.map((side) => [triangles[side], triangles[nextCorner(side)]]);
  const apart = (a: number, b: number): number => distance(vectorAt(points, a), vectorAt(points, b));
  const [lengths, shortest] = [ends.map(([a, b]) => apart(a, b)), new Map<number, number>()];
  ends.forEach((pair, k) => pair.forEach((end) => shortest.set(end, Math.min(lengths[k], shortest.get(end) ?? size))));
  const nearest = new NearestPoints({ points, triangles: Uint32Array.from(ends.flatMap(([a, b]) => [a, b, b])) });
  const [merged, inserted, kept] = [new Map<number, number>(), new Map<number, number[]>(), new Set<number>()];
  for (const [point, own] of shortest) {
    const place = vectorAt(points, point);
    const foreign = (k: number): boolean => !vectorAt(triangles, triangleOf(sides[k])).includes(point);
    const foot = nearest.find(place, foreign, WIDEST * size);
    if (!foot || foot.distance > gap * lengths[foot.triangle]) continue;
    const [a, b] = ends[foot.triangle];
    const end = apart(point, a) < apart(point, b) ? a : b;
    if (apart(point, end) > GAPS[GAPS.length - 1] * Math.min(own, shortest.get(end) ?? own)) {
      // Beside the edge, and not off its end.
      if (foot.distance < 0.5 * apart(point, end)) append(inserted, sides[foot.triangle], point);
    } else if (!merged.has(end) && !kept.has(point)) {
      merged.set(point, end);
      kept.add(end);
    }
  }
  return { merged, inserted };
}

/** Each side that passes through more points makes a fan of its triangle. */
function insertPoints({ points, triangles }: TriangleMesh, inserted: Stitches['inserted']): TriangleMesh {
  const result: number[] = [];
  const split = (corners: readonly number[], extras: readonly (readonly number[])[]): void => {
    const k = extras.findIndex((extra) => extra.length > 0);
    if (k < 0) return void result.push(...corners);
    const [from, to, apex] = [0, 1, 2].map((turn) => corners[(k + turn) % 3]);
    const share = (point: number): number =>
      shareAlong(vectorAt(points, point), vectorAt(points, from), vectorAt(points, to));
    const line = [from, ...extras[k].toSorted((a, b) => share(a) - share(b)), to];
    for (let i = 1; i < line.length; i++)
      split(
        [line[i - 1], line[i], apex],
        [[], i === line.length - 1 ? extras[(k + 1) % 3] : [], i === 1 ? extras[(k + 2) % 3] : []],
      );
  };
  for (let first = 0; first < triangles.length; first += 3)
    split(
      vectorAt(triangles, first / 3),
      [0, 1, 2].map((k) => inserted.get(first + k) ?? []),
    );
  return { points, triangles: Uint32Array.from(result) };
}

export function stitch(given: TriangleMesh, log: RepairLog): TriangleMesh {
  let [mesh, sides] = [given, looseSides(given, 1e-5 * log.size)];
  const places: Vector[] = [];
  for (const gap of GAPS) {
    if (sides.length === 0) break;
    const { merged, inserted } = findStitches(mesh, sides, gap, log.size);
    const moved = [...merged.keys(), ...[...inserted.values()].flat()];
    if (moved.length === 0) continue;
    for (const point of moved) places.push(vectorAt(mesh.points, point));
    const triangles = insertPoints(mesh, inserted).triangles.map((point) => merged.get(point) ?? point);
    mesh = keepTriangles({ ...mesh, triangles }, (triangle) => new Set(vectorAt(triangles, triangle)).size === 3);
    sides = looseSides(mesh, 1e-5 * log.size);
  }
  log.note('seam', 'Stitched seams through # that only one side had', 'point', places);
  return mesh;
}
