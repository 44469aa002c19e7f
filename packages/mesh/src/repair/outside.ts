/**
 * Tells the outside of a mesh from its inside. Each triangle has two faces. Round an edge, each face looks at the next
 * across a wedge of space, so joining them gives the walls of the cells into which the mesh divides space.
 */
import type { TriangleMesh, Vector } from '@wave/fields';
import { add, cross, dot, norm, subtract, unit, vectorAt } from '@wave/fields/vector';
import { areaVector, cornersOf, nextCorner, triangleCount } from '../triangles/geometry.js';
import { centreOf, DisjointSets, edgeSides, triangleOf } from './topology.js';

/** Some sides of one edge, anticlockwise about its direction from its first point to its last. */
function inTurn({ points, triangles }: TriangleMesh, sides: readonly number[]): readonly number[] {
  if (sides.length < 3) return sides;
  const [from, to] = [triangles[sides[0]], triangles[nextCorner(sides[0])]].sort((a, b) => a - b);
  const reach = (point: number): Vector => subtract(vectorAt(points, point), vectorAt(points, from));
  const axis = unit(reach(to));
  const across = (side: number): Vector => cross(axis, reach(triangles[nextCorner(nextCorner(side))]));
  const angle = (side: number): number =>
    Math.atan2(dot(axis, cross(across(sides[0]), across(side))), dot(across(sides[0]), across(side)));
  return sides.toSorted((a, b) => angle(a) - angle(b));
}

/** Face 2t is the front of triangle t, and 2t + 1 its back. */
function cellsAndPieces(mesh: TriangleMesh): DisjointSets[] {
  const [cells, pieces] = [2, 1].map((factor) => new DisjointSets(factor * triangleCount(mesh)));
  const ahead = (side: number): number =>
    2 * triangleOf(side) + Number(mesh.triangles[side] > mesh.triangles[nextCorner(side)]);
  for (const sides of edgeSides(mesh).values()) {
    if (sides.length < 2) continue;
    inTurn(mesh, sides).forEach((side, k, all) => {
      cells.join(ahead(side), ahead(all[(k + 1) % all.length]) ^ 1);
      pieces.join(triangleOf(side), triangleOf(all[0]));
    });
  }
  return [cells, pieces];
}

export interface Outside {
  /** The triangles that have the outside on one face, turned towards it. */
  readonly mesh: TriangleMesh;
  /** The middles of those that were turned, of those with it on neither face, and of those with it on both. */
  readonly reversed: Vector[];
  readonly inner: Vector[];
  readonly thin: Vector[];
}

/** The outside of each piece is the cell whose walls, turned towards it, enclose the most. */
export function outerSurface(mesh: TriangleMesh): Outside {
  const [count, [cells, pieces]] = [triangleCount(mesh), cellsAndPieces(mesh)];
  const [sums, members, areas] = [
    new Array<Vector>(count).fill([0, 0, 0]),
    new Int32Array(count),
    new Float64Array(count),
  ];
  for (let triangle = 0; triangle < count; triangle++) {
    const piece = pieces.find(triangle);
    sums[piece] = add(sums[piece], centreOf(mesh, triangle));
    members[piece]++;
    areas[piece] += norm(areaVector(cornersOf(mesh, triangle)));
  }
  const volumes = new Float64Array(2 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const [piece, corners] = [pieces.find(triangle), cornersOf(mesh, triangle)];
    const area = areaVector(corners);
    // A flat piece encloses nothing, and then stays as it is.
    const bias = 1e-9 * Math.sqrt(areas[piece]) * norm(area);
    const volume = dot(area, corners[0]) - dot(area, sums[piece]) / members[piece] + bias;
    volumes[cells.find(2 * triangle)] += volume;
    volumes[cells.find(2 * triangle + 1)] -= volume;
  }
  const outer = new Int32Array(count).fill(-1);
  for (let face = 0; face < 2 * count; face++) {
    const [piece, cell] = [pieces.find(face >> 1), cells.find(face)];
    if (outer[piece] < 0 || volumes[cell] > volumes[outer[piece]]) outer[piece] = cell;
  }
  const [kept, reversed, inner, thin] = [[] as number[], [] as Vector[], [] as Vector[], [] as Vector[]];
  for (let triangle = 0; triangle < count; triangle++) {
    const [front, back] = [0, 1].map((face) => cells.find(2 * triangle + face) === outer[pieces.find(triangle)]);
    const [a, b, c] = vectorAt(mesh.triangles, triangle);
    if (front !== back) kept.push(a, front ? b : c, front ? c : b);
    if (back || !front) (front ? thin : back ? reversed : inner).push(centreOf(mesh, triangle));
  }
  return { mesh: { points: mesh.points, triangles: Uint32Array.from(kept) }, reversed, inner, thin };
}

/** 1 inside a closed mesh and 0 outside: its solid angle over 4π (van Oosterom and Strackee 1983). */
export function windingNumber(mesh: TriangleMesh, point: Vector): number {
  let total = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const [a, b, c] = cornersOf(mesh, triangle).map((corner) => unit(subtract(corner, point)));
    total += Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return total / (2 * Math.PI);
}
