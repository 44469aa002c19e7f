import { shortNumber, type TriangleMesh, type Vector } from '@wave/fields';
import { add, addScaled, cross, distance, dot, norm, scale, unit, vectorAt } from '@wave/fields/vector';
import { areaVector, cornersOf, meshArea, meshBounds, triangleCount } from '../triangles/geometry.js';
import { NearestPoints } from '../triangles/nearest.js';
import { LEVEL } from './ends.js';
import type { RepairLog } from './log.js';
import { windingNumber } from './outside.js';
import { fillPlane, loopArea, loopEdges, spanLoop } from './polygons.js';
import { addTriangles, append, centreOf, edgeKey, edgeSides, joinMeshes, middleOf } from './topology.js';
import { partsOf, placesOf, rimsOf, triangleOf } from './topology.js';

/** A wetted hole of more than three sides is filled if it has less than this share of the mesh's area. */
const SMALL_HOLE = 0.02;
/** The search for the least area grows with the cube of this. */
const MOST_SPANNED = 120;
const SAMPLES = 12;

const isSheet = (part: TriangleMesh): boolean =>
  norm(rimsOf(part).reduce<Vector>((total, rim) => add(total, loopArea(placesOf(part, rim))), [0, 0, 0])) >
  0.95 * meshArea(part);

/** Drops the loose sheets that lie within the rest of a mesh, as decks and bulkheads do, or above the water. */
export function dropSheets(mesh: TriangleMesh, waterline: number, log: RepairLog): TriangleMesh {
  if (rimsOf(mesh).length === 0) return mesh;
  const parts = partsOf(mesh);
  const sheets = new Set(parts.filter(isSheet));
  if (sheets.size === 0) return mesh;
  const rest = joinMeshes(parts.filter((part) => !sheets.has(part)));
  for (const sheet of sheets) {
    const stride = Math.ceil(triangleCount(sheet) / SAMPLES);
    for (let triangle = 0; triangle < triangleCount(sheet); triangle += stride) {
      const place = centreOf(sheet, triangle);
      if (rest.triangles.length === 0 || (place[2] < waterline && windingNumber(rest, place) < 0.4))
        log.fail('There is a sheet without thickness', place, 'Make it a solid, or remove it.');
    }
  }
  log.note(
    'inner',
    'Dropped # that no water reaches',
    'loose sheet',
    [...sheets].map((sheet) => centreOf(sheet, 0)),
  );
  return rest;
}

/** The direction in which a tube leaves by a rim: that which the triangles along the rim all contain. */
function tubeAxis(part: TriangleMesh, rim: readonly number[], edges: Map<number, number[]>): Vector {
  const normals = loopEdges(rim).map(([a, b]) =>
    unit(areaVector(cornersOf(part, triangleOf(edges.get(edgeKey(a, b))?.[0] ?? 0)))),
  );
  return scale(normals.map((normal, k) => cross(normals.at(k - 1) ?? normal, normal)).reduce(add), -0.5 / Math.PI);
}

/** Lengthens each open member that butts against another piece, so that it runs into it, and closes it there. */
export function seatMembers(mesh: TriangleMesh, log: RepairLog): TriangleMesh {
  const parts = rimsOf(mesh).length > 0 ? partsOf(mesh, 'points') : [];
  if (parts.length < 2) return mesh;
  const [nearest, joints] = [new NearestPoints(joinMeshes(parts)), [] as Vector[]];
  const caps = new Map<TriangleMesh, number[][]>();
  const owners = parts.flatMap((part) => new Array<TriangleMesh>(triangleCount(part)).fill(part));
  for (const part of parts) {
    const edges = edgeSides(part);
    for (const rim of rimsOf(part)) {
      const [places, axis] = [placesOf(part, rim), tubeAxis(part, rim, edges)];
      const [area, along] = [loopArea(places), unit(axis)];
      const width = Math.sqrt(norm(area));
      const gaps = places.map((place) => nearest.find(place, (own) => owners[own] !== part, width / 4)?.distance);
      const slant = -dot(along, unit(area));
      if (norm(axis) < 0.3 || slant < 0.2 || gaps.includes(undefined)) continue;
      const shift = (2 * Math.max(...gaps.map(Number)) + width / 20) / slant;
      rim.forEach((point, k) => part.points.set(addScaled(places[k], along, shift), 3 * point));
      const cap = fillPlane((point) => vectorAt(part.points, point), along, [rim.toReversed()]);
      append(caps, part, cap ?? []);
      joints.push(middleOf(places));
    }
  }
  log.note('joint', 'Joined # to what stands in front', 'open end', joints);
  return joinMeshes(parts.map((part) => addTriangles(part, caps.get(part)?.flat() ?? [])));
}

/** A flat opening at one extreme of a mesh is rarely damage. */
function remedyFor(mesh: TriangleMesh, places: readonly Vector[], waterline: number, log: RepairLog): string {
  const [low, high] = meshBounds(mesh);
  const liesAt = (bound: Vector, axis: number): boolean =>
    places.every((place) => Math.abs(place[axis] - bound[axis]) < LEVEL * log.size);
  if (liesAt(high, 2))
    return `It is the top, ${shortNumber(waterline - high[2])} m under water. If it is the waterline, raise the body by that.`;
  if (liesAt(low, 2)) return 'It is the bottom. Stand the body on the bed, or close it.';
  const side = [0, 1].find((axis) => liesAt(low, axis) || liesAt(high, axis));
  if (side === undefined) return 'Close it in the program that made the mesh.';
  const name = 'xyz'[log.toFile([1 - side, side, 0]).findIndex(Boolean)];
  return `If ${name} points up in the file, say so with up; if this is half of a body, give the whole or declare its symmetry.`;
}

export function fillHoles(mesh: TriangleMesh, waterline: number, log: RepairLog): TriangleMesh {
  const rims = rimsOf(mesh);
  if (rims.length === 0) return mesh;
  const [edges, most] = [new Set(edgeSides(mesh).keys()), SMALL_HOLE * meshArea(mesh)];
  const locate = (point: number): Vector => vectorAt(mesh.points, point);
  const patches = rims.flatMap((rim) => {
    const [loop, places] = [rim.toReversed(), placesOf(mesh, rim)];
    const middle = middleOf(places);
    const area = places.reduce(
      (sum, place, k) => sum + norm(areaVector([middle, places.at(k - 1) ?? place, place])),
      0,
    );
    const refuse = (): never => {
      const lowest = places.reduce((best, place) => (place[2] < best[2] ? place : best));
      const span = shortNumber(2 * places.reduce((far, place) => Math.max(far, distance(place, middle)), 0), 3);
      const fault = `There is a hole of ${rim.length} edges, ${span} m across, with a corner`;
      return log.fail(fault, lowest, remedyFor(mesh, places, waterline, log));
    };
    if (rim.length > 3 && area > most && places.some(([, , z]) => z <= waterline)) refuse();
    const patch =
      (rim.length <= MOST_SPANNED
        ? spanLoop(locate, loop, (a, b) => edges.has(edgeKey(a, b)))
        : fillPlane(locate, scale(loopArea(places), -1), [loop])) ?? refuse();
    patch.forEach((point, corner) => edges.add(edgeKey(point, patch[corner % 3 ? corner - 1 : corner + 2])));
    return patch;
  });
  log.note(
    'hole',
    'Filled #',
    'hole',
    rims.map((rim) => middleOf(placesOf(mesh, rim))),
  );
  return addTriangles(mesh, patches);
}
