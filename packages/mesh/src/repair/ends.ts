/** The top of a mesh that stops at the waterline, and the foot of one that stops at the bed. */
import { shortNumber, type TriangleMesh, type Vector } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import { compactMesh, cornersOf, mapPoints, meshBounds, triangleCount } from '../triangles/geometry.js';
import { counted, type RepairLog } from './log.js';
import { fillPlane, loopEdges } from './polygons.js';
import { addTriangles, joinMeshes, keepTriangles, partsOf, placesOf, rimsOf } from './topology.js';

/** Heights within this share of a mesh's size are level. */
export const LEVEL = 1e-4;

/** Of each piece that ends at the waterline: puts its top exactly there, and drops what lies in that plane. */
export function dropLids(mesh: TriangleMesh, waterline: number, log: RepairLog): TriangleMesh {
  const near = ([, , z]: Vector): boolean => Math.abs(z - waterline) < LEVEL * log.size;
  if (!mesh.points.some((z, i) => i % 3 === 2 && near([0, 0, z]))) return mesh;
  const open = joinMeshes(
    partsOf(mesh, 'points').map((part) => {
      if (!near(meshBounds(part)[1])) return part;
      const level = mapPoints(part, (place) => (near(place) ? [place[0], place[1], waterline] : place));
      return keepTriangles(level, (triangle) => !cornersOf(level, triangle).every(near));
    }),
  );
  const dropped = triangleCount(mesh) - triangleCount(open);
  if (dropped > 0) log.add('lid', `Dropped a lid of ${counted(dropped, 'triangle')} on the waterline.`);
  return compactMesh(open.points, open.triangles);
}

/** The rims that lie level at the bottom (0) or the top (1) of a piece. */
function rimsAt(part: TriangleMesh, end: 0 | 1, log: RepairLog): number[][] {
  const level = meshBounds(part)[end][2];
  return rimsOf(part).filter((rim) => placesOf(part, rim).every(([, , z]) => Math.abs(z - level) < LEVEL * log.size));
}

function cover(mesh: TriangleMesh, rims: readonly number[][], up: number, log: RepairLog): TriangleMesh {
  const loops = rims.map((rim) => rim.toReversed());
  return addTriangles(
    mesh,
    fillPlane((point) => vectorAt(mesh.points, point), [0, 0, up], loops) ??
      log.fail(
        'The open edge crosses itself, in the line that begins',
        placesOf(mesh, rims[0])[0],
        'Close the body there.',
      ),
  );
}

function raiseWalls(part: TriangleMesh, rims: readonly number[][], deck: number, log: RepairLog): TriangleMesh {
  const feet = [...new Set(rims.flat())];
  const heads = new Map(feet.map((foot, k) => [foot, part.points.length / 3 + k]));
  const head = (foot: number): number => heads.get(foot) ?? foot;
  const points = Float64Array.from([...part.points, ...placesOf(part, feet).flatMap(([x, y]) => [x, y, deck])]);
  const walls = rims.flatMap(loopEdges).flatMap(([a, b]) => [b, a, head(a), b, head(a), head(b)]);
  return cover(
    addTriangles({ ...part, points }, walls),
    rims.map((rim) => rim.map(head)),
    1,
    log,
  );
}

const isFlat = (part: TriangleMesh, log: RepairLog): boolean =>
  meshBounds(part)[1][2] - meshBounds(part)[0][2] < 2 * LEVEL * log.size;

/** Continues each wetted piece that has an open top straight up to a deck, and closes each that stands open on the bed. */
export function closeEnds(mesh: TriangleMesh, waterline: number, bed: number, log: RepairLog): TriangleMesh {
  if (rimsOf(mesh).length === 0) return mesh;
  const [keel, slack] = [meshBounds(mesh)[0][2], LEVEL * log.size];
  // No unbroken wave that spares the keel rises two drafts.
  const deck = waterline + 2 * (waterline - keel);
  const [raised, based] = [[] as Vector[], [] as Vector[]];
  const parts = partsOf(mesh, 'points').map((given) => {
    let part = given;
    if (isFlat(part, log)) return part;
    const [[, , low], [, , high]] = meshBounds(part);
    const tops = low < waterline && high > waterline - slack ? rimsAt(part, 1, log) : [];
    const feet = low < bed + slack ? rimsAt(part, 0, log) : [];
    for (const rim of tops) raised.push(vectorAt(part.points, rim[0]));
    for (const rim of feet) based.push(vectorAt(part.points, rim[0]));
    if (feet.length > 0) part = cover(part, feet, -1, log);
    if (tops.length === 0) return part;
    return deck > high + 10 * slack ? raiseWalls(part, tops, deck, log) : cover(part, tops, 1, log);
  });
  const height = `${shortNumber(Math.max(deck, raised.at(0)?.[2] ?? deck) - waterline)} m above the waterline`;
  log.note('freeboard', `Gave upright sides and a deck ${height} to #`, 'open top', raised);
  log.note('base', 'Closed #, which must stand on the bed', 'open foot', based);
  return joinMeshes(parts);
}
