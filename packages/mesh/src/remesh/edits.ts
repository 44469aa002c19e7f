/** The local changes of isotropic remeshing (Botsch and Kobbelt 2004). None of them crosses a crease. */
import type { Vector } from '@wave/fields';
import { add, addScaled, distance, norm, scale, subtract } from '@wave/fields/vector';
import { areaVector, type Corners } from '../triangles/geometry.js';
import { facesBetween, link, LOCKED, neighboursOf, placesOf, replaced } from './draft.js';
import type { Draft, Face, Vertex } from './draft.js';
import { nearestOn } from './reference.js';

/** Edges are kept between these multiples of their wanted length. */
export const [SHORTEST, LONGEST] = [0.72, 1.42];
/** Corners that are closer than this are merged. */
const MERGED = 0.15;
/** A change may leave a worse triangle than it found, down to this quality. */
const FAIR = 0.15;

export const stretchOf = (a: Vertex, b: Vertex): number => (2 * distance(a.point, b.point)) / (a.size + b.size);

export const centroidOf = ([a, b, c]: Corners): Vector => scale(add(a, add(b, c)), 1 / 3);

const worst = (draft: Draft, faces: readonly Face[]): number =>
  faces.reduce((least, face) => Math.min(least, draft.quality(face)), 1);

/** Moves a vertex to the reference near a place, unless that spoils a triangle. */
function settle(draft: Draft, vertex: Vertex, place: Vector): void {
  const [[curve], from, before] = [[...vertex.links.values()], vertex.point, worst(draft, vertex.faces)];
  const onCurve = vertex.links.size > 0 ? nearestOn(draft.reference.curves[curve], place) : undefined;
  vertex.point = (onCurve ?? draft.foot(vertex.faces[0], place)).point;
  if (worst(draft, vertex.faces) < Math.min(FAIR, before / (before > 0 ? 2 : 1))) vertex.point = from;
}

export function split(draft: Draft, a: Vertex, b: Vertex): boolean {
  const [faces, curve] = [facesBetween(a, b), a.links.get(b)];
  if (faces.length === 0 || curve === LOCKED) return false;
  const middle = draft.addVertex(scale(add(a.point, b.point), 0.5), (a.size + b.size) / 2);
  for (const face of faces) {
    draft.removeFace(face);
    for (const end of [a, b]) draft.addFace(replaced(face, end, middle), face.source);
  }
  if (curve !== undefined) {
    for (const end of [a, b]) link(end, middle, curve);
    a.links.delete(b);
    b.links.delete(a);
  }
  settle(draft, middle, middle.point);
  return true;
}

const isOnRim = (vertex: Vertex): boolean => neighboursOf(vertex).length > vertex.faces.length;

function mayRemove(gone: Vertex, kept: Vertex, shared: readonly Face[]): boolean {
  const tiny = stretchOf(gone, kept) < MERGED && (shared.length === 1 || !isOnRim(gone));
  if ([...gone.links.values()].includes(LOCKED) || (gone.links.size > 0 && !gone.links.has(kept))) return false;
  // A corner of the rim lies in two planes, and must stay in both.
  if (gone.pinned && !(tiny && kept.pinned && [...gone.links.keys()].length !== 2)) return false;
  const [own, others] = [neighboursOf(gone), neighboursOf(kept)];
  const common = own.filter((vertex) => others.includes(vertex));
  const foldsCurves = common.some((vertex) => vertex.links.has(gone) && vertex.links.has(kept));
  return common.length === shared.length && (tiny || !foldsCurves) && common.every(({ faces }) => faces.length > 1);
}

/** Merges one end of an edge into the other. */
export function collapse(draft: Draft, gone: Vertex, kept: Vertex): boolean {
  const shared = facesBetween(gone, kept);
  if (shared.length === 0 || !mayRemove(gone, kept, shared)) return false;
  const stretches = (from: Vertex): number => Math.max(...neighboursOf(gone).map((other) => stretchOf(from, other)));
  if (stretches(kept) > Math.max(LONGEST, stretchOf(gone, kept) < 0.4 ? 1.2 * stretches(gone) : 0)) return false;
  const [moved, before] = [gone.faces.filter((face) => !shared.includes(face)), worst(draft, gone.faces)];
  const least = Math.min(FAIR, before / (before > 0 ? 2 : 1));
  if (moved.some((face) => !(draft.quality(face, replaced(face, gone, kept)) > least))) return false;
  for (const face of [...gone.faces]) draft.removeFace(face);
  for (const face of moved) draft.addFace(replaced(face, gone, kept), face.source);
  for (const [other, curve] of gone.links) {
    other.links.delete(gone);
    if (other !== kept && !other.links.has(kept)) link(other, kept, curve);
  }
  return true;
}

/** Turns an edge if that improves the worse of its triangles; or, `byValence`, brings its vertices nearer to six edges. */
export function flip(draft: Draft, a: Vertex, b: Vertex, byValence: boolean): boolean {
  const faces = facesBetween(a, b);
  if (faces.length !== 2 || a.links.has(b)) return false;
  const [c, d] = faces.map(({ corners }) => corners.find((corner) => corner !== a && corner !== b) ?? a);
  if (c === d || facesBetween(c, d).length > 0) return false;
  // The other diagonal is no better unless it is nearly as short.
  if (!byValence && distance(c.point, d.point) > 1.3 * distance(a.point, b.point) && worst(draft, faces) > FAIR)
    return false;
  const turned = [replaced(faces[0], b, d), replaced(faces[1], a, c)];
  const [before, after] = [worst(draft, faces), Math.min(...faces.map((face, k) => draft.quality(face, turned[k])))];
  const excess = (vertex: Vertex): number => (vertex.links.size > 0 ? 0.5 : vertex.faces.length - 6);
  const evens =
    excess(a) + excess(b) - excess(c) - excess(d) > 2 && [a, b, c, d].every(({ links }) => links.size === 0);
  if (!(byValence && before > 0.5 ? evens && after > 0.4 : after > before + 1e-6 * Math.abs(before))) return false;
  faces.forEach((face) => draft.removeFace(face));
  faces.forEach((face, k) => draft.addFace(turned[k], face.source));
  return true;
}

/** To the middle of its triangles or of its curve, as their sizes weigh them. */
export function relax(draft: Draft, vertex: Vertex): void {
  if (vertex.pinned || (vertex.links.size !== 0 && vertex.links.size !== 2)) return;
  if (vertex.links.size === 2) {
    const [a, b] = vertex.links.keys();
    const share = (a.size + vertex.size) / (a.size + b.size + 2 * vertex.size);
    return settle(draft, vertex, addScaled(a.point, subtract(b.point, a.point), share));
  }
  let [sum, total]: [Vector, number] = [[0, 0, 0], 0];
  for (const face of vertex.faces) {
    const [a, b, c] = face.corners;
    // Powers differ in their last bit between versions of Node. That would change the mesh, and so spoil checkpoints.
    const sizes = a.size + b.size + c.size;
    const weight = norm(areaVector(placesOf(face))) / (sizes * sizes * sizes);
    [sum, total] = [addScaled(sum, centroidOf(placesOf(face)), weight), total + weight];
  }
  if (total > 0) settle(draft, vertex, scale(sum, 1 / total));
}
