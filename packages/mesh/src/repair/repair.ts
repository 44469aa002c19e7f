import { InputError, shortNumber, type Hull, type PanelMesh, type TriangleMesh, type Vector } from '@wave/fields';
import { vectorAt } from '@wave/fields/vector';
import { clipMesh } from '../triangles/clip.js';
import { meshDistance } from '../triangles/distance.js';
import { compactMesh, meshBounds, nextCorner, oppositeSides } from '../triangles/geometry.js';
import { toMetres, type MeshAxes } from './axes.js';
import { closeEnds, dropLids } from './ends.js';
import { dropSheets, fillHoles, seatMembers } from './holes.js';
import { MeshFault, type Repair, type RepairLog } from './log.js';
import { outerSurface } from './outside.js';
import { removeSlivers } from './slivers.js';
import { stitch } from './stitch.js';
import { edgeSides, middleOf, placesOf } from './topology.js';
import { SWELLING, unite } from './union.js';
import { SAME_POINT, weld } from './weld.js';

export interface RepairSettings extends MeshAxes {
  /** The height of still water above the file's origin, in metres. Default 0. */
  readonly waterline?: number;
  /** Likewise of the bed, on which the mesh may stand open. Default: far below. */
  readonly bed?: number;
}

export interface RepairedHull {
  /** In metres with z up, about the file's origin. */
  readonly hull: Hull;
  readonly units: NonNullable<MeshAxes['units']>;
  readonly repairs: readonly Repair[];
}

/** A fault is well above the water if it is higher than this share of the draft. */
const WELL_ABOVE = 0.2;
const MOST_CUTS = 4;
const MOST_CHECKED = 2000;

function checkEdges(mesh: TriangleMesh, log: RepairLog): void {
  for (const sides of edgeSides(mesh).values()) {
    if (sides.length <= 2) continue;
    const ends = placesOf(mesh, [mesh.triangles[sides[0]], mesh.triangles[nextCorner(sides[0])]]);
    log.fail(`${sides.length} triangles share the edge`, middleOf(ends), 'Part the solids there, or let them overlap.');
  }
}

/** Each edge has two triangles, and those round each point form one fan. */
function checkClosed(mesh: TriangleMesh, log: RepairLog): void {
  checkEdges(mesh, log);
  const [opposite, passed] = [oppositeSides(mesh), new Uint8Array(mesh.triangles.length)];
  const fanned = new Uint8Array(mesh.points.length / 3);
  mesh.triangles.forEach((point, first) => {
    if (passed[first]) return;
    const fail = (fault: string): never => log.fail(fault, vectorAt(mesh.points, point), 'Mesh that part again.');
    if (fanned[point]++) fail('The surface touches itself');
    for (let side = first; !passed[side]; side = nextCorner(opposite[side])) {
      if (opposite[side] < 0) fail('The surface is open');
      passed[side] = 1;
    }
  });
}

function orient(given: TriangleMesh, log: RepairLog): { mesh: TriangleMesh; inner: Vector[] } {
  const { mesh, reversed, inner, thin } = outerSurface(given);
  if (thin.length > 0) {
    const lowest = thin.reduce((best, place) => (place[2] < best[2] ? place : best));
    log.fail(
      'There is water on both faces of the triangle',
      lowest,
      'If it is a plate, give it a thickness; if solids overlap there, unite them.',
    );
  }
  log.note('reversed', 'Turned # that faced inwards', 'triangle', reversed);
  log.note('inner', 'Dropped # inside the hull', 'triangle', inner);
  checkEdges(mesh, log);
  return { mesh: compactMesh(mesh.points, mesh.triangles), inner };
}

/** Where solids share an edge and also cross, what is inside at that edge may come out elsewhere. */
function checkInner(solid: TriangleMesh, inner: readonly Vector[], log: RepairLog): void {
  if (inner.length === 0) return;
  const [distance, stride] = [meshDistance(solid), Math.ceil(inner.length / MOST_CHECKED)];
  const outside = inner.find((place, k) => k % stride === 0 && distance(place) > 1e-3 * log.size);
  if (outside)
    log.fail(
      'Solids share an edge and also cross, with a part outside',
      outside,
      'Unite them in the program that made the mesh.',
    );
}

function makeSolid(stitched: TriangleMesh, waterline: number, bed: number, log: RepairLog): TriangleMesh {
  const { mesh, inner } = orient(stitched, log);
  const open = dropSheets(closeEnds(mesh, waterline, bed, log), waterline, log);
  const filled = fillHoles(seatMembers(open, log), waterline, log);
  checkEdges(filled, log);
  const united = unite(removeSlivers(filled, SAME_POINT * log.size, log), log);
  const cut = log.repairs.some(({ kind }) => kind === 'overlap');
  const solid = cut ? removeSlivers(united, 10 * SWELLING * log.size, log) : united;
  checkClosed(solid, log);
  checkInner(solid, inner, log);
  return solid;
}

/** Makes a closed solid of a file's panels, and says what that took. Throws an `InputError` with the place of a fault that it cannot mend. */
export function repairMesh(panels: PanelMesh, settings: RepairSettings = {}): RepairedHull {
  const { waterline = 0, bed = -Infinity } = settings;
  const { mesh: scaled, units, log } = toMetres(panels, settings);
  const wetted = dropLids(weld(scaled, log), waterline, log);
  if (wetted.triangles.length === 0)
    throw new InputError('It has no panels with area, other than on the waterline. Give the hull, not its lid.');
  let mesh = stitch(wetted, log);
  const draft = waterline - meshBounds(mesh)[0][2];
  for (let cuts = 0; ; cuts++) {
    const mended = log.repairs.length;
    try {
      return { hull: { kind: 'mesh', ...makeSolid(mesh, waterline, bed, log) }, units, repairs: log.repairs };
    } catch (error) {
      const height = error instanceof MeshFault ? error.place[2] - waterline : 0;
      if (cuts === MOST_CUTS || !(draft > 0 && height > WELL_ABOVE * draft)) throw error;
      log.repairs.length = mended;
      log.add(
        'cut',
        `Cut off all that is over ${shortNumber(height / 2)} m above the water. ${(error as Error).message}`,
      );
      mesh = clipMesh(mesh, 2, waterline + height / 2, 'below');
    }
  }
}
