/**
 * Unites solids that run into one another: cuts their triangles along the lines where they meet, and keeps the outside.
 * Each is first swollen a little, and by its own amount, so that those that touch overlap and none meet edge to edge.
 */
import type { TriangleMesh, Vector } from '@wave/fields';
import { addScaled, subtract, unit, vectorAt } from '@wave/fields/vector';
import { areaVector, cornersOf, meshBounds, nextCorner, triangleCount } from '../triangles/geometry.js';
import { pointNormals } from '../triangles/distance.js';
import { nearPairs, piercing } from './crossings.js';
import type { RepairLog } from './log.js';
import { outerSurface, windingNumber } from './outside.js';
import { fillPlane, type Edge } from './polygons.js';
import { append, centreOf, DisjointSets, edgeKey, joinMeshes, partsOf } from './topology.js';

/** As a share of the mesh's size. */
export const SWELLING = 3e-6;
const MOST_UNITED = 200;
const REMEDY = 'Unite the solids in the program that made the mesh.';

interface Swollen extends TriangleMesh {
  /** Where the points were. */
  readonly exact: Float64Array;
}

function swell(part: TriangleMesh, index: number, amount: number): Swollen {
  const faces = Array.from({ length: triangleCount(part) }, (_, own) => unit(areaVector(cornersOf(part, own))));
  const irregular = (seed: number): number => ((index + 1) * Math.sqrt(seed)) % 1;
  const shift: Vector = [irregular(2) - 0.5, irregular(3) - 0.5, irregular(5) - 0.5];
  const points = pointNormals(part, faces).flatMap((normal, point) =>
    addScaled(vectorAt(part.points, point), addScaled(shift, unit(normal), 1.5 + irregular(7)), amount),
  );
  return { points: Float64Array.from(points), triangles: part.triangles, exact: part.points };
}

/** The points at which edges pierce triangles, and the lines between them. */
class Cuts {
  readonly points: number[];
  readonly exact: number[];
  readonly seams = new Map<number, Edge[]>();
  private readonly onEdges = new Map<number, { triangle: number; share: number; point: number }[]>();

  constructor(private readonly mesh: Swollen) {
    [this.points, this.exact] = [[...mesh.points], [...mesh.exact]];
  }

  /** Where the edges of one triangle pierce another. */
  piercings(own: number, triangle: number): number[] {
    const { mesh } = this;
    return [3 * own, 3 * own + 1, 3 * own + 2].flatMap((side) => {
      const [a, b] = [mesh.triangles[side], mesh.triangles[nextCorner(side)]].sort((p, q) => p - q);
      const known = this.onEdges.get(edgeKey(a, b))?.find((cut) => cut.triangle === triangle);
      if (known) return [known.point];
      const share = piercing(vectorAt(mesh.points, a), vectorAt(mesh.points, b), cornersOf(mesh, triangle));
      if (share === undefined) return [];
      append(this.onEdges, edgeKey(a, b), { triangle, share, point: this.points.length / 3 });
      for (const list of [this.points, this.exact])
        list.push(...addScaled(vectorAt(list, a), subtract(vectorAt(list, b), vectorAt(list, a)), share));
      return [this.points.length / 3 - 1];
    });
  }

  /** The corners of a triangle, and the cuts between them. */
  outline(triangle: number): number[] {
    return vectorAt(this.mesh.triangles, triangle).flatMap((from, k, corners) => {
      const to = corners[(k + 1) % 3];
      const cuts = (this.onEdges.get(edgeKey(from, to)) ?? []).toSorted((a, b) => (a.share - b.share) * (to - from));
      return [from, ...cuts.map(({ point }) => point)];
    });
  }
}

function unitePair(first: Swollen, second: Swollen, log: RepairLog): Swollen {
  const mesh = { ...joinMeshes([first, second]), exact: Float64Array.from([...first.exact, ...second.exact]) };
  const [cuts, border] = [new Cuts(mesh), triangleCount(first)];
  const fail = (triangle: number): never => log.fail('Two solids overlap', centreOf(mesh, triangle), REMEDY);
  nearPairs(mesh, (a, b) => {
    if (a >= border || b < border) return;
    const ends = [...cuts.piercings(a, b), ...cuts.piercings(b, a)];
    if (ends.length === 2) for (const triangle of [a, b]) append(cuts.seams, triangle, [ends[0], ends[1]]);
    else if (ends.length > 0) fail(a);
  });
  const triangles = Array.from({ length: triangleCount(mesh) }, (_, triangle) => {
    const seams = cuts.seams.get(triangle);
    if (!seams) return vectorAt(mesh.triangles, triangle);
    const normal = areaVector(cornersOf(mesh, triangle));
    return (
      fillPlane((point) => vectorAt(cuts.points, point), normal, [cuts.outline(triangle)], seams) ?? fail(triangle)
    );
  });
  const outer = outerSurface({ points: Float64Array.from(cuts.points), triangles: Uint32Array.from(triangles.flat()) });
  if (outer.thin.length > 0) log.fail('Two solids overlap', outer.thin[0], REMEDY);
  return { ...outer.mesh, exact: Float64Array.from(cuts.exact) };
}

/** The pieces in groups that hang together, and a place at which each pair meets. Refuses one that crosses itself. */
function findOverlaps(parts: readonly Swollen[], log: RepairLog): { groups: Swollen[][]; places: Vector[] } {
  const mesh = joinMeshes(parts);
  const owners = parts.flatMap((part, index) => new Array<number>(triangleCount(part)).fill(index));
  const [sets, places] = [new DisjointSets(parts.length), new Map<number, Vector>()];
  const pierces = (own: number, other: number, margin: number): Vector | undefined => {
    const [corners, target] = [cornersOf(mesh, own), cornersOf(mesh, other)];
    for (const [k, from] of corners.entries()) {
      const share = piercing(from, corners[(k + 1) % 3], target, margin);
      if (share !== undefined) return addScaled(from, subtract(corners[(k + 1) % 3], from), share);
    }
    return undefined;
  };
  nearPairs(mesh, (a, b) => {
    const [key, same] = [edgeKey(owners[a], owners[b]), owners[a] === owners[b]];
    const margin = same ? 30 * SWELLING * log.size : 0;
    const place = places.has(key) ? undefined : (pierces(a, b, margin) ?? pierces(b, a, margin));
    if (!place) return;
    if (same) log.fail('The surface passes through itself', place, REMEDY);
    places.set(key, place);
    sets.join(owners[a], owners[b]);
  });
  const groups = new Map<number, Swollen[]>();
  parts.forEach((part, index) => append(groups, sets.find(index), part));
  return { groups: [...groups.values()], places: [...places.values()] };
}

function dropEnclosed(parts: readonly TriangleMesh[], log: RepairLog): TriangleMesh[] {
  const bounds = parts.map((part) => meshBounds(part));
  const encloses = (outer: number, inner: number): boolean =>
    outer !== inner &&
    bounds[outer][0].every((low, k) => low <= bounds[inner][0][k] && bounds[outer][1][k] >= bounds[inner][1][k]) &&
    windingNumber(parts[outer], centreOf(parts[inner], 0)) > 0.25;
  const inner = new Set(parts.filter((_, own) => parts.some((__, other) => encloses(other, own))));
  log.note(
    'inner',
    'Dropped # inside the hull',
    'closed piece',
    [...inner].map((part) => centreOf(part, 0)),
  );
  return parts.filter((part) => !inner.has(part));
}

/** Of a closed mesh. */
export function unite(mesh: TriangleMesh, log: RepairLog): TriangleMesh {
  const parts = partsOf(mesh).map((part, index) => swell(part, index, SWELLING * log.size));
  const { groups, places } = findOverlaps(parts, log);
  if (parts.length - groups.length > MOST_UNITED)
    log.fail(`More than ${MOST_UNITED} solids overlap, the first two`, places[0], REMEDY);
  log.note('overlap', 'United solids that touch or run into each other, in #', 'place', places);
  const united = groups.map((group) => group.reduce((whole, part) => unitePair(whole, part, log)));
  const exact = joinMeshes(united.map(({ exact: points, triangles }) => ({ points, triangles })));
  return joinMeshes(dropEnclosed(partsOf(exact), log));
}
